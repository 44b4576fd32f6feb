import { join } from 'node:path'
import { findOnPath, isExecutable } from '../../process/run.js'
import { foldersAbove } from '../compiled/sources.js'
import { missingToolchain } from '../compiled/toolchain.js'

export const SET_UP = '`uses: actions/setup-python@v6`'
/** The virtual environment that `prepare` installs into, at the root of a side. */
export const PREPARED_ENVIRONMENT = '.pacegate-venv'

const isWindows = process.platform === 'win32'

export function scriptsOf(environment: string): string {
  return join(environment, isWindows ? 'Scripts' : 'bin')
}

/** Where the user's virtual environment for a file may be, likeliest first. */
export function usersEnvironments(root: string, path: string): string[] {
  const nearby = foldersAbove(path).flatMap((folder) =>
    ['.venv', 'venv'].map((name) => join(root, folder, name)),
  )
  return process.env.VIRTUAL_ENV ? [process.env.VIRTUAL_ENV, ...nearby] : nearby
}

export function interpreterIn(environments: string[]): string | undefined {
  return environments
    .map((folder) => join(scriptsOf(folder), isWindows ? 'python.exe' : 'python'))
    .find(isExecutable)
}

/** The interpreter of the first of these virtual environments that exists, else the one on PATH. */
export function findPython(environments: string[]): string {
  // On Windows, python3 is often only a link to the store.
  const file =
    interpreterIn(environments) ??
    (isWindows ? findOnPath('python', 'python3') : findOnPath('python3', 'python'))
  if (!file) throw missingToolchain('Python', SET_UP)
  return file
}
