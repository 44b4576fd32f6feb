import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { FILE_RULES, PROJECT_RULES } from '../../src/analysis/rules/index.js'
import { RULE_IDS } from '../../src/model/rules.js'
import { findingsIn } from '../support/analyse.js'
import { changeOf } from '../support/compare.js'

const CHANGE_RULES = ['complexity-increase', 'growth-increase']
const MEASURED_RULES = ['growth-regression', 'latency-regression']
const FILE_NAMES = {
  ts: 'example.ts',
  python: 'example.py',
  java: 'Example.java',
  go: 'example.go',
  cpp: 'example.cpp',
}

const pageOf = (id: string) => readFileSync(`docs/rules/${id}.md`, 'utf8')
const sectionOf = (id: string, heading: string) =>
  pageOf(id)
    .split(/^## /m)
    .find((part) => part.startsWith(`${heading}\n`)) ?? ''

/** A block that starts with a path in a comment is that file. A later section replaces only the files it shows. */
function filesOf(id: string, ...headings: string[]) {
  const blocks = headings.flatMap((heading) => [
    ...sectionOf(id, heading).matchAll(/^```(\w+)\r?\n([^]*?)^```/gm),
  ])
  return Object.fromEntries(
    blocks.map(([, language, text]) => [
      /^(?:\/\/|#) (\S+\.\w+)$/m.exec(text)?.[1] ?? FILE_NAMES[language],
      text,
    ]),
  )
}

async function findingsOf(id: string, ...headings: string[]) {
  if (!CHANGE_RULES.includes(id)) return findingsIn(filesOf(id, ...headings), id)
  const { findings } = await changeOf(filesOf(id, 'Base'), filesOf(id, ...headings))
  return findings.filter(({ ruleId }) => ruleId === id)
}

test('every rule has a page and a row in the table, and every page a rule', () => {
  expect(readdirSync('docs/rules').sort()).toEqual([...RULE_IDS.map((id) => `${id}.md`), 'README.md'].sort())
  expect(RULE_IDS.filter((id) => !pageOf('README').includes(`| [${id}](${id}.md)`))).toEqual([])
})

test('every rule runs somewhere', () => {
  expect(
    [...[...FILE_RULES, ...PROJECT_RULES].map(({ id }) => id), ...CHANGE_RULES, ...MEASURED_RULES].sort(),
  ).toEqual(RULE_IDS.toSorted())
})

describe.each(RULE_IDS.filter((id) => !MEASURED_RULES.includes(id)))('%s', (id) => {
  test('has a file and a test', () => {
    const folder = CHANGE_RULES.includes(id) ? 'src/compare/static' : 'src/analysis/rules'
    expect([`${folder}/${id}.ts`, `test/rules/${id}.test.ts`].filter((path) => !existsSync(path))).toEqual([])
  })

  test('fires on its page\'s "before", with the evidence that the page lists', async () => {
    const findings = await findingsOf(id, 'Before')
    expect(findings).not.toEqual([])
    const keys = findings.flatMap(({ evidence }) => Object.keys(evidence))
    expect(keys.filter((key) => !sectionOf(id, 'Evidence').includes(`\`${key}\``))).toEqual([])
  })

  test('is quiet on its page\'s "after"', async () => {
    expect(await findingsOf(id, 'Before', 'After')).toEqual([])
  })
})
