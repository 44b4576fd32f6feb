import { readFileSync } from 'node:fs'
import { Ajv } from 'ajv'
import { parse } from 'yaml'
import { defaultConfig, holdsConfig, parseConfig } from '../../src/config/load.js'
import { PacegateError } from '../../src/model/errors.js'

const YAML = `
include: ['src/**', '{lib,app}/**']
rules:
  io-in-loop: error
  similar-function: { severity: warning, threshold: 0.9 }
io:
  database: ['.*Dao\\.(load|store){1,2}']
  latencyMs: { database: 2.5 }
gate:
  latency: 5%
  growth: false
benchmarks:
  - name: lookup
    function: search/Index.java#Index.of(int[], int)
    args: [{ type: ints, order: ascending }, { value: 42 }, text]
    sizes: { min: 16, max: 1000 }
    budget: 1.5s
`

const PROPERTIES = `
# The same, flat
include=src/**, {lib,app}/**
rules.io-in-loop=error
rules.similar-function.severity: warning
rules.similar-function.threshold = 0.9
io.database=.*Dao\\\\.(load|store){1,2}
io.latency-ms.database=2.5
gate.latency=5%
gate.growth=false
benchmarks[0].name=lookup
benchmarks[0].function=search/Index.java#Index.of(int[], int)
benchmarks[0].args[0].type=ints
benchmarks[0].args[0].order=ascending
benchmarks[0].args[1].value=42
benchmarks[0].args[2]=text
benchmarks[0].sizes.min=16
benchmarks[0].sizes.max=1000
benchmarks[0].budget=1.5s
`

function failure(text: string, fileName = 'pacegate.yml', directory?: string) {
  try {
    parseConfig(text, fileName, directory)
  } catch (error) {
    if (error instanceof PacegateError) return error
    throw error
  }
  throw new Error('The config was accepted.')
}

describe('a valid config', () => {
  const expected = parseConfig(YAML, 'pacegate.yml')

  test('is read with its defaults filled in', () => {
    expect(expected.gate).toEqual({
      findings: 'error',
      latency: 0.05,
      growth: false,
      incomplete: 'warn',
      acceptLabel: 'pacegate-accept',
    })
    expect(expected.io.latencyMs).toEqual({ database: 2.5, external: 50, cache: 0.5 })
    expect(expected.rules).toMatchObject({
      'io-in-loop': { severity: 'error' },
      'similar-function': { severity: 'warning', threshold: 0.9 },
      'complexity-increase': { threshold: 15 },
    })
    expect(expected.rules['quadratic-scan']).toEqual({})
    expect(expected.benchmarks).toEqual([
      {
        name: 'lookup',
        function: { path: 'search/Index.java', symbol: 'Index.of(int[], int)' },
        args: [{ type: 'ints', order: 'ascending' }, { value: 42 }, { type: 'text', order: 'random' }],
        sizes: { min: 16, max: 1000 },
        budgetMs: 1500,
        watch: [],
        classpath: [],
        flags: [],
        sources: [],
      },
    ])
  })

  const springYaml = `version: @project.version@\n---\npacegate:${YAML.replaceAll('\n', '\n  ')}`
  test.each([
    ['pacegate.json', `// A note\n${JSON.stringify({ $schema: 'x', ...parse(YAML) }, null, '\t')}`],
    ['pacegate.properties', PROPERTIES],
    [
      'src/main/resources/application.properties',
      `server.port=80${PROPERTIES.replace(/^(?=\w)/gm, 'pacegate.')}`,
    ],
    ['src/main/resources/application.yml', springYaml],
    ['windows/pacegate.yml', `\uFEFF${YAML.replaceAll('\n', '\r\n')}`],
  ])('means the same in %s', (fileName, text) => {
    expect(parseConfig(text, fileName)).toEqual(expected)
  })

  test('fits the published schema, which rejects a misspelt key', () => {
    const schema = JSON.parse(
      readFileSync(new URL('../../schemas/config.schema.json', import.meta.url), 'utf8'),
    )
    const validate = new Ajv({ strict: false }).compile(schema)
    expect(validate(parse(YAML))).toBe(true)
    expect(validate({ gate: { latancy: '5%' } })).toBe(false)
  })

  test.each(['', '# nothing yet\n', '---\n', 'exclude:\nrules:\n'])('may be as empty as %j', (text) => {
    expect(parseConfig(text, 'pacegate.yml')).toEqual(defaultConfig())
  })

  test('keeps a threshold when only the severity is set', () => {
    const { rules } = parseConfig('rules: { long-dispatch: warning }', 'pacegate.yml')
    expect(rules['long-dispatch']).toEqual({ severity: 'warning', threshold: 8 })
  })

  test('in a package has its paths start at the root', () => {
    const text = "exclude: ['*.gen.ts', ./old]\nbenchmarks: [{ function: ../shared/a.ts#f, watch: [data] }]"
    expect(parseConfig(text, 'pacegate.yml', 'packages/api')).toMatchObject({
      directory: 'packages/api',
      exclude: ['packages/api/**/*.gen.ts', 'packages/api/old'],
      benchmarks: [{ name: 'f', function: { path: 'packages/shared/a.ts' }, watch: ['packages/api/data'] }],
    })
  })
})

