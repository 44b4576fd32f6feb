import { readFileSync } from 'node:fs'
import { extractFacts } from '../../src/languages/index.js'
import { METRICS } from '../../src/model/metrics.js'

async function measure(path: string, text: string) {
  const { metrics: file } = await extractFacts(path, text)
  expect(Object.keys(METRICS)).toEqual(expect.arrayContaining(Object.keys(file.metrics)))
  return { ...file, ...file.metrics }
}

const SOURCE = `import a from 'a'
/* TODO one

   FIXME two */
const url = 'http://TODO' // trailing

class B {
  m(x, y) {
    if (x) return () => y
  }
}
`

test.each([
  ['LF', SOURCE],
  ['CRLF and a byte-order mark', `\uFEFF${SOURCE.replaceAll('\n', '\r\n')}`],
])('counts the lines and parts of source with %s', async (_, text) => {
  expect(await measure('a.ts', text)).toMatchObject({
    lines: 11,
    codeLines: 7,
    commentLines: 3,
    commentDensity: 30,
    todos: 2,
    imports: 1,
    classes: 1,
    functions: 2,
    maxFunctionLength: 3,
    meanFunctionLength: 2,
    cyclomatic: 3,
    cognitive: 1,
    parameters: 2,
  })
})

test('takes a docstring for a comment', async () => {
  expect(await measure('a.py', 'def f():\n    """One.\n    Two."""\n    return 1\n')).toMatchObject({
    codeLines: 2,
    commentLines: 2,
  })
})

const COMPONENT = `import { useEffect } from 'react'
import type { Row } from './row'
export * from './row'
interface Props { rows: Array<any>; open: boolean; extra?: string }
export function List({ rows, open }: Props) {
  useEffect(() => log('opened', 'opened', 'opened'), [])
  // @ts-ignore
  const first = rows[0] as any
  return (
    <ul className="rows" title="All rows">
      <hr />
      {open && <li onClick={() => pick(first)}>Pick <b>{open ? <i /> : null}</b></li>}
    </ul>
  )
}
`
const OF_COMPONENT = {
  jsxDepth: 4,
  renderBranches: 2,
  effects: 1,
  inlineHandlers: 1,
  props: 3,
  tsIgnores: 1,
  hardCodedStrings: 2,
}

test('measures TSX, for the file and for each function', async () => {
  expect(await measure('List.tsx', COMPONENT)).toMatchObject({
    ...OF_COMPONENT,
    anyTypes: 2,
    importCoupling: 2,
    repeatedStrings: 1,
    types: 1,
    exports: 2,
  })
  const { code } = await extractFacts('List.tsx', COMPONENT)
  expect(code.functions[0].measures.metrics).toMatchObject({ ...OF_COMPONENT, anyTypes: 1 })
})

test('measures Markdown, with its data URLs', async () => {
  const url = 'data:image/png;base64,AAAA'
  expect(
    await measure('a.md', `# Title\n\n![dot](${url})\n\n\`\`\`sh\n# no heading\n\`\`\`\n`),
  ).toMatchObject({
    language: 'markdown',
    headings: 1,
    links: 1,
    codeBlocks: 1,
    words: 2,
    dataUrls: 1,
    dataUrlBytes: url.length,
  })
})

test('measures SCSS', async () => {
  const text =
    '@use "b";\n// note\na {\n  content: "{;";\n  background: url(//host/a.png);\n  &:hover { top: 0 !important }\n}\n'
  expect(await measure('a.scss', text)).toMatchObject({
    codeLines: 6,
    commentLines: 1,
    styleRules: 2,
    declarations: 3,
    importants: 1,
    imports: 1,
    nesting: 2,
  })
})

test('measures the code cells of a notebook as Python', async () => {
  const cells = [
    { cell_type: 'markdown', source: ['# Title'] },
    {
      cell_type: 'code',
      source: ['%matplotlib inline\n', '!ls\n', 'def f(a):\n', '    return 1 if a else 2'],
    },
    { cell_type: 'code', source: '%%bash\nif true; then ls; fi' },
  ]
  expect(await measure('a.ipynb', JSON.stringify({ cells }))).toMatchObject({
    language: 'notebook',
    codeLines: 2,
    functions: 1,
    cyclomatic: 2,
    codeCells: 2,
    markdownCells: 1,
  })
})

test.each(['LICENSE', 'broken.ipynb'])('gives %s lines and bytes', async (path) => {
  expect(await measure(path, 'é\n\nb')).toMatchObject({ lines: 3, codeLines: 2, bytes: 5 })
})

test('reads ignore comments, and nothing that only looks like one', async () => {
  const text = `// pacegate-ignore io-in-loop: three rows at most
const a = 'pacegate-ignore in-string: no' /* pacegate-ignore memoizable, shared-io: cheap */
// Write \`pacegate-ignore rule: reason\` to silence one.`
  expect((await extractFacts('a.ts', text)).code.ignores).toEqual([
    { line: 1, ruleId: 'io-in-loop', reason: 'three rows at most' },
    { line: 2, ruleId: 'memoizable', reason: 'cheap' },
    { line: 2, ruleId: 'shared-io', reason: 'cheap' },
  ])
})

test('the manual defines every metric', () => {
  const page = readFileSync('docs/metrics.md', 'utf8')
  expect(Object.keys(METRICS).filter((key) => !page.includes(`| \`${key}\``))).toEqual([])
})
