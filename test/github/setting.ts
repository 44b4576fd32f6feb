import { createOctokit } from '../../src/github/client.js'
import { publish, type PublishOptions } from '../../src/github/publish.js'
import { FakeGitHub } from '../support/fake-github/index.js'
import type { Token } from '../support/fake-github/types.js'
import { createRepo } from '../support/git-repo.js'
import { at, buildFinding, buildReport } from '../support/reports.js'

const numbered = (count: number, word: string) =>
  Array.from({ length: count }, (_, index) => `${word} ${index + 1}\n`).join('')

const repo = createRepo({ 'old.ts': numbered(100, 'old') })
const base = repo.commit()
repo.git('checkout', '--quiet', '-b', 'feature')
repo.write({ 'a.ts': numbered(100, 'a'), 'b.ts': numbered(100, 'b') })
const head = repo.commit()
const changes = ['a.ts', 'b.ts'].map((path) => ({
  path,
  hunks: [{ baseStart: 0, baseLines: 0, headStart: 1, headLines: 100 }],
}))

export const HUMAN = { login: 'reviewer', type: 'User' } as const

export function findingAt(path: string, line: number, overrides = {}) {
  return buildFinding({
    id: `${path}:${line}`,
    title: `Slow ${path}:${line}`,
    locations: [at(path, line)],
    ...overrides,
  })
}

/** A pull request that adds a.ts and b.ts and leaves old.ts alone, on a GitHub of its own. */
export async function openSetting(token: Partial<Token> = {}) {
  const github = await FakeGitHub.start()
  const remote = github.addRepository('acme/shop', `${repo.dir}/.git`)
  const pull = remote.openPull({ head: 'feature' })
  const repository = () => ({
    octokit: createOctokit({ token: github.issueToken(token), baseUrl: github.url }),
    owner: 'acme',
    repo: 'shop',
    url: 'https://github.test/acme/shop',
  })
  const run = (findings, options: Partial<PublishOptions> = {}, overrides = {}) =>
    publish({
      repository: repository(),
      report: buildReport({ base: { commit: base }, head: { commit: head }, findings, ...overrides }),
      target: { pullRequest: pull.number },
      changes,
      ...options,
    })
  return { github, remote, pull, repository, run }
}

/** Runs beside the other tests of its file, since most of its time is the pause between writes. */
export function testPublishing(
  name: string,
  body: (setting: Awaited<ReturnType<typeof openSetting>>) => Promise<void>,
  token?: Partial<Token>,
) {
  test.concurrent(name, async () => {
    const setting = await openSetting(token)
    try {
      await body(setting)
      expect(setting.github.violations).toEqual([])
    } finally {
      await setting.github.close()
    }
  })
}
