import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { defaultConfig, parseConfig } from '../../src/config/load.js'
import { describeInit } from '../../src/init/describe.js'
import { runInit } from '../../src/init/index.js'
import { DEFAULT_HOME } from '../../src/model/tool.js'
import { createFolder, createRepo } from '../support/git-repo.js'

const WORKFLOW = '.github/workflows/pacegate.yml'
const read = (dir, path) => readFileSync(join(dir, path), 'utf8')
const stepsOf = (dir, path = WORKFLOW) => parse(read(dir, path)).jobs.pacegate.steps

async function proposed(files) {
  const dir = createFolder(files)
  await runInit(dir)
  const benchmarks = parse(read(dir, 'pacegate.yml')).benchmarks ?? []
  return Object.fromEntries(benchmarks.map((benchmark) => [benchmark.function, benchmark.args]))
}

const FIVE_LANGUAGES = {
  'web/unique.ts':
    'export const unique = (names: string[]) => names.filter((name, at) => names.indexOf(name) === at)',
  'api/total.py':
    'def total(rows):\n    result = 0\n    for row in rows:\n        result += row["value"]\n    return result\n',
  'src/main/java/Sum.java': `public class Sum {
    public static long of(int[][] grid) { long sum = 0; for (int[] row : grid) for (int cell : row) sum += cell; return sum; }
  }`,
  'go.mod': 'module shop\n\ngo 1.19\n',
  'count.go': `package shop
    func Count(values []float64, above float64) (count int) {
      for _, value := range values { if value > above { count++ } }
      return count
    }`,
  'native/sum.c':
    'long sum(const int values[], int n) { long total = 0; for (int i = 0; i < n; i++) total += values[i]; return total; }',
}

test('proposes a benchmark in each language, with the generators that fit', async () => {
  expect(await proposed(FIVE_LANGUAGES)).toEqual({
    'web/unique.ts#unique': ['strings'],
    'api/total.py#total': ['records'],
    'src/main/java/Sum.java#Sum.of': ['matrix'],
    'count.go#Count': ['floats', { value: 1 }],
    'native/sum.c#sum': ['ints', 'n'],
  })
})

test('the workflow has the least permissions, keeps no credentials and sets up each toolchain', async () => {
  const repo = createRepo(FIVE_LANGUAGES)
  repo.git('checkout', '--quiet', '-b', 'trunk')
  repo.commit()
  await runInit(repo.dir)

  const workflow = parse(read(repo.dir, WORKFLOW))
  expect(workflow.on.push.branches).toEqual(['trunk'])
  expect(workflow.permissions).toEqual({
    contents: 'read',
    actions: 'read',
    'pull-requests': 'write',
    'security-events': 'write',
  })
  expect(stepsOf(repo.dir)).toEqual([
    { uses: expect.stringMatching(/^actions\/checkout@/), with: { 'persist-credentials': false } },
    { uses: expect.stringMatching(/^actions\/setup-go@/), with: { 'go-version-file': 'go.mod' } },
    ...['java', 'node', 'python'].map((tool) =>
      expect.objectContaining({ uses: expect.stringContaining(`setup-${tool}@`) }),
    ),
    { uses: `${DEFAULT_HOME.repository}@${DEFAULT_HOME.ref}` },
  ])
})

const loop = (body) => `for (const value of values) ${body}`

test.each([
  ['makes a request', { 'a.js': `export function f(values) { ${loop('fetch(`/${value}`)')} }` }],
  [
    'writes a file through a helper',
    {
      'a.js': `import { save } from './b.js'\nexport function f(values) { ${loop('save(value)')} }`,
      'b.js':
        "import { writeFileSync } from 'node:fs'\nexport function save(value) { writeFileSync('x', value) }",
    },
  ],
  [
    'removes files',
    { 'a.py': 'import os\ndef f(names: list[str]):\n    for name in names:\n        os.remove(name)\n' },
  ],
  [
    'runs a command',
    {
      'a.go':
        'package a\nimport "os/exec"\nfunc F(names []string) { for _, name := range names { exec.Command(name).Run() } }',
    },
  ],
  [
    'deletes in Java',
    {
      'A.java':
        'class A { static void f(String[] names) { for (String name : names) new java.io.File(name).delete(); } }',
    },
  ],
  [
    'removes in C++',
    {
      'a.cpp':
        'void f(std::vector<std::string> names) { for (auto& name : names) std::filesystem::remove_all(name); }',
    },
  ],
  [
    'prints',
    { 'a.cpp': 'int f(std::vector<int> values) { for (int value : values) std::cout << value; return 0; }' },
  ],
  [
    'is in a script that starts on import',
    { 'a.py': 'def f(values):\n    return sorted(values)\nprint(f(input()))\n' },
  ],
  ['is not exported', { 'a.js': `function f(values) { let sum = 0; ${loop('sum += value')}; return sum }` }],
  [
    'reads fields that records lack',
    { 'a.js': `export function f(values) { let sum = 0; ${loop('sum += value.price')}; return sum }` },
  ],
  [
    'takes a type without a generator',
    { 'a.ts': 'export function f(values: Date[]) { return values.map((value) => +value) }' },
  ],
  [
    'rejects what it is given',
    { 'a.ts': `export function f(values: string[]) { ${loop('if (value < "z") throw new Error()')} }` },
  ],
  ['takes constant time', { 'a.ts': 'export function f(values: number[]) { return values[0] }' }],
  [
    'is a test',
    { 'a.test.ts': 'export function f(values: number[]) { return values.map((value) => value + 1) }' },
  ],
])('leaves out a function that %s', async (_, files) => {
  const fitting = {
    'fine.ts': 'export function fine(values: number[]) { return values.map((value) => value + 1) }',
  }
  expect(await proposed({ ...files, ...fitting })).toEqual({ 'fine.ts#fine': ['ints'] })
})

