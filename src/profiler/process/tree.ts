import { execFile, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { promisify } from 'node:util'

interface ProcessEntry {
  pid: number
  parent: number
  bytes: number
}

/** A child and all that it starts. */
export interface Family {
  pid: number
  /** A value in the child's environment that no other process has. */
  mark: string
}

const PS = ['-A', '-o', 'pid=,ppid=,rss=']
const POWERSHELL = [
  '-NoProfile',
  '-Command',
  'Get-CimInstance Win32_Process | % { "$($_.ProcessId) $($_.ParentProcessId) $($_.WorkingSetSize -shr 10)" }',
]

/** Elsewhere a look at the processes starts a program, which would disturb a measurement if done often. */
export const POLL_MS = process.platform === 'linux' ? 200 : process.platform === 'win32' ? 3000 : 1000

/** The resident memory of a process and all its descendants. */
export async function treeMemory(family: Family): Promise<number> {
  const tree =
    process.platform === 'linux' ? linuxTree(family) : descendants(await listProcesses(), [family.pid])
  return tree.reduce((sum, entry) => sum + entry.bytes, 0)
}

/** Kills the process group that the child leads, and descendants that left the group. */
export function killTree(family: Family, alive: boolean): void {
  const { pid } = family
  if (process.platform === 'win32') {
    if (alive) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true })
    return
  }
  const members = (process.platform === 'linux' ? linuxTree(family) : alive ? listedTree(pid) : []).map(
    (entry) => entry.pid,
  )
  for (const target of [-pid, ...members]) {
    try {
      process.kill(target, 'SIGKILL')
    } catch {
      // It has gone already.
    }
  }
}

function listedTree(pid: number): ProcessEntry[] {
  const listing = spawnSync('ps', PS, { encoding: 'utf8' })
  return listing.error ? [] : descendants(parseListing(listing.stdout), [pid])
}

async function listProcesses(): Promise<ProcessEntry[]> {
  const [file, args] = process.platform === 'win32' ? ['powershell', POWERSHELL] : ['ps', PS]
  return promisify(execFile)(file, args, { windowsHide: true }).then(
    ({ stdout }) => parseListing(stdout),
    () => [],
  )
}

function parseListing(listing: string): ProcessEntry[] {
  return listing.split('\n').map((line) => {
    const [pid = 0, parent = 0, kibibytes = 0] = line.trim().split(/\s+/).map(Number)
    return { pid, parent, bytes: kibibytes * 1024 }
  })
}

function descendants(all: ProcessEntry[], roots: number[]): ProcessEntry[] {
  const rootIds = new Set(roots)
  const children = new Map<number, ProcessEntry[]>()
  for (const entry of all) if (!children.get(entry.parent)?.push(entry)) children.set(entry.parent, [entry])
  const tree = new Set(all.filter(({ pid }) => rootIds.has(pid)))
  for (const { pid } of tree) for (const child of children.get(pid) ?? []) tree.add(child)
  return [...tree]
}

/** Also finds a daemon that lost its parent, by the mark that it inherited in its environment. */
function linuxTree({ pid, mark }: Family): ProcessEntry[] {
  // Reading every process would disturb a measurement, and only younger ones can be descendants.
  const newest = Number(readText('/proc/loadavg').split(' ').at(-1))
  const younger = readdirSync('/proc')
    .map(Number)
    .filter((other) => other >= pid || (other > 0 && !(newest >= pid)))
  const marked = younger.filter((other) => readText(`/proc/${other}/environ`).includes(mark))
  return descendants(younger.map(linuxEntry), [pid, ...marked])
}

function linuxEntry(pid: number): ProcessEntry {
  const status = readText(`/proc/${pid}/status`)
  const field = (pattern: RegExp) => Number(pattern.exec(status)?.[1] ?? 0)
  return { pid, parent: field(/^PPid:\s*(\d+)/m), bytes: field(/^VmRSS:\s*(\d+)/m) * 1024 }
}

/** A process may end between any two looks at it, so failures here mean "nothing". */
function readText(path: string): string {
  try {
    return readFileSync(path, 'latin1')
  } catch {
    return ''
  }
}
