import type { Dispatch } from '../../model/measures.js'
import { code, place } from './places.js'
import type { Rule } from './rule.js'

const ADVICE: Record<Dispatch['yields'], { pattern: string; text: string }> = {
  values: {
    pattern: 'table',
    text: 'The branches only pick a value. Put the values in a table, and look the key up.',
  },
  objects: {
    pattern: 'factory',
    text: 'The branches each build an object. Use a Factory: a table from the key to the constructor.',
  },
  behaviour: {
    pattern: 'strategy',
    text: 'Give each branch a function or class of its own (a Strategy), and pick it from a table by the key.',
  },
}

export const longDispatch: Rule = {
  id: 'long-dispatch',
  *run(file, { config }) {
    const least = config.rules['long-dispatch'].threshold ?? Infinity
    for (const { name, measures } of file.code.functions) {
      for (const { line, endLine, form, subject, branches, yields } of measures?.dispatches ?? []) {
        if (branches < least) continue
        const { pattern, text } = ADVICE[yields]
        yield {
          key: 'dispatch',
          title: `${branches} branches on ${code(subject)}`,
          message: `${code(name)} chooses among ${branches} branches by ${code(subject)}${form === 'if' ? ', testing them one after another' : ''}. Each new case makes it longer.`,
          locations: [place(file, { line, endLine })],
          evidence: { function: name, subject, branches, form, pattern },
          recommendation: { text },
        }
      }
    }
  },
}
