import { parseConfig } from '../../src/config/load.js'
import { runCheck } from '../../src/pipeline/check.js'
import { runAlone } from '../../src/profiler/outcome.js'
import { buildSubject } from '../../src/profiler/sides/build.js'
import { Checkout } from '../../src/profiler/sides/checkout.js'
import { createFolder, createRepo } from '../support/git-repo.js'

/** For tests that need a benchmark to run, and no verdict on its time. */
export const BRIEF = { args: ['ints'], sizes: { max: 16 }, budget: '300ms' }

export const configOf = (benchmarks, rest = {}) => ({
  'pacegate.json': JSON.stringify({ benchmarks, ...rest }),
})

async function open(files, benchmark) {
  const config = parseConfig(JSON.stringify({ benchmarks: [benchmark] }), 'pacegate.json')
  const workshop = { config, scratch: createFolder(), changedPaths: [] }
  const checkout = await Checkout.open(
    'head',
    { directory: createFolder(files), disposable: false },
    workshop,
  )
  return { checkout, benchmark: config.benchmarks[0] }
}

/** Runs `work` on a harness for one function. */
export async function withHarness(files, settings, mode, work) {
  const { checkout, benchmark } = await open(files, {
    args: settings.inputs ? [] : ['ints'],
    budget: '60s',
    ...settings,
  })
  const subject = await buildSubject(checkout, benchmark, checkout, new Set())
  try {
    return await work(await subject.open(mode))
  } finally {
    await subject.closeAll()
  }
}

export async function measure(files, settings) {
  const { checkout, benchmark } = await open(files, settings)
  const notes = new Set<string>()
  return { ...(await runAlone(checkout, benchmark, notes)), notes: [...notes] }
}

/** Commits `base`, then leaves `head` in the working tree. */
export function changedRepo(base, head) {
  const repo = createRepo(base)
  repo.commit()
  repo.write(head)
  return repo
}

export async function check(repo, options = {}) {
  return (await runCheck({ cwd: repo.dir, base: 'main', cache: false, fast: true, ...options })).report
}