test("Spring's file counts only if it has keys of ours outside a profile", () => {
  expect(holdsConfig('name: pacegate', 'application.yml')).toBe(false)
  expect(
    holdsConfig('spring.config.activate.on-profile: dev\npacegate.gate.growth: false', 'application.yml'),
  ).toBe(false)
  expect(holdsConfig('pacegate.gate.growth: false', 'application.yml')).toBe(true)
})

describe('a bad config', () => {
  test.each([
    ['pacegate.yml', 'include: []\ngate:\n  latancy: 5%', 3],
    ['pacegate.json', '{\n"gate": {\n\n"latancy": "5%"}}', 4],
    ['pacegate.properties', '# note\r\ngate.latancy=5%', 2],
    ['application.properties', 'a=b\\\n c\n\npacegate.gate.latancy=5%', 4],
    ['application.yaml', 'a: b\npacegate:\n  gate.latancy: 5%', 3],
  ])('in %s is reported with its line and the nearest key', (fileName, text, line) => {
    const error = failure(text, fileName)
    expect(error.message).toBe(`${fileName}:${line}: unknown key "latancy" in gate. Did you mean "latency"?`)
    expect(error.remedy).toContain('findings, latency, growth')
  })

  test.each([
    ['rules:\n  io-in-lop: off', ':2: unknown key "io-in-lop" in rules. Did you mean "io-in-loop"?'],
    [
      'rules:\n  io-in-loop: warn',
      ':2: rules.io-in-loop must be one of error, warning, note, off, not "warn". Did you mean "warning"?',
    ],
    [
      'rules:\n  similar-function: { threshold: 90 }',
      ':2: rules.similar-function.threshold must be at most 1.',
    ],
    ['include: src', ':1: include must be a list, not "src".'],
    ['- a', ':1: the config must be a mapping'],
    ['gate: { latency: 10 }', 'must be a percentage such as 10%'],
    ['gate:\n\tgrowth: true', ':2: not valid YAML'],
    ['gate: {}\ngate: {}', ':2: not valid YAML'],
    ['exclude:\n  - **/*.ts', ':2: '],
    ["io:\n  database: ['(?<=a)b(']", ':2: io.database[0] must be a regular expression'],
    ["exclude: ['+(a|b)']", 'extended globs are not supported'],
    ['benchmarks:\n  - name: a', ':2: benchmarks[0].function is missing'],
    ['benchmarks:\n  - function: a.ts', 'must name a file and a function'],
    [
      'benchmarks:\n  - function: a.ts#f\n    args: [int]',
      ':3: benchmarks[0].args[0] must be one of n, ints',
    ],
    [
      'benchmarks:\n  - function: a.ts#f\n    budget: 20',
      ':3: benchmarks[0].budget must be a time with a unit',
    ],
    [
      'benchmarks:\n  - function: a.ts#f\n    sizes: { min: 9, max: 2 }',
      ':3: benchmarks[0].sizes must have a min',
    ],
    ['benchmarks:\n  - function: a.ts#f\n  - function: b.ts#f', ':3: benchmarks[1].name must differ'],
    ['benchmarks:\n  - { function: a.ts#f, args: [n], inputs: b.ts#g }', 'either args or inputs'],
  ])('%j is explained', (text, message) => {
    expect(failure(text).message).toContain(message)
  })

  test.each(['../a.ts', 'a/../../a.ts', '/etc/a.ts', 'C:\\a.ts', '..\\a.ts'])('cannot name %s', (path) => {
    expect(failure(`benchmarks: [{ function: '${path}#f' }]`).message).toContain(
      'stays inside the repository',
    )
  })

  test('has all its problems listed at once', () => {
    expect(failure('includ: []\ngate: { growth: 1 }').message.split('\n')).toHaveLength(2)
  })

  test('cannot reach the prototype of objects', () => {
    failure('__proto__.polluted=1\nconstructor.prototype.polluted=1', 'pacegate.properties')
    expect({}).not.toHaveProperty('polluted')
  })
})