test('a function that needs a package is proposed in a comment', async () => {
  const dir = createFolder({ 'a.py': 'import numpy\ndef f(values: list[int]):\n    return sorted(values)\n' })

  expect(describeInit(await runInit(dir))).toContain('a.py#f  (commented out: it needs numpy)')
  expect(read(dir, 'pacegate.yml')).toContain('#   function: a.py#f')
  expect(parseConfig(read(dir, 'pacegate.yml'), 'pacegate.yml').benchmarks).toEqual([])
})

test('with nothing to propose, the config holds the defaults', async () => {
  const dir = createFolder()

  expect(describeInit(await runInit(dir))).toContain('only static checks will run')
  expect(parseConfig(read(dir, 'pacegate.yml'), 'pacegate.yml')).toEqual(defaultConfig())
})

test('overwrites nothing', async () => {
  const dir = createFolder({ 'pacegate.yml': '# mine\n', [WORKFLOW]: '# mine too\n' })

  expect((await runInit(dir)).files.map(({ written }) => written)).toEqual([false, false])
  expect([read(dir, 'pacegate.yml'), read(dir, WORKFLOW)]).toEqual(['# mine\n', '# mine too\n'])
})

test('a config elsewhere is not hidden, and its benchmarks decide the set-up steps', async () => {
  const dir = createFolder({ '.github/pacegate.yml': 'benchmarks: [{ function: a.go#F }]' })
  await runInit(dir)

  expect(existsSync(join(dir, 'pacegate.yml'))).toBe(false)
  expect(stepsOf(dir)[1].uses).toMatch(/setup-go/)
})

test.each([`${DEFAULT_HOME.repository}@v1`, 'acme/pacegate@main', './tools/pacegate'])(
  'adds no second workflow beside one that uses %s',
  async (action) => {
    const dir = createFolder({
      '.github/workflows/ci.yml': `jobs:\n  a:\n    steps:\n      - uses: ${action}\n`,
    })
    await runInit(dir)

    expect(existsSync(join(dir, WORKFLOW))).toBe(false)
  },
)

test('in a package of a monorepo, the config is local and the workflow points to it', async () => {
  const repo = createRepo({ 'packages/my web/[a] b.ts': FIVE_LANGUAGES['web/unique.ts'], ...FIVE_LANGUAGES })
  await runInit(join(repo.dir, 'packages/my web'))

  expect(parse(read(repo.dir, 'packages/my web/pacegate.yml')).benchmarks).toEqual([
    { name: 'unique', function: '[a] b.ts#unique', args: ['strings'] },
  ])
  expect(stepsOf(repo.dir, '.github/workflows/pacegate-packages-my-web.yml').at(-1).with).toEqual({
    'working-directory': 'packages/my web',
  })
})

test('says when a file could not be searched', async () => {
  const dir = createFolder({ 'broken.py': 'def f(values:\n' })

  expect(describeInit(await runInit(dir))).toContain('1 file could not be read whole')
})

test('proposes nothing that only a framework can load', async () => {
  const unique = FIVE_LANGUAGES['web/unique.ts']
  const files = {
    'src/lib/plain.ts': unique,
    'src/List.svelte': `<script module lang="ts">${unique}</script>`,
    'src/component.ts': `import './List.svelte'\n${unique}`,
    'src/alias.ts': `import '$lib/plain'\n${unique}`,
  }
  expect(Object.keys(await proposed(files))).toEqual(['src/lib/plain.ts#unique'])
})
