import type { Exit, Point, RegionId, Site, ValueId } from '../../model/facts.js'
import { mutationsOf } from '../link/mutations.js'
import type { SourceFile } from '../link/source-file.js'
import { bare, lastName, literalText, origin, placeOf, someValue } from '../link/values.js'

/** The regions from a point outwards, up to and including `scope`. */
function regionsUpTo(file: SourceFile, point: Pick<Point, 'region'>, scope: RegionId): RegionId[] {
  const chain = file.ancestry(point.region)
  return chain.slice(0, chain.indexOf(scope) + 1)
}

/** The exit that surely follows a point before `scope` ends, if there is one. */
function exitAfter(file: SourceFile, point: Point, scope: RegionId): Exit | undefined {
  const around = regionsUpTo(file, point, scope)
  const callback = around.findLastIndex((id) => id !== scope && file.region(id).kind === 'function')
  const open = new Set(around.slice(callback + 1))
  // What follows inside a `try` is reached unless something throws.
  const isSure = (id: RegionId): boolean =>
    open.has(id) || (file.region(id).kind === 'try' && isSure(file.region(id).parent))
  return file
    .within(file.code.exits, scope)
    .find((exit) => exit.order > point.order && exit.kind !== 'yield' && isSure(exit.region))
}

/** Whether the loop ends right after the point, so that it is reached at most once. */
export function leavesLoop(file: SourceFile, point: Point, loop: RegionId): boolean {
  const exit = exitAfter(file, point, loop)
  if (!exit) return false
  const skips = file
    .within(file.code.exits, loop)
    .some(
      (other) =>
        other.kind === 'continue' &&
        other.loop === loop &&
        other.order > point.order &&
        other.order < exit.order,
    )
  if (skips) return false
  if (exit.kind === 'return') return file.region(loop).kind !== 'function'
  return (
    exit.kind === 'throw' ||
    (exit.loop !== undefined && (exit.kind === 'break' ? exit.loop <= loop : exit.loop < loop))
  )
}

/** Whether one run can pass `first` and then `second`. */
export function isOnOnePath(file: SourceFile, first: Point, second: Point): boolean {
  const later = file.ancestry(second.region)
  const own = file.ancestry(first.region).filter((id) => !later.includes(id))
  const outermost = own.at(-1)
  if (outermost === undefined)
    return !later.some((id) => file.region(id).kind === 'handler' && !file.holds(id, first))
  const left = file.region(outermost)
  const excludes = later.some((id) => {
    const region = file.region(id)
    return (
      region.kind === 'handler' ||
      (region.kind === 'branch' &&
        left.kind === 'branch' &&
        (region.choice === left.choice || region.parent === left.parent))
    )
  })
  return !excludes && exitAfter(file, first, outermost) === undefined
}

/** The tests that decide, inside `scope`, whether a point is reached: those round it, and earlier ones that leave. */
export function guardsOf(
  file: SourceFile,
  point: Point,
  scope: RegionId,
): { test?: ValueId; isAround: boolean }[] {
  const around = new Set(regionsUpTo(file, point, scope))
  const enclosing = [...around].flatMap((id) => {
    const region = file.region(id)
    return region.kind === 'branch' && id !== scope ? { test: region.test, isAround: true } : []
  })
  const earlier = file.within(file.code.exits, scope).flatMap((exit) => {
    const region = file.region(exit.region)
    const isBefore = exit.order < point.order && exit.kind !== 'throw' && exit.kind !== 'yield'
    const isSibling =
      !around.has(exit.region) &&
      (around.has(region.parent) || around.has(file.region(Math.max(region.parent, 0)).parent))
    return isBefore && region.kind === 'branch' && isSibling ? { test: region.test, isAround: false } : []
  })
  return [...enclosing, ...earlier]
}

export function isOnErrorPath(file: SourceFile, point: Point, scope: RegionId): boolean {
  if (regionsUpTo(file, point, scope).some((id) => file.region(id).kind === 'handler')) return true
  const exit = exitAfter(file, point, scope)
  // In `if (row) return row; throw …` the query before is on every path.
  return (
    exit?.kind === 'throw' &&
    !file.within(file.code.exits, scope).some(({ order }) => order > point.order && order < exit.order)
  )
}

const STORES = /^(set|put|add|putIfAbsent|setdefault|Store|Set|Put|Add|insert|emplace)$/

