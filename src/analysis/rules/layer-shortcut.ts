import type { ClassFacts, Site } from '../../model/facts.js'
import type { Program } from '../link/program.js'
import type { FunctionRef, SourceFile } from '../link/source-file.js'
import { spell } from '../link/spelling.js'
import { classOf } from '../link/types.js'
import { lastName } from '../link/values.js'
import { code, scopeOf } from './places.js'
import type { ProjectRule, ScopedDraft } from './rule.js'

/** A layer shows in a class's annotation or name, or else in the path of its file. */
const LAYERS = [
  {
    layer: 'controller',
    annotation: /^(?:Rest)?Controller$/,
    name: /(?:Controller|ViewSet|APIView)$/,
    path: /(?:^|[/._-])controllers?(?:\/|\.\w+$)|(?:^|\/)(?:handlers?|routes|routers)(?:\/|\.\w+$)|_handlers?\.go$|(?:^|\/)views\.py$/i,
  },
  {
    layer: 'service',
    annotation: /^Service$/,
    name: /(?:Service|UseCase)(?:Impl)?$/,
    path: /(?:^|[/._-])(?:services?|usecases?)(?:\/|\.\w+$)/i,
  },
  {
    layer: 'repository',
    annotation: /^(?:Entity)?Repository$/,
    name: /(?:Repository|Repo|Dao|DAO)(?:Impl)?$/,
    path: /(?:^|[/._-])(?:repositor(?:y|ies)|daos?)(?:\/[^/]+|\.\w+)$/i,
  },
] as const

const REPOSITORY_RECEIVER = /(?:[Rr]epository|[a-z]Repo|_repo|[a-z]Dao|[a-z]DAO|_dao)_?$/

type Layer = (typeof LAYERS)[number]['layer']

function layerOf({ path }: SourceFile, type?: ClassFacts): Layer | undefined {
  const byClass =
    LAYERS.find(({ annotation }) => type?.annotations.some(({ name }) => annotation.test(name))) ??
    LAYERS.find(({ name }) => name.test(type?.name ?? ''))
  // Of `services/billing/controllers/pay.ts`, the part nearest the file tells.
  const nearest = () => LAYERS.find((each) => each.path.test(path.split('/').slice(-2).join('/')))
  return (byClass ?? nearest() ?? LAYERS.find((each) => each.path.test(path)))?.layer
}

function hasLayer(file: SourceFile, layer: Layer): boolean {
  return (
    layerOf(file) === layer ||
    file.code.classes.some((type) => type.form !== 'enum' && layerOf(file, type) === layer)
  )
}

interface Clue {
  /** Whether the file adds to the service layer, and to the repository layer. */
  hasService: boolean
  hasRepository: boolean
  /** Its shortcuts stand even where no repository's own file is in sight. */
  namesRepository: boolean
  shortcuts: ScopedDraft[]
}

export const layerShortcut: ProjectRule<Clue> = {
  id: 'layer-shortcut',
  clueIn(file, { program, isReportable }) {
    const has = (layer: Layer) => file.role === 'source' && hasLayer(file, layer)
    const shortcuts = isReportable && hasLayer(file, 'controller') ? [...shortcutsIn(program, file)] : []
    const [hasService, hasRepository] = [has('service'), has('repository')]
    if (!hasService && !hasRepository && shortcuts.length === 0) return undefined
    const { membersUsed, variables } = file.code
    const namesRepository = [...membersUsed, ...variables.map(({ name }) => name)].some((name) =>
      REPOSITORY_RECEIVER.test(name),
    )
    return { hasService, hasRepository, namesRepository, shortcuts }
  },
  *conclude(clues) {
    const languagesWith = (layer: 'hasService' | 'hasRepository') =>
      new Set(clues.flatMap(([file, clue]) => (clue[layer] ? file.language : [])))
    const [services, repositories] = [languagesWith('hasService'), languagesWith('hasRepository')]
    for (const [{ language }, { namesRepository, shortcuts }] of clues)
      if (services.has(language) && (repositories.has(language) || namesRepository)) yield* shortcuts
  },
}

function* shortcutsIn(program: Program, file: SourceFile): Iterable<ScopedDraft> {
  let seenUpTo = -1
  for (const fn of file.functions) {
    const { region, class: owner } = fn.facts
    if (file.region(region).first <= seenUpTo) continue
    seenUpTo = file.region(region).last
    if (layerOf(file, file.code.classes[owner ?? -1]) !== 'controller') continue
    const reached = new Set<string>()
    for (const site of file.within(file.code.sites, region)) {
      const repository = site.kind === 'call' ? repositoryOf(program, file, site) : undefined
      if (repository === undefined || reached.has(repository)) continue
      reached.add(repository)
      yield describe(fn, site, repository)
    }
  }
}

function repositoryOf(program: Program, file: SourceFile, site: Site): string | undefined {
  const { receiver, functions, isGuess, builds, builtin, library } = program.calls.resolve(file, site.value)
  // Building a repository to hand to a service is wiring.
  if (builds ?? builtin) return undefined
  const owner = receiver === undefined ? undefined : classOf(program.typeOf(file, receiver))
  if (owner) {
    const isRepository = layerOf(owner.file, owner.facts) === 'repository'
    // A repository's folder also holds the rows that it returns.
    const isNamedSo =
      /Repo|Dao|DAO|Store|Mapper/i.test(owner.facts.name) ||
      owner.facts.annotations.some(({ name }) => name === 'Repository')
    return isRepository && isNamedSo ? owner.facts.name : undefined
  }
  const callee = isGuess ? undefined : functions[0]
  if (callee) {
    const isRepository =
      layerOf(callee.file) === 'repository' && !/^(?:new|create\w*Repo)/i.test(callee.facts.name)
    return isRepository ? callee.file.path : undefined
  }
  const name = receiver === undefined ? '' : lastName(file, receiver)
  return REPOSITORY_RECEIVER.test(name) && (library ?? name.toLowerCase() !== 'repository') ? name : undefined
}

function describe({ file, facts }: FunctionRef, site: Site, repository: string): ScopedDraft {
  const call = spell(file, site.value)
  return {
    scope: scopeOf(file, site.line),
    key: repository.replace(/.*\//, ''),
    title: `${code(facts.name)} reaches past the service layer`,
    message: `The controller ${code(facts.name)} calls ${code(call)} on the repository ${code(repository)} itself, though the project has a service layer.`,
    locations: [{ path: file.path, startLine: site.line, endLine: site.endLine }],
    evidence: { controller: facts.name, repository, call },
    recommendation: {
      text: 'Move the call into a service, so that its transactions, caching and checks apply here too.',
    },
  }
}
