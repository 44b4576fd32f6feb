import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { trustWorkspace } from '../../src/git/ownership.js'
import { createMirror } from '../../src/git/remote.js'
import { openRepository } from '../../src/git/repository.js'
import { runCli } from '../support/cli.js'
import { createFolder, createRepo } from '../support/git-repo.js'
import { problemsIn, scenario } from './project.js'
import { BATCHED, PER_ITEM } from './sources.js'

const isRoot = process.getuid?.() === 0
/** Only root can give a folder away. For anyone else, git's own switch for tests stands in. */
const env = isRoot ? {} : { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' }

function giveAway(folder: string): void {
  if (isRoot) execFileSync('chown', ['-R', '1001', folder])
}

scenario(
  "another user's workspace works, and the code that is measured gains no trust and no token",
  async (project) => {
    const seen = join(createFolder(), 'seen')
    const pull = project.openPull({
      'api/users.ts': PER_ITEM,
      'api/work.cjs': 'exports.work = (n) => n\n',
      'api/pacegate.yml': `prepare: (env; git config --list) > ${seen}; false
benchmarks: [{ function: "work.cjs#work", args: [n] }]\n`,
    })
    const HOME = createFolder()
    const { report, workspace } = await project.check(pull, {
      inputs: { 'working-directory': 'api', comment: 'false', review: 'false' },
      checkout: { sparse: ['api'], persistCredentials: false },
      before: giveAway,
      env: { ...env, HOME },
    })
    expect(problemsIn(report)).toEqual(['new io-in-loop api/users.ts'])
    expect(readFileSync(seen, 'utf8')).toContain('PATH=')
    expect(readFileSync(seen, 'utf8')).not.toMatch(
      /GIT_(DIR|WORK_TREE|CONFIG)|safe\.directory|authorization|ghs_/i,
    )
    const laterStep = {
      cwd: workspace,
      env: { PATH: process.env.PATH, HOME, ...env },
      stdio: 'pipe',
    } as const
    expect(() => execFileSync('git', ['status'], laterStep)).toThrow('safe.directory')
  },
  { 'api/users.ts': BATCHED },
)

scenario("outside the workspace, and for the CLI, git's protection holds", async (project) => {
  const { dir } = createRepo({ 'src/users.ts': BATCHED })
  giveAway(dir)
  const cwd = join(dir, 'src')
  const [action, cli] = await Promise.all([
    project.push({ inputs: { 'working-directory': cwd }, env }),
    runCli(['scan'], {
      cwd,
      env: { ...env, GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: dir, HOME: createFolder() },
    }),
  ])
  expect([action.outputs.status, cli.status]).toEqual(['error', 2])
  for (const message of [action.messages[0].message, cli.stderr]) {
    expect(message).toContain('another user owns it')
    expect(message).toContain(`safe.directory ${dir}\``)
  }
})

test('a submodule, its stored repository and a new mirror in the workspace each open as themselves', async () => {
  const library = createRepo({ 'a.js': '' })
  const commit = library.commit()
  const { dir, git } = createRepo()
  git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.dir, 'lib')
  giveAway(dir)
  trustWorkspace(dir)
  for (const folder of [join(dir, 'lib'), join(dir, '.git/modules/lib')]) {
    const opened = await openRepository(folder)
    expect([opened.root, await opened.find('HEAD')]).toEqual([folder, commit])
  }
  expect((await createMirror(join(dir, 'temp'))).root).toBe(join(dir, 'temp'))
})
