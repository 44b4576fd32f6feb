import type { BenchmarkConfig, FunctionTarget } from '../model/config.js'
import { BenchmarkFault } from './fault.js'
import { measureAlone, measureBoth, type Outcome, type Rules } from './measure.js'
import { buildSubject } from './sides/build.js'
import type { Checkout } from './sides/checkout.js'
import { onSide, SideFault, together, type SideName } from './subject.js'

const REMEDIES: Partial<Record<BenchmarkFault['kind'], string>> = {
  missing: 'Correct the name in the config, or remove the benchmark.',
  timeout: 'If it is meant to be this slow, lower `sizes` or raise `budget`.',
  memory: 'If it is meant to need this much, lower `sizes`.',
  output: 'Silence its output while it is measured.',
}
const NOT_INSTALLED =
  /Cannot find (module|package)|MODULE_NOT_FOUND|ModuleNotFoundError|ENOENT|FileNotFoundError/

function explain({ kind, message }: BenchmarkFault): string {
  const remedy =
    /^while loading/.test(message) && NOT_INSTALLED.test(message)
      ? "Install the project's dependencies first, or set `prepare`."
      : REMEDIES[kind]
  const sentence = /[.?!]$/.test(message) ? message : `${message}.`
  return remedy ? `${sentence} ${remedy}` : sentence
}

/** Whether installing or building the project might cure it. */
function mayNeedPreparing({ kind, message }: BenchmarkFault): boolean {
  return (
    kind === 'build' ||
    kind === 'missing' ||
    (kind === 'threw' && (/^while loading/.test(message) || NOT_INSTALLED.test(message)))
  )
}

/** Tries with what is installed, then once more after `prepare`. Both sides are prepared, so that they stay alike. */
async function preparingIfNeeded<T>(checkouts: Checkout[], work: () => Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    const curable =
      error instanceof SideFault &&
      mayNeedPreparing(error) &&
      !(error.side === 'base' && error.kind === 'missing')
    if (!curable || !checkouts.some((checkout) => checkout.canPrepare)) throw error
    await together(checkouts.map((checkout) => onSide(checkout.side, checkout.prepare())))
    return work()
  }
}

export async function runAlone(
  checkout: Checkout,
  benchmark: BenchmarkConfig,
  notes: Set<string>,
): Promise<Outcome> {
  try {
    const head = await preparingIfNeeded([checkout], async () =>
      measureAlone(await buildSubject(checkout, benchmark, checkout, notes), benchmark, notes),
    )
    return { verdict: 'measured', head }
  } catch (error) {
    if (!(error instanceof BenchmarkFault)) throw error
    return { verdict: 'failed', reason: explain(error) }
  }
}

/** Compares the sides. `baseTargets` are the names that the function may have had on base, likeliest first. */
export async function runBoth(
  { base, head }: Record<SideName, Checkout>,
  benchmark: BenchmarkConfig,
  baseTargets: FunctionTarget[],
  rules: Rules,
  notes: Set<string>,
): Promise<Outcome> {
  const [target = benchmark.function, ...laterTargets] = baseTargets
  try {
    return await preparingIfNeeded([base, head], async () => {
      const built = await together([
        buildSubject(base, { ...benchmark, function: target }, head, notes),
        buildSubject(head, benchmark, head, notes),
      ])
      return measureBoth({ base: built[0], head: built[1] }, benchmark, rules, notes)
    })
  } catch (error) {
    if (!(error instanceof SideFault)) throw error
    if (error.side === 'head') return { verdict: 'failed', reason: explain(error) }
    if (error.kind === 'missing' && laterTargets.length > 0)
      return runBoth({ base, head }, benchmark, laterTargets, rules, notes)
    const alone = await runAlone(head, benchmark, notes)
    if (alone.verdict === 'failed') return alone
    if (error.kind === 'missing') return { ...alone, verdict: 'new', reason: 'base has no such function.' }
    return {
      ...alone,
      verdict: 'inconclusive',
      unjudged: true,
      reason: `it failed on base: ${explain(error)}`,
    }
  }
}
