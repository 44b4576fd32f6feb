import type { Site, ValueId } from '../../model/facts.js'
import { isFixed, type Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { isFallback, isOnErrorPath, leavesLoop } from '../flow/paths.js'
import { outlives, varies } from '../flow/variance.js'
import { mutationsOf } from '../link/mutations.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { bare, origin, placeOf, someValue } from '../link/values.js'
import { code, eachPass, loopPlace, place, rangeOf } from './places.js'
import type { Rule } from './rule.js'

type Work = 'compile' | 'sort' | 'rebuild' | 'measure'

const WORDS: Record<Work, { title: string; does: string }> = {
  compile: { title: 'Compiled on every pass', does: 'compiles the same pattern' },
  sort: { title: 'Sorted on every pass', does: 'sorts the same collection' },
  rebuild: { title: 'Collection rebuilt on every pass', does: 'builds the same collection' },
  measure: { title: 'Length counted on every pass', does: 'walks the same string' },
}

export const loopInvariantWork: Rule = {
  id: 'loop-invariant-work',
  *run(file, { program }) {
    const loops = program.shared(Loops)
    for (const site of file.code.sites) {
      const around = site.kind === 'call' ? loops.around(file, site) : []
      const work = around.length > 0 ? workAt(program, file, site) : undefined
      const loop = work && around.find((candidate) => isRepeated(program, file, site, work, candidate))
      if (!loop) continue
      const call = spell(file, site.value)
      const grows = work === 'sort' && varies(file, site.value, loop.region, 'reorders')
      yield {
        title: WORDS[work].title,
        message: `${code(call)} ${WORDS[work].does} again for ${eachPass(file, loop)}.`,
        locations: [place(file, site, WORDS[work].does), loopPlace(file, loop)],
        evidence: { call, work, over: rangeOf(file, loop) ?? '' },
        recommendation: grows
          ? {
              text: 'Sort once after the loop; if each pass needs the order, insert in place or use a heap.',
            }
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

function workAt(program: Program, file: SourceFile, site: Site): Work | undefined {
  const { builtin, subject } = program.calls.resolve(file, site.value)
  if (builtin?.cost === 'compile') return 'compile'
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
  const builds = builtin.cost === 'copy' || (builtin.gives === 'mapped' && file.code.family === 'javascript')
  return builds && isOnlyLookedUp(program, file, site) ? 'rebuild' : undefined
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
      : work === 'sort'
        ? subject !== undefined &&
          outlives(file, subject, region) &&
          !args.some((arg) => varies(file, arg, region))
        : !varies(file, site.value, region, work === 'measure' ? 'inside' : undefined)
  return (
    isSame &&
    !leavesLoop(file, site, region) &&
    !isOnErrorPath(file, site, region) &&
    !isFallback(file, site, region)
  )
}
