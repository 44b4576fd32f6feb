import { isDeepStrictEqual } from 'node:util'
import type { FileChange } from '../model/change.js'
import type { BenchmarkConfig, Config, FunctionTarget } from '../model/config.js'
import { RULE_IDS, RULES } from '../model/rules.js'
import { benchmarkChanges, GATE_STRICTNESS, STRICTNESS, successorOf } from './loosened.js'

/** `kept`, with the stricter gate and severities of the two. */
export function stricterGate(kept: Config, other: Config): Config {
  const [mine, theirs] = [kept.gate, other.gate]
  const rules = { ...kept.rules }
  for (const id of RULE_IDS) {
    const strictness = (config: Config) => STRICTNESS[config.rules[id].severity ?? RULES[id].severity]
    if (strictness(other) > strictness(kept)) rules[id] = other.rules[id]
  }
  const gate = {
    ...mine,
    findings: (GATE_STRICTNESS[theirs.findings] > GATE_STRICTNESS[mine.findings] ? theirs : mine).findings,
    latency: Math.min(mine.latency, theirs.latency),
    growth: mine.growth || theirs.growth,
    incomplete: theirs.incomplete === 'fail' ? theirs.incomplete : mine.incomplete,
  }
  return { ...kept, rules, gate }
}

function followRenames(benchmark: BenchmarkConfig, changes: FileChange[]): BenchmarkConfig {
  const follow = (path: string) => changes.find(({ basePath }) => basePath === path)?.path ?? path
  const moved = (target: FunctionTarget) => ({ ...target, path: follow(target.path) })
  const { function: target, inputs, sources } = benchmark
  return {
    ...benchmark,
    function: moved(target),
    ...(inputs && { inputs: moved(inputs) }),
    sources: sources.map(follow),
  }
}

function measuresAlike(one: BenchmarkConfig, other: BenchmarkConfig): boolean {
  const { name, watch, budgetMs } = other
  return isDeepStrictEqual({ ...one, name, watch, budgetMs }, other)
}

type Measuring = Pick<Config, 'benchmarks' | 'prepare' | 'directory'>

/**
 * Base's benchmarks as base defines them, and head's beside them. Whether an edit makes a benchmark harder
 * cannot be told, so an edited one that is not plainly weaker runs both ways. `kept` names what stays as on base.
 */
export function benchmarksOfBoth(
  base: Config,
  head: Config,
  changes: FileChange[],
): { measuring: Measuring; kept: string[] } {
  const benchmarks: BenchmarkConfig[] = []
  const others = new Set(head.benchmarks)
  const kept: string[] = []
  for (const written of base.benchmarks) {
    const before = followRenames(written, changes)
    const after = successorOf(before, head)
    const isWeaker = benchmarkChanges(before, head).length > 0
    const isAlike = after !== undefined && measuresAlike(before, after)
    if (after && (isWeaker || isAlike)) others.delete(after)
    if (!isWeaker && !isAlike) kept.push(`Benchmark \`${before.name}\` is built or measured differently.`)
    benchmarks.push(isAlike && !isWeaker ? { ...after, name: before.name } : before)
  }
  for (const added of others) {
    let { name } = added
    while (benchmarks.some((taken) => taken.name === name)) name += ' (as changed)'
    benchmarks.push({ ...added, name })
  }
  const { prepare, directory } = base.benchmarks.length > 0 ? base : head
  if (prepare !== head.prepare) kept.push('`prepare` is changed.')
  return { measuring: { benchmarks, prepare, directory }, kept }
}
