import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { PROJECT_ROOT } from '../support/dist.js'
import { createRepo } from '../support/git-repo.js'

/** Windows allows no angle brackets in a name. */
export const MARKUP_PATH =
  process.platform === 'win32'
    ? "src/&lt;b&gt; 'x' #1%.ts"
    : 'src/<img src=x onerror=alert(1)> &amp; "x" #1%.ts'
export const MARKUP_LINE = "export const text = '</script><script>alert(1)</script><!-- <b>bold</b>'"

const BASE = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } }),
  'lib/ping.ts':
    "import { pong } from './pong.js'\n\nexport const ping = (n: number): number => (n > 0 ? pong(n - 1) : 0)\n",
  'lib/pong.ts': "import { ping } from './ping.js'\n\nexport const pong = (n: number): number => ping(n)\n",
  'src/game.ts': "import { ping } from '@lib/ping'\n\nexport const play = () => ping(3)\n",
}

const HEAD = {
  [MARKUP_PATH]: `import { findCustomer } from './customers.js'
${MARKUP_LINE}
export async function greet(ids: number[]) {
  for (const id of ids) console.log(text, await findCustomer(id))
}
`,
  'src/totals.ts': `const RATE = 2

export function total(prices: number[], taxed: boolean) {
  let sum = 0
  prices.forEach((price) => {
    sum += price * RATE
  })
  let result = sum
  if (taxed) result = sum * 1.2
  return result
}
`,
  'docs/notes.md': `# Notes

<script>alert(1)</script>

![tracker](https://example.invalid/pixel.png) [run](javascript:alert(1)) [the totals](../src/totals.ts)

| Name | Value |
| :-- | --: |
| one | **1** |
`,
  'docs/study.ipynb': JSON.stringify({
    cells: [
      { cell_type: 'markdown', source: ['A study'] },
      {
        cell_type: 'code',
        source: ['x = 1\n', 'print(x)'],
        outputs: [{ data: { 'text/html': '<b>output</b>' } }],
      },
    ],
    metadata: {},
    nbformat: 4,
  }),
}

/** The demo's slow change, uncommitted, with an alias, a cycle, documents and markup beside it. */
export function createProject() {
  const repo = createRepo(BASE)
  cpSync(join(PROJECT_ROOT, 'fixtures/demo/base'), repo.dir, { recursive: true })
  repo.commit()
  cpSync(join(PROJECT_ROOT, 'fixtures/demo/head'), repo.dir, { recursive: true })
  repo.write(HEAD)
  return repo
}
