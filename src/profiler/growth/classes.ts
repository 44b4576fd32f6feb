export interface GrowthClass {
  name: string
  /** The power of n. The classes beyond the polynomials have stand-ins that keep the order. */
  degree: number
  logarithmic: boolean
}

/** From the slowest-growing to the fastest. */
export const CLASSES = [
  { name: 'O(1)', degree: 0, logarithmic: false },
  { name: 'O(log n)', degree: 0, logarithmic: true },
  { name: 'O(sqrt n)', degree: 0.5, logarithmic: false },
  { name: 'O(n)', degree: 1, logarithmic: false },
  { name: 'O(n log n)', degree: 1, logarithmic: true },
  { name: 'O(n^2)', degree: 2, logarithmic: false },
  { name: 'O(n^2 log n)', degree: 2, logarithmic: true },
  { name: 'O(n^3)', degree: 3, logarithmic: false },
  { name: 'O(n^k)', degree: 4, logarithmic: false },
  { name: 'O(2^n)', degree: 10, logarithmic: false },
  { name: 'O(n!)', degree: 20, logarithmic: false },
] as const satisfies GrowthClass[]

export type ClassName = (typeof CLASSES)[number]['name']

export function classNamed(name: string | null | undefined): GrowthClass | undefined {
  return CLASSES.find((known) => known.name === name)
}

/** Higher for faster growth; -1 for an undecided class. */
export function rankOf(name: string | null | undefined): number {
  return CLASSES.findIndex((known) => known.name === name)
}
