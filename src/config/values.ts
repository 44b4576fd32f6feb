import { posix } from 'node:path'
import * as z from 'zod'
import type { FunctionTarget } from '../model/config.js'
import { messageOf } from '../model/errors.js'
import { compileGlob } from './glob.js'
import { compilePattern } from './pattern.js'

const MAX_PATTERN_LENGTH = 1000
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, min: 60_000 }

/** A transform whose thrown message becomes the complaint about the value. */
export function reading<In, Out>(read: (value: In) => Out) {
  return (value: In, context: z.RefinementCtx): Out => {
    try {
      return read(value)
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) })
      return z.NEVER
    }
  }
}

function explaining(problem: string, attempt: () => unknown): void {
  try {
    attempt()
  } catch (cause) {
    throw new Error(`${problem}: ${messageOf(cause)}`, { cause })
  }
}

export const percentage = z.union([z.string(), z.number()]).transform(
  reading((value) => {
    if (typeof value === 'number' && value >= 0 && value < 1) return value
    const amount = /^(\d+(?:\.\d+)?)\s*%$/.exec(String(value).trim())?.[1]
    if (amount === undefined) throw new Error(`must be a percentage such as 10%, not "${value}"`)
    return Number(amount) / 100
  }),
)

export const duration = z.union([z.string(), z.number()]).transform(
  reading((value) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)\s*([a-z]+)$/.exec(String(value).trim()) ?? []
    const milliseconds = Number(amount) * (MILLISECONDS[unit] ?? Number.NaN)
    if (milliseconds > 0) return milliseconds
    throw new Error(`must be a time with a unit, such as 500ms, 20s or 2m, not "${value}"`)
  }),
)

export const pattern = z
  .string()
  .min(1)
  .max(MAX_PATTERN_LENGTH)
  .transform(
    reading((source) => {
      const problem = 'must be a regular expression without look-around or back-references'
      explaining(problem, () => compilePattern(source))
      return source
    }),
  )

/** The kinds of value that name files. Each is read relative to `directory` and stays inside the checkout. */
export function pathValues(directory: string) {
  const fromRoot = (written: string) => {
    const portable = written.replaceAll('\\', '/')
    const joined = posix.join(directory, portable)
    if (/^(\/|~\/|[a-z]:)/i.test(portable) || /^\.\.(\/|$)/.test(joined)) {
      throw new Error(`must be a relative path that stays inside the repository, not "${written}"`)
    }
    return joined
  }
  const readGlob = (written: string) => {
    explaining('must be a glob', () => compileGlob(written))
    const negation = written.startsWith('!') ? '!' : ''
    return negation + fromRoot(written.slice(negation.length))
  }
  const readTarget = (written: string): FunctionTarget => {
    const [, path, symbol] = /^([^#]+)#(.+)$/.exec(written.trim()) ?? []
    if (path && symbol) return { path: fromRoot(path), symbol }
    throw new Error(`must name a file and a function, such as src/unique.ts#unique, not "${written}"`)
  }
  const text = z.string().min(1).max(MAX_PATTERN_LENGTH)
  return {
    path: text.transform(reading(fromRoot)),
    glob: text.transform(reading(readGlob)),
    /** As in .gitignore, `*.gen.ts` applies at any depth and a leading slash means the top. */
    filter: text.transform(
      reading((written) => readGlob(written.replace(/^(!?)(\*[^/]*)$/, '$1**/$2').replace(/^(!?)\//, '$1'))),
    ),
    target: text.transform(reading(readTarget)),
  }
}
