import { runAction, type Step } from '../support/actions-runner.js'
import { FakeGitHub, LEAST_PERMISSIONS } from '../support/fake-github/index.js'
import type { FakeRepository, Pull, Run } from '../support/fake-github/repository.js'
import type { Token } from '../support/fake-github/types.js'
import { createRepo, type Files, type TestRepo } from '../support/git-repo.js'
import { BATCHED } from './sources.js'

type Options = Partial<Step & Token>

export const READ_ONLY: Token['permissions'] = {
  contents: 'read',
  actions: 'read',
  'pull-requests': 'read',
  'security-events': 'read',
}

/** A repository on a GitHub of its own, and the events that start the action there. */
export class Project {
  readonly local: TestRepo
  readonly github: FakeGitHub
  readonly remote: FakeRepository

  constructor(github: FakeGitHub, local = createRepo()) {
    this.local = local
    this.github = github
    this.remote = github.addRepository('acme/shop', `${this.local.dir}/.git`)
  }

  /** A new branch starts from main. */
  commit(branch: string, files: Files): string {
    const branches = this.local.git('branch', '--format=%(refname:short)').split('\n').filter(Boolean)
    if (branches.length > 0)
      this.local.git(
        'checkout',
        '--quiet',
        ...(branches.includes(branch) ? [branch] : ['-b', branch, 'main']),
      )
    this.local.write(files)
    const commit = this.local.commit()
    for (const pull of this.remote.pulls) if (pull.headRef === branch) this.remote.synchronize(pull)
    return commit
  }

  openPull(files: Files, { fork = false, branch = 'feature' } = {}): Pull {
    this.commit(branch, files)
    return this.remote.openPull({ head: branch, fork })
  }

  /** The event as it is now, to be run later or more than once. */
  pullEvent(pull: Pull, event = 'pull_request') {
    const { headSha: head_sha, headRef: head_branch, headRepository: head_repository } = pull
    const onBase = event === 'pull_request_target'
    return {
      run: this.remote.addRun({ event, head_sha, head_branch, head_repository }),
      sha: onBase ? this.remote.git('rev-parse', 'main') : this.remote.testMerge(pull),
      ref: onBase ? 'refs/heads/main' : `refs/pull/${pull.number}/merge`,
      payload: { pull_request: this.remote.describePull(pull) },
    }
  }

  branchEvent(event: string, branch = 'main', payload = {}) {
    const sha = this.remote.git('rev-parse', branch)
    return {
      run: this.remote.addRun({ event, head_sha: sha, head_branch: branch }),
      sha,
      ref: `refs/heads/${branch}`,
      payload,
    }
  }

  start(
    event: Pick<Step, 'run' | 'sha' | 'ref' | 'payload'>,
    { user, permissions, ...options }: Options = {},
  ) {
    const token = this.github.issueToken({ user, permissions })
    return runAction({ github: this.github, repository: this.remote, token, ...event, ...options })
  }

  check(pull: Pull, options?: Options) {
    return this.start(this.pullEvent(pull), options)
  }

  push(options?: Options) {
    const before = this.remote.git('log', '--format=%P', '-1', 'main') || '0'.repeat(40)
    return this.start(this.branchEvent('push', 'main', { before }), options)
  }

  publishRun(run: Run & { conclusion?: string }, options?: Options) {
    const payload = { workflow_run: { conclusion: 'failure', ...run, pull_requests: [] } }
    return this.start(this.branchEvent('workflow_run', 'main', payload), {
      checkout: false,
      permissions: { ...LEAST_PERMISSIONS, contents: undefined },
      ...options,
    })
  }
}

/** Main starts with `files`. No request that the body causes may break GitHub's rules. */
export async function withProject<Result>(
  body: (project: Project) => Promise<Result>,
  files: Files = { 'src/users.ts': BATCHED },
) {
  const project = new Project(await FakeGitHub.start())
  try {
    project.commit('main', files)
    const result = await body(project)
    expect(project.github.violations).toEqual([])
    return result
  } finally {
    await project.github.close()
  }
}

/** Runs beside the other tests of its file, since much of its time is the pause between writes. */
export function scenario(name: string, body: (project: Project) => Promise<void>, files?: Files): void {
  test.concurrent(name, () => withProject(body, files), 600_000)
}

export function problemsIn(report) {
  return report.findings
    .filter(({ severity }) => severity !== 'note')
    .map(({ status, ruleId, locations }) => `${status} ${ruleId} ${locations[0].path}`)
}

export function alertsIn({ log }) {
  return log.runs[0].results.map(({ ruleId, locations: [{ physicalLocation }], partialFingerprints }) => ({
    ruleId,
    path: physicalLocation.artifactLocation.uri,
    line: physicalLocation.region.startLine,
    fingerprint: partialFingerprints.primaryLocationLineHash,
  }))
}
