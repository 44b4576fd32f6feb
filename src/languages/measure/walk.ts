import type { ClassSyntax, Expression, FunctionSyntax, Statement } from '../../model/syntax.js'
import { linksOf } from '../chains.js'
import { noteIfRun, noteSwitch } from './dispatch.js'
import type { Tally } from './tally.js'
import { noteUnreachable, type Stop } from './unreachable.js'

type Expr<Kind extends Expression['kind']> = Expression & { kind: Kind }
type Stmt<Kind extends Statement['kind']> = Statement & { kind: Kind }

const LOGICAL_ASSIGNMENTS = new Set(['&&=', '||=', '??='])

export function walkFunction(tally: Tally, node: FunctionSyntax): void {
  for (const parameter of node.parameters) {
    tally.tokens.add('parameter')
    if (parameter.target.kind !== 'name') expression(tally, parameter.target, true)
    if (!parameter.default) continue
    if (tally.file.family === 'javascript') tally.decisions++
    expression(tally, parameter.default)
  }
  walkStatements(tally, node.body ?? [])
}

/** Tells what keeps control from reaching the end of the block, if anything surely does. */
export function walkStatements(tally: Tally, body: Statement[]): Stop | undefined {
  let stop: Stop | undefined
  let runEnd = 0
  for (let index = 0; index < body.length; index++) {
    const node = body[index] as Statement
    if (node.kind === 'if' && index >= runEnd) runEnd = noteIfRun(tally, body, index)
    // A label can be jumped to.
    if (node.kind === 'block' && node.label !== undefined) stop = undefined
    const stopsHere = statement(tally, node)
    if (stop || !stopsHere) continue
    stop = stopsHere
    if (index + 1 < body.length && !noteUnreachable(tally, body, index, stop)) stop = undefined
  }
  return stop
}

function nestedBlock(tally: Tally, body: Statement[]): Stop | undefined {
  tally.descend()
  const stop = walkStatements(tally, body)
  tally.ascend()
  tally.tokens.add('end')
  return stop
}

function statement(tally: Tally, node: Statement): Stop | undefined {
  if (node.kind !== 'function') tally.tokens.add(node.kind)
  switch (node.kind) {
    case 'expression':
    case 'export':
      expression(tally, node.value)
      return undefined
    case 'declare':
      expression(tally, node.target, true)
      if (node.value) expression(tally, node.value)
      return undefined
    case 'return':
    case 'throw':
      if (node.value) expression(tally, node.value)
      return node.kind
    case 'if':
      return branch(tally, node)
    case 'each':
    case 'loop':
      return loop(tally, node)
    case 'switch':
      switching(tally, node)
      return undefined
    case 'try':
      return attempt(tally, node)
    case 'break':
    case 'continue':
    case 'goto':
      if (node.label !== undefined || node.kind === 'goto') {
        tally.cognitive++
        tally.labelledJumps++
      } else if (node.kind === 'break') tally.breaks++
      return node.kind
    case 'block': {
      const stop = walkStatements(tally, node.body)
      // Python's `with` can swallow what is raised in it.
      return node.label === undefined && tally.file.family !== 'python' ? stop : undefined
    }
    case 'function':
      nestedFunction(tally, node.function)
      return undefined
    case 'class':
      nestedClass(tally, node.class)
      return undefined
    case 'import':
      if (node.end > node.start) tally.file.imports++
      return undefined
    case 'alias':
    case 'outer':
      return undefined
  }
}

function branch(tally: Tally, { arms, otherwise }: Stmt<'if'>): Stop | undefined {
  let allStop = true
  for (const arm of arms) {
    tally.decisions++
    if (arm === arms[0]) tally.addStructure()
    else {
      tally.cognitive++
      tally.tokens.add('else')
      walkStatements(tally, arm.before ?? [])
      tally.tokens.add('if')
    }
    expression(tally, arm.test)
    if (!nestedBlock(tally, arm.then)) allStop = false
  }
  if (!otherwise) return undefined
  tally.tokens.add('else')
  tally.cognitive++
  return nestedBlock(tally, otherwise) && allStop ? 'branches' : undefined
}

