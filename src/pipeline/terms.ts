import { isDeepStrictEqual } from 'node:util'
import { loosenedConfig } from '../compare/loosened.js'
import { benchmarksOfBoth, stricterGate } from '../compare/stricter.js'
import { defaultConfig } from '../config/load.js'
import type { Repository } from '../git/repository.js'
import { Snapshot } from '../git/snapshot.js'
import type { FileChange } from '../model/change.js'
import type { Config } from '../model/config.js'
import { PacegateError } from '../model/errors.js'
import { hasLabel } from '../model/labels.js'
import type { Diagnostic } from '../model/report.js'
import { readGeneratedMarks, type IsGenerated } from './attributes.js'
import { findConfig } from './find-config.js'

/** A change by someone who may not decide how it is checked. */
export interface Fork {
  /** The commit it would merge into, already fetched. The fork picks its merge-base, so that may have old rules. */
  baseTip: string
  /** Those on its pull request now. */
  labels: string[]
}

export interface Sides {
  repository: Repository
  base: Snapshot
  head: Snapshot
  changes: Promise<FileChange[]>
}

/** What a change is judged by. */
export interface Terms {
  /** For the gate and the benchmarks. */
  config: Config
  baseConfig: Config | undefined
  /** The code is judged under each, and a finding under any of them counts. */
  staticConfigs: [Config, ...Config[]]
  /** The attributes that both sides are judged under. */
  isGenerated: IsGenerated
  /** The attributes as each side has them. */
  marks: Record<'base' | 'head', IsGenerated>
  /** How head's config is looser. */
  loosened: string[]
  /** Set when what loosens the check must take no effect: the label that would let it. */
  heldUntil?: string
  /** Why head's config cannot be read, where the check goes on without it. */
  headProblem?: string
  diagnostics: Diagnostic[]
}

interface Attempt {
  config?: Config
  problem?: string
}

async function attempt(reading: Promise<Config>): Promise<Attempt> {
  try {
    return { config: await reading }
  } catch (error) {
    if (!(error instanceof PacegateError)) throw error
    return { problem: error.message.split('\n', 1).join('') }
  }
}

/** A broken config in base must not block the change that mends it. */
async function readSides({ repository, base, head }: Sides, configFile?: string) {
  const [{ config: baseConfig, problem }, wasGenerated, isGenerated] = await Promise.all([
    attempt(findConfig(base, repository, configFile, { head })),
    readGeneratedMarks(base),
    readGeneratedMarks(head),
  ])
  const diagnostics = problem
    ? [{ message: `Base's config could not be read, so it was not compared with head's: ${problem}` }]
    : []
  return { baseConfig, marks: { base: wasGenerated, head: isGenerated }, diagnostics }
}

async function ownTerms(sides: Sides, configFile?: string): Promise<Terms> {
  const [config, read] = await Promise.all([
    findConfig(sides.head, sides.repository, configFile),
    readSides(sides, configFile),
  ])
  const loosened = read.baseConfig ? loosenedConfig(read.baseConfig, config) : []
  return { ...read, config, staticConfigs: [config], isGenerated: read.marks.head, loosened }
}

function analysesAlike(one: Config, other: Config): boolean {
  const settings = ({ include, exclude, rules, io }: Config) => [include, exclude, rules, io]
  return isDeepStrictEqual(settings(one), settings(other))
}

/**
 * The standing config judges the code by itself, and head's can only add findings. Merging the two would not
 * do: even a lower threshold or a further pattern can make a new finding look like an old one.
 */
async function heldTerms(sides: Sides, tip: Snapshot, standing: Config, configFile?: string): Promise<Terms> {
  const [own, read, isGeneratedAtTip] = await Promise.all([
    attempt(findConfig(sides.head, sides.repository, configFile)),
    readSides(sides, configFile),
    readGeneratedMarks(tip),
  ])
  const before = read.baseConfig ?? standing
  const after = own.config ?? before
  const proposed = isDeepStrictEqual(before, after) ? standing : after
  const { measuring, kept } = benchmarksOfBoth(before, after, await sides.changes)
  return {
    ...read,
    config: { ...stricterGate(standing, proposed), ...measuring },
    staticConfigs: analysesAlike(standing, proposed) ? [standing] : [standing, proposed],
    isGenerated: (path) => read.marks.head(path) && read.marks.base(path) && isGeneratedAtTip(path),
    loosened: [...loosenedConfig(before, after), ...kept],
    heldUntil: standing.gate.acceptLabel,
    headProblem: own.problem,
  }
}

/** A change is judged by head's config and attributes, unless it is a fork's and lacks the accept label. */
export async function readTerms(
  sides: Sides,
  { fork, configFile }: { fork?: Fork; configFile?: string },
): Promise<Terms> {
  if (!fork) return ownTerms(sides, configFile)
  const { repository, base, head } = sides
  const tip = fork.baseTip === base.commit ? base : await Snapshot.ofCommit(repository, fork.baseTip)
  const { config: standing = defaultConfig(), problem } = await attempt(
    findConfig(tip, repository, configFile, { head }),
  )
  const { acceptLabel } = standing.gate
  if (hasLabel(fork.labels, acceptLabel)) {
    const terms = await ownTerms(sides, configFile)
    return { ...terms, config: { ...terms.config, gate: { ...terms.config.gate, acceptLabel } } }
  }
  const terms = await heldTerms(sides, tip, standing, configFile)
  if (problem) {
    terms.diagnostics.push({
      message: `The base branch's config could not be read, so the defaults stood in for it: ${problem}`,
    })
  }
  return terms
}