/** Whether a call is only the fallback for a value that is looked for first, in a cache, a field or an argument. */
export function isFallback(file: SourceFile, site: Site, scope: RegionId): boolean {
  if (triesCacheFirst(file, site, scope)) return true
  const guards = guardsOf(file, site, scope)
  if (guards.length === 0) return false
  const usesResult = (id: ValueId) =>
    someValue(
      file,
      id,
      (_, part) =>
        part === site.value ||
        origin(file, part) === site.value ||
        isPartOf(file, origin(file, part), site.value),
    )
  const filled = new Set<string | undefined>()
  for (const write of file.within(file.code.writes, scope)) {
    const target = file.value(write.target)
    if (write.order < site.order || !usesResult(write.value)) continue
    filled.add(placeOf(file, target.kind === 'index' ? target.of : write.target))
    if (
      target.kind === 'member' &&
      guards.some(
        ({ test }) =>
          test !== undefined && someValue(file, test, (_, id) => literalText(file, id) === target.name),
      )
    )
      return true
    if (write.operator === '??=' || write.operator === '||=') return true
  }
  for (const later of file.within(file.code.sites, scope)) {
    const call = later.order > site.order && later.kind === 'call' ? file.value(later.value) : undefined
    const callee = call?.kind === 'call' ? file.value(call.callee) : undefined
    if (callee?.kind === 'member' && STORES.test(callee.name) && usesResult(later.value))
      filled.add(placeOf(file, callee.of))
  }
  filled.delete(undefined)
  const mentionsFilled = (test: ValueId) =>
    someValue(
      file,
      test,
      (_, id) =>
        filled.has(placeOf(file, id)) ||
        (id !== origin(file, id) &&
          someValue(file, origin(file, id), (__, part) => filled.has(placeOf(file, part)))),
    )
  const isAlternative = (test: ValueId) =>
    file.code.values.some(
      (value) =>
        value.kind === 'operation' &&
        /^(\?\?|\|\|)$/.test(value.operator) &&
        value.operands[0] === test &&
        bare(file, value.operands[1] ?? 0) === site.value,
    )
  return guards.some(
    ({ test }) =>
      test !== undefined && !isErrorCheck(file, test) && (mentionsFilled(test) || isAlternative(test)),
  )
}

/** Whether something named for a cache is returned, if it can be, before the point. */
function triesCacheFirst(file: SourceFile, point: Point, scope: RegionId): boolean {
  const isCache = (id: ValueId) => someValue(file, id, (_, part) => /cache|memo/i.test(lastName(file, part)))
  return file
    .within(file.code.exits, scope)
    .some(
      ({ kind, order, value }) =>
        kind === 'return' &&
        order < point.order &&
        value !== undefined &&
        (isCache(value) || isCache(origin(file, value))),
    )
}

function isPartOf(file: SourceFile, id: ValueId, whole: ValueId): boolean {
  const value = file.value(id)
  return value.kind === 'part' && value.position === 0 && value.of === whole
}

/** Go's `if err != nil` stands for what other languages throw. */
export function isErrorCheck(file: SourceFile, test: ValueId): boolean {
  const value = file.value(test)
  const subject =
    value.kind === 'operation' && value.operator === '!=' ? file.value(value.operands[0] ?? 0) : undefined
  return subject?.kind === 'variable' && /err/i.test(file.variable(subject.index).name)
}

/** Whether a point runs only when a buffer is full or a counter comes round, as in `if (batch.length >= 500)`. */
export function isFlush(file: SourceFile, point: Point, loop: RegionId): boolean {
  const fills = (id: ValueId) =>
    mutationsOf(file, placeOf(file, id)).some(
      (mutation) => mutation.how === 'grows' && file.holds(loop, mutation),
    )
  return guardsOf(file, point, loop).some(
    ({ test }) =>
      test !== undefined &&
      someValue(file, test, (value) => {
        if (value.kind !== 'operation') return false
        const isThreshold =
          /^(>=?|<|==)$/.test(value.operator) && !/^[01]$/.test(literalText(file, value.operands[1]) ?? '')
        return (
          value.operator === '%' ||
          (isThreshold && someValue(file, value.operands[0] ?? 0, (_, id) => fills(id)))
        )
      }),
  )
}
