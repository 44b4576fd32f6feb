import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import type * as TreeSitter from 'web-tree-sitter'
import { assetPath } from '../../assets/paths.js'
import { RUNAWAY_SECONDS, runawayError } from '../extract/limits.js'

export type Grammar = 'python' | 'java' | 'go' | 'cpp'
export type Node = TreeSitter.Node

let runtime: Promise<typeof TreeSitter> | undefined
const parsers = new Map<Grammar, Promise<TreeSitter.Parser>>()

async function loadRuntime(): Promise<typeof TreeSitter> {
  const library = createRequire(import.meta.url)(assetPath('web-tree-sitter.cjs')) as typeof TreeSitter
  await library.Parser.init({ locateFile: () => assetPath('web-tree-sitter.wasm') })
  return library
}

async function loadParser(grammar: Grammar): Promise<TreeSitter.Parser> {
  const { Language, Parser } = await (runtime ??= loadRuntime())
  const language = await Language.load(new Uint8Array(await readFile(assetPath(`grammars/${grammar}.wasm`))))
  return new Parser().setLanguage(language)
}

/** The tree is freed when `use` returns, so its nodes must not be kept. Offsets are in UTF-16 units. */
export async function withTree<Result>(
  grammar: Grammar,
  text: string,
  use: (root: Node) => Result,
): Promise<Result> {
  const loading = parsers.get(grammar) ?? loadParser(grammar)
  parsers.set(grammar, loading)
  const parser = await loading
  const deadline = performance.now() + RUNAWAY_SECONDS * 1000
  const tree = parser.parse(text, null, { progressCallback: () => performance.now() > deadline })
  if (!tree) {
    parser.reset()
    throw runawayError()
  }
  try {
    return use(tree.rootNode)
  } finally {
    tree.delete()
  }
}
