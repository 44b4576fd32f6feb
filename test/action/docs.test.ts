import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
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
    .filter(({ uses }) => uses?.startsWith('pacegate/'))
    .flatMap((step) => Object.keys(step.with ?? {}))
  expect(used).toContain('category')
  expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(used))
})
