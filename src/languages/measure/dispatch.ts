import type { Dispatch } from '../../model/measures.js'
import type { Expression, Span, Statement } from '../../model/syntax.js'
import type { Tally } from './tally.js'

const COMPARISONS = new Set(['==', 'is', 'instanceof'])
const COMPARING_METHODS = /^(?:equals(?:IgnoreCase)?|starts_?[wW]ith|ends_?[wW]ith)$/
const COMPARING_FUNCTIONS = /^(?:isinstance|issubclass|strcmp|strcasecmp)$/
const LONGEST_SUBJECT = 60

function isConstant(node: Expression): boolean {
  if (node.kind === 'unary') return isConstant(node.operand)
  if (node.kind === 'collection') return node.items.every(isConstant)
  if (node.kind === 'pair') return isConstant(node.value)
  return (
    node.kind === 'literal' || ((node.kind === 'name' || node.kind === 'member') && /^[A-Z]/.test(node.name))
  )
}

/** The value that a test compares with a constant or a type. */
function subjectOf(whole: Expression): Expression | undefined {
  let test = whole
  while (test.kind === 'binary' && (test.operator === '||' || test.operator === '&&')) test = test.left
  if (test.kind === 'unary') return test.operand.kind === 'call' ? firstArgumentOf(test.operand) : undefined
  if (test.kind === 'call') {
    const { callee, args } = test
    if (callee.kind !== 'member' || !COMPARING_METHODS.test(callee.name)) return firstArgumentOf(test)
    return isConstant(callee.object) ? args.find((arg) => !isConstant(arg)) : callee.object
  }
  if (test.kind !== 'binary') return undefined
  const { operator, left, right } = test
  if (operator === 'in') return isConstant(right) ? left : undefined
  if (!COMPARISONS.has(operator)) return undefined
  return firstArgumentOf(left) ?? (isConstant(left) && !isConstant(right) ? right : left)
}

function firstArgumentOf(node: Expression): Expression | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' && COMPARING_FUNCTIONS.test(node.callee.name)
    ? node.args[0]
    : undefined
}

function textOf({ file }: Tally, span: Span | undefined): string | undefined {
  return span && file.source.text.slice(span.start, span.end)
}

function yieldOf(body: Statement[]): Dispatch['yields'] {
  const [only, ...more] = body.filter((node) => node.kind !== 'break')
  if (!only || more.length > 0) return 'behaviour'
  if (only.kind === 'block') return yieldOf(only.body)
  let value = only.kind === 'return' || only.kind === 'expression' ? only.value : undefined
  if (value?.kind === 'assign') value = value.value
  if (value?.kind === 'unary') value = value.operand
  if (value?.kind === 'collection' && value.declared) return 'objects'
  if (value?.kind === 'call') {
    const { callee } = value
    return value.isNew || (callee.kind === 'name' && isConstant(callee)) ? 'objects' : 'behaviour'
  }
  return value && (isConstant(value) || value.kind === 'name') ? 'values' : 'behaviour'
}

function record(
  tally: Tally,
  form: Dispatch['form'],
  subject: string,
  span: Span,
  bodies: Statement[][],
): void {
  if (bodies.length < 2) return
  const { source } = tally.file
  const yields = bodies.map(yieldOf)
  const mostly = (kind: Dispatch['yields']) =>
    yields.filter((each) => each === kind).length >= 0.75 * yields.length
  tally.dispatches.push({
    line: source.lineAt(span.start),
    endLine: source.lineAt(span.end - 1),
    form,
    subject: subject.replace(/\s+/g, ' ').slice(0, LONGEST_SUBJECT),
    branches: bodies.length,
    yields: (['values', 'objects'] as const).find(mostly) ?? 'behaviour',
  })
}

export function noteSwitch(tally: Tally, node: Statement & { kind: 'switch' }): void {
  const cases = node.cases.filter(({ tests, body }) => tests.length > 0 && body.length > 0)
  const subjects = new Set(
    node.subject && node.subject.kind !== 'literal'
      ? [textOf(tally, node.subject)]
      : cases.map(({ tests: [test] }) => test && textOf(tally, subjectOf(test))),
  )
  const [subject] = subjects
  const bodies = cases.map(({ body }) => body)
  if (subject !== undefined && subjects.size === 1) record(tally, 'switch', subject, node, bodies)
}

/** Records the else-if chain, or the run of `if`s, that starts at `body[index]`. Gives the index after it. */
export function noteIfRun(tally: Tally, body: Statement[], index: number): number {
  const first = body[index]
  if (first?.kind !== 'if' || (first.arms.length === 1 && !first.otherwise && body[index + 1]?.kind !== 'if'))
    return index + 1
  let bodies: Statement[][] = []
  let subject: string | undefined
  let span: Span = first
  let next = index
  let node: Statement | undefined = body[next++]
  while (node?.kind === 'if') {
    for (const arm of node.arms) {
      const tested = textOf(tally, subjectOf(arm.test))
      if (tested !== subject || tested === undefined) {
        if (subject !== undefined) record(tally, 'if', subject, span, bodies)
        ;[subject, bodies, span] = [tested, [], arm]
      }
      bodies.push(arm.then)
      span = { start: span.start, end: node.end }
    }
    node = node.otherwise ? undefined : body[next++]
  }
  if (subject !== undefined) record(tally, 'if', subject, span, bodies)
  return next
}
