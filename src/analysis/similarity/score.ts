export const GRAM_WEIGHT = 0.6
export const SEQUENCE_WEIGHT = 0.4

/** Tokens are 7-bit characters, so three of them fit one small integer. */
export const GRAM_COUNT = 1 << 21

/** The distinct runs of three tokens. */
export function gramsOf(tokens: string): Int32Array {
  const grams = new Int32Array(Math.max(0, tokens.length - 2))
  for (let at = 0; at < grams.length; at++)
    grams[at] = (tokens.charCodeAt(at) << 14) | (tokens.charCodeAt(at + 1) << 7) | tokens.charCodeAt(at + 2)
  grams.sort()
  let distinct = 0
  for (const gram of grams) if (distinct === 0 || gram !== grams[distinct - 1]) grams[distinct++] = gram
  return grams.subarray(0, distinct)
}

/** Of two sorted sets. */
export function jaccard(one: Int32Array, other: Int32Array): number {
  let shared = 0
  for (let i = 0, j = 0; i < one.length && j < other.length;) {
    const difference = (one[i] ?? 0) - (other[j] ?? 0)
    if (difference <= 0) i++
    if (difference >= 0) j++
    if (difference === 0) shared++
  }
  return shared && shared / (one.length + other.length - shared)
}

/** The longest common subsequence as a share of the mean length, by the bit-parallel method. */
export function subsequenceRatio(one: string, other: string): number {
  if (one === other) return 1
  const positions: bigint[] = []
  let bit = 1n
  for (let at = 0; at < one.length; at++, bit <<= 1n) {
    const code = one.charCodeAt(at)
    positions[code] = (positions[code] ?? 0n) | bit
  }
  const all = bit - 1n
  let unmatched = all
  for (let at = 0; at < other.length; at++) {
    const matches = unmatched & (positions[other.charCodeAt(at)] ?? 0n)
    unmatched = ((unmatched + matches) | (unmatched - matches)) & all
  }
  const common = one.length - unmatched.toString(2).replaceAll('0', '').length
  return (2 * common) / (one.length + other.length)
}
