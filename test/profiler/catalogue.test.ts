import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'

const read = (...parts) => readFileSync(join(...parts), 'utf8').replaceAll('\r\n', '\n')
const classes: Record<string, Record<string, string>> = JSON.parse(read('fixtures/catalogue/classes.json'))
const benchmarksOf = (language) => parse(read('fixtures/catalogue', language, 'pacegate.yml')).benchmarks
const sections = read('docs/growth-classes.md')
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split('\n')[0], section])

test.each(Object.keys(classes))('every %s benchmark has a known class', (language) => {
  expect(benchmarksOf(language).map(({ name }) => name)).toEqual(Object.keys(classes[language]))
})

test('the guide has a section for each class in the catalogue', () => {
  const known = new Set(Object.values(classes).flatMap((byName) => Object.values(byName)))
  expect(sections.map(([heading]) => heading).sort()).toEqual([...known].sort())
})

test.each(sections)('the example of %s is the catalogue entry that its command runs', (heading, section) => {
  const [, language, name] = /cd fixtures\/catalogue\/(\w+) && pacegate bench ([\w-]+)/.exec(section)
  const [path] = benchmarksOf(language)
    .find((benchmark) => benchmark.name === name)
    .function.split('#')

  expect(classes[language][name]).toBe(heading)
  expect(/```\w+\n([^]*?)```/.exec(section)[1]).toBe(read('fixtures/catalogue', language, path))
})
