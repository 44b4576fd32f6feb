import { findingsIn } from './analyse.js'

/**
 * Declares a test for each sample: the rule must report exactly the lines that end in `<-`, and no others.
 * A sample is a file name and its text, or a record of files.
 */
export function markedSamples(ruleId, samples) {
  test.each(samples.map(([title, first, text]) => [title, text === undefined ? first : { [first]: text }]))(
    '%s',
    async (_, files) => {
      const marked = Object.entries(files).flatMap(([path, text]) =>
        text.split('\n').flatMap((line, index) => (line.endsWith('<-') ? `${path}:${index + 1}` : [])),
      )
      const findings = await findingsIn(files, ruleId)
      expect(findings.map(({ locations: [at] }) => `${at.path}:${at.startLine}`).sort()).toEqual(
        marked.sort(),
      )
    },
  )
}
