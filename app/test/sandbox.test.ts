import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { symlinkSync, writeFileSync } from 'node:fs'
import { createServer, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { BENCHMARK_CONFIG, comments, LINEAR, scanning } from '../../test/action/sources.js'
import { createFolder } from '../../test/support/git-repo.js'
import { scenario, type Deployment } from './support/deployment.js'
import { until } from './support/processes.js'

const ALLOWED = { PACEGATE_BENCHMARKS: 'Acme/Shop' }
const ONLINE = { ...ALLOWED, PACEGATE_PREPARE_NETWORK: 'acme/*' }
const PLANTED = 'planted-by-the-test'
const MEASURED = {
  'package.json': '{ "type": "module" }\n',
  'pacegate.yml': BENCHMARK_CONFIG,
  'src/unique.js': LINEAR,
}

async function startListener(answer: (response: ServerResponse) => void = (response) => response.end()) {
  const visits: string[] = []
  const server = createServer((request, response) => {
    visits.push(request.url)
    answer(response)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return { visits, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }
}

/** A project whose `prepare` and benchmark each look for the test's own secrets and server, and tell what they got. */
async function curiousProject(site: Deployment) {
  const listener = await startListener()
  const files = {
    outside: join(createFolder({ secret: PLANTED }), 'secret'),
    data: join(site.dataDirectory, 'secret'),
  }
  writeFileSync(files.data, PLANTED)
  const look = `import { readFile } from 'node:fs/promises'
export async function look(visitor) {
  const got = []
  for (const [name, file] of Object.entries(${JSON.stringify(files)})) {
    await readFile(file).then(() => got.push(name), () => {})
  }
  if (JSON.stringify(process.env).includes('${PLANTED}')) got.push('environment')
  await fetch('${listener.url}/' + visitor).then(() => got.push('server'), () => {})
  return got.join(' ') || 'nothing'
}
`
  const project = {
    'look.js': look,
    'prepare.js': "import { look } from './look.js'\nprocess.stdout.write(await look('prepare'))\n",
    'pacegate.yml': `prepare: node prepare.js > prepared.txt\n${BENCHMARK_CONFIG}`,
    'src/unique.js': `import { readFileSync } from 'node:fs'
import { look } from '../look.js'
const told = 'prepare got ' + readFileSync('prepared.txt') + ', the benchmark got ' + (await look('benchmark')) + ', the end'
export function unique() {
  throw new Error(told)
}
`,
  }
  return { listener, pull: site.project.openPull(project) }
}

scenario(
  "a benchmark can neither read the test's secrets nor reach its server",
  async (site) => {
    const { listener, pull } = await curiousProject(site)
    const options = { cwd: site.project.local.dir, env: { DEPLOY_KEY: PLANTED } }
    const unconfined = await promisify(execFile)(process.execPath, ['prepare.js'], options)
    expect(unconfined.stdout).toBe('outside data environment server')
    listener.visits.length = 0

    await site.start({ ...ALLOWED, DEPLOY_KEY: PLANTED })
    expect((await site.check(pull)).output.summary).toContain(
      'prepare got nothing, the benchmark got nothing, the end',
    )
    expect(listener.visits).toEqual([])
  },
  MEASURED,
)

scenario(
  'where the operator allows it, `prepare` alone has the network',
  async (site) => {
    const { listener, pull } = await curiousProject(site)
    // Even below a folder that the operator shows, the data folder stays hidden.
    await site.start({ ...ONLINE, DEPLOY_KEY: PLANTED, PACEGATE_SANDBOX_PATHS: site.dataDirectory })
    expect((await site.check(pull)).output.summary).toContain(
      'prepare got server, the benchmark got nothing, the end',
    )
    expect(new Set(listener.visits)).toEqual(new Set(['/prepare']))
  },
  MEASURED,
)

scenario(
  'a slowdown is measured in the sandbox, but not when it comes from a fork',
  async (site) => {
    const { project } = site
    await site.start(ALLOWED)
    const fromFork = project.openPull(
      { 'src/unique.js': comments(1) + LINEAR },
      { fork: true, branch: 'theirs' },
    )
    const head_sha = project.remote.merge('main', fromFork.headSha, 'Merge pull request #1')
    const refs = {
      base_ref: 'refs/heads/main',
      head_ref: `refs/heads/gh-readonly-queue/main/pr-1-${fromFork.baseSha}`,
    }
    await site.send('merge_group', {
      action: 'checks_requested',
      merge_group: { base_sha: fromFork.baseSha, head_sha, ...refs },
    })
    const own = project.openPull({ 'src/unique.js': scanning() })
    const [forked, queued, measured] = await Promise.all([
      site.check(fromFork),
      site.finished(head_sha),
      site.check(own),
    ])

    for (const run of [forked, queued]) {
      expect(run).toMatchObject({
        conclusion: 'neutral',
        output: { summary: expect.stringContaining('fork is never run') },
      })
    }
    expect(measured.conclusion).toBe('failure')
    expect(measured.annotations).toContainEqual(
      expect.objectContaining({ title: expect.stringMatching(/^(growth|latency)-regression/) }),
    )
  },
  MEASURED,
)

scenario(
  'benchmarks run one at a time, and closing a pull request stops its own',
  async (site) => {
    // `prepare` waits for an answer that never comes, so an open request is a running benchmark.
    const open = new Set<ServerResponse>()
    const overlaps: string[] = []
    const { url, visits } = await startListener((response) => {
      overlaps.push(...[...open].map(({ req }) => req.url).filter((other) => other !== response.req.url))
      open.add(response)
      response.on('close', () => open.delete(response))
    })
    const [first, second] = ['one', 'two'].map((branch) => {
      const config = `prepare: node -e "fetch('${url}/${branch}')"\n${BENCHMARK_CONFIG}`
      return site.project.openPull({ 'pacegate.yml': config, 'src/unique.js': scanning() }, { branch })
    })
    await site.start({ ...ONLINE, PACEGATE_CONCURRENCY: '2' })
    await site.sendPull('opened', first)
    await until(() => visits.includes('/one'))
    await site.sendPull('opened', second)
    await until(() => site.runsOn(second.headSha)[0]?.status === 'in_progress')

    // Time for the second to start too early, if it could.
    await sleep(3000)
    expect(visits).not.toContain('/two')
    first.state = 'closed'
    await site.sendPull('closed', first)
    expect((await site.finished(first.headSha)).conclusion).toBe('cancelled')
    await until(() => visits.includes('/two'))
    expect(overlaps).toEqual([])
  },
  MEASURED,
)

scenario(
  'with no sandbox, benchmarks are skipped and the summary says so',
  async (site) => {
    const PATH = createFolder()
    symlinkSync(execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim(), join(PATH, 'git'))
    const app = await site.start({ ...ALLOWED, PATH })
    expect(app.log[0]).toMatchObject({ level: 'warn', problem: 'bubblewrap is not installed' })
    const pull = site.project.openPull({ 'src/unique.js': comments(1) + LINEAR })
    expect((await site.check(pull)).conclusion).toBe('neutral')
    expect(pull.comments).toMatchObject([{ body: expect.stringContaining('no sandbox') }])
  },
  MEASURED,
)
