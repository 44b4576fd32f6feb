import { execFile } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { parse } from 'yaml'
import { DIST, PROJECT_ROOT } from './dist.js'
import type { FakeGitHub } from './fake-github/index.js'
import type { FakeRepository, Run } from './fake-github/repository.js'
import { createFolder } from './git-repo.js'
import { node24 } from './node24.js'

const execute = promisify(execFile)

export const ACTION = parse(readFileSync(join(PROJECT_ROOT, 'action.yml'), 'utf8'))

/** A host that @actions/artifact takes for github.com. It only ever appears in links. */
export const SERVER_URL = 'https://github.localhost'

let installed: string | undefined

/** The action as a runner downloads it: far from any node_modules. */
function installedAction(): string {
  if (!installed) {
    installed = createFolder()
    cpSync(DIST, join(installed, 'dist'), { recursive: true })
    cpSync(join(PROJECT_ROOT, 'package.json'), join(installed, 'package.json'))
  }
  return join(installed, ACTION.runs.main)
}

export interface Step {
  github: FakeGitHub
  repository: FakeRepository
  run: Run
  token: string
  sha: string
  ref: string
  payload: object
  inputs?: Record<string, string>
  env?: Record<string, string | undefined>
  /** As the inputs of actions/checkout; false for a job that has none. */
  checkout?:
    false | { depth?: number; persistCredentials?: boolean; filter?: string; sparse?: readonly string[] }
  /** Runs between the checkout and the action. */
  before?: (workspace: string) => void
}

/** Does what actions/checkout does. Git must run asynchronously, since the server is in this process. */
async function checkOut(
  { github, repository, token, sha, checkout }: Step,
  workspace: string,
): Promise<void> {
  if (checkout === false) return
  const { depth = 1, persistCredentials = true, sparse, filter = sparse && 'blob:none' } = checkout ?? {}
  const git = (...args: string[]) => execute('git', args, { cwd: workspace })
  const header = `http.${github.url}/.extraheader`
  await git('init', '--quiet')
  await git('remote', 'add', 'origin', `${github.url}/${repository.fullName}`)
  await git('config', header, `AUTHORIZATION: basic ${btoa(`x-access-token:${token}`)}`)
  // Only a partial clone needs the server, which many tests have made faulty.
  const source = filter ? [`--filter=${filter}`, 'origin'] : [repository.gitDir]
  await git(
    '-c',
    'protocol.version=2',
    'fetch',
    '--quiet',
    ...(depth ? [`--depth=${depth}`] : []),
    ...source,
    sha,
  )
  if (sparse) await git('sparse-checkout', 'set', ...sparse)
  await git('checkout', '--quiet', sha)
  if (!persistCredentials) await git('config', '--unset', header)
}

function inputVariables({ inputs = {}, token }: Step): Record<string, string> {
  const unknown = Object.keys(inputs).find((name) => !(name in ACTION.inputs))
  if (unknown) throw new Error(`action.yml has no input ${unknown}`)
  return Object.fromEntries(
    Object.entries<{ default?: string }>(ACTION.inputs).map(([name, input]) => [
      `INPUT_${name.toUpperCase()}`,
      inputs[name] ?? input.default?.replace('${{ github.token }}', token) ?? '',
    ]),
  )
}

function workflowCommands(log: string) {
  const decode = (text: string) => text.replace(/%(0A|0D|3A|2C|25)/g, decodeURIComponent)
  return [...log.matchAll(/^\s*::([\w-]+)(?: (.*?))?::(.*)$/gm)].map(
    ([, command, properties = '', message]) => ({
      command,
      message: decode(message),
      ...Object.fromEntries(
        properties
          .split(',')
          .filter(Boolean)
          .map((pair) => pair.split(/=(.*)/, 2).map(decode)),
      ),
    }),
  )
}

/** Runs the built action under Node 24 with the environment that a runner gives a step. */
export async function runAction(step: Step) {
  const { github, repository, run } = step
  const workspace = createFolder()
  const payload = { repository: { ...repository.identity, default_branch: 'main' }, ...step.payload }
  const temp = createFolder({ 'event.json': JSON.stringify(payload), output: '', summary: '' })
  await checkOut(step, workspace)
  step.before?.(workspace)
  const env = {
    ...Object.fromEntries(['PATH', 'SystemRoot', 'TEMP'].map((name) => [name, process.env[name]])),
    HOME: temp,
    // Spares each run of a test file from compiling the bundle again.
    NODE_COMPILE_CACHE: join(installedAction(), '../../compile-cache'),
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTION_REPOSITORY: 'tools/speed',
    GITHUB_ACTION_REF: 'release/2',
    GITHUB_API_URL: github.url,
    GITHUB_GRAPHQL_URL: `${github.url}/graphql`,
    GITHUB_SERVER_URL: SERVER_URL,
    GITHUB_REPOSITORY: repository.fullName,
    GITHUB_EVENT_NAME: run.event,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_SHA: step.sha,
    GITHUB_REF: step.ref,
    GITHUB_RUN_ID: String(run.id),
    GITHUB_RUN_ATTEMPT: '1',
    GITHUB_WORKSPACE: workspace,
    RUNNER_TEMP: temp,
    ACTIONS_RESULTS_URL: github.url,
    ACTIONS_RUNTIME_TOKEN: github.artifactService.runtimeToken(repository, run),
    ...inputVariables(step),
    ...step.env,
  }
  const requestsBefore = github.requests.length
  const options = { cwd: workspace, env, maxBuffer: 2 ** 26 }
  const {
    code = 0,
    stdout,
    stderr,
  } = await execute(node24(), [installedAction()], options).catch((error) => error)
  const written = [...readFileSync(env.GITHUB_OUTPUT, 'utf8').matchAll(/^(.+)<<(.+)\r?\n([^]*?)\r?\n\2/gm)]
  const outputs = Object.fromEntries(written.map(([, name, , value]) => [name, value]))
  const undeclared = Object.keys(outputs).find((name) => !(name in ACTION.outputs))
  if (undeclared) throw new Error(`action.yml has no output ${undeclared}`)
  if (stderr) throw new Error(`The action wrote to standard error:\n${stderr}`)
  const commands = workflowCommands(stdout)
  return {
    exitCode: code as number,
    log: stdout as string,
    commands,
    /** The notices, warnings and errors that are not about a line of code. */
    messages: commands.filter(({ command, file }) => /notice|warning|error/.test(command) && !file),
    annotations: commands.filter(({ file }) => file),
    outputs,
    report: outputs['report-path'] && JSON.parse(readFileSync(outputs['report-path'], 'utf8')),
    jobSummary: readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8'),
    requests: github.requests.slice(requestsBefore),
    run,
    workspace,
  }
}
