import MarkdownIt from 'markdown-it'
import { h, type ComponentChild } from 'preact'
import { useMemo } from 'preact/hooks'
import { CodeBlock } from '../code/code-lines.js'
import { codeLink } from '../route.js'

const parser = new MarkdownIt({ html: false })

type Token = ReturnType<typeof parser.parse>[number]

/** Built as elements, never as HTML text. Raw HTML stays text, and only images held in the file are shown. */
export function Markdown({ text, path }: { text: string; path?: string }) {
  const content = useMemo(() => toElements(parser.parse(text, {}), path), [text, path])
  return <article class="markdown">{content}</article>
}

function toElements(tokens: Token[], path: string | undefined): ComponentChild[] {
  const top: ComponentChild[] = []
  const open: { token: Token; children: ComponentChild[] }[] = []
  for (const token of tokens) {
    if (token.hidden) continue
    if (token.nesting === 1) {
      open.push({ token, children: [] })
      continue
    }
    const closed = token.nesting === -1 ? open.pop() : undefined
    const siblings = open.at(-1)?.children ?? top
    siblings.push(closed ? wrap(closed.token, closed.children, path) : leaf(token, path))
  }
  return top
}

function wrap(token: Token, children: ComponentChild[], path: string | undefined): ComponentChild {
  if (token.type === 'ordered_list_open')
    return <ol start={Number(token.attrGet('start') ?? 1)}>{children}</ol>
  if (token.type !== 'link_open') return h(token.tag, null, children)
  const target = String(token.attrGet('href'))
  if (/^(https?|mailto):/i.test(target)) {
    return (
      <a href={target} target="_blank" rel="noopener noreferrer">
        {children}
      </a>
    )
  }
  const linked = path === undefined ? undefined : linkedFile(target, path)
  return linked ? <a href={codeLink({ path: linked })}>{children}</a> : children
}

function linkedFile(target: string, from: string): string | undefined {
  if (/^([a-z][a-z\d+.-]*:|\/\/|#)/i.test(target)) return undefined
  const { pathname } = new URL(target, `file:///${from.split('/').map(encodeURIComponent).join('/')}`)
  return parser.normalizeLinkText(pathname.slice(1))
}

function leaf(token: Token, path: string | undefined): ComponentChild {
  switch (token.type) {
    case 'inline':
      return toElements(token.children ?? [], path)
    case 'fence':
    case 'code_block':
      return <CodeBlock text={token.content} language={token.info.trim().split(/\s/)[0] ?? ''} />
    case 'code_inline':
      return <code>{token.content}</code>
    case 'image': {
      const source = String(token.attrGet('src'))
      if (source.startsWith('data:image/')) return <img src={source} alt={token.content} />
      return <span class="image-placeholder">Image: {token.content || source}</span>
    }
    case 'hr':
    case 'hardbreak':
      return h(token.tag, null)
    case 'softbreak':
      return ' '
    default:
      return token.content
  }
}
