import type { Site, ValueId } from '../../model/facts.js'
import { Costs } from '../cost/costs.js'
import { HelperWork } from '../cost/helper-work.js'
import { sizeOf, type Factor } from '../cost/sizes.js'
import { isOutweighed, isSchemaSized } from '../cost/small-inputs.js'
import { isFixed, type Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { guardsOf, isFallback, isOnErrorPath, leavesLoop } from '../flow/paths.js'
import { outlives, varies } from '../flow/variance.js'
import { mutationsOf } from '../link/mutations.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { bare, origin, placeOf, someValue } from '../link/values.js'
import { code, eachPass, loopPlace, place, rangeOf } from './places.js'
import type { Draft, Rule } from './rule.js'

type Work = 'compile' | 'sort' | 'rebuild' | 'measure' | 'walk'

const WORDS: Record<Work, { title: string; does: string; ifChanging?: string }> = {
  compile: { title: 'Compiled on every pass', does: 'compiles the same pattern' },
  sort: {
    title: 'Sorted on every pass',
    does: 'sorts the same collection',
    ifChanging: 'Sort once after the loop; if each pass needs the order, insert in place or use a heap.',
  },
  rebuild: {
    title: 'Collection rebuilt on every pass',
    does: 'builds the same collection',
    ifChanging: 'Build the set once above the loop, and change it along with the list.',
  },
  measure: { title: 'Length counted on every pass', does: 'walks the same string' },
  walk: { title: 'Whole collection walked on every pass', does: 'walks the whole collection' },
}

export const loopInvariantWork: Rule = {
  id: 'loop-invariant-work',
  *run(file, { program }) {
    const loops = program.shared(Loops)
    for (const site of file.code.sites) {
      const around = site.kind === 'call' ? loops.around(file, site) : []
      const work = around.length > 0 ? workAt(program, file, site) : undefined
      if (!work && around.length > 0) yield* inHelper(program, file, site, around)
      const loop = work && around.find((candidate) => isRepeated(program, file, site, work, candidate))
      if (!loop) continue
      const call = spell(file, site.value)
      const adviceIfChanging = varies(file, site.value, loop.region, 'reorders')
        ? WORDS[work].ifChanging
        : undefined
      const isSmall =
        work === 'rebuild' && isSchemaSized(file, program.calls.resolve(file, site.value).subject)
      yield {
        ...(isSmall && { severity: 'note' }),
        title: WORDS[work].title,
        message: `${code(call)} ${WORDS[work].does} again for ${eachPass(file, loop)}.`,
        locations: [place(file, site, WORDS[work].does), loopPlace(file, loop)],
        evidence: { call, work, over: rangeOf(file, loop) ?? '' },
        recommendation: adviceIfChanging
          ? { text: adviceIfChanging }
          : {
              text: 'Do it once above the loop, and use the result inside.',
              example: file.language.examples.hoist,
            },
        key: `${work} ${fingerprint(file, site.value)}`,
        cause: `${file.path} ${loop.region} ${work}`,
      }
    }
  },
}

function* inHelper(program: Program, file: SourceFile, site: Site, around: Loop[]): Iterable<Draft> {
  const found = program.shared(HelperWork).behind(file, site)
  if (!found) return
  const { work, steps } = found
  const { receiver } = program.calls.resolve(file, site.value)
  const loop = around.find(
    (candidate) =>
      candidate.extent === 'input' &&
      candidate.over !== undefined &&
      candidate.form !== 'halving' &&
      (work === 'compile' || receiver === undefined || outlives(file, receiver, candidate.region)) &&
      runsEachPass(file, site, candidate),
  )
  if (!loop || isSchemaSized(file, loop.over) || isOutweighed(program, file, loop)) return
  const call = spell(file, site.value)
  const trail = steps.map(({ within, site: inner }) =>
    place(within.file, inner, `${code(within.facts.name)} calls ${code(spell(within.file, inner.value))}`),
  )
  yield {
    title: WORDS[work].title,
    message: `${code(call)} ${WORDS[work].does} again for ${eachPass(file, loop)}.`,
    locations: [place(file, site, `calls ${code(call)}`), loopPlace(file, loop), ...trail],
    evidence: { call, work, over: rangeOf(file, loop) ?? '' },
    recommendation: {
      text:
        work === 'sort'
          ? 'Add all the items first, and sort once after the loop.'
          : 'Compile the pattern once, into a constant that the helper uses.',
    },
    key: `${work} ${fingerprint(file, site.value)}`,
    cause: `${trail.at(-1)?.path ?? ''} ${trail.at(-1)?.startLine ?? 0}`,
  }
}

/** Whether an unconditional call, whose result is used, passes over the very collection that the loop ranges over. */
function walksRange(program: Program, file: SourceFile, site: Site, { over, region }: Loop): boolean {
  if (guardsOf(file, site, region).some(({ isAround }) => isAround)) return false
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

function workAt(program: Program, file: SourceFile, site: Site): Work | undefined {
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
  const holder = file.code.writes.find(
    (write) => write.order > site.order && bare(file, write.value) === site.value,
  )
  if (holder && mutationsOf(file, placeOf(file, holder.target)).some(({ how }) => how !== 'assigns'))
    return false
  return file.within(file.code.sites, site.region).some((later) => {
    const value = file.value(later.value)
    if (later.kind === 'search' && value.kind === 'operation') return isResult(value.operands[1])
    const target = later.kind === 'call' ? program.calls.resolve(file, later.value) : undefined
    return target !== undefined && LOOK_UPS.test(target.name) && isResult(target.receiver)
  })
}

function isRepeated(program: Program, file: SourceFile, site: Site, work: Work, loop: Loop): boolean {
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

function runsEachPass(file: SourceFile, site: Site, { region }: Loop): boolean {
  return (
    !leavesLoop(file, site, region) && !isOnErrorPath(file, site, region) && !isFallback(file, site, region)
  )
}
