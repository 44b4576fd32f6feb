import type { Severity } from './report.js'
import type { RuleId } from './rules.js'

/** The configuration after validation, with every default filled in. Paths start at the repository root. */
export interface Config {
  /** Globs of the files to report on; empty means all. */
  include: string[]
  exclude: string[]
  rules: Record<RuleId, RuleSetting>
  io: {
    /** Regular expressions, each matched against the whole of `receiver.method`. */
    database: string[]
    external: string[]
    latencyMs: { database: number; external: number; cache: number }
    /** The number of items that latency estimates assume for a loop. */
    assumedItems: number
  }
  gate: {
    findings: 'error' | 'warning' | 'never'
    /** A fraction: 0.1 is 10%. */
    latency: number
    growth: boolean
    incomplete: 'warn' | 'fail'
    acceptLabel: string
  }
  prepare?: string
  /** The folder that the config belongs to, where `prepare` runs; absent at the repository root. */
  directory?: string
  benchmarks: BenchmarkConfig[]
  /** Never from a file: what a fork's head does to escape the check, and that is to have no effect. */
  overruled?: {
    /** Judged as code written by hand, whatever their marks and paths; each with the path it had. */
    files: ReadonlyMap<string, string>
    ignores: { path: string; line: number; ruleId: string }[]
  }
}

export interface RuleSetting {
  /** Absent unless the user set it, which leaves the rule free to grade each finding. */
  severity?: Severity | 'off'
  /** Present for the rules that have one. */
  threshold?: number
}

export type Generator = 'n' | 'ints' | 'floats' | 'strings' | 'text' | 'records' | 'matrix'
export type Order = 'random' | 'ascending' | 'descending' | 'equal' | 'alternating'
export type ArgumentConfig = { type: Generator; order: Order } | { value: unknown }

export interface FunctionTarget {
  path: string
  /** As written after `#`, such as `unique`, `Unique.of` or `Unique.of(int[])`. */
  symbol: string
}

export interface BenchmarkConfig {
  name: string
  function: FunctionTarget
  args: ArgumentConfig[]
  inputs?: FunctionTarget
  sizes: { min?: number; max?: number }
  size?: number
  watch: string[]
  budgetMs: number
  /** Java: jars and class folders; a trailing `*` takes every jar in a folder. */
  classpath: string[]
  /** C and C++: further compiler flags, and further source files as globs. */
  flags: string[]
  sources: string[]
}
