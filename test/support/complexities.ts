import { Linter } from 'eslint'
import { builtinRules } from 'eslint/use-at-your-own-risk'
import tseslint from 'typescript-eslint'
import { extractFacts } from '../../src/languages/index.js'

export interface Complexity {
  endLine: number
  cyclomatic: number
}

const linter = new Linter()

/** What ESLint's own rule gives each function, in order of their starts; undefined when it cannot parse the text. */
export function eslintComplexities(path: string, text: string): Complexity[] | undefined {
  const found: (Complexity & { start: number })[] = []
  // The rule's messages place only a function's head, so its reports are taken before they become messages.
  const report = ({ node, data }) => {
    if (/^Class (field initializer|static block)/.test(data.name)) return
    found.push({ start: node.range[0], endLine: node.loc.end.line, cyclomatic: data.complexity })
  }
  const create = (context) =>
    builtinRules
      .get('complexity')
      .create(Object.create(context, { report: { value: report }, options: { value: [0] } }))
  const config = {
    files: ['**/*.*'],
    languageOptions: { parser: tseslint.parser },
    linterOptions: { noInlineConfig: true },
    plugins: { oracle: { rules: { complexity: { create } } } },
    rules: { 'oracle/complexity': 2 as const },
  }
  if (linter.verify(text, config, `source.${path.split('.').pop()}`).some(({ fatal }) => fatal))
    return undefined
  return found.sort((a, b) => a.start - b.start).map(({ endLine, cyclomatic }) => ({ endLine, cyclomatic }))
}

export async function ownComplexities(path: string, text: string): Promise<Complexity[]> {
  const { code } = await extractFacts(path, text)
  return (code?.functions ?? []).flatMap(({ endLine, measures }) =>
    measures ? { endLine, cyclomatic: measures.cyclomatic } : [],
  )
}
