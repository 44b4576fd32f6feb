import type { Site } from '../../model/facts.js'
import { HelperWork } from '../cost/helper-work.js'
import { isRepeated, runsEachPass, workAt, type Work } from '../cost/repeated-work.js'
import { isOutweighed, isSchemaSized } from '../cost/small-inputs.js'
import type { Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { outlives, varies } from '../flow/variance.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { fingerprint, spell } from '../link/spelling.js'
import { code, eachPass, loopPlace, place, rangeOf } from './places.js'
import type { Draft, Rule } from './rule.js'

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
