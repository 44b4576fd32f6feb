export const GRAM_WEIGHT = 0.6
export const SEQUENCE_WEIGHT = 0.4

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
