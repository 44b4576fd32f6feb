import { join, posix } from 'node:path'
import { assetPath } from '../../../assets/paths.js'
import { BenchmarkFault } from '../../fault.js'
import { excerpt } from '../../process/run.js'
import { foldersAbove } from '../compiled/sources.js'
import type { BuildContext, DependencyQuery, Runtime } from '../runtime.js'
import { reachedText, writeSettings } from '../scripted.js'
import { findPython, interpreterIn, PREPARED_ENVIRONMENT, SET_UP, usersEnvironments } from './interpreter.js'

const SETTINGS = /(^|\/)(pyproject\.toml|setup\.(py|cfg)|\.python-version)$|\.(pyx|pxd|so|pyd)$/
const COMPUTED_LOAD = /\b(importlib|__import__|pkgutil|runpy|subprocess|django|exec\(|sys\.path)/
const READS_FILES = /\b(open|read_\w+|load\w*|connect)\(/

async function dependsOn(query: DependencyQuery): Promise<(path: string) => boolean> {
  const text = await reachedText(query)
  const imported = new Set(
    text
      .match(/^[ \t]*(from .*import \([^)]*|(from|import) .*)/gm)
      ?.join(' ')
      .match(/\w+/g),
  )
  const packages = new Set(
    [...query.reached].flatMap(foldersAbove).map((folder) => posix.join(folder, '__init__.py')),
  )
  const loadsAnything = COMPUTED_LOAD.test(text)
  const readsFiles = READS_FILES.test(text)
  return (path) => {
    if (SETTINGS.test(path) || packages.has(path)) return true
    if (!path.endsWith('.py')) return readsFiles
    const { name, dir } = posix.parse(path)
    return loadsAnything || imported.has(name === '__init__' ? posix.basename(dir) : name)
  }
}

/** Asks Python itself, since PATH may hold a version manager's shim, which is slow to start. */
async function findInterpreter({ root, userTree, workingTree, benchmark, run }: BuildContext) {
  const { path } = benchmark.function
  const inSide = usersEnvironments(root, path).filter((folder) => folder.startsWith(root))
  const prepared = userTree ? [...inSide, join(root, PREPARED_ENVIRONMENT)] : []
  const args = ['-S', '-c', 'import sys; print("%d.%d %s" % (sys.version_info[:2] + (sys.executable,)))']
  const own = interpreterIn(prepared)
  const found = own ?? findPython(usersEnvironments(userTree ?? root, path))
  const { stdout, stderr } = await run({ file: found, args, cwd: root, env: { PYTHONIOENCODING: 'utf-8' } })
  const [, major, minor, file] = /^(\d+)\.(\d+) (.+)$/m.exec(stdout) ?? []
  if (!file || Number(major) * 100 + Number(minor) < 308) {
    const cause = file
      ? `Python ${Number(major)}.${Number(minor)} is too old`
      : `Python did not start (${excerpt(stderr)})`
    throw new BenchmarkFault('toolchain', `${cause}. Install 3.8 or later; in a workflow: ${SET_UP}`)
  }
  const mayUseInstalled = own !== undefined || userTree === undefined || workingTree !== undefined
  return { file, flags: mayUseInstalled ? [] : ['-S'] }
}

export const pythonRuntime: Runtime = {
  name: 'Python',
  extensions: ['.py'],
  warmUpMs: 0,
  lockFiles: [
    '**/{requirements*.txt,requirements/*.txt,constraints.txt,poetry.lock,uv.lock,pdm.lock,Pipfile.lock,pylock.toml}',
  ],
  dependsOn,
  async build(context) {
    const { file, flags } = await findInterpreter(context)
    const main = join(assetPath('harness'), 'python', 'main.py')
    return {
      launch: async (mode) => ({
        file,
        args: ['-B', ...flags, main, await writeSettings(context, mode)],
        cwd: context.root,
        // Counts must repeat. Times are averaged over hash seeds, as they are in production.
        env: { PYTHONUTF8: '1', ...(mode === 'count' && { PYTHONHASHSEED: '0' }) },
      }),
    }
  },
}
