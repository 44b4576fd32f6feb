import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { listFiles } from './project.js'

/** The paths at which two folders differ. */
export function differences(fresh, committed) {
  const [built, present] = [fresh, committed].map(
    (folder) => new Set(existsSync(folder) ? listFiles(folder) : []),
  )
  const isSame = (path) => readFileSync(join(fresh, path)).equals(readFileSync(join(committed, path)))
  return [...new Set([...built, ...present])]
    .filter((path) => !path.includes('__pycache__/'))
    .filter((path) => !built.has(path) || !present.has(path) || !isSame(path))
}
