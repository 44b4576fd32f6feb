// Type-checks the project of every tsconfig.json.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { ROOT } from './build/project.js'

const NOT_SOURCE = /^(\..*|node_modules|dist|fixtures)$/

function projectsIn(folder) {
  const below = readdirSync(folder, { withFileTypes: true })
    .filter((child) => child.isDirectory() && !NOT_SOURCE.test(child.name))
    .flatMap((child) => projectsIn(join(folder, child.name)))
  return existsSync(join(folder, 'tsconfig.json')) ? [folder, ...below] : below
}

for (const project of projectsIn(ROOT)) {
  console.log(`Checking ${relative(ROOT, join(project, 'tsconfig.json'))}`)
  const args = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit', '--project', project]
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
}
