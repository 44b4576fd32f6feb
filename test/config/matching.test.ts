import fc from 'fast-check'
import picomatch from 'picomatch'
import { compileGlob } from '../../src/config/glob.js'
import { createPathFilter } from '../../src/config/path-filter.js'
import { compilePattern } from '../../src/config/pattern.js'

test('a glob agrees with picomatch, and also takes what lies below a match', () => {
  const name = fc.stringMatching(/^[ab]{1,3}$/)
  const piece = fc.constantFrom('a', 'b', 'a*', '*b', '?', '[ab]', '{a,bb}')
  const segment = fc.oneof(
    fc.constantFrom('*', '**'),
    fc.tuple(piece, fc.constantFrom('', 'a', '?')).map((parts) => parts.join('')),
  )
  const glob = fc
    .array(segment, { maxLength: 3 })
    .chain((start) => piece.map((last) => [...start, last].join('/')))
  fc.assert(
    fc.property(glob, fc.array(name, { minLength: 1, maxLength: 4 }), (pattern, names) => {
      const expected = names.some((_, index) => picomatch(pattern)(names.slice(0, index + 1).join('/')))
      expect(compileGlob(pattern)(names.join('/'))).toBe(expected)
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test.each([
  [[], [], 'a.ts', true],
  [['src'], [], 'src/.hidden/a.ts', true],
  [['src'], [], 'src2/a.ts', false],
  [['src/**'], ['src/legacy/**'], 'src/legacy/a.ts', false],
  [[], ['old', '!old/live.ts'], 'old/live.ts', true],
  [['!old'], [], 'new/a.ts', true],
  [['app/[id]/*.ts'], [], 'app/[id]/page.ts', true],
])('include %j with exclude %j decides %s', (include, exclude, path, expected) => {
  expect(createPathFilter({ include, exclude })(path)).toBe(expected)
})

test('a pattern matches the whole text', () => {
  const pattern = compilePattern('.*Dao\\.load|fetch')
  expect(['userDao.load', 'fetch', 'userDao.loadAll', 'prefetch'].map(pattern.test)).toEqual([
    true,
    true,
    false,
    false,
  ])
})

test('inputs that take a backtracking engine years are answered', () => {
  expect(compilePattern('(a+)+b').test('a'.repeat(200))).toBe(false)
  expect(compileGlob(`${'*a'.repeat(40)}b`)('a'.repeat(200))).toBe(false)
  expect(compileGlob(`${'**/a/'.repeat(40)}b`)('a/'.repeat(200))).toBe(false)
  expect(() => compileGlob('{a,b}'.repeat(40))).toThrow('alternatives')
})
