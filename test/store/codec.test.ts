import fc from 'fast-check'
import { extractFacts } from '../../src/languages/index.js'
import { decodeRecord, encodeRecord } from '../../src/store/codec.js'
import { decodeReading, encodeReading } from '../../src/store/reading.js'
import { SCAN_IN_LOOP } from '../support/sources.js'

const roundTrip = (data: unknown) => decodeRecord(encodeRecord(data))

test('a record keeps exactly what JSON keeps', () => {
  const key = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('__proto__', '0', '"]}', 'a,b', ''))
  fc.assert(
    fc.property(fc.array(fc.anything({ key, stringUnit: 'binary' })), (data) => {
      expect(JSON.stringify(roundTrip(data))).toBe(JSON.stringify(data))
    }),
    { seed: 5, numRuns: 500 },
  )
})

test('integers survive at each boundary of the token lengths', () => {
  const numbers = Array.from({ length: 34 }, (_, power) => [2 ** power - 1, 2 ** power, -(2 ** power)]).flat()
  expect(roundTrip(numbers)).toEqual(numbers)
})

test("a file's facts come back whole, the tables that are decoded late included", async () => {
  const facts = JSON.parse(JSON.stringify(await extractFacts('unique.py', SCAN_IN_LOOP)))
  const stored = decodeReading(encodeReading(facts))
  expect(['append', 'unique', 'absent'].map((name) => stored.code.mayHold(name))).toEqual([true, true, false])
  expect(stored.code.sites).toEqual(facts.code.sites)
  expect(stored.code.names).toEqual(facts.code.names)
  expect({ ...stored, code: { ...stored.code } }).toEqual(facts)
})
