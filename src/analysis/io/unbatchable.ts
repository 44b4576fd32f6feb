import type { RegionId, Site, Value, ValueId } from '../../model/facts.js'
import type { Loop } from '../flow/loop-forms.js'
import { varies } from '../flow/variance.js'
import { guarded } from '../link/guard.js'
import type { Program } from '../link/program.js'
import { perRegion, type FunctionRef, type SourceFile } from '../link/source-file.js'
import { spell } from '../link/spelling.js'
import { classOf, itemOf } from '../link/types.js'
import { lastName, literalText, origin, rootOf, someValue } from '../link/values.js'
import type { Trail } from './reach.js'

const SCHEMA =
  /(^|[._]|[a-z](?=[A-Z]))(_meta\b.*|(get_?)?(models|tables|fields|columns|types|schemas|statements|stmts|queries|sql|indexes|indices|args|arguments|annotations|registry\b.*))(\.\w+)?(\(…?\))?$/i
const TABLE = /(^|_|[a-z](?=[A-Z]))(model|table|klass|entity_?class|model_?class|table_?name)$/i
const ENVIRONMENTS = /((^|[._])env|Env)(s|List)?(\(\))?$/

/** Whether the passes go to different tables or run different statements, which no batch can join. */
export function isPerTable(program: Program, file: SourceFile, site: Site, loop: Loop): boolean {
  const isSchema = (id: ValueId) => SCHEMA.test(spell(file, id))
  const isRows = loop.over !== undefined && itemOf(program.typeOf(file, loop.over)).kind === 'row'
  if (loop.over !== undefined && !isRows && (isSchema(loop.over) || isSchema(origin(file, loop.over))))
    return true
  if (isPerComponent(program, file, site, loop)) return true
  const value = origin(file, site.value)
  const call = file.value(value)
  const isClass = (id: ValueId) =>
    TABLE.test(lastName(file, id)) &&
    varies(file, id, loop.region) &&
    program.typeOf(file, id).kind === 'unknown'
  const isRelationByName = (part: Value) =>
    part.kind === 'call' &&
    lastName(file, part.callee) === 'getattr' &&
    part.args.slice(1, 2).some((name) => varies(file, name, loop.region))
  if (call.kind === 'call' && someValue(file, call.callee, isRelationByName)) return true
  // In Java and Go a `model` is more often a row than a class.
  return (
    file.language.lazyMembers === true &&
    (isClass(rootOf(file, value)) || (call.kind === 'call' && call.args.some(isClass)))
  )
}

/** Whether the items are parts of the deployment and not data: its environments, or the plug-ins behind an interface. */
function isPerComponent(program: Program, file: SourceFile, site: Site, loop: Loop): boolean {
  if (loop.over === undefined) return false
  const type = classOf(itemOf(program.typeOf(file, loop.over)))
  const item = type?.facts
  if (
    ENVIRONMENTS.test(spell(file, loop.over).replace(/\.split\(…\)$/, '')) ||
    ENVIRONMENTS.test(item?.name ?? '')
  )
    return true
  const { receiver } = program.calls.resolve(file, site.value)
  const isCalledOnItem =
    receiver === loop.over || (receiver !== undefined && file.value(origin(file, receiver)).kind === 'item')
  const isAbstract =
    item?.form === 'interface' ||
    type?.facts.methods.some((index) => !type.file.function(index).facts.measures)
  return isCalledOnItem && isAbstract === true && (file.code.family === 'java' || file.code.family === 'go')
}

/** Whether each pass hands over a whole group, so that the loop is a way of batching. */
export function isGivenBatch(program: Program, file: SourceFile, site: Site, loop: Loop): boolean {
  const id = origin(file, site.value)
  const call = file.value(id)
  if (call.kind !== 'call') return false
  const isGroup = (arg: ValueId) => {
    const type = program.typeOf(file, arg)
    const source = file.value(origin(file, arg))
    return (
      type.kind === 'collection' && type.of === 'list' && source.kind === 'item' && source.of === loop.over
    )
  }
  const filtersByOwnKeys = (arg: ValueId) =>
    someValue(file, arg, (pair) => {
      const source =
        pair.kind === 'pair' && /^(pk|id)__in$/.test(literalText(file, pair.key) ?? '')
          ? file.value(pair.of)
          : undefined
      return source?.kind === 'variable' && pair.kind === 'pair' && varies(file, pair.of, loop.region)
    })
  return call.args.some((arg) => isGroup(arg) || filtersByOwnKeys(arg))
}

const firstOf = guarded(undefined, (file: SourceFile, id: ValueId): ValueId | undefined => {
  const source = origin(file, id)
  const value = file.value(source)
  if (value.kind === 'part' && value.position === 0) return firstOf(file, value.of)
  return value.kind === 'collection' && value.type === 'tuple' && value.items[0] !== undefined
    ? firstOf(file, value.items[0])
    : source
})

/** What a loop returns, and the `try` blocks that it returns from. */
const answersIn = perRegion((file, loop) => {
  // In Go a lone result is as likely an error, and a callback's result does not end its loop.
  const isAnswer = (id: ValueId) => file.code.family !== 'go' || file.value(id).kind === 'collection'
  const holder = file.functionAround(file.region(loop).parent)
  const answers = new Set<ValueId | undefined>()
  const attempts = new Set<RegionId>()
  for (const { kind, value, region } of file.within(file.code.exits, loop)) {
    if (
      kind !== 'return' ||
      value === undefined ||
      file.functionAround(region) !== holder ||
      !isAnswer(value)
    )
      continue
    answers.add(firstOf(file, value))
    for (const id of file.ancestry(region)) if (id > loop && file.region(id).kind === 'try') attempts.add(id)
  }
  return { answers, attempts }
})

/** Whether the loop gives back the first answer it gets, as with mirrors and fallback addresses. */
export function triesInTurn(file: SourceFile, site: Site, loop: Loop): boolean {
  const { answers, attempts } = answersIn(file, loop.region)
  return answers.has(site.value) || file.ancestry(site.region).some((id) => attempts.has(id))
}

/** `send` and `sendRequest` are also what any client calls its way out. */
const DELIVERS =
  /^(notify|publish|deliver|announce|(send|push)_?(?!_|$|req|query|command|http|get|rpc|call|api|raw|with|async))/i

/** Whether each pass hands one message to another service, which is the point of the loop. */
export function deliversEach(file: SourceFile, site: Site, { trip, steps }: Trail): boolean {
  if (trip.library.backend !== 'external') return false
  const delivers = (fn: FunctionRef | undefined) => DELIVERS.test(fn?.facts.ownName ?? '')
  const posts =
    trip.access === 'write' ||
    someValue(file, site.value, (_, id) => /^(Method)?post$/i.test(lastName(file, id)))
  return steps.some(({ within }) => delivers(within)) || (posts && delivers(file.functionAround(site.region)))
}

/** Whether each pass locks its own row, which is done one at a time on purpose. */
export function locksEach(file: SourceFile, site: Site): boolean {
  return someValue(file, site.value, (value, id) =>
    value.kind === 'pair'
      ? literalText(file, value.key) === 'lock'
      : /^(select_|with_)?for_?update$/i.test(lastName(file, id)),
  )
}
