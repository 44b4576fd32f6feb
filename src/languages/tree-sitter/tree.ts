import type { Span } from '../../model/syntax.js'
import { withTree, type Grammar, type Node as ParserNode } from './parser.js'

const NO_NODES: TreeNode[] = []

/** A node of the grammar's own tree, copied out of WebAssembly so that reading it is cheap. */
export class TreeNode implements Span {
  /** Named nodes, without comments. */
  children = NO_NODES
  /** Keywords and operators. Brackets and separators are left out. */
  tokens = NO_NODES

  constructor(
    readonly type: string,
    readonly field: string | undefined,
    readonly start: number,
    readonly end: number,
    private readonly source: string,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end)
  }

  /** The first child; like `get`, an empty node where broken code has none. */
  get first(): TreeNode {
    return this.children[0] ?? this.absent()
  }

  get last(): TreeNode {
    return this.children.at(-1) ?? this.absent()
  }

  get operator(): string {
    return this.tokens.find((token) => token.field === 'operator')?.type ?? this.tokens[0]?.type ?? ''
  }

  find(field: string): TreeNode | undefined {
    for (const child of this.children) if (child.field === field) return child
    return undefined
  }

  get(field: string): TreeNode {
    return this.find(field) ?? this.absent()
  }

  all(field: string): TreeNode[] {
    return this.children.filter((child) => child.field === field)
  }

  ofType(type: string): TreeNode | undefined {
    return this.children.find((child) => child.type === type)
  }

  allOfType(type: string): TreeNode[] {
    return this.children.filter((child) => child.type === type)
  }

  has(token: string): boolean {
    return this.tokens.some(({ type }) => type === token)
  }

  private absent(): TreeNode {
    return new TreeNode('absent', undefined, this.end, this.end, this.source)
  }
}

export interface Tree {
  root: TreeNode
  comments: Span[]
  /** Text that the parser skipped, as `ERROR` nodes, and what it made up, as empty nodes. In order. */
  faults: TreeNode[]
}

type Treatment = 'child' | 'token' | 'comment' | 'dropped'

const PUNCTUATION = new Set(['(', ')', '[', ']', '{', '}', ',', '.', ';', '"', '\n', 'line_continuation'])

function treatmentOf(type: string, isNamed: boolean): Treatment {
  if (PUNCTUATION.has(type)) return 'dropped'
  if (!isNamed) return 'token'
  return type.endsWith('comment') ? 'comment' : 'child'
}

const treatments: Record<Grammar, Treatment[]> = { python: [], java: [], go: [], cpp: [] }
const ERROR_ID = 0xffff

/** One pass with a cursor, without recursion, asking as little as it can of each node. */
function copy(top: ParserNode, source: string, known: Treatment[]): Tree {
  const { types, fields } = top.tree.language
  const { hasError } = top
  const root = new TreeNode(top.type, undefined, 0, source.length, source)
  const tree: Tree = { root, comments: [], faults: top.isError ? [root] : [] }
  const cursor = top.walk()
  const ancestors: TreeNode[] = []
  let parent: TreeNode | undefined = cursor.gotoFirstChild() ? root : undefined
  while (parent) {
    const id = cursor.nodeTypeId
    const type = types[id] ?? 'ERROR'
    const treatment = id === ERROR_ID ? 'child' : (known[id] ??= treatmentOf(type, cursor.nodeIsNamed))
    const isMadeUp = hasError && cursor.nodeIsMissing
    if (treatment === 'comment') tree.comments.push({ start: cursor.startIndex, end: cursor.endIndex })
    else if (treatment !== 'dropped' || isMadeUp) {
      const field = fields[cursor.currentFieldId] ?? undefined
      const node: TreeNode = new TreeNode(type, field, cursor.startIndex, cursor.endIndex, source)
      if (isMadeUp || id === ERROR_ID) tree.faults.push(node)
      if (treatment === 'token') {
        if (parent.tokens === NO_NODES) parent.tokens = [node]
        else parent.tokens.push(node)
      } else if (treatment === 'child') {
        if (parent.children === NO_NODES) parent.children = [node]
        else parent.children.push(node)
        if (type !== 'identifier' && cursor.gotoFirstChild()) {
          ancestors.push(parent)
          parent = node
          continue
        }
      }
    }
    while (parent && !cursor.gotoNextSibling()) {
      cursor.gotoParent()
      parent = ancestors.pop()
    }
  }
  cursor.delete()
  // A token that the grammar hides, such as a line break, can be missing too.
  if (hasError && tree.faults.length === 0) {
    const { startIndex } = innermostWithError(top)
    tree.faults.push(new TreeNode('absent', undefined, startIndex, startIndex, source))
  }
  return tree
}

function innermostWithError(top: ParserNode): ParserNode {
  for (let node = top; ;) {
    const inner = node.children.find((child) => child.hasError)
    if (!inner) return node
    node = inner
  }
}

/** `parsed` stands in for the text before the parser, and must be as long. Nodes give the real text. */
export function readTree(grammar: Grammar, text: string, parsed = text): Promise<Tree> {
  return withTree(grammar, parsed, (top) => copy(top, text, treatments[grammar]))
}
