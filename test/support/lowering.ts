import fc from 'fast-check'
import { extractFacts } from '../../src/languages/index.js'

/** Every node of a lowered tree, in the order of the text. */
export function nodesOf(tree) {
  const nodes = []
  JSON.stringify(tree, (_key, value) => {
    if (typeof value?.start === 'number') nodes.push(value)
    return value
  })
  return nodes.sort((a, b) => a.start - b.start)
}

/** The names that are called, each once. */
export function callsIn(tree) {
  const calls = nodesOf(tree).filter(({ kind }) => kind === 'call')
  return [...new Set(calls.map(({ callee }) => callee.name))]
}

async function codeOf(path, text) {
  const { code, problem } = await extractFacts(path, text)
  if (problem) throw new Error(problem)
  return code
}

/** Each function with a body as `name first-last cyclomatic`. */
export async function outlineOf(path, text) {
  const { functions } = await codeOf(path, text)
  return functions
    .filter(({ measures }) => measures)
    .map(({ name, line, endLine, measures }) => `${name} ${line}-${endLine} ${measures.cyclomatic}`)
}

/** The locals and parameters that nothing reads. */
export async function unreadIn(path, text) {
  const { variables } = await codeOf(path, text)
  return variables
    .filter(
      ({ reads, form, region, name }) =>
        reads === 0 && region > 0 && name !== '_' && /local|parameter/.test(form),
    )
    .map(({ name }) => name)
}

/** Cuts pieces out of a sample and repeats others: what is left must still be read, with every place inside it. */
export function testDamage(path, lower, sample) {
  const cut = fc.tuple(fc.nat(sample.length), fc.integer({ min: -30, max: 30 }))
  test('damaged code is still read', async () => {
    const property = fc.asyncProperty(fc.array(cut, { minLength: 1, maxLength: 4 }), async (cuts) => {
      const text = cuts.reduce(
        (rest, [at, by]) => rest.slice(0, at) + rest.slice(Math.max(0, at + by)),
        sample,
      )
      const outside = nodesOf(await lower(text)).filter(
        ({ start, end }) => start > end || end > text.length + 1,
      )
      expect(outside).toEqual([])
      expect((await extractFacts(path, text)).code).toBeDefined()
    })
    await fc.assert(property, { seed: 3, numRuns: 60 })
  })
}

/** The facts of a project, as a resolver takes them. */
export async function factsOf(files) {
  const facts = new Map()
  for (const [path, text] of Object.entries(files)) facts.set(path, await extractFacts(path, text))
  return facts
}
