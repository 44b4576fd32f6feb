import type { Landmark, Survey } from '../faults/index.js'
import type { Tokens } from '../faults/tokens.js'

export function survey(text: string, tokens: Tokens): Survey {
  const landmarks: Landmark[] = []
  const open: { landmark: Landmark; indent: number }[] = []
  const closeFrom = (indent: number, at: number) => {
    for (let block = open.at(-1); block && block.indent >= indent; block = open.at(-1)) {
      block.landmark.last = at - 1
      open.pop()
    }
  }
  let [line, indent] = [0, 0]
  for (const [at, { text: word, start, startsLine }] of tokens.all.entries()) {
    if (startsLine) {
      const margin = text.slice(text.lastIndexOf('\n', start) + 1, start)
      ;[line, indent] = [at, margin.replace(/^.*[\f\uFEFF]/, '').replaceAll('\t', ' '.repeat(8)).length]
      const latest = open.at(-1)
      if (latest) latest.landmark.headLast ??= at - 1
      // The `else` of a loop is part of it.
      closeFrom(word === 'else' ? indent + 1 : indent, at)
    }
    if (!/^(def|lambda|for|while)$/.test(word)) continue
    const landmark: Landmark = { kind: word === 'def' || word === 'lambda' ? 'function' : 'loop', at }
    landmarks.push(landmark)
    const opensBlock =
      word !== 'lambda' && (at === line || (at === line + 1 && tokens.text(line) === 'async'))
    if (opensBlock) open.push({ landmark, indent })
  }
  closeFrom(0, tokens.all.length)
  return { tokens, landmarks }
}
