import { home } from '../model/tool.js'
import { embedSources } from './embed.js'
import { grammarOf } from './grammars.js'
import type { ExplorerInput } from './input.js'
import { renderPage } from './page.js'
import type { Snapshot } from './payload.js'

/** For the examples in the growth guide. The C++ grammar is too large to carry for that alone. */
const GUIDE_GRAMMARS = ['tsx', 'python', 'go', 'java']

/** `report.html`: the explorer and its data in one file that makes no network request. */
export async function renderHtml(input: ExplorerInput): Promise<string> {
  const { sources, omitted } = await embedSources(input)
  const snapshot: Snapshot = {
    report: input.report,
    imports: input.fast ? null : input.imports,
    changes: input.changes ?? [],
    omittedSources: omitted,
    home: home(),
  }
  const grammars = new Set([...GUIDE_GRAMMARS, ...sources.flatMap((source) => grammarOf(source.path) ?? [])])
  return renderPage({ data: { snapshot, sources }, grammars })
}
