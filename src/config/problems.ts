import { closest, distance } from 'fastest-levenshtein'
import type * as z from 'zod'
import { PacegateError } from '../model/errors.js'
import { formatPath, isRecord, seeDocs, type ConfigDocument, type KeyPath } from './document.js'
import { choicesAt, keysAt, typesAt } from './shape.js'

type Issue = z.core.$ZodIssue

interface Problem {
  path: KeyPath
  text: string
  remedy?: string
}

const MAX_SHOWN = 10

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  object: 'a mapping of keys to values',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  return isRecord(value) ? 'a mapping' : JSON.stringify(value).slice(0, 80)
}

function nearest(word: string, candidates: string[]): string {
  const lower = word.toLowerCase().slice(0, 100)
  const best = closest(lower, candidates)
  if (distance(lower, best) <= 2) return best
  return candidates.find((candidate) => lower.length > 2 && candidate.toLowerCase().includes(lower)) ?? best
}

function unknownKey(parent: KeyPath, key: string): Problem {
  const valid = keysAt(parent)
  const place = parent.length > 0 ? ` in ${formatPath(parent)}` : ''
  return {
    path: [...parent, key],
    text: `unknown key "${key}"${place}. Did you mean "${nearest(key, valid)}"?`,
    remedy: `Use one of the valid keys${place}: ${valid.join(', ')}.`,
  }
}

function wrongValue(path: KeyPath, value: unknown): string {
  const choices = choicesAt(path)
  const kinds = typesAt(path).map((type) => TYPE_NAMES[type] ?? type)
  const expected = choices.length > 0 ? `one of ${choices.join(', ')}` : [...new Set(kinds)].join(' or ')
  if (value === undefined) return `is missing; it must be ${expected}.`
  const hint =
    choices.length > 0 && typeof value === 'string' ? ` Did you mean "${nearest(value, choices)}"?` : ''
  return `must be ${expected}, not ${shown(value)}.${hint}`
}

function complaint(issue: Issue, path: KeyPath): string {
  if (issue.code === 'custom') return `${issue.message}.`
  if (issue.code === 'too_small') {
    if (issue.origin === 'string') return 'must not be empty.'
    return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, not ${shown(issue.input)}.`
  }
  if (issue.code === 'too_big') {
    return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters long' : ''}.`
  }
  return wrongValue(path, issue.input)
}

/** Of a union's branches, the complaints of the mapping that the user came closest to. */
function closestBranch(issue: z.core.$ZodIssueInvalidUnion): Issue[] | undefined {
  if (!isRecord(issue.input)) return undefined
  const isMapping = (branch: Issue[]) =>
    branch.every((each) => each.path.length > 0 || each.code === 'unrecognized_keys')
  const strangers = (branch: Issue[]) =>
    branch.flatMap((each) => (each.code === 'unrecognized_keys' ? each.keys : [])).length
  return issue.errors.filter(isMapping).sort((a, b) => strangers(a) - strangers(b))[0]
}

function problemsOf(issue: Issue, parent: KeyPath): Problem[] {
  const path = [...parent, ...(issue.path as KeyPath)]
  if (issue.code === 'unrecognized_keys') {
    const valid = keysAt(path)
    return issue.keys.map((key) =>
      // pacegate-ignore quadratic-scan: a section has a handful of keys
      valid.includes(key)
        ? {
            path: [...path, key],
            text: `"${key}" cannot be combined with the other keys of ${formatPath(path)}.`,
          }
        : unknownKey(path, key),
    )
  }
  const branch = issue.code === 'invalid_union' ? closestBranch(issue) : undefined
  if (branch) return branch.flatMap((inner) => problemsOf(inner, path))
  return [{ path, text: `${formatPath(path) || 'the config'} ${complaint(issue, path)}` }]
}

/** One error that lists each problem with its file and line. */
export function describeProblems(issues: Issue[], document: ConfigDocument, fileName: string): PacegateError {
  const problems = issues
    .flatMap((issue) => problemsOf(issue, []))
    .slice(0, MAX_SHOWN)
    .map((problem) => ({ ...problem, line: document.lineOf(problem.path) }))
    .sort((a, b) => a.line - b.line)
  const remedy = problems.find((problem) => problem.remedy)?.remedy ?? 'Correct the config.'
  return new PacegateError(
    problems.map(({ line, text }) => `${fileName}:${line}: ${text}`).join('\n'),
    `${remedy} ${seeDocs()}`,
  )
}
