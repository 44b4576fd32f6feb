import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { BenchmarkFault } from '../fault.js'
import { excerpt, type Invocation, type Run } from '../process/run.js'
import { PREPARED_ENVIRONMENT, scriptsOf } from '../runtimes/python/interpreter.js'

export interface PythonNeeds {
  /** The user's. */
  interpreter: string
  /** Whether the side's environment may fall back on that interpreter's packages. */
  inherits: boolean
}

const MAKE_ENVIRONMENT = `
import site, sys, sysconfig, venv
folder, inherits = sys.argv[1], sys.argv[2] == "true"
venv.create(folder, with_pip=True, symlinks=sys.platform != "win32")
if inherits:
    scheme = "nt" if sys.platform == "win32" else "posix_prefix"
    packages = sysconfig.get_path("purelib", scheme, {"base": folder, "platbase": folder})
    folders = site.getsitepackages() + ([site.getusersitepackages()] if site.ENABLE_USER_SITE else [])
    with open(packages + "/inherited.pth", "w") as file:
        file.write("import site; list(map(site.addsitedir, %a))" % folders)
`

export function installsNodeModules(command: string): boolean {
  return /\b(npm|pnpm|yarn|bun) +(ci|i|install)\b|\byarn *($|[&;\n]|--)/.test(command)
}

function inShell(command: string): Pick<Invocation, 'file' | 'args'> {
  return process.platform === 'win32'
    ? { file: process.env.ComSpec ?? 'cmd.exe', args: ['/d', '/s', '/c', `"${command}"`] }
    : { file: '/bin/sh', args: ['-ec', command] }
}

/** Without an environment of the side's own, `pip install` would change the user's, and so the other side's. */
async function pythonEnvironment(
  root: string,
  python: PythonNeeds,
  run: Run,
): Promise<Record<string, string>> {
  const folder = join(root, PREPARED_ENVIRONMENT)
  const args = ['-B', '-c', MAKE_ENVIRONMENT, folder, String(python.inherits)]
  const { status, stdout, stderr } = await run({
    file: python.interpreter,
    args,
    cwd: root,
    env: { PYTHONSAFEPATH: '1' },
  })
  if (status !== 0) {
    const cause = excerpt(stderr + stdout)
    throw new BenchmarkFault(
      'build',
      `\`prepare\` needs a virtual environment, and Python could not make one: ${cause}`,
    )
  }
  const path = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH'
  return {
    VIRTUAL_ENV: folder,
    UV_PROJECT_ENVIRONMENT: folder,
    [path]: scriptsOf(folder) + delimiter + (process.env.PATH ?? ''),
  }
}

export async function runPrepare(
  command: string,
  place: { root: string; folder: string; python: PythonNeeds | undefined },
  run: Run,
): Promise<void> {
  const env = place.python ? await pythonEnvironment(place.root, place.python, run) : {}
  const cwd = join(place.root, place.folder)
  const outcome = await run({ ...inShell(command), cwd: existsSync(cwd) ? cwd : place.root, env }).catch(
    (error: unknown) => {
      throw error instanceof BenchmarkFault
        ? new BenchmarkFault('build', `\`prepare\` was stopped: ${error.message}`)
        : error
    },
  )
  if (outcome.status === 0) return
  const output = excerpt(outcome.stderr || outcome.stdout, 'end')
  throw new BenchmarkFault(
    'build',
    `\`prepare\` ended with status ${outcome.status}${output && `: ${output}`}`,
  )
}
