import type { Site, ValueId } from '../../model/facts.js'
import { dependsOn } from '../flow/variance.js'
import { estimate } from '../io/latency.js'
import { Reach, type Trail } from '../io/reach.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { lastName, literalText, someValue } from '../link/values.js'
import { code, place } from './places.js'
import type { Draft, Rule, RuleContext } from './rule.js'

interface Read {
  site: Site
  trail: Trail
}

/** Calls on one transaction or connection wait for each other whatever the code does. */
const ONE_CONNECTION =
  /^(t|tx|trx|txn|transaction\w*|conn|connection|session|cursor|cur|queryRunner|manager|entityManager|em|lock)$/

export const sequentialAwait: Rule = {
  id: 'sequential-await',
  *run(file, context) {
    let run: Read[] = []
    const steps = file.code.sites.filter(({ use }) => use === 'awaited' || use === 'discarded')
    for (const [index, site] of steps.entries()) {
      // Following a call is the costly part, so it comes after all that this file can tell.
      const next = steps[index + 1]
      const hasPartner =
        site.use === 'awaited' && (run.length > 0 || (next?.use === 'awaited' && canJoin(file, [site], next)))
      const read = hasPartner ? readAt(context.program, file, site) : undefined
      if (
        read &&
        run.length > 0 &&
        canJoin(
          file,
          run.map((earlier) => earlier.site),
          site,
        )
      ) {
        run.push(read)
        continue
      }
      if (run.length > 1) yield describe(context, file, run)
      run = read ? [read] : []
    }
    if (run.length > 1) yield describe(context, file, run)
  },
}

function readAt(program: Program, file: SourceFile, site: Site): Read | undefined {
  if (site.kind !== 'call' || !isUsed(file, site)) return undefined
  const { read, write } = program.shared(Reach).from(file, site)
  if (!read?.isCertain || write || read.trip.library.backend === 'cache') return undefined
  // A Python session or connection runs one statement at a time.
  if (file.code.family === 'python' && read.trip.library.backend === 'database') return undefined
  const sharesConnection = (owner: SourceFile, value: ValueId) =>
    someValue(
      owner,
      value,
      (_, id) =>
        ONE_CONNECTION.test(lastName(owner, id)) || /^(transaction|lock)$/.test(literalText(owner, id) ?? ''),
    )
  if (read.trip.library.backend === 'database' && sharesConnection(file, site.value)) return undefined
  return { site, trail: read }
}

/** A read whose result is dropped is a check that must come first. */
function isUsed(file: SourceFile, site: Site): boolean {
  return [...file.within(file.code.writes, site.region), ...file.within(file.code.exits, site.region)].some(
    ({ value, order }) =>
      order > site.order && value !== undefined && someValue(file, value, (_, id) => id === site.value),
  )
}

function canJoin(file: SourceFile, run: Site[], site: Site): boolean {
  const last = run.at(-1)
  if (last?.region !== site.region) return false
  const isBetween = ({ order }: { order: number }) => order > last.order && order < site.order
  const mayLeave = file
    .within(file.code.exits, site.region)
    .some((exit) => isBetween(exit) && file.functionAround(exit.region) === file.functionAround(site.region))
  const writesElsewhere = file
    .within(file.code.writes, site.region)
    .some(
      (write) =>
        isBetween(write) && write.region !== site.region && file.region(write.region).kind !== 'function',
    )
  const results = new Set(run.map(({ value }) => value))
  return (
    !mayLeave &&
    !writesElsewhere &&
    !results.has(site.value) &&
    !dependsOn(file, site.value, (id) => results.has(id) || isStoredResult(file, id, results))
  )
}

/** `this.user = await load()` followed by a use of `this.user`, or of a method of `this`. */
function isStoredResult(file: SourceFile, id: ValueId, results: Set<ValueId>): boolean {
  return file.code.writes.some((write) => {
    const target = file.value(write.target)
    return (
      (target.kind === 'member' || target.kind === 'index') &&
      target.of === id &&
      dependsOn(file, write.value, (part) => results.has(part))
    )
  })
}

function describe({ config }: RuleContext, file: SourceFile, run: Read[]): Draft {
  const sites = run.map(({ site }) => site)
  const times = run.map(({ trail }) => config.io.latencyMs[trail.trip.library.backend])
  const calls = sites.map(({ value }) => spell(file, value))
  const span = { line: sites[0]?.line ?? 1, endLine: sites.at(-1)?.endLine ?? 1 }
  return {
    title: 'Independent reads awaited in turn',
    message: `${calls.map(code).join(' and ')} do not use each other's results, but each waits for the one before.`,
    locations: [
      place(file, span),
      ...sites.map((site, index) => place(file, site, `awaits ${code(calls[index] ?? '')}`)),
    ],
    evidence: { calls: calls.join(', '), count: run.length },
    recommendation: {
      text: 'Start them together, and await them once.',
      example: file.language.examples.awaitTogether,
    },
    latencyEstimate: estimate(
      times.reduce((sum, time) => sum + time),
      Math.max(...times),
      `${times.join(' + ')} ms in turn; together, as long as the slowest`,
    ),
    key: fingerprint(file, sites[0]?.value ?? 0),
  }
}
