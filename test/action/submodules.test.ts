import { FakeGitHub } from '../support/fake-github/index.js'
import { createRepo } from '../support/git-repo.js'
import { scenario, type Project } from './project.js'

const QUIET = {
  inputs: { comment: 'false', review: 'false', 'upload-sarif': 'false', 'upload-report': 'false' },
}

const summing = (passes: number) => `exports.total = (all) => {
  let sum = 0
  for (let pass = 0; pass < ${passes}; pass++) for (const one of all) sum = (sum * 31 + one) % 65521
  return sum
}`

const APP = {
  'app.js': "const { total } = require('./engine')\nexports.run = (all) => total(all)",
  'pacegate.yml': 'benchmarks: [{ function: app.js#run, args: [ints], sizes: { max: 1024 } }]',
}

const declared = (url: string) => ({ '.gitmodules': `[submodule "engine"]\npath = engine\nurl = ${url}\n` })

function point(project: Project, branch: string, commit: string, url: string) {
  project.commit(branch, declared(url))
  project.local.git('update-index', '--add', '--cacheinfo', `160000,${commit},engine`)
  project.local.git('commit', '--quiet', '--allow-empty', '--message', 'Move the engine')
  project.local.git('checkout', '--quiet', '--', 'engine')
}

scenario(
  "a pointer to slower code fails the gate, and is fetched from base's address only",
  async (project) => {
    const engine = createRepo({ 'index.js': summing(1) })
    project.github.addRepository('acme/engine', `${engine.dir}/.git`)
    point(project, 'main', engine.commit(), '../engine.git')
    engine.write({ 'index.js': summing(20) })
    const elsewhere = await FakeGitHub.start()
    try {
      point(project, 'feature', engine.commit(), `${elsewhere.url}/mallory/engine.git`)
      const pull = project.remote.openPull({ head: 'feature', fork: true })
      const { exitCode, jobSummary } = await project.check(pull, QUIET)
      expect(jobSummary).toMatch(/Benchmark `run` takes [\d.]+ times as long/)
      expect([exitCode, elsewhere.requests]).toEqual([1, []])

      // Even base's address gets no token on another server.
      point(project, 'main', engine.git('rev-parse', 'HEAD~1'), `${elsewhere.url}/acme/engine.git`)
      point(project, 'later', engine.git('rev-parse', 'HEAD'), `${elsewhere.url}/acme/engine.git`)
      const later = await project.check(project.remote.openPull({ head: 'later' }), QUIET)
      expect(later.outputs.status).toBe('incomplete')
      expect(later.jobSummary).toContain('is not at hand')
      expect(new Set(elsewhere.requests.map(({ headers }) => headers.authorization))).toEqual(
        new Set([undefined]),
      )
    } finally {
      await elsewhere.close()
    }
  },
  APP,
)
