import type {
  Expression,
  LiteralCollection,
  LiteralType,
  Modifier,
  Span,
  Statement,
  TypeName,
} from '../../model/syntax.js'
import type { TreeNode } from './tree.js'

export function spanOf({ start, end }: Span): Span {
  return { start, end }
}

export function name({ start, end }: Span, text: string): Expression {
  return { kind: 'name', name: text, start, end }
}

export function identifier(node: TreeNode): Expression {
  return name(node, node.text)
}

/** `a.b.c` as members of a name. */
export function path(span: Span, dotted: string): Expression {
  const [head = '', ...rest] = dotted.split('.')
  return rest.reduce((object, part) => member(span, object, part), name(span, head))
}

export function literal({ start, end }: Span, type: LiteralType, text: string): Expression {
  return { kind: 'literal', type, text, start, end }
}

/** A handler for nodes whose text is their value. */
export function literalOf(type: LiteralType): (node: TreeNode) => Expression {
  return (node) => literal(node, type, node.text)
}

export function nothing(span: Span): Expression {
  return literal(span, 'null', 'null')
}

export function member({ start, end }: Span, object: Expression, text: string): Expression {
  return { kind: 'member', object, name: text, start, end }
}

export function index({ start, end }: Span, object: Expression, key: Expression): Expression {
  return { kind: 'index', object, index: key, start, end }
}

export function call(
  { start, end }: Span,
  callee: Expression,
  args: Expression[],
  typeArgs?: TypeName[],
): Expression & { kind: 'call' } {
  return { kind: 'call', callee, args, typeArgs, start, end }
}

/** A call of a type's constructor. */
export function construct(span: Span, type: TypeName, args: Expression[]): Expression {
  return { ...call(span, path(span, baseOf(type)), args, argumentsOf(type)), isNew: true }
}

export function pair({ start, end }: Span, key: Expression, value: Expression): Expression {
  return { kind: 'pair', key, value, start, end }
}

/** A named argument or field. */
export function named(span: Span, key: TreeNode, value: Expression): Expression {
  return pair(span, literal(key, 'string', key.text), value)
}

export function spread({ start, end }: Span, value: Expression): Expression {
  return { kind: 'spread', value, start, end }
}

export function collection(
  { start, end }: Span,
  type: LiteralCollection,
  items: Expression[],
  declared?: TypeName,
): Expression {
  return { kind: 'collection', type, items, declared, start, end }
}

export function binary(
  { start, end }: Span,
  operator: string,
  left: Expression,
  right: Expression,
): Expression {
  return { kind: 'binary', operator, left, right, start, end }
}

export function unary({ start, end }: Span, operator: string, operand: Expression): Expression {
  return { kind: 'unary', operator, operand, start, end }
}

export function conditional(
  { start, end }: Span,
  test: Expression,
  then: Expression,
  otherwise: Expression,
): Expression {
  return { kind: 'conditional', test, then, otherwise, start, end }
}

export function assign(
  { start, end }: Span,
  target: Expression,
  value: Expression,
  operator = '=',
): Expression {
  return { kind: 'assign', operator, target, value, start, end }
}

/** `i++` or `--i`. */
export function step(node: TreeNode, target: Expression): Expression {
  return assign(node, target, literal(node, 'number', '1'), node.has('++') ? '+=' : '-=')
}

export function cast({ start, end }: Span, value: Expression, type: TypeName | undefined): Expression {
  return type === undefined ? value : { kind: 'cast', value, type, start, end }
}

export function other({ start, end }: Span, children: Expression[] = []): Expression {
  return { kind: 'other', children, start, end }
}

/** Gives a function that has no name the name of what it is stored in. */
export function storedAs(text: string, value: Expression): Expression {
  if (value.kind === 'function') value.function.name ??= text
  return value
}

export function evaluate(value: Expression): Statement {
  return { kind: 'expression', value, start: value.start, end: value.end }
}

export function declare(
  { start, end }: Span,
  target: Expression,
  type?: TypeName,
  value?: Expression,
): Statement {
  if (value && target.kind === 'name') storedAs(target.name, value)
  return { kind: 'declare', target, type, value, start, end }
}

export function block({ start, end }: Span, body: Statement[], label?: string): Statement {
  return { kind: 'block', body, label, start, end }
}

export function leave({ start, end }: Span, kind: 'return' | 'throw', value?: Expression): Statement {
  return { kind, value, start, end }
}

/** A handler for a jump whose only child, if it has one, is its label. */
export function jump(kind: 'break' | 'continue' | 'goto'): (node: TreeNode) => Statement {
  return ({ children, start, end }) => ({ kind, label: children[0]?.text, start, end })
}

/** The statements of a body, without the braces round them. */
export function unwrapped(body: Statement[]): Statement[] {
  const [only] = body
  return body.length === 1 && only?.kind === 'block' && only.label === undefined ? only.body : body
}

/** The modifiers that hold. */
export function modifiersOf<Key extends Modifier>(flags: Record<Key, boolean | undefined>): Modifier[] {
  return (Object.keys(flags) as Key[]).filter((modifier) => flags[modifier])
}

export function generic(base: string, args: (TypeName | undefined)[]): TypeName {
  return args.length === 0 ? base : `${base}<${args.map((arg) => arg ?? '?').join(',')}>`
}

export function baseOf(type: TypeName): string {
  const open = type.indexOf('<')
  return open < 0 ? type : type.slice(0, open)
}

export function argumentsOf(type: TypeName): TypeName[] {
  const open = type.indexOf('<')
  return open < 0 ? [] : splitOutsideBrackets(type.slice(open + 1, -1), ',')
}

export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = []
  let depth = 0
  let from = 0
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at)
    if ('<[({'.includes(character)) depth++
    else if ('>])}'.includes(character)) depth--
    else if (character === separator && depth === 0) {
      parts.push(text.slice(from, at))
      from = at + 1
    }
  }
  return [...parts, text.slice(from)]
}
