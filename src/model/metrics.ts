export interface MetricInfo {
  title: string
  description: string
  /** How the values of files combine into a folder's. */
  rollUp: 'sum' | 'max' | 'mean'
}

const rolledUpBy =
  (rollUp: MetricInfo['rollUp']) =>
  (title: string, description: string): MetricInfo => ({ title, description, rollUp })

const sum = rolledUpBy('sum')
const max = rolledUpBy('max')
const mean = rolledUpBy('mean')

/** The keys of `FileMetrics.metrics` and `FunctionMetrics.metrics`. */
export const METRICS: Record<string, MetricInfo> = {
  cyclomatic: sum('Cyclomatic complexity', 'Independent paths: one for each function and each decision.'),
  cognitive: sum(
    'Cognitive complexity',
    'How hard the code is to follow: breaks in flow, dearer when nested.',
  ),
  nesting: max('Nesting', 'The deepest nest of branches, loops and handlers. An else-if chain is flat.'),
  parameters: max('Parameters', 'The parameters of a function; for a file, the most that one has.'),
  commentLines: sum('Comment lines', 'Lines that hold a comment or a docstring.'),
  commentDensity: mean('Comment density', 'Comment lines as a percentage of comment and code lines.'),
  todos: sum('TODOs', 'TODO, FIXME, HACK and XXX marks in comments.'),
  functions: sum('Functions', 'Functions with a body, methods and lambdas included.'),
  meanFunctionLength: mean('Mean function length', 'The mean number of code lines in a function.'),
  maxFunctionLength: max('Longest function', 'The code lines of the longest function.'),
  classes: sum('Classes', 'Classes, structs and records; not interfaces or enums.'),
  imports: sum('Imports', 'Import statements, includes and `require` calls.'),

  jsxDepth: max('JSX depth', 'The deepest nest of JSX elements.'),
  renderBranches: sum('Render branches', 'Conditional and logical expressions that choose JSX.'),
  effects: sum('Effects', 'Calls of `useEffect` and `useLayoutEffect`.'),
  inlineHandlers: sum('Inline handlers', 'Functions written in place as the value of an `on…` attribute.'),
  props: max('Props', 'The most props that one component declares.'),
  anyTypes: sum('Uses of any', 'Times that the type `any` is written.'),
  tsIgnores: sum('Type-check suppressions', '`@ts-ignore`, `@ts-expect-error` and `@ts-nocheck` comments.'),
  importCoupling: sum('Import coupling', 'Distinct modules that a file imports or re-exports.'),
  hardCodedStrings: sum('Hard-coded strings', 'Text for users that is written straight into JSX.'),
  repeatedStrings: sum(
    'Repeated strings',
    'Strings of five or more characters that a file spells three times or more.',
  ),
  types: sum('Types', 'Interfaces, type aliases and enums.'),
  exports: sum('Exports', 'Names that a file exports.'),

  headings: sum('Headings', 'Markdown headings.'),
  links: sum('Links', 'Markdown links and images.'),
  codeBlocks: sum('Code blocks', 'Fenced blocks in Markdown.'),
  words: sum('Words', 'Words of Markdown, outside code blocks and data URLs.'),
  dataUrls: sum('Data URLs', 'Files embedded as `data:` URLs.'),
  dataUrlBytes: sum('Data URL bytes', 'The bytes that `data:` URLs take.'),

  styleRules: sum('Style rules', 'CSS blocks that have a selector.'),
  declarations: sum('Declarations', 'CSS properties and variables that are set.'),
  importants: sum('Uses of !important', 'CSS declarations marked `!important`.'),

  codeCells: sum('Code cells', 'The code cells of a notebook.'),
  markdownCells: sum('Markdown cells', 'The Markdown cells of a notebook.'),
}
