import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExplorerInput } from '../explorer/input.js'
import { findCycles } from '../explorer/insight/cycles.js'
import { mostImportantFirst } from '../explorer/insight/findings.js'
import { findHotspots } from '../explorer/insight/hotspots.js'
import { MEASURES } from '../explorer/insight/measures.js'
import { buildFiles, buildTree } from '../explorer/insight/tree.js'
import { RULES } from '../model/rules.js'
import { excerptOf, promptFor } from './describe.js'
import { renderGuidance } from './guidance.js'
import { renderOverview } from './overview.js'
import { summariseTree, wholeTree } from './tree-summary.js'

const MAX_FINDINGS = 100
const MAX_HOTSPOTS = 20

/** Writes the compact set for coding agents into `dir`/agent. */
export async function writeAgentBundle(
  input: ExplorerInput,
  dir: string,
  options: { fullTree?: boolean; graph?: boolean },
): Promise<void> {
  const { report, imports } = input
  const tree = buildTree(buildFiles(report))
  const hotspots = findHotspots(report, { limit: MAX_HOTSPOTS })
  const findings = []
  for (const finding of mostImportantFirst(report.findings).slice(0, MAX_FINDINGS)) {
    findings.push({ ...finding, prompt: promptFor(finding, await excerptOf(finding, input)) })
  }
  const files = {
    'README.md': renderGuidance(options),
    'report.md': renderOverview(report, hotspots),
    'findings.json': json({ omitted: report.findings.length - findings.length, findings }),
    'hotspots.json': json(hotspots),
    'tree.json': json({ root: summariseTree(tree) }),
    'metrics.json': json({ metrics: MEASURES, rules: RULES }),
    'tree-full.json': options.fullTree ? json({ root: wholeTree(tree) }) : undefined,
    'graph.json': options.graph ? json({ imports, cycles: findCycles(imports) }) : undefined,
  }
  const folder = join(dir, 'agent')
  await mkdir(folder, { recursive: true })
  for (const [name, text] of Object.entries(files)) {
    // An optional file from an earlier run would describe other code than the rest.
    await (text === undefined ? rm(join(folder, name), { force: true }) : writeFile(join(folder, name), text))
  }
}

function json(content: object): string {
  return `${JSON.stringify({ schemaVersion: 1, ...content }, undefined, 1)}\n`
}
