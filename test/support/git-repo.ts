import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

/** Contents by path; null deletes the file. */
export type Files = Record<string, string | Uint8Array | null>

export interface TestRepo {
  dir: string
  write(files: Files): void
  /** Commits everything in the working tree and returns the commit's id. */
  commit(message?: string): string
  /** Returns standard output without its trailing line break. */
  git(...args: string[]): string
}

const folders: string[] = []

function removeFolders() {
  for (const dir of folders.splice(0)) rmSync(dir, { recursive: true, force: true, maxRetries: 5 })
}

// Benchmarks use this module too, outside Jest.
if (typeof afterAll === 'function') afterAll(removeFolders)
else process.on('exit', removeFolders)

export function writeFiles(dir: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    const file = join(dir, path)
    if (content === null) {
      rmSync(file, { recursive: true, force: true })
    } else {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, content)
    }
  }
}

/** A folder outside git, removed after the test file. */
export function createFolder(files: Files = {}): string {
  const dir = realpathSync.native(mkdtempSync(join(tmpdir(), 'pacegate-test-')))
  folders.push(dir)
  writeFiles(dir, files)
  return dir
}

/** A repository on branch `main`, with `files` written but not yet committed. */
export function createRepo(files: Files = {}): TestRepo {
  const dir = createFolder(files)
  const git = (...args: string[]) =>
    execFileSync('git', args, { cwd: dir, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 }).trimEnd()
  git('init', '--quiet', '--initial-branch=main')
  const settings = [
    '[user]\nname = Test\nemail = test@example.com',
    '[commit]\ngpgsign = false',
    '[core]\nautocrlf = false',
    '[gc]\nauto = 0\n',
  ]
  writeFileSync(join(dir, '.git/config'), settings.join('\n'), { flag: 'a' })
  return {
    dir,
    git,
    write: (changed) => writeFiles(dir, changed),
    commit(message = 'Change') {
      git('add', '--all')
      git('commit', '--quiet', '--allow-empty', '--message', message)
      return git('rev-parse', 'HEAD')
    },
  }
}
