import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { Child, type Confinement, type Invocation } from './child.js'

export type { Confinement, Invocation }

export interface Outcome {
  /** The exit code, or the name of the signal that ended the process. */
  status: number | string
  stdout: string
  stderr: string
}

/** Resolves with any exit status. Throws a `BenchmarkFault` when the tool cannot start or passes a limit. */
export type Run = (invocation: Invocation & { timeoutMs?: number }) => Promise<Outcome>

const TIMEOUT_MS = { build: 5 * 60_000, prepare: 20 * 60_000 }

export function createRun(confinement: Confinement, purpose: 'build' | 'prepare' = 'build'): Run {
  return async (invocation) => {
    const output = { stdout: '', stderr: '' }
    const child = new Child(invocation, purpose, confinement, (stream, text) => (output[stream] += text))
    child.closeInput()
    child.allow(invocation.timeoutMs ?? TIMEOUT_MS[purpose])
    const { status, fault } = await child.ended
    confinement.signal?.throwIfAborted()
    if (fault) throw fault
    return { status, ...output }
  }
}

/** The full path of the first of these programs that PATH holds. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder))
  const suffix = process.platform === 'win32' ? '.exe' : ''
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isExecutable)
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A child's output as one short line without control characters, so that it cannot pose as a workflow command. */
export function excerpt(output: string, keep: 'start' | 'end' = 'start', length = 600): string {
  const text = stripVTControlCharacters(
    keep === 'start' ? output.slice(0, length * 8) : output.slice(-length * 8),
  )
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
    .replaceAll('##[', '## [')
    .trim()
  if (text.length <= length) return text
  return keep === 'start' ? `${text.slice(0, length)}…` : `…${text.slice(-length)}`
}
