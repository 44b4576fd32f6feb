import { markedSamples } from '../support/marked.js'

describe('fires', () => {
  markedSamples('loop-invariant-work', [
    [
      'a regex',
      'a.ts',
      `export const f = (lines, pattern) => lines.filter((line) => new RegExp(pattern).test(line)) // <-`,
    ],
    [
      'a sort',
      'a.py',
      `def f(queries, scores):
    for query in queries:
        yield sorted(scores)[query]  # <-`,
    ],
    [
      'a set that is only searched',
      'a.ts',
      `export const f = (items, known: string[]) => items.filter((item) => new Set(known).has(item)) // <-`,
    ],
    [
      'a set in Python',
      'a.py',
      `def f(items, known):
    return [item for item in items if item in set(known)]  # <-`,
    ],
    [
      'Pattern.compile',
      'A.java',
      `import java.util.regex.Pattern;
      class A { void f(String[] lines, String p) { for (String line : lines) use(Pattern.compile(p).matcher(line)); } } // <-`,
    ],
    [
      'a match that compiles',
      'a.go',
      `package a
import "regexp"
func F(lines []string, pattern string) {
	for _, line := range lines {
		regexp.MatchString(pattern, line) // <-
	}
}`,
    ],
  ])
})

describe('stays quiet', () => {
  markedSamples('loop-invariant-work', [
    [
      'a pattern made from the item',
      'a.ts',
      `export const f = (words, text) => words.filter((word) => { const source = '^' + word; return new RegExp(source).test(text) })`,
    ],
    [
      "sorting the item's own list",
      'a.ts',
      `export function f(groups) { for (const group of groups) group.members.sort() }`,
    ],
    [
      'a copy that each pass changes',
      'a.ts',
      `export function f(items, base: string[]) { for (const item of items) { const own = new Set(base); own.add(item); use(own.has('x')) } }`,
    ],
    [
      'a fixed loop',
      'a.ts',
      `export const f = (pattern) => ['a', 'b'].filter((line) => new RegExp(pattern).test(line))`,
    ],
  ])
})
