import { spawn } from 'node:child_process'
import { devNull } from 'node:os'
import type { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { PacegateError } from '../model/errors.js'
import { trustedLocation } from './ownership.js'

export interface GitOptions {
  input?: string
  env?: Record<string, string>
  settings?: Record<string, string>
  signal?: AbortSignal
}

interface Exit {
  status: number | null
  stderr: string
}

const SETTINGS = {
  'core.hooksPath': devNull,
  'core.fsmonitor': 'false',
  'gc.auto': '0',
  'maintenance.auto': 'false',
}

const ENVIRONMENT = {
  // A git hook that calls Pacegate sets these for its own repository and folder.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_DIFF_OPTS: undefined,
  GIT_OPTIONAL_LOCKS: '0',
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
  // Otherwise Windows runs a git.exe that lies in the repository.
  NoDefaultCurrentDirectoryInExePath: '1',
}

export function startGit(
  cwd: string,
  args: string[],
  options: GitOptions = {},
): { stdout: Readable; exit: Promise<Exit> } {
  const settings = Object.entries({ ...SETTINGS, ...options.settings }).flatMap(([key, value]) => [
    '-c',
    `${key}=${value}`,
  ])
  const child = spawn('git', ['-C', cwd, ...settings, ...args], {
    env: { ...process.env, ...ENVIRONMENT, ...trustedLocation(cwd), ...options.env },
    signal: options.signal,
    windowsHide: true,
  })
  let stderr = ''
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text))
  // Git may exit before it has read its input; its status says why.
  child.stdin.on('error', () => undefined).end(options.input)
  const exit = new Promise<Exit>((resolve, reject) => {
    child.on('close', (status) => resolve({ status, stderr: stderr.trim() }))
    child.on('error', (error: NodeJS.ErrnoException) => {
      const missing = error.code === 'ENOENT'
      reject(
        missing
          ? new PacegateError('Git was not found.', 'Install git 2.31 or later and put it on PATH.')
          : error,
      )
    })
  })
  // A reader of `stdout` comes to `exit` only later.
  exit.catch(() => undefined)
  return { stdout: child.stdout, exit }
}

export async function tryGit(
  cwd: string,
  args: string[],
  options?: GitOptions,
): Promise<Exit & { stdout: Buffer }> {
  const { stdout, exit } = startGit(cwd, args, options)
  const [output, result] = await Promise.all([buffer(stdout), exit])
  return { ...result, stdout: output }
}

export function gitFailure(command: string, stderr: string): PacegateError {
  return new PacegateError(
    `git ${command} failed: ${stderr}`,
    'Check the repository with `git status` and `git fsck`.',
  )
}

export async function git(cwd: string, args: string[], options?: GitOptions): Promise<Buffer> {
  const { status, stdout, stderr } = await tryGit(cwd, args, options)
  if (status !== 0) throw gitFailure(args[0] ?? '', stderr)
  return stdout
}

/** The output of a command whose failure only means "no". */
export async function askGit(cwd: string, args: string[]): Promise<string | undefined> {
  const { status, stdout } = await tryGit(cwd, args)
  return status === 0 ? stdout.toString().trim() : undefined
}

/** The records of a command run with `-z`. */
export async function gitRecords(cwd: string, args: string[]): Promise<string[]> {
  return (await git(cwd, args)).toString().split('\0').slice(0, -1)
}
