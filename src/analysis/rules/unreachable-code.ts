import type { Unreachable } from '../../model/measures.js'
import { code } from './places.js'
import type { Rule } from './rule.js'

const CAUSES: Record<Unreachable['after'], (line: number) => string> = {
  return: (line) => `the function returns on line ${line}`,
  throw: (line) => `line ${line} always raises an error`,
  break: (line) => `the \`break\` on line ${line} always jumps past it`,
  continue: (line) => `the \`continue\` on line ${line} always jumps past it`,
  goto: (line) => `the \`goto\` on line ${line} always jumps past it`,
  branches: (line) => `every branch of the statement on line ${line} leaves`,
  loop: (line) => `the loop on line ${line} has no condition and no \`break\``,
}

export const unreachableCode: Rule = {
  id: 'unreachable-code',
  *run(file) {
    const { path, facts } = file
    if (facts.hasGaps) return
    for (const { name, measures } of file.code.functions) {
      for (const { line, endLine, after, afterLine } of measures?.unreachable ?? []) {
        yield {
          key: after,
          title: `Unreachable code in ${code(name)}`,
          message: `This code can never run: ${CAUSES[after](afterLine)}.`,
          locations: [
            { path, startLine: line, endLine },
            { path, startLine: afterLine, endLine: afterLine, label: 'control never gets past here' },
          ],
          evidence: { function: name, after },
          recommendation: { text: 'Remove it, or move it up if it is meant to run.' },
        }
      }
    }
  },
}
