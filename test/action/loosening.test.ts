import { scenario } from './project.js'
import { BATCHED, PER_ITEM } from './sources.js'

const QUIET = { inputs: { review: 'false', 'upload-sarif': 'false', 'upload-report': 'false' } }

const LOOSENED = {
  'src/users.ts': `// @generated\n${PER_ITEM}`,
  'pacegate.yml': 'gate: { findings: never, acceptLabel: bug }',
}

scenario("a fork's loosening waits for the label that the base branch names now", async (project) => {
  const pull = project.openPull(LOOSENED, { fork: true })
  project.commit('main', { 'pacegate.yml': 'gate: { acceptLabel: slow }' })
  pull.labels = ['bug', 'pacegate-accept']
  const event = project.pullEvent(pull, 'pull_request_target')
  expect(await project.start(event, QUIET)).toMatchObject({ exitCode: 1, outputs: { status: 'failed' } })
  expect(pull.comments[0].body).toMatch(
    /gate\.findings[^]*marks `src\/users\.ts`[^]*None of this was applied.*label `slow`[^]*io-in-loop/,
  )

  // A re-run replays the event without the label.
  pull.labels = ['slow']
  expect(await project.start(event, QUIET)).toMatchObject({ exitCode: 0, outputs: { 'new-findings': '0' } })
  expect(pull.comments[0].body).toContain('loosens the check')
  expect(pull.comments[0].body).not.toContain('None of this')
})

scenario(
  "a fork's loosening is held back under `pull_request` and in the queue, and a branch's is not",
  async (project) => {
    const fork = project.openPull(LOOSENED, { fork: true })
    const own = project.openPull({ 'src/admins.ts': `// @generated\n${PER_ITEM}` }, { branch: 'own' })
    project.commit('main', { 'README.md': 'Shop\n' })
    const inQueue = (pull) => {
      const [merge_group] = project.remote.enqueue(pull)
      const { head_sha, head_ref } = merge_group
      const run = project.remote.addRun({ event: 'merge_group', head_sha, head_branch: head_ref.slice(11) })
      return project.start({ run, sha: head_sha, ref: head_ref, payload: { merge_group } }, QUIET)
    }
    const results = [await project.check(fork, QUIET), await inQueue(fork), await inQueue(own)]
    expect(results.map(({ outputs }) => outputs.status)).toEqual(['failed', 'failed', 'passed'])
  },
  { 'src/users.ts': BATCHED, 'src/admins.ts': BATCHED },
)
