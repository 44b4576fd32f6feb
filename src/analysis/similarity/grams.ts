/** Tokens are 7-bit characters, so three of them fit one small integer. */
const GRAM_MASK = (1 << 21) - 1

/** For each body, its distinct runs of three tokens, sorted. A run's number is its rank, the rarest first. */
export function rankedGrams(bodies: readonly string[]): Int32Array[] {
  const all = new Int32Array(bodies.reduce((sum, { length }) => sum + length, 0))
  const lastSeenIn = new Int32Array(GRAM_MASK + 1)
  const counts = new Int32Array(GRAM_MASK + 1)
  const seen: number[] = []
  let end = 0
  const sets = bodies.map((tokens, index) => {
    const start = end
    for (let at = 0, gram = 0; at < tokens.length; at++) {
      gram = ((gram << 7) | tokens.charCodeAt(at)) & GRAM_MASK
      if (at < 2 || lastSeenIn[gram] === index + 1) continue
      lastSeenIn[gram] = index + 1
      if ((counts[gram] = (counts[gram] ?? 0) + 1) === 1) seen.push(gram)
      all[end++] = gram
    }
    return all.subarray(start, end)
  })
  const ranks = lastSeenIn
  seen
    .sort((a, b) => (counts[a] ?? 0) - (counts[b] ?? 0) || a - b)
    .forEach((gram, rank) => (ranks[gram] = rank))
  for (let at = 0; at < end; at++) all[at] = ranks[all[at] ?? 0] ?? 0
  return sets.map((grams) => grams.sort())
}
