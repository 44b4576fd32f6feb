import type { ExplorerInput } from '../explorer/input.js'
import { findCycles } from '../explorer/insight/cycles.js'
import { filterFindings, mostImportantFirst } from '../explorer/insight/findings.js'
import {
  DEFAULT_METRICS,
  describeDrivers,
  isOwnCode,
  rank,
  type Driver,
} from '../explorer/insight/hotspots.js'
import { formatMeasure, measureTitle, type Values } from '../explorer/insight/measures.js'
import { buildFiles, functionsIn } from '../explorer/insight/tree.js'
import type { Finding } from '../model/report.js'
import { plural } from '../model/units.js'
import { findingHeadline, listSection, oneLine, section } from './describe.js'

const MAX_FUNCTIONS = 10

export interface FileExplanation {
  kind: 'file'
  path: string
  language?: string
  metrics: Values
  /** Its place in `hotspots`; absent when it scores nothing. */
  hotspot?: { rank: number; of: number; score: number; drivers: Driver[] }
  /** The highest ranked. */
  functions: { name: string; line?: number; growth?: string | null; drivers: Driver[] }[]
  findings: Finding[]
  imports: string[]
  packages: string[]
  importedBy: string[]
  /** The other files of its import cycle. */
  cycle: string[]
}

export function explainFile({ report, imports }: ExplorerInput, path: string): FileExplanation | undefined {
  const files = buildFiles(report).filter((each) => isOwnCode(each) || each.path === path)
  const file = files.find((each) => each.path === path)
  if (!file) return undefined
  const ranked = rank(files, DEFAULT_METRICS, files.length)
  const place = ranked.findIndex(({ node }) => node === file)
  const standing = ranked[place]
  const functions = rank(functionsIn(files), DEFAULT_METRICS, Infinity).filter(
    ({ node }) => node.path === path,
  )
  const own = imports.find((each) => each.path === path)
  return {
    kind: 'file',
    path,
    language: file.language,
    metrics: file.values,
    hotspot: standing && {
      rank: place + 1,
      of: files.length,
      score: standing.score,
      drivers: standing.drivers,
    },
    functions: functions.slice(0, MAX_FUNCTIONS).map(({ node, drivers }) => ({
      name: node.name,
      line: node.startLine,
      growth: node.growth,
      drivers,
    })),
    findings: mostImportantFirst(filterFindings(report.findings, { path })),
    imports: own?.files ?? [],
    packages: own?.packages ?? [],
    importedBy: imports.filter((each) => each.files.includes(path)).map((each) => each.path),
    cycle:
      findCycles(imports)
        .find((cycle) => cycle.includes(path))
        ?.filter((other) => other !== path) ?? [],
  }
}

export function describeFile(file: FileExplanation): string {
  const { path, language, hotspot, findings } = file
  const functions = file.functions.map(
    ({ name, line, growth, drivers }) =>
      `${name} (line ${line ?? 1}${growth ? `, ${growth}` : ''}): ${describeDrivers(drivers)}`,
  )
  const metrics = Object.entries(file.metrics).flatMap(([key, value]) =>
    value === 0 ? [] : `${measureTitle(key)}: ${formatMeasure(key, value)}`,
  )
  return [
    `${oneLine(path)} (${language ?? 'text'})`,
    hotspot
      ? `Hotspot ${hotspot.rank} of ${plural(hotspot.of, 'file')}, driven by ${describeDrivers(hotspot.drivers)}.`
      : 'Not a hotspot: it has no finding and no cognitive complexity.',
    listSection('Findings', findings.map(findingHeadline)),
    listSection('Costliest functions', functions),
    section('Metrics', metrics.join('\n')),
    listSection('Imports', [...file.imports, ...file.packages]),
    listSection('Imported by', file.importedBy),
    listSection('In an import cycle with', file.cycle),
  ]
    .flat()
    .join('\n\n')
}
