import { checkMetrics } from '../agent/metric-names.js'
import { listTools } from '../agent/tools.js'
import { PacegateError } from '../model/errors.js'
import { RULE_IDS } from '../model/rules.js'
import { hasScopes } from '../explorer/grammars.js'
import { summariseReport } from '../explorer/insight/analytics.js'
import { findCycles } from '../explorer/insight/cycles.js'
import { filterFindings, mostImportantFirst, SEVERITIES, STATUSES } from '../explorer/insight/findings.js'
import { findHotspots } from '../explorer/insight/hotspots.js'
import type { Snapshot } from '../explorer/payload.js'
import { mapScopes } from '../explorer/scopes/map-scopes.js'
import { Refusal } from '../agent/refusal.js'
import type { Scans } from './scans.js'
import type { ServedRoot } from '../agent/served-root.js'

const MAX_MAPPED_CHARACTERS = 1_000_000

export type Routes = Record<string, (query: URLSearchParams) => Promise<unknown>>

/** The JSON API, by method and path. */
export function apiRoutes(root: ServedRoot, scans: Scans): Routes {
  const scanOf = (query: URLSearchParams) => scans.of(query.get('folder') ?? '')

  async function summary(query: URLSearchParams) {
    const { report, scannedAt } = await scanOf(query)
    return { ...report.summary, tool: report.tool, head: report.head, scannedAt }
  }

  async function source(query: URLSearchParams) {
    const path = query.get('path') ?? ''
    const text = await (await scanOf(query)).readSource(path)
    if (text !== undefined) return { path, text }
    throw new Refusal(
      404,
      `\`${path}\` is not among the scanned files.`,
      'Give a path as /api/report spells it.',
    )
  }

  return {
    'GET /api/report': async (query) => (await scanOf(query)).report,
    'GET /api/summary': summary,
    'GET /api/analytics': async (query) => summariseReport((await scanOf(query)).report),
    'GET /api/findings': async (query) => {
      const filter = {
        search: query.get('q') ?? '',
        path: query.get('path') ?? '',
        severities: choices(query, 'severity', SEVERITIES),
        statuses: choices(query, 'status', STATUSES),
        rules: choices(query, 'rule', RULE_IDS),
      }
      return mostImportantFirst(filterFindings((await scanOf(query)).report.findings, filter))
    },
    'GET /api/hotspots': async (query) => {
      const ranking = { metrics: metricsOf(query), limit: limitOf(query) }
      return findHotspots((await scanOf(query)).report, ranking)
    },
    'GET /api/graph': async (query) => {
      const { imports } = await scanOf(query)
      return { imports, cycles: findCycles(imports) }
    },
    'GET /api/mcp': () =>
      Promise.resolve({ transport: 'stdio', command: 'pacegate', args: ['mcp'], tools: listTools() }),
    'GET /api/source': source,
    'POST /api/refresh': (query) => {
      scans.forget()
      return summary(query)
    },

    // These three serve the page, and change with it.
    'GET /api/snapshot': async (query): Promise<Snapshot> => {
      const { report, imports, fast, scannedAt } = await scanOf(query)
      const served = { rootName: root.name, folder: query.get('folder') ?? '', scannedAt }
      return { report, imports: fast ? null : imports, changes: [], omittedSources: 0, served }
    },
    'GET /api/scopes': async (query) => {
      const { path, text } = await source(query)
      const map = hasScopes(path) && text.length <= MAX_MAPPED_CHARACTERS && mapScopes(path, text)
      if (map) return map
      throw new Refusal(
        404,
        `\`${path}\` has no symbol map.`,
        'Ask for a TypeScript or JavaScript file under 1 MB.',
      )
    },
    'GET /api/folders': async (query) => ({
      rootName: root.name,
      folders: await root.complete(query.get('prefix') ?? ''),
    }),
  }
}

function choices(query: URLSearchParams, name: string, known: string[]): string[] {
  const values = query.getAll(name).flatMap((value) => value.split(','))
  const allowed = new Set(known)
  const unknown = values.find((value) => !allowed.has(value))
  if (unknown === undefined) return values
  throw new Refusal(400, `There is no ${name} \`${unknown}\`.`, `Use any of: ${known.join(', ')}.`)
}

function metricsOf(query: URLSearchParams): string[] | undefined {
  try {
    return checkMetrics(query.getAll('metric'))
  } catch (error) {
    throw error instanceof PacegateError ? new Refusal(400, error.message, error.remedy) : error
  }
}

function limitOf(query: URLSearchParams): number | undefined {
  const limit = query.get('limit')
  if (limit === null) return undefined
  if (/^[1-9]\d*$/.test(limit)) return Number(limit)
  throw new Refusal(400, `\`${limit}\` is not a limit.`, 'Give a whole number above zero.')
}
