import type { RegionId, ValueId } from '../../model/facts.js'
import type { Loop } from '../flow/loop-forms.js'
import { Loops } from '../flow/loops.js'
import { Reach } from '../io/reach.js'
import type { Program } from '../link/program.js'
import type { SourceFile } from '../link/source-file.js'
import { spell } from '../link/spelling.js'
import { origin } from '../link/values.js'

/** Things that a program's author lists, not its users: there are dozens of them, never thousands. */
const SCHEMA_WORDS =
  /(columns?|cols|fields?|field_?names|attrs|attributes|propert(y|ies)|props|options|opts|choices|params|parameters|args|arguments|headers|flags|types|kinds|formats|languages|locales|scopes|providers|plugins|extensions|features|settings|configs|categories|tabs|modes|methods|annotations|marks|envs|environments|\b(exclude|omit|skip|ignore))$/i

/** Whether the names of a collection say that it describes the program and not its data. */
export function isSchemaSized(file: SourceFile, id: ValueId | undefined): boolean {
  if (id === undefined) return false
  const nameOf = (value: ValueId) =>
    spell(file, value).replace(
      /(\.(filter|map|stream|keys|values|items|entries|entrySet|keySet|length|size)|\(…?\)|\[[^\]]*\])+$/,
      '',
    )
  return SCHEMA_WORDS.test(nameOf(id)) || SCHEMA_WORDS.test(nameOf(origin(file, id)))
}

/** Whether each pass does something so much dearer, a round trip or rendering, that a scan is lost in it. */
export function isOutweighed(program: Program, file: SourceFile, loop: Loop): boolean {
  const makesRoundTrip = program
    .shared(Loops)
    .sitesOf(file, loop.region)
    .some((site) => {
      const { read, write } = site.region === loop.region ? program.shared(Reach).from(file, site) : {}
      return read !== undefined || write !== undefined
    })
  return makesRoundTrip || renders(file, loop.region)
}

function renders(file: SourceFile, region: RegionId): boolean {
  const outermost = file.ancestry(region).findLast((id) => file.region(id).kind === 'function') ?? 0
  return file.within(file.code.exits, outermost).some(({ value }) => {
    const returned = value === undefined ? undefined : file.value(value)
    return returned?.kind === 'operation' && returned.operator === 'markup'
  })
}
