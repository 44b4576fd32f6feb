import { judge } from '../compare/gate.js'
import { addedIgnores, loosenedConfig, newlyGenerated } from '../compare/loosened.js'
import { compareStatic } from '../compare/static/index.js'
import { createPathFilter } from '../config/path-filter.js'
import { findBase } from '../git/base.js'
import { openRepository, type Repository } from '../git/repository.js'
import { Snapshot } from '../git/snapshot.js'
import type { Config } from '../model/config.js'
import { PacegateError } from '../model/errors.js'
import { isWithin } from '../model/paths.js'
import type { Diagnostic, HistoryPoint } from '../model/report.js'
import { Analyser } from './analyser.js'
import { readGeneratedMarks } from './attributes.js'
import { findChanges } from './changes.js'
import { findConfig } from './find-config.js'
import { measureChange, type MeasureOptions } from './measure.js'
import { describePassedOver } from './passed-over.js'
import { headSnapshot } from './project.js'
import { assembleReport, limitTo } from './report.js'
import type { RunResult } from './result.js'
import { describeSkips, isSourcePath } from './skips.js'

export interface CheckOptions extends MeasureOptions {
  cwd: string
  /** Default: the default branch. */
  base?: string
  /** Default: the working tree. */
  head?: string
  /** `base` is itself the merge-base, which a shallow clone cannot work out. */
  exactBase?: boolean
  baseline?: Uint8Array
}

async function openSides(
  repository: Repository,
  options: CheckOptions,
): Promise<[base: Snapshot, head: Snapshot]> {
  const head = options.head === undefined ? undefined : await repository.resolve(options.head)
  const openBase = async () => {
    const commit = await findBase(repository, { ...options, head })
    return commit ? Snapshot.ofCommit(repository, commit) : new Snapshot([], null)
  }
  return Promise.all([openBase(), headSnapshot(repository, head)])
}

/** A broken config in base must not block the change that mends it. */
async function readBaseConfig(
  base: Snapshot,
  repository: Repository,
  configFile?: string,
): Promise<{ config?: Config; diagnostics: Diagnostic[] }> {
  try {
    return { config: await findConfig(base, repository, configFile, 'base'), diagnostics: [] }
  } catch (error) {
    if (!(error instanceof PacegateError)) throw error
    const [cause = ''] = error.message.split('\n')
    return {
      diagnostics: [
        { message: `Base's config could not be read, so it was not compared with head's: ${cause}` },
      ],
    }
  }
}

async function useBaseline(
  analyser: Analyser,
  base: Snapshot,
  bytes?: Uint8Array,
): Promise<{ used: boolean; history: HistoryPoint[]; diagnostics: Diagnostic[] }> {
  if (!bytes) return { used: false, history: [], diagnostics: [] }
  const { commit, history, diagnostics } = (await import('./baseline.js')).adoptBaseline(analyser, bytes)
  if (commit && commit !== base.commit) {
    diagnostics.push({
      message: `The baseline is stale (it is for ${commit.slice(0, 7)}), so what differs was rebuilt from git.`,
    })
  }
  return { used: commit === base.commit, history, diagnostics }
}

export async function runCheck(options: CheckOptions): Promise<RunResult> {
  const repository = await openRepository(options.cwd)
  const { root, folder } = repository
  const [baseFiles, headFiles] = await openSides(repository, options)
  const pendingChanges = findChanges(repository, baseFiles, headFiles)
  // Git diffs while this thread analyses, and a failure is met where it is awaited.
  pendingChanges.catch(() => undefined)
  const [config, baseConfig, isGenerated, wasGenerated] = await Promise.all([
    findConfig(headFiles, repository, options.configFile),
    readBaseConfig(baseFiles, repository, options.configFile),
    readGeneratedMarks(headFiles),
    readGeneratedMarks(baseFiles),
  ])

  // Both sides are judged under head's config and attributes.
  const analyser = new Analyser(root, config, isGenerated, options)
  analyser.prefetch()
  const baseline = await useBaseline(analyser, baseFiles, options.baseline)
  const { analysis: base } = await analyser.analyse(baseFiles)
  const {
    analysis: head,
    skipped,
    passedOver,
  } = await analyser.analyse(headFiles, {
    transient: headFiles.commit === null,
  })
  const cacheRemarks = analyser.save()
  const changes = await pendingChanges
  const compared = limitTo(folder, compareStatic(base, head, changes, config))
  const commits = { base: baseFiles.commit, head: headFiles.commit }
  const measured = await measureChange(
    { repository, commits, config, baseConfig: baseConfig.config, changes, base, head },
    options,
  )

  const isWanted = createPathFilter(config)
  const judged = changes.filter(
    ({ path, status }) => status !== 'removed' && isWithin(path, folder) && isWanted(path),
  )
  const judgedPaths = new Set(judged.map(({ path }) => path))
  const findings = [...measured.findings, ...compared.findings]
  const { benchmarks } = measured
  const unread = head.unread.filter((path) => judgedPaths.has(path))
  const loosened = [
    ...(baseConfig.config ? loosenedConfig(baseConfig.config, config) : []),
    ...newlyGenerated(
      judged.filter(({ path }) => isSourcePath(path)),
      wasGenerated,
      isGenerated,
    ),
    ...addedIgnores(base, head, changes, judgedPaths),
  ]
  const content = {
    ...(commits.base && { base: { commit: commits.base } }),
    head: { commit: commits.head },
    ...compared,
    findings,
    benchmarks,
    gate: judge({ findings, benchmarks, unread }, config),
    diagnostics: [
      ...compared.diagnostics,
      ...describePassedOver(passedOver.filter(({ path }) => judgedPaths.has(path))),
      ...describeSkips(skipped.filter(({ path }) => judgedPaths.has(path))),
      ...measured.diagnostics,
      ...baseConfig.diagnostics,
      ...baseline.diagnostics,
      ...cacheRemarks,
    ],
    ...(loosened.length > 0 && { loosened }),
    ...(baseline.history.length > 0 && { history: baseline.history }),
  }
  return {
    report: assembleReport(content, head, folder),
    config,
    root,
    changes,
    imports: head.imports.filter(({ path }) => isWithin(path, folder)),
    baselineUsed: baseline.used,
    fast: options.fast,
    readSource: (path, side) => (side === 'base' ? baseFiles : headFiles).text(path),
  }
}
