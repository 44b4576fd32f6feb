import { execFile, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { promisify } from 'node:util'

interface ProcessEntry {
  pid: number
  parent: number
  bytes: number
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
export async function treeMemory(pid: number): Promise<number> {
  const tree = process.platform === 'linux' ? linuxTree(pid) : descendants(await listProcesses(), pid)
  return tree.reduce((sum, entry) => sum + entry.bytes, 0)
}

/** Kills the process group that `pid` leads and, while `pid` lives, descendants that left the group. */
export function killTree(pid: number, alive: boolean): void {
  if (process.platform === 'win32') {
    if (alive) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true })
    return
  }
  const members = alive ? posixTree(pid).map((entry) => entry.pid) : []
  for (const target of [-pid, ...members]) {
    try {
      process.kill(target, 'SIGKILL')
    } catch {
      // It has gone already.
    }
  }
}

function posixTree(pid: number): ProcessEntry[] {
  if (process.platform === 'linux') return linuxTree(pid)
  const listing = spawnSync('ps', PS, { encoding: 'utf8' })
  return listing.error ? [] : descendants(parseListing(listing.stdout), pid)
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

function descendants(all: ProcessEntry[], pid: number): ProcessEntry[] {
  const tree = new Set(all.filter((entry) => entry.pid === pid))
  for (const member of tree) for (const entry of all) if (entry.parent === member.pid) tree.add(entry)
  return [...tree]
}

function linuxTree(pid: number): ProcessEntry[] {
  if (!existsSync(`/proc/${process.pid}/task/${process.pid}/children`)) {
    return descendants(listFolder('/proc').map(Number).filter(Boolean).map(linuxEntry), pid)
  }
  const tree = new Set([pid])
  for (const member of tree) {
    for (const task of listFolder(`/proc/${member}/task`)) {
      const children = readText(`/proc/${member}/task/${task}/children`).split(' ').map(Number)
      for (const child of children) if (child) tree.add(child)
    }
  }
  return [...tree].map(linuxEntry)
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

function listFolder(path: string): string[] {
  try {
    return readdirSync(path)
  } catch {
    return []
  }
}
