import { existsSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { holdsConfig } from '../config/load.js'
import { guessDefaultBranch } from '../git/default-branch.js'
import type { Snapshot } from '../git/snapshot.js'
import { sourceReaderOf } from '../languages/readers.js'
import { messageOf, PacegateError } from '../model/errors.js'
import { DEFAULT_HOME } from '../model/tool.js'
import { findConfig, OWN_FILES, SPRING_FILES } from '../pipeline/find-config.js'
import { openSubject, type Subject } from '../pipeline/project.js'
import { configText } from './config-file.js'
import { proposeBenchmarks, type Proposal } from './proposals.js'
import { workflowText } from './workflow-file.js'

export interface InitResult {
  /** Paths start at the repository root. A file that was not written was there already. */
  files: { path: string; written: boolean }[]
  proposals: Proposal[]
  /** Source files that could not be searched for proposals. */
  unread: string[]
}

export async function runInit(cwd: string): Promise<InitResult> {
  const subject = await openSubject(cwd)
  const { root, folder, snapshot } = subject

  const existing = await existingConfig(subject)
  const { proposals, unread } = existing ? { proposals: [], unread: [] } : await proposeBenchmarks(subject)
  const measured = existing
    ? (await findConfig(snapshot, subject)).benchmarks.map((benchmark) => benchmark.function.path)
    : proposals.filter(({ needs }) => !needs).map(({ path }) => path)
  const config = existing
    ? { path: existing, written: false }
    : await create(root, posix.join(folder, 'pacegate.yml'), configText(proposals, folder))

  const text = workflowText({
    branch: await guessDefaultBranch(root),
    folder,
    families: new Set(measured.flatMap((path) => sourceReaderOf(path)?.family ?? [])),
    has: (path) => snapshot.entries.has(path),
  })
  const name = ['pacegate', ...(folder.match(/\w+/g) ?? [])].join('-')
  const running = await existingWorkflow(snapshot, folder)
  const workflow = running
    ? { path: running, written: false }
    : await create(root, `.github/workflows/${name}.yml`, text)
  return { files: [config, workflow], proposals, unread }
}

/** A new pacegate.yml would hide a config in any of the other places. */
async function existingConfig({ root, folder, snapshot }: Subject): Promise<string | undefined> {
  const own = OWN_FILES.map((name) => posix.join(folder, name)).find((path) => existsSync(join(root, path)))
  if (own) return own
  for (const path of SPRING_FILES.map((name) => posix.join(folder, name))) {
    const text = await snapshot.text(path)
    if (text !== undefined && holdsConfig(text, path)) return path
  }
  return undefined
}

/** Under whichever owner it is hosted, or as a local action. */
function usesAction(workflow: string): boolean {
  return [...workflow.matchAll(/^[^#\n]*uses:\s*['"]?([^\s@'"]+)/gm)].some(
    ([, name = '']) => name === DEFAULT_HOME.repository || /\/pacegate\/?$/i.test(name),
  )
}

async function existingWorkflow(snapshot: Snapshot, folder: string): Promise<string | undefined> {
  for (const path of snapshot.entries.keys()) {
    const text = /^\.github\/workflows\/[^/]+\.ya?ml$/.test(path) ? await snapshot.text(path) : undefined
    if (text && usesAction(text) && text.includes(folder)) return path
  }
  return undefined
}

async function create(root: string, path: string, text: string): Promise<InitResult['files'][number]> {
  const file = join(root, path)
  try {
    await mkdir(dirname(file), { recursive: true })
    await writeFile(file, text, { flag: 'wx' })
    return { path, written: true }
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    if (code === 'EEXIST' && syscall === 'open') return { path, written: false }
    throw new PacegateError(
      `${path} could not be written: ${messageOf(cause)}`,
      'Make its folder writable, then run `pacegate init` again.',
      { cause },
    )
  }
}
