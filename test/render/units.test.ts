import { formatBytes, formatChange, formatDuration, plural } from '../../src/model/units.js'

test('quantities have three digits and the unit that fits', () => {
  expect([0.5, 12, 1234, 999.9e6, 75e9].map(formatDuration)).toEqual([
    '0.5 ns',
    '12 ns',
    '1.23 µs',
    '1 s',
    '75 s',
  ])
  expect([0, 999, 12_345_678].map(formatBytes)).toEqual(['0 B', '999 B', '12.3 MB'])
})

test('a change is a percentage until it doubles', () => {
  expect([1, 0.9999, 1.035, 1.5, 0.25, 2.44, 1234].map(formatChange)).toEqual([
    '0%',
    '0%',
    '+3.5%',
    '+50%',
    '-75%',
    '2.4×',
    '1,234×',
  ])
})

test('nouns agree with their count', () => {
  expect([plural(1, 'file'), plural(1200, 'file'), plural(0, 'query')]).toEqual([
    '1 file',
    '1,200 files',
    '0 queries',
  ])
})
