// Whether the cost of one long function stays near linear in its length.
import { parseArgs } from 'node:util'
import { distFile } from '../test/support/dist.js'
import { createRepo } from '../test/support/git-repo.js'
import { LONG_FUNCTIONS, type LongFunction } from './support/long-functions.js'
import { timedRun } from './support/timed-run.js'

const [SHORT, LONG] = [500, 5000]

/** Checks a change that adds one branch, so that parsing, judging, comparing and rendering all have work. */
function secondsFor({ path, text }: LongFunction, branches: number): number {
  const repository = createRepo({ [path]: text(branches - 1) })
  repository.commit()
  repository.write({ [path]: text(branches) })
  const args = [distFile('cli.js'), 'check', '--base', 'HEAD', '--no-cache', '--format', 'markdown']
  return timedRun({ args, cwd: repository.dir }).seconds
}

export default async function (args: string[]) {
  const { positionals } = parseArgs({ args, allowPositionals: true })
  const rows = Object.entries(LONG_FUNCTIONS)
    .filter(([shape]) => positionals.length === 0 || positionals.includes(shape))
    .map(([shape, source]) => {
      const [short, long] = [SHORT, LONG].map((branches) => secondsFor(source, branches))
      return {
        shape,
        [`${SHORT} branches, s`]: Number(short.toFixed(2)),
        [`${LONG} branches, s`]: Number(long.toFixed(2)),
        ratio: Number((long / short).toFixed(1)),
      }
    })
  console.table(rows)
}
