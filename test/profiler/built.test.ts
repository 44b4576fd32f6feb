import { runCli } from '../support/cli.js'
import { createFolder } from '../support/git-repo.js'
import { configOf } from './projects.js'

test('the built `bench` compiles TypeScript and prints the curve and the annotated source', async () => {
  const cwd = createFolder({
    ...configOf([{ function: 'a.ts#unique', args: ['ints'], budget: '60s', sizes: { max: 2048 } }]),
    'a.ts': 'export const unique = (all: number[]) =>\n  all.filter((one, at) => all.indexOf(one) === at)\n',
  })
  const { status, stdout } = await runCli(['bench'], { cwd })
  expect(stdout).toMatch(/2,048 .* █+\n/)
  expect(stdout).toMatch(/O\(n\^2\) .*% +2 │ +all\.filter/)
  expect(status).toBe(0)
})
