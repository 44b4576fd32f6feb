import { FAULTS } from '../support/fake-github/faults.js'
import { findingAt, openSetting } from './setting.js'

const [fixed, kept, added] = [findingAt('a.ts', 5), findingAt('a.ts', 50), findingAt('b.ts', 5)]

/** Publishes with one fault, then again without, and returns how many requests the first run made. */
async function publishWithFault(earlier, position: number, fault): Promise<number> {
  const { github, pull, run } = await openSetting()
  try {
    if (earlier.length > 0) await run(earlier, { channels: { sarif: false } })
    let count = 0
    github.intercept = () => (count++ === position ? fault() : undefined)
    const { problems } = await run([kept, added])
    github.intercept = undefined
    await run([kept, added], { channels: { sarif: false } })
    expect({
      position,
      problems,
      violations: github.violations,
      summaries: pull.comments.length,
      reviews: pull.reviews.length,
      inline: pull.inline.map(({ path, line, body }) => `${path}:${line} ${/state=(\w+)/.exec(body)[1]}`),
    }).toEqual({
      position,
      problems: [],
      violations: [],
      summaries: 1,
      reviews: earlier.length > 0 ? 2 : 1,
      inline: [...(earlier.length > 0 ? ['a.ts:5 fixed'] : []), 'a.ts:50 open', 'b.ts:5 open'],
    })
    return count
  } finally {
    await github.close()
  }
}

test.concurrent.each([
  ['a first run', []],
  ['a later run', [fixed, kept]],
])(
  'any fault at any request of %s loses nothing and repeats nothing',
  async (_name, earlier) => {
    const requests = await publishWithFault(earlier, -1, undefined)
    expect(requests).toBeGreaterThan(5)
    const positions = Array.from({ length: requests }, (_, position) => position)
    await Promise.all(
      Object.values(FAULTS).flatMap((fault) =>
        positions.map((position) => publishWithFault(earlier, position, fault)),
      ),
    )
  },
  600_000,
)
