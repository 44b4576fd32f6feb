import fc from 'fast-check'
import { decideLatency, decidePairs } from '../../src/profiler/latency/decision.js'
import { ReplyReader } from '../../src/profiler/protocol.js'
import { fastestMean, slopeInterval } from '../../src/profiler/statistics/estimates.js'
import { criticalT } from '../../src/profiler/statistics/student.js'
import { seeded } from './noise.js'

test.each([
  [0.95, 1, 12.706],
  [0.95, 2, 4.303],
  [0.99, 3, 5.841],
  [0.99, 10, 3.169],
  [0.999, 7, 5.408],
  [0.95, 60, 2.0],
])('t for %d with %d degrees of freedom is as in the tables', (confidence, freedom, t) => {
  expect(criticalT(confidence, freedom)).toBeCloseTo(t, 2)
})

test('the interval of a slope holds the truth as often as it claims', () => {
  const { normal } = seeded(1)
  const held = Array.from({ length: 2000 }, () =>
    slopeInterval([0, 1, 2, 3, 4].map((x) => [x, 2 * x + normal()])),
  )
  expect(held.filter(({ low, high }) => low < 2 && high > 2).length / 2000).toBeCloseTo(0.95, 1.5)
})

test('interruptions of most batches leave the typical time alone', () => {
  expect(fastestMean([900, 100, 4000, 350, 102, 7000, 260, 510])).toBe(101)
})

describe('the stopping rule', () => {
  const RUNS = 1000

  /** The share of each verdict, when the true ratio is `ratio` and a budget allows 40 pairs. */
  function simulate(ratio, noise, rule = { threshold: 0.1, benchmarks: 1 }) {
    const random = seeded(7)
    const counts = { regressed: 0, improved: 0, unchanged: 0, inconclusive: 0, pairs: 0 }
    for (let run = 0; run < RUNS; run++) {
      const values = []
      let verdict
      while (!verdict && values.length < 40) {
        values.push(Math.log(ratio) + noise(random), Math.log(ratio) + noise(random))
        verdict = decideLatency(values, rule, values.length === 40).verdict
      }
      counts[verdict ?? 'inconclusive'] += 1 / RUNS
      counts.pairs += values.length / RUNS
    }
    return counts
  }

  const spread =
    (size) =>
    ({ normal }) =>
      size * normal()
  const twoSpeeds = ({ uniform, normal }) =>
    0.3 * (Number(uniform() < 0.3) - Number(uniform() < 0.3)) + 0.01 * normal()

  test.each([
    ['a quiet machine', spread(0.02), 0],
    ['a noisy machine', spread(0.1), 0],
    ['a hopeless machine', spread(0.4), 0.003],
    ['processes that settle at one of two speeds', twoSpeeds, 0.003],
  ])('equal code is not called regressed on %s', (_, noise, allowed) => {
    expect(simulate(1, noise).regressed).toBeLessThanOrEqual(allowed)
  })

  test('a clear case stops early', () => {
    expect(simulate(1, spread(0.02)).pairs).toBeLessThan(4.5)
    expect(simulate(3, spread(0.02)).pairs).toBeCloseTo(6)
  })

  test('+20% is caught at a 10% threshold, and +10% at 5%', () => {
    expect(simulate(1.2, spread(0.08)).regressed).toBeGreaterThan(0.98)
    expect(simulate(1.1, spread(0.04), { threshold: 0.05, benchmarks: 1 }).regressed).toBeGreaterThan(0.98)
  })

  test('a slowdown of half the threshold seldom fails', () => {
    expect(simulate(1.05, spread(0.05)).regressed).toBeLessThan(0.01)
  })

  test('hopeless noise is inconclusive, and a speed-up is improved', () => {
    expect(simulate(1, spread(0.4)).inconclusive).toBeGreaterThan(0.95)
    expect(simulate(0.7, spread(0.05)).improved).toBeGreaterThan(0.99)
  })

  test('a regression needs fresh pairs that show it again', () => {
    const rule = { threshold: 0.1, benchmarks: 1 }
    const suspect = [0.5, 0.51, 0.49, 0.5]
    expect(decideLatency(suspect, rule, true).verdict).toBeUndefined()
    expect(decideLatency([...suspect, 0.01, 0], rule, true).verdict).toBeUndefined()
    expect(decideLatency([...suspect, 0.5, 0.51], rule).verdict).toBe('regressed')
  })

  test('more benchmarks widen the interval', () => {
    const low = (benchmarks) => decideLatency([0.1, 0.2, 0.15, 0.12], { threshold: 0.1, benchmarks }).low
    expect(low(20)).toBeLessThan(low(1))
  })

  test('a cost that misses the fastest batches is still caught', () => {
    const pairs = [0.7, 0.72, 0.69, 0.7, 0.71, 0.7].map((overall) => ({ undisturbed: 0, overall }))
    expect(decidePairs(pairs, { threshold: 0.1, benchmarks: 1 }).verdict).toBe('regressed')
  })

  test('every verdict means what it says', () => {
    const values = fc.array(fc.double({ min: -0.05, max: 0.05, noNaN: true }), {
      minLength: 4,
      maxLength: 20,
    })
    fc.assert(
      fc.property(
        values,
        fc.double({ min: -0.4, max: 0.4, noNaN: true }),
        fc.boolean(),
        (noise, shift, last) => {
          const rule = { threshold: 0.1, benchmarks: 1 }
          const { verdict, ratio, low, high } = decideLatency(
            noise.map((value) => value + shift),
            rule,
            last,
          )
          if (verdict === 'regressed') expect(low > 1 && ratio > 1.1).toBe(true)
          if (verdict === 'unchanged') expect(low > 1 / 1.1 && high < 1.1).toBe(true)
          if (verdict === 'improved') expect(high < 1 && ratio < 1 / 1.1).toBe(true)
        },
      ),
      { seed: 1 },
    )
  })
})

test('replies survive any output around them and any cut between chunks', () => {
  const token = '9f2c41aa'
  const piece = fc.record({
    output: fc.string({ unit: fc.constantFrom('9', 'f', '\n', 'ok ', '\r') }),
    value: fc.nat(),
  })
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 20 }), (pieces, size) => {
      const stream = pieces.map(({ output, value }) => `${output}${token} ok ${value}\r\n`).join('')
      const reader = new ReplyReader(token)
      const chunks = stream.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? []
      expect(chunks.flatMap((chunk) => reader.read(chunk).replies)).toEqual(
        pieces.map(({ value }) => `ok ${value}`),
      )
    }),
    { seed: 1 },
  )
})
