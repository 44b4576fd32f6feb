import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { findHome } from '../../src/action/home.js'
import { DEFAULT_HOME, docsUrl, setHome } from '../../src/model/tool.js'
import { prose } from '../../src/render/markdown/escape.js'
import { SERVER_URL } from '../support/actions-runner.js'
import { PROJECT_ROOT } from '../support/dist.js'
import { createFolder } from '../support/git-repo.js'
import { scenario } from './project.js'
import { PER_ITEM } from './sources.js'

afterEach(() => setHome(DEFAULT_HOME))

scenario('every link of a run leads to where the action came from', async (project) => {
  const manual = `${SERVER_URL}/tools/speed/blob/release/2/docs/`
  const pull = project.openPull({ 'src/users.ts': PER_ITEM })
  const broken = project.openPull({ 'pacegate.yml': 'gait: {}\n' }, { branch: 'broken' })
  const [checked, failed] = await Promise.all([project.check(pull), project.check(broken)])
  const sarif = JSON.stringify(project.remote.analyses[0].log)
  for (const text of [pull.inline[0].body, sarif, failed.jobSummary, failed.log]) {
    expect(text).toContain(manual)
    expect(text).not.toContain(DEFAULT_HOME.repository)
  }
  const [packed] = /(?<=id="snapshot">)[^<]+/.exec(readFileSync(checked.outputs['html-path'], 'utf8'))
  expect(JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString()).home.repository).toBe('tools/speed')
})

const workspace = createFolder({
  '.git/HEAD': '',
  'docs/cli.md': '',
  'tools/(ours)/docs/cli.md': '',
  'other/.git/HEAD': '',
  'other/docs/cli.md': '',
  'node_modules/pacegate/action.yml': '',
})
const RUN = {
  GITHUB_SERVER_URL: 'https://git.test',
  GITHUB_REPOSITORY: 'acme/shop',
  GITHUB_SHA: 'abc',
  GITHUB_WORKSPACE: workspace,
}
const named = { GITHUB_ACTION_REPOSITORY: 'acme/tools', GITHUB_ACTION_REF: 'v2#1' }
const local = { GITHUB_ACTION_REPOSITORY: '', GITHUB_ACTION_REF: '' }
const assumed = docsUrl('')

test.each([
  [
    'in a folder of its repository',
    '/w/_actions/acme/tools/v2#1/speed',
    named,
    'https://git.test/acme/tools/blob/v2%231/speed/docs/',
  ],
  ['as `./`', workspace, local, 'https://git.test/acme/shop/blob/abc/docs/'],
  [
    'committed in a folder',
    join(workspace, 'tools/(ours)'),
    local,
    'https://git.test/acme/shop/blob/abc/tools/%28ours%29/docs/',
  ],
  ['from a second checkout', join(workspace, 'other'), local, assumed],
  ['from a package', join(workspace, 'node_modules/pacegate'), local, assumed],
  ['from outside the workspace', PROJECT_ROOT, local, assumed],
])('the manual of an action used %s', (_, root, env, manual) => {
  setHome(findHome(root, { ...RUN, ...env }))
  for (const written of [manual, assumed])
    expect(prose(`See ${written}cli.md`)).toBe(`See [\`cli.md\`](${manual}cli.md)`)
})

test('the code has the assumed name in one place', () => {
  const holders = ['src', 'app/src', 'scripts'].flatMap((folder) =>
    readdirSync(join(PROJECT_ROOT, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .filter((file) => readFileSync(file, 'utf8').includes(DEFAULT_HOME.repository)),
  )
  expect(holders).toEqual([join(PROJECT_ROOT, 'src/model/tool.ts')])
})
