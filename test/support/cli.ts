import { spawn } from 'node:child_process'
import type { Report } from '../../src/model/report.js'
import { distFile } from './dist.js'
import { createFolder } from './git-repo.js'

export interface CliResult {
  status: number | null
  stdout: string
  stderr: string
}

export interface CliOptions {
  cwd?: string
  env?: Record<string, string | undefined>
  input?: string
}

let cacheDir: string | undefined

/** Runs the built CLI, with a cache that belongs to this test file. */
export function runCli(args: string[], options: CliOptions = {}): Promise<CliResult> {
  cacheDir ??= createFolder()
  const child = spawn(process.execPath, [distFile('cli.js'), ...args], {
    cwd: options.cwd,
    env: {
      ...process.env,
      FORCE_COLOR: undefined,
      NO_COLOR: '1',
      PACEGATE_CACHE_DIR: cacheDir,
      ...options.env,
    },
  })
  const result: CliResult = { status: null, stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text: string) => (result.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text: string) => (result.stderr += text))
  child.stdin.end(options.input)
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ ...result, status }))
  })
}

/** Runs a command with `--format json`, and throws if it could not run. */
export async function runCliJson(
  args: string[],
  options?: CliOptions,
): Promise<CliResult & { report: Report }> {
  const result = await runCli([...args, '--format', 'json'], options)
  if (result.status !== 0 && result.status !== 1) {
    throw new Error(`pacegate ${args.join(' ')} exited with ${result.status}:\n${result.stderr}`)
  }
  return { ...result, report: JSON.parse(result.stdout) as Report }
}