function loop(tally: Tally, node: Stmt<'each' | 'loop'>): Stop | undefined {
  tally.decisions++
  tally.addStructure()
  if (node.kind === 'each') {
    if (node.key) expression(tally, node.key, true)
    if (node.target) expression(tally, node.target, true)
    expression(tally, node.over)
  } else {
    walkStatements(tally, node.init)
    if (node.test) expression(tally, node.test)
    expressions(tally, node.update)
  }
  const { breaks, labelledJumps } = tally
  nestedBlock(tally, node.body)
  const isLeft = tally.breaks > breaks || tally.labelledJumps > labelledJumps
  tally.breaks = breaks
  if (node.otherwise?.length) {
    tally.cognitive++
    nestedBlock(tally, node.otherwise)
  }
  const isEndless =
    node.kind === 'loop' &&
    (!node.test ||
      (node.test.kind === 'literal' && node.test.type === 'boolean' && /^t/i.test(node.test.text)))
  return isEndless && !isLeft ? 'loop' : undefined
}

function switching(tally: Tally, node: Stmt<'switch'>): void {
  tally.addStructure()
  noteSwitch(tally, node)
  if (node.subject) expression(tally, node.subject)
  const { breaks } = tally
  for (const clause of node.cases) {
    tally.tokens.add('case')
    if (clause.tests.length > 0) tally.decisions++
    expressions(tally, clause.tests)
    nestedBlock(tally, clause.body)
  }
  // In Python, `break` inside a `match` leaves the loop round it.
  if (tally.file.family !== 'python') tally.breaks = breaks
}

function attempt(tally: Tally, node: Stmt<'try'>): Stop | undefined {
  let allStop = walkStatements(tally, node.body) !== undefined
  for (const handler of node.handlers) {
    tally.tokens.add('catch')
    tally.decisions++
    tally.addStructure()
    if (handler.target) expression(tally, handler.target, true)
    if (!nestedBlock(tally, handler.body)) allStop = false
  }
  if (node.otherwise) walkStatements(tally, node.otherwise)
  if (node.cleanup) {
    tally.tokens.add('finally')
    walkStatements(tally, node.cleanup)
  }
  tally.tokens.add('end')
  return allStop ? 'branches' : undefined
}

function nestedFunction(tally: Tally, node: FunctionSyntax): void {
  const measured = tally.file.measured.get(node)
  if (!measured) return
  tally.nested.push({ measured, depth: tally.depth })
  if (!tally.owner) return
  tally.tokens.add('function')
  tally.tokens.addAll(measured.tokens)
  tally.tokens.add('end')
}

function nestedClass(tally: Tally, node: ClassSyntax): void {
  if (node.form === 'class') tally.file.classes++
  const { decisions } = tally
  for (const { value } of node.fields) if (value) expression(tally, value)
  walkStatements(tally, node.body)
  // A field's initialiser is no path through the function that declares the class.
  if (tally.owner) tally.decisions = decisions
  for (const method of node.methods) nestedFunction(tally, method)
}

function expressions(tally: Tally, nodes: Expression[], inPattern = false): void {
  for (const node of nodes) expression(tally, node, inPattern)
}

function expression(tally: Tally, node: Expression, inPattern = false): void {
  const { tokens } = tally
  switch (node.kind) {
    case 'module':
      tally.file.imports++
      return tokens.add(node.kind)
    case 'name':
    case 'literal':
    case 'self':
    case 'super':
      return tokens.add(node.kind)
    case 'member':
    case 'index':
    case 'call':
    case 'binary':
      return isLogical(node) ? void logicalRun(tally, node, undefined) : chain(tally, node)
    case 'pair':
      tokens.add(node.kind)
      if (node.key.kind !== 'literal') expression(tally, node.key)
      return expression(tally, node.value, inPattern)
    case 'assign':
      // In a pattern, it is a default.
      if (inPattern || LOGICAL_ASSIGNMENTS.has(node.operator)) tally.decisions++
      expression(tally, node.target, true)
      tokens.addOperator(node.operator, node.kind)
      return expression(tally, node.value)
    case 'unary':
      tokens.addOperator(node.operator, node.kind)
      return expression(tally, node.operand)
    case 'cast':
      return expression(tally, node.value, inPattern)
    case 'await':
    case 'yield':
    case 'spread':
      tokens.add(node.kind)
      return expression(tally, node.value, inPattern)
    case 'collection':
      return group(tally, node.kind, node.items, inPattern)
    case 'template':
      return group(tally, node.kind, node.parts)
    case 'markup':
    case 'other':
      return group(tally, node.kind, node.children)
    case 'slice':
      return group(tally, node.kind, [node.object, node.from, node.to])
    case 'conditional':
      return conditional(tally, node)
    case 'comprehension':
      return comprehension(tally, node)
    case 'function':
      return nestedFunction(tally, node.function)
    case 'class':
      return nestedClass(tally, node.class)
    case 'statements':
      walkStatements(tally, node.body)
  }
}

