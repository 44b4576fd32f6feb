import { analysisOf, findingsIn } from '../support/analyse.js'

const SLOW = 'for (const id of props.ids) await fetch(`/items/${id}`)'
const HIDDEN = `<script>${SLOW.replace('id of', 'id  of').replaceAll('`', '"')}</script>`

const SAMPLES = {
  'Two.vue': `<!-- ${HIDDEN} -->
<template>
  <template v-if="a > b" #x="{ y = '</template>' }">{{ '</template>' }}</template>
  <p v-pre>{{ <br></p>
${HIDDEN}
</template>
<docs>${HIDDEN}</docs>
<script lang="ts">export const a = <number>b // no line break</script>
<script
  setup lang='ts' generic="T extends A<B>, U">
${SLOW}
</script>`,
  'Pug.vue': `<template lang="pug">\np <template> {{\n</template>\n<script lang=tsx>const a = <p>it's</p>\n${SLOW}</script>`,
  'Late.svelte': `<svelte:head>
${HIDDEN}
</svelte:head>
{@html '${HIDDEN}'}
{#if a <b && /['{]/.test(c)}<ul><li>it's<li>{x}</ul>{:else}${HIDDEN}{/if}
<a on:click={() => a > b} title="{c ? "}" : '>'}" {...rest} />
<script module>${SLOW}</script>
<script lang="ts" generics="T extends { a: A<B> }">
$: total = 1
${SLOW}
</script>`,
  'Page.astro': `---
const text = \`
---
${HIDDEN}\`
${SLOW}
return Astro.redirect('/')
---
<Code code={\`${HIDDEN}\`} />{/* ${HIDDEN} */}
<script type="application/ld+json">{ "a": 1, "b": 2 }</script>
<pre is:raw>{ ${HIDDEN}</pre>
<ul>{items.map((item) => <><li>it's {item}</li></>)}</ul>
{live && <script is:inline>${SLOW}</script>}
<body><script>
import { a } from 'a'
${SLOW}
</script></body>`,
}

test.each(Object.entries(SAMPLES))(
  '%s has its scripts read on their lines, and nothing else',
  async (path, text) => {
    const lines = text.split('\n').flatMap((line, index) => (line.includes(SLOW) ? index + 1 : []))
    for (const saved of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`]) {
      const { files, findings, diagnostics } = await analysisOf({ [path]: saved })
      expect(diagnostics).toEqual([])
      expect(findings.map(({ locations }) => locations[0].startLine)).toEqual(lines)
      // A script that was wrongly taken for code would add its loop.
      expect(files).toMatchObject([{ language: path.split('.')[1], metrics: { cyclomatic: lines.length } }])
    }
  },
)

test.each([
  ['a.vue', `<template>\n</template>\n<script>\nfor for (a) {}\n</script>`, 4],
  ['a.vue', `\n<template>\n<script>\n${SLOW}\n</script>`, 2],
  ['a.vue', `\n<script>${SLOW}`, 2],
  ['a.svelte', `\n\n{#if a}<p>b</p>\n<script>${SLOW}</script>\n`, 3],
  ['a.astro', `<script>/*</script>\n<script>${SLOW}</script><script>*/</script>`, 1],
])('what may hide a script is a syntax error: %s, sample %#', async (path, text, line) => {
  const { unread, diagnostics } = await analysisOf({ [path]: text })
  expect(unread).toEqual([path])
  expect(diagnostics[0].message).toContain(`line ${line};`)
})

test('imports to and from components link, by the aliases of their frameworks too', async () => {
  const files = {
    'web/package.json': '{}',
    'web/src/lib/api.ts': 'export const load = (id) => fetch(`/items/${id}`)',
    'web/src/Row.svelte': `<script module>\nimport { load } from '$lib/api'\nexport const row = (id) => load(id)\n</script>`,
    'web/src/all.ts': `import { row } from './Row.svelte'\nimport List from '@/List'\nexport async function all(ids) { for (const id of ids) await row(id) }`,
    'web/src/List.vue': '<script src="./lib/api.ts" /><template><p /></template>',
  }
  const [finding] = await findingsIn(files, 'io-in-loop')
  expect(finding.locations.map(({ path, startLine }) => `${path}:${startLine}`)).toEqual(
    expect.arrayContaining(['web/src/all.ts:3', 'web/src/Row.svelte:3', 'web/src/lib/api.ts:1']),
  )
  const imports = Object.fromEntries(
    (await analysisOf(files)).imports.map(({ path, files }) => [path, files]),
  )
  expect(imports['web/src/all.ts']).toContain('web/src/List.vue')
  expect(imports['web/src/List.vue']).toEqual(['web/src/lib/api.ts'])
})

test('what only the markup uses is not unused', async () => {
  const script = `<script setup>
import 'a'
function save(event, extra) { go() }
function vAutoFocus() { go() }
function MyRow() { go() }
function forgotten() { go() }
</script>`
  const { findings } = await analysisOf({
    'a.vue': `${script}<template><my-row v-auto-focus @click="save" /></template>`,
    'b.vue': `${script}<template src="./b.html" />`,
  })
  expect(findings.map(({ title }) => title)).toEqual(['Unused private function `forgotten`'])
})

test('long lines of markup do not make a component minified', async () => {
  const text = `<script>${SLOW}</script><svg>${'<path style="a:b;c:d" />'.repeat(200)}</svg>`
  expect(await findingsIn({ 'a.svelte': text }, 'io-in-loop')).toHaveLength(1)
})

test('C++ templates and Python for Windows are read under their own endings', async () => {
  const helper = 'static int helper() { return 1; }'
  const { functions, findings } = await analysisOf({ 'a.ipp': helper, 'b.pyw': 'def run():\n  pass\n' })
  expect(functions.map(({ name }) => name)).toEqual(['helper', 'run'])
  expect(findings).toEqual([])
})
