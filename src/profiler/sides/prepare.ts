import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { BenchmarkFault } from '../fault.js'
import { excerpt, type Invocation, type Run } from '../process/run.js'
import { findPython, PREPARED_ENVIRONMENT, scriptsOf } from '../runtimes/python/interpreter.js'

function inShell(command: string): Pick<Invocation, 'file' | 'args'> {
  return process.platform === 'win32'
    ? { file: process.env.ComSpec ?? 'cmd.exe', args: ['/d', '/s', '/c', `"${command}"`] }
    : { file: '/bin/sh', args: ['-ec', command] }
}

/** Without an environment of the side's own, `pip install` would change the user's, and so the other side's. */
async function pythonEnvironment(root: string, run: Run): Promise<Record<string, string>> {
  const folder = join(root, PREPARED_ENVIRONMENT)
  const args = ['-m', 'venv', '--system-site-packages', folder]
  const { status, stdout, stderr } = await run({ file: findPython([]), args, cwd: root })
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
  place: { root: string; folder: string; python: boolean },
  run: Run,
): Promise<void> {
  const env = place.python ? await pythonEnvironment(place.root, run) : {}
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
