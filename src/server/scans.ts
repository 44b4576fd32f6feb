import { join } from 'node:path'
import type { RunResult } from '../pipeline/result.js'
import type { ExplorerInput } from '../explorer/input.js'
import type { ServedRoot } from '../agent/served-root.js'

const MAX_KEPT = 3

export interface Scan extends ExplorerInput {
  scannedAt: string
}

/** The scans of the folders that were asked for last, cut down to what lies inside the root. */
export class Scans {
  private readonly kept = new Map<string, Promise<Scan>>()

  constructor(
    private readonly root: ServedRoot,
    private readonly run: (directory: string) => Promise<RunResult>,
  ) {}

  async of(folder: string): Promise<Scan> {
    const directory = await this.root.folder(folder)
    const scan = this.kept.get(directory) ?? this.run(directory).then((result) => confine(result, this.root))
    this.kept.delete(directory)
    this.kept.set(directory, scan)
    for (const oldest of [...this.kept.keys()].slice(0, -MAX_KEPT)) this.kept.delete(oldest)
    try {
      return await scan
    } catch (error) {
      // The cause, such as a broken config, may be mended before the next request.
      if (this.kept.get(directory) === scan) this.kept.delete(directory)
      throw error
    }
  }

  forget(): void {
    this.kept.clear()
  }
}

/** A scan links the whole repository, which may reach above the root. */
async function confine(result: ExplorerInput & { root: string }, root: ServedRoot): Promise<Scan> {
  const { report } = result
  const named = new Set(
    [...report.files, ...report.findings.flatMap(({ locations }) => locations)].map(({ path }) => path),
  )
  for (const { files } of result.imports) for (const path of files) named.add(path)
  const allowed = new Set<string>()
  await Promise.all(
    [...named].map(async (path) => (await root.holds(join(result.root, path))) && allowed.add(path)),
  )
  const isAllowed = ({ path }: { path: string }) => allowed.has(path)
  return {
    scannedAt: new Date().toISOString(),
    fast: result.fast,
    report: {
      ...report,
      files: report.files.filter(isAllowed),
      functions: report.functions.filter(isAllowed),
      findings: report.findings
        .filter(({ locations: [place] }) => place && isAllowed(place))
        .map((finding) => ({ ...finding, locations: finding.locations.filter(isAllowed) })),
    },
    imports: result.imports
      .filter(isAllowed)
      .map((file) => ({ ...file, files: file.files.filter((path) => allowed.has(path)) })),
    readSource: async (path) => (allowed.has(path) ? result.readSource(path) : undefined),
  }
}