describe('quotes in properties', () => {
  const read = (text) => parseConfig(text, 'pacegate.properties')

  test.each([
    'exclude="a/**", \'{b,c}/**\'',
    'exclude="a/**, {b,c}/**"',
    'exclude=“a/**”, {b,c}/**',
    'exclude[0]="a/**"\nexclude[1]=\'{b,c}/**\'',
  ])('are dropped from %s', (text) => {
    expect(read(text).exclude).toEqual(['a/**', '{b,c}/**'])
  })

  test('are dropped from scalars, and kept where they mean something', () => {
    const config = read(`gate.accept-label="slow ok"
      gate.growth="false"
      prepare="./a b" "c"
      benchmarks[0].function='a.c#f'
      benchmarks[0].flags=-DNAME="x", "-Wl,-z"
      benchmarks[0].args[0].value="42"`)
    expect(config).toMatchObject({
      gate: { acceptLabel: 'slow ok', growth: false },
      prepare: '"./a b" "c"',
      benchmarks: [{ function: { path: 'a.c' }, flags: ['-DNAME="x"', '-Wl,-z'], args: [{ value: '42' }] }],
    })
  })

  test.each(['exclude="a/**', 'exclude=a/**"', 'exclude=["a/**", "b/**"]', 'io.database[0]="a" # b'])(
    'are refused in %s',
    (text) => {
      expect(() => read(`\n${text}`)).toThrow(/^pacegate.properties:2: .* has a stray quote/)
    },
  )
})

describe('YAML anchors', () => {
  const levels = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]`)
  const BOMB = ['a0: &a0 x', ...levels].join('\n')

  test('may be used hundreds of times', () => {
    const uses = Array.from({ length: 300 }, (_, at) => `- { <<: *base, name: b${at}, watch: *globs }`)
    const text = `include: &globs [a]\nbenchmarks:\n- &base { function: a.ts#f, watch: *globs }\n${uses.join('\n')}`
    const { benchmarks } = parseConfig(text, 'pacegate.yml')
    expect(benchmarks).toHaveLength(301)
    expect(benchmarks[300]).toMatchObject({ name: 'b299', function: { symbol: 'f' }, watch: ['a'] })
  })

  test.each([
    ['pacegate.yml', BOMB],
    ['pacegate.yml', 'include: &self [*self]'],
    ['application.yml', `${BOMB}\npacegate: { include: *a30 }`],
  ])('may not expand without bound: %s, sample %#', (name, text) => {
    expect(() => parseConfig(text, name)).toThrow(/yml:\d+: the YAML aliases expand/)
  })

  test("merge in Spring's file, whose other keys are left alone", () => {
    const text = `${BOMB}\nusual: &usual { latency: 5%, growth: true }\npacegate.gate: { <<: *usual, growth: false }`
    expect(parseConfig(text, 'application.yml').gate).toMatchObject({ latency: 0.05, growth: false })
  })
})
