import { grammarOf } from '../../grammars.js'
import { hasBlock, readBlock } from '../data/blocks.js'
import { once } from '../data/once.js'
import { useAsync } from '../data/use-async.js'
import type { HighlightAnswer, HighlightRequest, Token } from './highlight-protocol.js'

const MAX_CHARACTERS = 400_000

const waiting = new Map<number, (lines: Token[][] | undefined) => void>()
const definitions = new Map<string, Promise<string>>()
const sentGrammars = new Set<string>()
let nextId = 0

// Grammars are slow to compile and to run, so they work off the thread that draws.
const startWorker = once(async () => {
  const script = new Blob([await readBlock('highlighter')], { type: 'text/javascript' })
  const worker = new Worker(URL.createObjectURL(script))
  worker.onmessage = ({ data }: MessageEvent<HighlightAnswer>) => {
    waiting.get(data.id)?.(data.lines)
    waiting.delete(data.id)
  }
  return worker
})

async function highlight(text: string, language: string): Promise<Token[][] | undefined> {
  const grammar = grammarOf(language)
  if (!grammar || !hasBlock(`grammar-${grammar}`) || text.length > MAX_CHARACTERS) return undefined
  if (!definitions.has(grammar)) definitions.set(grammar, readBlock(`grammar-${grammar}`))
  const [worker, definition] = await Promise.all([startWorker(), definitions.get(grammar)])
  const request: HighlightRequest = {
    id: nextId++,
    text,
    grammar,
    ...(!sentGrammars.has(grammar) && { definition }),
  }
  sentGrammars.add(grammar)
  return new Promise((resolve) => {
    waiting.set(request.id, resolve)
    worker.postMessage(request)
  })
}

/** Coloured tokens for each line, once they are ready. `language` is a path or a language's name. */
export function useHighlight(text: string, language: string): Token[][] | undefined {
  return useAsync(() => highlight(text, language), [text, language]).value
}
