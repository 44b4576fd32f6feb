import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { workflowText } from '../../src/init/workflow-file.js'
import { DEFAULT_HOME } from '../../src/model/tool.js'
import { ACTION } from '../support/actions-runner.js'
import { PROJECT_ROOT } from '../support/dist.js'
import { LEAST_PERMISSIONS } from '../support/fake-github/index.js'

const read = (page: string) => readFileSync(join(PROJECT_ROOT, 'docs', page), 'utf8')
const workflowsIn = (page: string) =>
  [...read(page).matchAll(/```yaml\n([^]*?)```/g)].map(([, text]) => parse(text))

function tableUnder(heading: string): string[][] {
  const [, table] = new RegExp(`## ${heading}\n\n([^]*?)\n\n`).exec(read('action.md'))
  return table
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
}

test('the tables of inputs and outputs are those of action.yml', () => {
  type Entry = { description: string; default?: string }
  expect(tableUnder('Inputs')).toEqual(
    Object.entries<Entry>(ACTION.inputs).map(([name, input]) => [
      `\`${name}\``,
      input.default ? `\`${input.default}\`` : '',
      input.description,
    ]),
  )
  expect(tableUnder('Outputs')).toEqual(
    Object.entries<Entry>(ACTION.outputs).map(([name, output]) => [`\`${name}\``, output.description]),
  )
})

test('the documented permissions are the ones that the tests run with', () => {
  expect(workflowsIn('action.md')[0].permissions).toEqual(LEAST_PERMISSIONS)
  expect(workflowsIn('../README.md')[0]).toEqual(workflowsIn('action.md')[0])
})

test('the recipes use only inputs that exist', () => {
  const steps = workflowsIn('recipes.md').flatMap((recipe) => recipe.steps ?? [])
  const used = steps
    .filter(({ uses }) => uses?.startsWith(DEFAULT_HOME.repository))
    .flatMap((step) => Object.keys(step.with ?? {}))
  expect(used).toContain('category')
  expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(used))
})

test("the concurrency group joins the runs of one pull request, and no others, in init's workflow too", () => {
  const { concurrency } = workflowsIn('action.md')[0]
  const written = workflowText({ branch: 'main', folder: '', families: new Set(), has: () => false })
  expect(parse(written).concurrency).toEqual(concurrency)
  expect(concurrency['cancel-in-progress']).toBe(true)

  const pull = (number: number) => ({ event: { pull_request: { number } } })
  const runs = [
    pull(1),
    pull(1),
    pull(2),
    { ...pull(1), workflow: 'Other' },
    {},
    {},
    { event: { merge_group: {} } },
  ]
  const groups = runs.map((run, index) => {
    // Under `pull_request_target`, even a pull request has this ref and commit.
    const github = { workflow: 'Pacegate', ref: 'refs/heads/main', sha: 'abc', run_id: 900 + index, ...run }
    const lookUp = (path: string) => path.split('.').reduce((value, key) => value?.[key], { github })
    return concurrency.group.replace(/\$\{\{ (.+?) \}\}/g, (_, expression) =>
      expression.split(' || ').map(lookUp).find(Boolean),
    )
  })
  expect(groups.map((group) => groups.indexOf(group))).toEqual([0, 0, 2, 3, 4, 5, 6])
})

test('the recipe that offers pull_request_target names the policy that it needs', () => {
  expect(read('recipes.md')).toMatch(/November 2026[^.]*Actions policy[^.]*`pull_request_target`/)
})