/** What a member, an index, a call or an operator other than `&&` and `||` is applied to. */
function operandOf(node: Expression): Expression | undefined {
  if (node.kind === 'member' || node.kind === 'index') return node.object
  if (node.kind === 'call') return node.callee
  return node.kind === 'binary' && !isLogical(node) ? node.left : undefined
}

function chain(tally: Tally, outermost: Expression): void {
  const [first, ...links] = linksOf(outermost, operandOf).reverse()
  if (first) expression(tally, first)
  for (const node of links) {
    if ('optional' in node && node.optional) tally.decisions++
    if (node.kind === 'call') {
      if (callsOwner(tally, node)) tally.recurses = true
      group(tally, node.isNew ? 'new' : 'call', node.args)
    } else if (node.kind === 'binary') {
      if (node.operator === '??') tally.decisions++
      tally.tokens.addOperator(node.operator, node.kind)
      expression(tally, node.right)
    } else {
      tally.tokens.add(node.kind)
      if (node.kind === 'index') expression(tally, node.index)
    }
  }
}

/** Unlike an `else if`, a `?:` inside another counts as nested. */
function conditional(tally: Tally, first: Expr<'conditional'>): void {
  const links = linksOf(first, ({ otherwise }) => (otherwise.kind === 'conditional' ? otherwise : undefined))
  for (const node of links) {
    tally.decisions++
    tally.addStructure()
    expression(tally, node.test)
    tally.descend()
    tally.tokens.add(node.kind)
    expression(tally, node.then)
  }
  expression(tally, (links.at(-1) ?? first).otherwise)
  links.forEach(() => {
    tally.tokens.add('end')
    tally.ascend()
  })
}

function group(
  tally: Tally,
  token: Expression['kind'] | 'new',
  nodes: Expression[],
  inPattern = false,
): void {
  tally.tokens.add(token)
  expressions(tally, nodes, inPattern)
  tally.tokens.add('end')
}

function isLogical(node: Expression): boolean {
  return node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')
}

/** Each run of like operators, read from left to right, costs one. Gives the last operator read. */
function logicalRun(tally: Tally, node: Expression, previous: string | undefined): string | undefined {
  let last = previous
  const links = linksOf(node, (link) => (link.kind === 'binary' && isLogical(link) ? link.left : undefined))
  for (const link of links.reverse()) {
    if (link.kind !== 'binary' || !isLogical(link)) {
      expression(tally, link)
      continue
    }
    tally.decisions++
    if (last !== link.operator) tally.cognitive++
    tally.tokens.addOperator(link.operator, link.kind)
    last = logicalRun(tally, link.right, link.operator)
  }
  return last
}

function comprehension(tally: Tally, node: Expr<'comprehension'>): void {
  for (const { target, over, filters } of node.clauses) {
    tally.decisions += 1 + filters.length
    tally.addStructure()
    tally.cognitive += filters.length
    group(tally, node.kind, [target, over])
    tally.descend()
    expressions(tally, filters)
  }
  expression(tally, node.element)
  tally.depth -= node.clauses.length
}

function callsOwner({ owner, file }: Tally, { callee, args, isNew }: Expr<'call'>): boolean {
  if (!owner || isNew || (callee.kind !== 'name' && callee.kind !== 'member') || callee.name !== owner.name)
    return false
  // Where there are overloads, another number of arguments means another function.
  const hasOverloads = file.family === 'java' || file.family === 'cpp'
  if (hasOverloads && args.length !== owner.parameters.length) return false
  if (callee.kind === 'name') return owner.receiver === undefined
  return (
    callee.object.kind === 'self' || (callee.object.kind === 'name' && callee.object.name === owner.receiver)
  )
}
