import type { FunctionRef, SourceFile } from '../analysis/link/source-file.js'
import { lastName, origin } from '../analysis/link/values.js'
import type { Generator } from '../model/config.js'
import type { ValueId, Variable } from '../model/facts.js'

export type Argument = Generator | { value: number | boolean }

const WHOLE = /^(u?int(32|64)?(_t)?|(unsigned ?)?(int|long( ?long)?)|unsigned|size_t|Integer|Long|number)$/
const FRACTION = /^(float(32|64)?|double|Double|Float)$/
const TEXT = /^(string(_view)?|String|str|CharSequence)$/
const LIST =
  /^(#list|(Readonly)?Array|(Array|Linked)?List|list|Sequence|Collection|Iterable|vector|deque|span)<(.*)>$/
const RECORD_FIELDS = new Set(['id', 'name', 'group', 'value'])
const STRING_MEMBERS =
  /^(split|trim|strip|lower|upper|to(Lower|Upper)Case|starts[wW]ith|ends[wW]ith|replace(All)?|char(Code)?At|localeCompare)$/
const LIST_MEMBERS =
  /^(length|slice|map|filter|reduce|forEach|some|every|includes|indexOf|sort|toSorted|index|count|copy)$/
const COLLECTORS = /^(len|sorted|sum|set|Set)$/
const SIZE_NAMES = /^(n|size|count|len|length|limit)$/

/** A generator for each parameter without a default, or undefined unless all fit and one of them grows. */
export function argumentsFor({ file, facts }: FunctionRef): Argument[] | undefined {
  const variables = facts.parameters.filter((index) => file.variable(index).default === undefined)
  const isMethod = file.code.family === 'python' && facts.class !== undefined
  const parameters = variables.filter(
    (index) => !(isMethod && /^(self|cls)$/.test(file.variable(index).name)),
  )
  const args: Argument[] = []
  for (const index of parameters) {
    const variable = file.variable(index)
    // A list of a type parameter says no more of its items than no type does.
    const { type } = variable
    const fitted = type && !/<[A-Z]>$/.test(type) ? byType(file, type) : byUse({ file, facts }, index)
    if (!fitted || variable.rest || !variable.name) return undefined
    args.push(fitted)
  }
  const sized = args.some((argument) => typeof argument === 'string' && argument !== 'n')
  // Beside a collection, a number is a setting unless it is named as that collection's length.
  const settled = args.map((argument, position) =>
    argument === 'n' &&
    (sized || position > args.indexOf('n')) &&
    !isLength(file.variable(parameters[position] ?? 0))
      ? { value: 1 }
      : argument,
  )
  return settled.some((argument) => typeof argument === 'string') ? settled : undefined
}

function isLength({ name }: Variable): boolean {
  return SIZE_NAMES.test(name)
}

function unqualified(type: string): string {
  return type.replace(/\b(\w+(\.|::))+/g, '')
}

function byType(file: SourceFile, declared: string): Argument | undefined {
  const type = unqualified(declared)
  if (WHOLE.test(type)) return 'n'
  if (FRACTION.test(type)) return { value: 1 }
  if (TEXT.test(type)) return 'text'
  if (/^bool(ean)?$/.test(type)) return { value: false }
  const item = LIST.exec(type)?.at(-1)
  if (item === undefined) return undefined
  if (WHOLE.test(item)) return 'ints'
  if (FRACTION.test(item)) return 'floats'
  if (TEXT.test(item)) return 'strings'
  if (/^(char|byte|rune)$/.test(item)) return 'text'
  const cell = LIST.exec(item)?.at(-1) ?? ''
  if (WHOLE.test(cell) || FRACTION.test(cell)) return 'matrix'
  return holdsRecord(file, item) ? 'records' : undefined
}

/** A typed harness fills any plain field; in JavaScript a record has only its own four. */
function holdsRecord(file: SourceFile, type: string): boolean {
  const { fields = [] } = file.code.classes.find(({ name }) => name.split('.').at(-1) === type) ?? {}
  const fits = ({ name, type: declared = '' }: (typeof fields)[number]) =>
    file.code.family === 'javascript'
      ? RECORD_FIELDS.has(name)
      : [WHOLE, FRACTION, TEXT].some((pattern) => pattern.test(unqualified(declared)))
  return file.code.family !== 'python' && fields.length > 0 && fields.every(fits)
}

/** What an untyped parameter must be, from what the function does with it and with its items. */
function byUse({ file, facts }: FunctionRef, index: number): Argument | undefined {
  if (file.code.family !== 'javascript' && file.code.family !== 'python') return undefined
  const { name } = file.variable(index)
  const own = usesOf(file, (id) => {
    const value = file.value(id)
    return value.kind === 'variable' && value.index === index
  })
  if (own.isCalled || own.keys.length > 0) return undefined
  if (own.members.some((member) => STRING_MEMBERS.test(member))) return 'text'
  if (!own.members.every((member) => LIST_MEMBERS.test(member))) return undefined
  if (own.members.length + own.items.size === 0 && !own.isCollected)
    return SIZE_NAMES.test(name) ? 'n' : undefined
  if (/^(s|str|text|string|word)$/.test(name)) return 'text'

  const items = usesOf(file, (id) => own.items.has(id) || own.items.has(origin(file, id)))
  const fields = file.code.family === 'python' ? items.keys : [...items.keys, ...items.members]
  if (
    items.isCalled ||
    (own.items.size === 0 &&
      own.members.some((member) => /^(map|filter|reduce|forEach|some|every)$/.test(member)))
  )
    return undefined
  if (items.members.length > 0 && items.members.every((member) => STRING_MEMBERS.test(member)))
    return 'strings'
  if (fields.length > 0 && fields.every((field) => RECORD_FIELDS.has(field))) return 'records'
  if (items.keys.length > 0 || items.isUnpacked || items.members.some((member) => member !== 'length'))
    return undefined
  // Items may be reached in ways that are not followed here, so any other field that is read rules numbers out.
  const readsFields = file.within(file.code.sites, facts.region).some(({ kind, value }) => {
    const read = file.value(value)
    return kind === 'read' && read.kind === 'member' && read.name !== 'length' && read.name !== 'size'
  })
  if (readsFields) return undefined
  if (items.items.size > 0) return 'matrix'
  return items.members.length > 0 || /(word|name|string|line|token|tag)s$/i.test(name) ? 'strings' : 'ints'
}

function usesOf(file: SourceFile, isSubject: (id: ValueId) => boolean) {
  const uses = {
    members: [] as string[],
    keys: [] as string[],
    items: new Set<ValueId>(),
    isCalled: false,
    isUnpacked: false,
    isCollected: false,
  }
  for (const [id, value] of file.code.values.entries()) {
    if (value.kind === 'call' && isSubject(value.callee)) uses.isCalled = true
    if (value.kind === 'call' && value.args.some(isSubject) && COLLECTORS.test(lastName(file, value.callee)))
      uses.isCollected = true
    if (!('of' in value) || !isSubject(value.of)) continue
    const key = value.kind === 'index' ? file.value(value.key) : undefined
    if (value.kind === 'member') uses.members.push(value.name)
    else if (value.kind === 'part') uses.isUnpacked = true
    else if (key?.kind === 'literal' && key.type === 'string') uses.keys.push(key.text)
    else if (value.kind === 'item' || value.kind === 'index') uses.items.add(id)
  }
  return uses
}
