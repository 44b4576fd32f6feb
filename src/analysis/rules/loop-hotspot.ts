import type { Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { append } from '../maps.js'
import { code, loopPlace, place } from './places.js'
import type { Rule } from './rule.js'

const HEAVY = { loops: 5, codeLines: 60 }

export const loopHotspot: Rule = {
  id: 'loop-hotspot',
  *run(file, { program, config }) {
    const loops = program.shared(Loops)
    const threshold = config.rules['loop-hotspot'].threshold ?? 3
    const nestsByUnit = new Map<number, Loop[][]>()
    file.code.regions.forEach((_, region) => {
      if (loops.loopAt(file, region)?.extent !== 'input') return
      append(
        nestsByUnit,
        loops.unitOf(file, region),
        loops.around(file, { region }).filter(({ extent }) => extent === 'input'),
      )
    })
    for (const [unit, nests] of nestsByUnit) {
      const fn = file.functionAround(unit)?.facts
      const deepest = nests.reduce((best, nest) => (nest.length > best.length ? nest : best)).toReversed()
      const codeLines = fn?.measures?.codeLines ?? 0
      const statements = nests.filter(([loop]) => loop && file.region(loop.region).kind !== 'function').length
      const isDeep = deepest.length >= threshold
      const [outermost] = deepest
      if (!fn || !outermost || (!isDeep && (statements < HEAVY.loops || codeLines < HEAVY.codeLines)))
        continue
      yield {
        title: isDeep ? 'Deeply nested loops' : 'Long function full of loops',
        message: isDeep
          ? `${code(fn.name)} nests ${deepest.length} loops over its input.`
          : `${code(fn.name)} has ${nests.length} loops in ${codeLines} lines of code.`,
        locations: [
          place(file, { line: outermost.line, endLine: outermost.line }),
          ...deepest.slice(1).map((loop) => loopPlace(file, loop)),
        ],
        evidence: { depth: deepest.length, loops: nests.length, codeLines },
        recommendation: {
          text: 'Mark it as a benchmark to see how it grows. An index often replaces an inner loop.',
        },
        key: 'loops',
      }
    }
  },
}
