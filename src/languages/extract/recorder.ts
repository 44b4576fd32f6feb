import type {
  CodeFacts,
  Exit,
  Family,
  Lines,
  Region,
  RegionId,
  Site,
  ValueId,
  Write,
} from '../../model/facts.js'
import type { Span } from '../../model/syntax.js'
import type { SourceText } from '../source-text.js'
import { ValueTable } from './value-table.js'

type WithoutPlace<Each> = Each extends unknown ? Omit<Each, 'parent' | 'first' | 'last' | keyof Lines> : never

/** Fills a file's tables, keeping track of the region and the order of evaluation. */
export class Recorder {
  readonly table: ValueTable
  readonly facts: CodeFacts
  region: RegionId = 0
  order = 0
  private choices = 0

  constructor(
    family: Family,
    readonly source: SourceText,
    /** Records no flow, and of the values only the names that are mentioned. */
    private readonly isOutline: boolean,
  ) {
    this.table = new ValueTable(
      isOutline ? ({ kind }) => kind === 'global' || (kind === 'literal' && family === 'java') : undefined,
    )
    const file: Region = {
      kind: 'file',
      parent: -1,
      first: 0,
      last: Number.MAX_SAFE_INTEGER,
      line: 1,
      endLine: source.lineCount,
    }
    this.facts = {
      family,
      imports: [],
      names: [],
      functions: [],
      classes: [],
      variables: [],
      values: this.table.values,
      regions: [file],
      sites: [],
      writes: [],
      exits: [],
      membersUsed: [],
      ignores: [],
    }
  }

  lineOf(span: Span): number {
    return this.source.lineAt(span.start)
  }

  endLineOf(span: Span): number {
    return this.source.lineAt(Math.max(span.start, span.end - 1))
  }

  newChoice(): number {
    return this.choices++
  }

  inRegion<Result>(shape: WithoutPlace<Region>, span: Span, record: () => Result): Result {
    if (this.isOutline) return record()
    const { regions, variables } = this.facts
    const parent = this.region
    const variableCount = variables.length
    const region: Region = Object.assign(shape, {
      parent,
      first: ++this.order,
      last: 0,
      line: this.lineOf(span),
      endLine: this.endLineOf(span),
    })
    this.region = regions.push(region) - 1
    const result = record()
    region.last = this.order
    const isEmpty = region.last === region.first && variables.length === variableCount
    if (isEmpty && region.kind === 'branch') {
      regions.pop()
      this.order--
    }
    this.region = parent
    return result
  }

  site(kind: Site['kind'], value: ValueId, span: Span, use?: Site['use']): void {
    if (this.isOutline) return
    const site: Site = {
      kind,
      value,
      region: this.region,
      order: ++this.order,
      line: this.lineOf(span),
      endLine: this.endLineOf(span),
    }
    if (use) site.use = use
    this.facts.sites.push(site)
  }

  write(target: ValueId, value: ValueId, span: Span, operator?: string): number {
    if (this.isOutline) return 0
    const write: Write = {
      target,
      value,
      region: this.region,
      order: ++this.order,
      line: this.lineOf(span),
      endLine: this.endLineOf(span),
    }
    if (operator) write.operator = operator
    return this.facts.writes.push(write) - 1
  }

  exit(kind: Exit['kind'], span: Span, detail: Pick<Exit, 'value' | 'loop'>): void {
    if (!this.isOutline)
      this.facts.exits.push({
        kind,
        region: this.region,
        order: ++this.order,
        line: this.lineOf(span),
        ...detail,
      })
  }
}
