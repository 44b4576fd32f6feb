import { FAULTS } from '../support/fake-github/faults.js'
import { prepareSweep, SOUND_OUTCOME } from './fault-sweep.js'

const AT_ONCE = 8

// Each request meets one kind of fault here. `npm run bench -- faults` tries every kind at every request.
test('a fault at each request in turn, then a clean re-run, leaves one summary and one comment', async () => {
  const { requests, trial } = await prepareSweep()
  expect(new Set(requests.map(({ service }) => service))).toEqual(new Set(['api', 'git', 'blob', 'results']))
  const kinds = Object.keys(FAULTS)
  const waiting = requests.entries()
  const work = async () => {
    for (const [position, { method, path }] of waiting) {
      const kind =
        method === 'POST' && /reviews$|comments$/.test(path)
          ? '502 after the effect'
          : path.endsWith('CreateArtifact')
            ? 'answer cut short'
            : kinds[position % kinds.length]
      expect({ path, kind, ...(await trial(position, FAULTS[kind])) }).toEqual({
        path,
        kind,
        ...SOUND_OUTCOME,
      })
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work))
}, 900_000)
