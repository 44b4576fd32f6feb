import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { renderComment, renderFixedComment } from '../../src/render/markdown/comment.js'
import { code, codeBlock, prose } from '../../src/render/markdown/escape.js'
import { renderSummary } from '../../src/render/markdown/summary.js'
import { docsUrl } from '../../src/model/tool.js'
import { at, buildFinding, buildReport } from '../support/reports.js'

const markdown = new MarkdownIt({ html: true })
const repositoryUrl = 'https://github.test/acme/shop'
const seeded = { seed: 2026, numRuns: 300 }

const PIECES = [
  docsUrl('action.md'),
  ...'`|\\*_~[]()<>&#@:$!-+=. \n\r\t\u202e\ud800',
  ...['``', '```', '~~~', '\n\n', '1. ', '    ', '---', 'a', 'word', '@octocat', '#12', 'GH-3', ':tada:'],
  ...['<img src=x>', '</details>', '<!--', '-->', '&#64;me', '[a](b)', 'https://a.test', 'www.a.test', '../'],
]
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''))

function tokensOf(document: string) {
  return markdown.parse(document, {}).flatMap((token) => [token, ...(token.children ?? [])])
}

/** All that is neither text nor code: blocks, cells and HTML. */
function structure(document: string) {
  return tokensOf(document)
    .filter(({ type }) =>
      /^(html|fence|code_block|hr|image|s_|em_|t[dhr]|heading|blockquote|.*list)/.test(type),
    )
    .map(({ type, content }) => (type.startsWith('html') ? content : type))
}

function documents(text: string): string[] {
  const finding = buildFinding({
    title: `t${text}`,
    message: text,
    locations: [at(text, 1, 1, text), at(text, 2, 3, text)],
    recommendation: { text: `r${text}`, example: `e${text}` },
    latencyEstimate: { currentMs: 500, optimizedMs: 5, savingPercent: 99, assumptions: text },
  })
  const growth = { class: `c${text}`, candidates: [] }
  const metrics = { startLine: 1, endLine: 2, cyclomatic: 1, cognitive: 1, codeLines: 2, metrics: {} }
  const report = buildReport({
    findings: [finding, { ...finding, severity: 'note', ruleId: text }],
    functions: [{ ...metrics, name: text, path: text, growth: text }],
    benchmarks: [
      { name: text, function: text, verdict: 'failed', reason: `r${text}`, head: { growth, points: [] } },
    ],
    gate: { status: 'failed', reasons: [text], accepted: { label: text, reasons: [text] } },
    diagnostics: [{ path: `p${text}`, message: text }],
    loosened: [text],
  })
  const links = { report, repositoryUrl }
  const comment = renderComment([finding], links)
  return [
    renderSummary(report, { repositoryUrl, category: `c${text}` }),
    comment,
    renderFixedComment(comment, links, false),
  ]
}

test('repository text never changes the structure of a summary or comment', () => {
  const expected = documents('plain').map(structure)
  fc.assert(
    fc.property(awkward, (text) => {
      expect(documents(text).map(structure)).toEqual(expected)
    }),
    seeded,
  )
})

test('repository text never mentions, references or links anything', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      for (const token of documents(text).flatMap(tokensOf)) {
        if (token.type === 'text') expect(token.content).not.toMatch(/@\w|#\d|GH-\d|:\w+:|:\/\/|www\.|\u202e/)
        if (token.type === 'link_open') {
          expect(new URL(token.attrGet('href')).href).toMatch(
            /^https:\/\/(github\.test\/acme\/shop\/(blob|commit)\/[ab]{40}|github\.com\/pacegate\/)/,
          )
        }
      }
    }),
    seeded,
  )
})

test('escaped text reads as it was written', () => {
  const printable = fc.string({ minLength: 1 }).filter((text) => text === text.trim())
  const shown = (source: string) =>
    markdown
      .parse(source, {})[1]
      .children.map(({ content }) => content.replaceAll('\u200b', ''))
      .join('')
  fc.assert(
    fc.property(printable, (text) => {
      expect(shown(code(text))).toBe(text)
      if (!text.includes('`')) expect(shown(prose(text))).toBe(text)
      expect(markdown.parse(codeBlock(`\`\`\`\n${text}`, 'ts'), {})).toMatchObject([
        { content: `\`\`\`\n${text}\n` },
      ])
    }),
    seeded,
  )
})

test('backticks mark code, and a stray one stays text', () => {
  expect(markdown.renderInline(prose('Call `a<b>` or ``x`y`` for *all* `'))).toBe(
    'Call <code>a&lt;b&gt;</code> or <code>x`y</code> for *all* `',
  )
})

test('a page of the manual becomes a link', () => {
  const url = docsUrl('rules/io-in-loop.md')
  expect(prose(`See ${url}.`)).toBe(`See [\`rules/io-in-loop.md\`](${url}).`)
})
