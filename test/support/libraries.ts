import { findingsIn } from './analyse.js'

/** What `io-in-loop` says of a project, one `library access` a finding. */
export async function roundTripsIn(files) {
  const findings = await findingsIn(files, 'io-in-loop')
  return findings.map(({ evidence }) => `${evidence.library} ${evidence.access}`)
}

/**
 * Each case is a library, the code that sets it up, a call that reads, one that writes, and one that makes
 * no round trip for each item. `project` puts a call in a loop.
 */
export function testLibraries(project, cases) {
  describe.each(cases)('%s (%#)', (library, setUp, read, write, quiet) => {
    test(`reads with ${read}`, async () => {
      expect(await roundTripsIn(project(setUp, read))).toEqual([`${library} read`])
    })
    test(`writes with ${write}`, async () => {
      expect(await roundTripsIn(project(setUp, write))).toEqual([`${library} write`])
    })
    test(`is quiet on ${quiet}`, async () => {
      expect(await roundTripsIn(project(setUp, quiet))).toEqual([])
    })
  })
}
