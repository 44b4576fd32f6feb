import { execFile, execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { openRepository } from '../../src/git/repository.js'
import { runCli, runCliJson } from '../support/cli.js'
import { fetchesIn } from '../support/fake-github/git-http.js'
import { createFolder, writeFiles } from '../support/git-repo.js'
import { problemsIn, scenario, withProject, type Project } from './project.js'
import { BATCHED, comments, PER_ITEM, scanning } from './sources.js'

const modules = (version: number) =>
  Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [`lib/${index}/a.js`, `export const a${index} = ${version}\n`]),
  )

const MAIN = {
  ...modules(1),
  'docs/index.md': 'Hello\n',
  'src/users.ts': BATCHED,
  'src/old.js': comments(20) + scanning(),
  'src/.gitattributes': '*.txt text\n',
  'assets/same.png': '\0same',
  'assets/edited.png': '\0before',
  'assets/moving.png': '\0moving',
}
const CHANGE = {
  ...modules(2),
  'src/users.ts': PER_ITEM,
  'src/old.js': null,
  'src/new.js': comments(21) + scanning(),
  'assets/edited.png': '\0after',
  'assets/moving.png': null,
  'assets/moved.png': '\0moving',
}
/** The warning is old only if git had the blobs to see the rename. */
const PROBLEMS = ['new io-in-loop src/users.ts', 'existing quadratic-scan src/new.js']
const inputs = { comment: 'false', review: 'false', 'upload-sarif': 'false', 'upload-report': 'false' }

const kindsFetched = ({ remote }: Project, requests) =>
  fetchesIn(requests).map(([id]) => remote.git('cat-file', '-t', id))

for (const [name, checkout, kinds] of [
  ['blobless', { filter: 'blob:none' }, ['commit', 'blob']],
  ['sparse', { sparse: ['docs'] }, ['commit', 'blob']],
  ['treeless and sparse', { filter: 'tree:0', sparse: ['docs'] }, ['commit', 'tree', 'blob']],
  ['treeless, full-depth', { filter: 'tree:0', depth: 0 }, ['tree', 'blob']],
] as const) {
  scenario(
    `a ${name} checkout without credentials gets its blobs in one fetch`,
    async (project) => {
      const pull = project.openPull(CHANGE)
      project.commit('main', { 'README.md': 'Later\n' })
      const { report, requests, workspace } = await project.check(pull, {
        inputs,
        checkout: { ...checkout, persistCredentials: false },
      })
      expect(problemsIn(report)).toEqual(PROBLEMS)
      expect(kindsFetched(project, requests)).toEqual(kinds)
      expect(requests.filter(({ status }) => status === 401)).toEqual([])
      expect(fetchesIn(requests).flat()).not.toContain(
        project.remote.git('rev-parse', 'main:assets/same.png'),
      )
      expect(readFileSync(`${workspace}/.git/config`, 'utf8')).not.toMatch(/authorization|ghs_/i)
      expect(execFileSync('git', ['status', '--porcelain'], { cwd: workspace, encoding: 'utf8' })).toBe('')
    },
    MAIN,
  )
}

scenario(
  "a sparse checkout outlasts a failed fetch, and git's own fetch of attributes that neither side has",
  async (project) => {
    const pull = project.openPull(CHANGE)
    project.commit('main', { 'src/.gitattributes': '*.md text\n' })
    const blob = project.remote.git('rev-parse', 'feature:src/users.ts')
    const faults = [{ answer: { status: 500 } }]
    project.github.intercept = (request) =>
      fetchesIn([request])[0]?.includes(blob) ? faults.pop() : undefined
    const checkout = { sparse: ['docs'], persistCredentials: false }
    expect(problemsIn((await project.check(pull, { inputs, checkout })).report)).toEqual(PROBLEMS)
    expect(faults).toEqual([])
  },
  MAIN,
)

/** A developer's clone of the branch `feature`, with their own credentials. */
async function sparseClone({ github, remote }: Project) {
  const cwd = createFolder()
  const header = `http.extraheader=AUTHORIZATION: basic ${btoa(`x-access-token:${github.issueToken()}`)}`
  const flags = ['--quiet', '--filter=blob:none', '--sparse', '--branch=feature', '--config', header]
  await promisify(execFile)('git', ['clone', ...flags, `${github.url}/${remote.fullName}`, cwd])
  github.requests.length = 0
  return cwd
}

test('the CLI fetches in one batch too, says when it cannot, and an export gets the rest in one more', () =>
  withProject(
    async (project) => {
      const { github } = project
      const head = project.commit('feature', CHANGE)
      const cwd = await sparseClone(project)
      writeFiles(cwd, { 'notes.md': 'Not committed\n' })
      github.intercept = () => ({ answer: { status: 503 } })
      expect(await runCli(['check', '--base', 'main'], { cwd })).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/this partial clone lacks[^]*503/),
      })
      expect(github.requests).toHaveLength(1)

      github.intercept = undefined
      expect(problemsIn((await runCliJson(['check', '--base', 'main'], { cwd })).report)).toEqual(PROBLEMS)
      expect(fetchesIn(github.requests)).toHaveLength(1)

      const exported = createFolder()
      await (await openRepository(cwd)).exportTree(head, exported)
      expect(readFileSync(`${exported}/assets/also.png`, 'utf8')).toBe('\0also')
      expect(fetchesIn(github.requests).slice(1)).toEqual([[expect.any(String), expect.any(String)]])
    },
    { ...MAIN, 'assets/also.png': '\0also' },
  ))
