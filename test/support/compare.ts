import { compareStatic } from '../../src/compare/static/index.js'
import { defaultConfig, parseConfig } from '../../src/config/load.js'
import { openRepository } from '../../src/git/repository.js'
import { analysisOf } from './analyse.js'
import { createRepo } from './git-repo.js'

/** Compares files with the same files after `edits` (null deletes), by git's own diff. */
export async function changeOf(base, edits, configText?) {
  const repo = createRepo()
  repo.write(base)
  const baseCommit = repo.commit()
  repo.write(edits)
  const headCommit = repo.commit()
  const changes = await (await openRepository(repo.dir)).diff(baseCommit, headCommit)
  const head = Object.fromEntries(Object.entries({ ...base, ...edits }).filter(([, text]) => text !== null))
  const config = configText ? parseConfig(configText, 'pacegate.yml') : defaultConfig()
  return compareStatic(
    await analysisOf(base, configText),
    await analysisOf(head, configText),
    changes,
    config,
  )
}
