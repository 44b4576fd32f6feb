import fc from 'fast-check'
import { eslintComplexities, ownComplexities } from '../support/complexities.js'

async function expectAgreement(text: string) {
  const expected = eslintComplexities('a.tsx', text)
  expect(expected?.length).toBeGreaterThan(0)
  expect(await ownComplexities('a.tsx', text)).toEqual(expected)
}

test.each([
  'function f(a = 1, { b = 2, c: [d = 3] } = {}) { const { e = 4 } = b; [a = 5] = d }',
  'function f(a) { a ||= 1; a &&= 2; a ??= 3; a += 4; return a?.b?.[0]?.() ?? a!.c }',
  'function f(a) { switch (a) { case 1: case 2: break; default: } try {} catch {} finally {} }',
  'function f(a) { for (;;) {} for (const { b = 1 } of a) {} for (const k in a) {} do {} while (a); while (a) {} }',
  'const f = (a) => <p title={a ? 1 : 2}>{a && a.map((b) => b || <i />)}</p>',
  'function f(a) { return class { b = a ? 1 : 2; static { if (a) {} } get c() { return a && 1 } } }',
  'function f(a) { return `${a ? 1 : 2}` + tag`${a?.b}` + { [a ?? 1]: a || 2 }[(a = 1)] }',
])('equals ESLint on %s', expectAgreement)

test('equals ESLint on generated programs', async () => {
  const { statement } = fc.letrec<{ expression: string; statement: string }>((tie) => {
    const either = (leaf: string, first, second, forms: string[]) =>
      fc.oneof(
        { maxDepth: 4 },
        fc.constant(leaf),
        ...forms.map((form) =>
          fc.tuple(first, second).map(([a, b]) => form.replace('#', () => `${a}`).replace('@', () => `${b}`)),
        ),
      )
    const [expression, inner] = [tie('expression'), tie('statement')]
    return {
      expression: either('a', expression, expression, [
        '(# && @)',
        '(# ?? @)',
        '(# ? @ : a)',
        '(#)?.[@]',
        'g(#, @)',
        '(a ||= # + @)',
        '((b = #) => @)',
      ]),
      statement: either('g();', expression, inner, [
        'if (#) { @ } else if (a) {}',
        'while (#) { @ }',
        'switch (#) { case 1: { @ } default: }',
        'try { g(#) } catch { @ }',
        '{ const { c = # } = a; @ }',
      ]),
    }
  })
  await fc.assert(
    fc.asyncProperty(statement, (body) => expectAgreement(`function f(a) { ${body} }`)),
    { seed: 3, numRuns: 60 },
  )
})
