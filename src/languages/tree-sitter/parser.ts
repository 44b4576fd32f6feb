import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import type * as TreeSitter from 'web-tree-sitter'
import { isAddressSpaceCapped, SMALL_RESERVATIONS } from '../../assets/address-space.js'
import { assetPath } from '../../assets/paths.js'
import { messageOf } from '../../model/errors.js'
import { RUNAWAY_SECONDS, runawayError } from '../extract/limits.js'

export type Grammar = 'python' | 'java' | 'go' | 'cpp'
export type Node = TreeSitter.Node

let runtime: Promise<typeof TreeSitter> | undefined
const parsers = new Map<Grammar, Promise<TreeSitter.Parser>>()

async function loadRuntime(): Promise<typeof TreeSitter> {
  const load = createRequire(import.meta.url)
  const file = load.resolve(assetPath('web-tree-sitter.cjs'))
  const library = load(file) as typeof TreeSitter
  // The library keeps its one instance, so a fresh instance needs a fresh copy of it.
  Reflect.deleteProperty(load.cache, file)
  await library.Parser.init({ locateFile: () => assetPath('web-tree-sitter.wasm') }).catch(
    (cause: unknown) => {
      const hint = isAddressSpaceCapped()
        ? `; under \`ulimit -v\`, raise the limit or start Node 20.15 or later with \`${SMALL_RESERVATIONS}\``
        : ''
      throw new Error(`the parser could not start: ${messageOf(cause)}${hint}`, { cause })
    },
  )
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
  // Java's grammar allows no emoji, or other character of two units, in a string.
  const readable = grammar === 'java' ? text.replace(/[\ud800-\udfff]/g, '_') : text
  const deadline = performance.now() + RUNAWAY_SECONDS * 1000
  let tree: TreeSitter.Tree | null = null
  try {
    tree = parser.parse(readable, null, { progressCallback: () => performance.now() > deadline })
  } finally {
    // A parse that was cut short, as by a lack of memory, may leave the runtime unfit for the next file.
    if (!tree) {
      runtime = undefined
      parsers.clear()
    }
  }
  if (!tree) throw runawayError()
  try {
    return use(tree.rootNode)
  } finally {
    tree.delete()
  }
}
