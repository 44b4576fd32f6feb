import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { assetPath, distPath } from '../assets/paths.js'
import type { BlockId } from './payload.js'

const compress = promisify(gzip)

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Crect width='24' height='24' rx='6' fill='%234f46e5'/%3E%3Cpath d='M5 17c6 0 10-2 13-11' fill='none' stroke='white' stroke-width='2.4' stroke-linecap='round'/%3E%3C/svg%3E"

interface PageParts {
  /** Data to embed as JSON. A page without a snapshot asks its server for one. */
  data: Partial<Record<BlockId, unknown>>
  grammars: Iterable<string>
}

/** The whole page. Data travel as base64, so no text from a repository is ever parsed as HTML. */
export async function renderPage({ data, grammars }: PageParts): Promise<string> {
  const [script, style, ...blocks] = await Promise.all([
    readBuilt('app.js'),
    readBuilt('app.css'),
    ...Object.entries(data).map(([id, value]) => block(id, JSON.stringify(value))),
    block('highlighter', readBuilt('highlighter.js')),
    block('guide', readFile(assetPath('growth-guide.md'), 'utf8')),
    ...[...grammars].map((name) => block(`grammar-${name}`, readBuilt(`${name}.grammar.json`))),
  ])
  const policy = [
    "default-src 'none'",
    `script-src ${digest(script)}`,
    `style-src ${digest(style)}`,
    'img-src data:',
    'worker-src blob:',
    `connect-src ${'snapshot' in data ? "'none'" : "'self'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ')
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>Pacegate</title>
<link rel="icon" href="${ICON}">
<style>${style}</style>
</head>
<body>
<div id="app"></div>
<noscript>The explorer needs JavaScript. The same results are in report.json and summary.md.</noscript>
${blocks.join('\n')}
<script>${script}</script>
</body>
</html>
`
}

async function readBuilt(name: string): Promise<string> {
  // Browsers hash inline text after turning CRLF into LF, and a Windows checkout may hold CRLF.
  return (await readFile(distPath('assets', 'explorer', name), 'utf8')).replaceAll('\r\n', '\n')
}

async function block(id: string, text: string | Promise<string>): Promise<string> {
  const packed = await compress(await text)
  return `<script type="application/gzip" id="${id}">${packed.toString('base64')}</script>`
}

function digest(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`
}
