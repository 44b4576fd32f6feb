import type { RegionId, Site, ValueId } from '../../model/facts.js'
import type { Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { Reach } from '../io/reach.js'
import { mutationsOf } from '../link/mutations.js'
import type { Program } from '../link/program.js'
import { perRegion, type SourceFile } from '../link/source-file.js'
import { spell } from '../link/spelling.js'
import { lastName, literalText, origin, placeOf } from '../link/values.js'

/** Things that a program's author lists, not its users: there are dozens of them, never thousands. */
const SCHEMA_WORDS =
  /(columns?|cols|fields?|field_?names|attrs|attributes|propert(y|ies)|props|options|opts|choices|params|parameters|args|arguments|headers|flags|types|kinds|formats|languages|locales|scopes|providers|plugins|extensions|features|settings|configs|categories|tabs|modes|methods|annotations|actions|marks|envs|environments|\b(exclude|omit|skip|ignore))$/i

/** The way up a tree is far shorter than the tree. */
const ANCESTORS = /(ancest(ry|ors)|lineage|parent_?ids|breadcrumbs|^sys\.path)$/i
const IN_SETTINGS = /(^|\.)(config|settings)\.\w+$|^(this|self)\.options\.\w+$/

export const isSchemaName = (name: string) => SCHEMA_WORDS.test(name) || ANCESTORS.test(name)

/** Whether the names of a collection say that it describes the program and not its data. */
export function isSchemaSized(file: SourceFile, id: ValueId | undefined): boolean {
  if (id === undefined) return false
  const nameOf = (value: ValueId) =>
    spell(file, value).replace(
      /(\.(filter|map|stream|keys|values|items|entries|entrySet|keySet|length|size)|\(…?\)|\[[^\]]*\])+$/,
      '',
    )
  return [id, origin(file, id)].map(nameOf).some(isSchemaName) || isSetting(file, id) || isPathParts(file, id)
}

export function isSetting(file: SourceFile, id: ValueId | undefined): boolean {
  return id !== undefined && IN_SETTINGS.test(spell(file, origin(file, id)))
}

/** The parts of a path or a dotted name. */
function isPathParts(file: SourceFile, id: ValueId): boolean {
  const call = file.value(origin(file, id))
  return (
    call.kind === 'call' &&
    /^split$/i.test(lastName(file, call.callee)) &&
    /^(\\*\.|\/|:+)$/.test(literalText(file, call.args.at(-1)) ?? '')
  )
}

/** Whether each item of a list cost a round trip, in a loop that filled it. */
export function isFilledSlowly(program: Program, file: SourceFile, list: ValueId | undefined): boolean {
  const additions = list === undefined ? [] : mutationsOf(file, placeOf(file, list), 'grows')
  return (
    additions.length > 0 &&
    additions.every((addition) =>
      program
        .shared(Loops)
        .around(file, addition)
        .some((loop) => loop.extent === 'input' && makesRoundTrip(program, file, loop)),
    )
  )
}

/** Whether each pass does something so much dearer, a round trip or rendering, that a scan is lost in it. */
export function isOutweighed(program: Program, file: SourceFile, loop: Loop): boolean {
  return makesRoundTrip(program, file, loop) || renders(file, loop.region)
}

function makesRoundTrip(program: Program, file: SourceFile, loop: Loop): boolean {
  return program.shared(Loops).anySite(file, loop.region, isSureRoundTrip)
}

function isSureRoundTrip(program: Program, file: SourceFile, site: Site, loop: RegionId): boolean {
  const { read, write } = site.region === loop ? program.shared(Reach).from(file, site) : {}
  return read !== undefined || write !== undefined
}

function renders(file: SourceFile, region: RegionId): boolean {
  return returnsMarkup(file, file.ancestry(region).findLast((id) => file.region(id).kind === 'function') ?? 0)
}

const returnsMarkup = perRegion((file, region) =>
  file.someWithin(file.code.exits, region, ({ value }) => {
    const returned = value === undefined ? undefined : file.value(value)
    return returned?.kind === 'operation' && returned.operator === 'markup'
  }),
)
