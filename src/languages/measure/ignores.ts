import type { IgnoreComment } from '../../model/measures.js'
import type { Span } from '../../model/syntax.js'
import type { SourceText } from '../source-text.js'
import { matchesInComments } from './lines.js'

const IGNORE = /pacegate-ignore[ \t]+([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)[ \t]*:?(?=(.*))/g

export function findIgnores(source: SourceText, comments: readonly Span[]): IgnoreComment[] {
  return (
    matchesInComments(source.text, comments, IGNORE)
      // In backticks, the comment only speaks of the directive.
      .filter(({ index }) => source.text[index - 1] !== '`')
      .flatMap(({ index, 1: ruleIds = '', 2: rest = '' }) =>
        ruleIds.split(',').map((ruleId) => ({
          line: source.lineAt(index),
          ruleId: ruleId.trim(),
          reason: (rest.split('*/')[0] ?? '').trim(),
        })),
      )
  )
}
