import type { Site, ValueId, Write } from '../../model/facts.js'
import { isFallback } from '../flow/fallbacks.js'
import { isInBranch } from '../flow/guards.js'
import { isFixed, type Loop } from '../flow/loop-forms.js'
import { isOnErrorPath, leavesLoop } from '../flow/paths.js'
import { outlives, varies } from '../flow/variance.js'
import { mutationsOf } from '../link/mutations.js'
import type { Program } from '../link/program.js'
import { firstAfter, type SourceFile } from '../link/source-file.js'
import { bare, origin, placeOf, someValue } from '../link/values.js'
import { append, remembered } from '../maps.js'
import { Costs } from './costs.js'
import { HelperWork } from './helper-work.js'
import { sizeOf, type Factor } from './sizes.js'
import { isSchemaSized } from './small-inputs.js'

/** Costly things that a call may do, and that one time would do for a whole loop. */
export type Work = 'compile' | 'sort' | 'rebuild' | 'measure' | 'walk'

export function workAt(program: Program, file: SourceFile, site: Site): Work | undefined {
  const { builtin, subject, functions, isGuess, builds } = program.calls.resolve(file, site.value)
  if (builtin?.cost === 'compile') return 'compile'
  if (functions.length > 0 && !isGuess && !builds)
    return program.shared(HelperWork).behind(file, site) ? undefined : 'walk'
  if (!builtin || subject === undefined || isFixed(program, file, subject)) return undefined
  if (builtin.cost === 'walk' && builtin.gives === 'size')
    return isInLoopTest(file, site) ? 'measure' : undefined

  const type = program.typeOf(file, subject)
  if (
    type.kind === 'scalar' ||
    (type.kind === 'collection' && type.of === 'string') ||
    file.value(bare(file, subject)).kind === 'collection'
  )
    return builtin.cost === 'sort' ? 'sort' : undefined
  if (builtin.cost === 'sort') return 'sort'
  const copies = builtin.cost === 'copy' || (builtin.gives === 'mapped' && file.code.family === 'javascript')
  if (copies) return isOnlyLookedUp(program, file, site) ? 'rebuild' : undefined
  const isLazy = file.code.family === 'java' && site.use === 'chained'
  return (builtin.cost === 'walk' || (builtin.cost === 'search' && builtin.iterates)) &&
    !builtin.changes &&
    !isLazy
    ? 'walk'
    : undefined
}

function isInLoopTest(file: SourceFile, site: Site): boolean {
  const region = file.region(site.region)
  return (
    region.kind === 'loop' &&
    region.test !== undefined &&
    someValue(file, region.test, (_, id) => id === site.value)
  )
}

const LOOK_UPS = /^(has|get|includes|indexOf|find|some|contains|containsKey|count|index)$/

/** A copy that is changed, kept or handed on may have to be a fresh one. One that is only searched need not. */
function isOnlyLookedUp(program: Program, file: SourceFile, site: Site): boolean {
  const isResult = (id: ValueId | undefined) => id !== undefined && origin(file, id) === site.value
  const holder = firstAfter(holdersIn(file).get(site.value), site)
  const place = holder && placeOf(file, holder.target)
  if (mutationsOf(file, place).length > mutationsOf(file, place, 'assigns').length) return false
  return file.someWithin(file.code.sites, site.region, (later) => {
    const value = file.value(later.value)
    if (later.kind === 'search' && value.kind === 'operation') return isResult(value.operands[1])
    const target = later.kind === 'call' ? program.calls.resolve(file, later.value) : undefined
    return target !== undefined && LOOK_UPS.test(target.name) && isResult(target.receiver)
  })
}

/** For each expression, the writes that store it. */
const holdersIn = remembered((file: SourceFile) => {
  const holders = new Map<ValueId, Write[]>()
  for (const write of file.code.writes) append(holders, bare(file, write.value), write)
  return holders
})

export function isRepeated(program: Program, file: SourceFile, site: Site, work: Work, loop: Loop): boolean {
  const { region } = loop
  if (loop.extent !== 'input' || loop.form === 'halving' || (loop.form === 'open' && work !== 'sort'))
    return false
  const { subject, builtin, args } = program.calls.resolve(file, site.value)
  const patterns = builtin?.on ? args.slice(0, 1) : [subject ?? site.value]
  const isSame =
    work === 'compile'
      ? !patterns.some((pattern) => varies(file, pattern, region))
      : work === 'sort' || (work === 'rebuild' && builtin?.gives === 'set')
        ? subject !== undefined &&
          outlives(file, subject, region) &&
          !args.some((arg) => varies(file, arg, region))
        : !varies(file, site.value, region, work === 'measure' ? 'inside' : undefined)
  return (
    isSame && (work !== 'walk' || walksRange(program, file, site, loop)) && runsEachPass(file, site, loop)
  )
}

export function runsEachPass(file: SourceFile, site: Site, { region }: Loop): boolean {
  return (
    !leavesLoop(file, site, region) && !isOnErrorPath(file, site, region) && !isFallback(file, site, region)
  )
}

/** Whether an unconditional call, whose result is used, passes over the very collection that the loop ranges over. */
function walksRange(program: Program, file: SourceFile, site: Site, { over, region }: Loop): boolean {
  if (isInBranch(file, site, region)) return false
  if (over === undefined || site.use === 'discarded' || site.use === 'awaited' || isSchemaSized(file, over))
    return false
  const [range] = sizeOf(program, file, over)
  const isRange = ({ name }: Factor) => name === range?.name && name !== 'item' && name !== 'n'
  const { builtin, subject } = program.calls.resolve(file, site.value)
  if (builtin && subject !== undefined) return sizeOf(program, file, subject).some(isRange)
  return (
    program
      .shared(Costs)
      .ofCall(file, site)
      ?.some(({ factors }) => factors.some(isRange)) ?? false
  )
}
