import {
  buildBenchmark,
  EVERY_GENERATOR,
  EVERY_VALUE,
  openBenchmark,
  quadraticLines,
  withoutPath,
} from '../support/built-benchmark.js'

const MODULE = { 'go.mod': 'module example.com/shop\n\ngo 1.18\n' }

test('every generator takes the type of its parameter, in package main without a module', async () => {
  const source = `package main
    import ("context"; "fmt"; "strings")
    type item struct { ID int; title string; group uint8 }
    type word string
    func show(ctx context.Context, a []int, b [4]int64, c []float32, d []word, e []byte, f []*item, g [][]float64,
        n uint, constant string) error {
      return fmt.Errorf("%s", fmt.Sprintln(a[0], a[1], a[2], a[3], b[0], b[1], b[2], b[3], c[0], d[0],
        strings.ReplaceAll(string(e), " ", "_"), f[0].ID, f[0].title, f[0].group, g[3][3], n, constant))
    }`
  const session = await openBenchmark(
    {
      'all.go': source,
      'other.cpp': '',
      'main.go': 'package main\n\nfunc main() { panic("the real main ran") }\n',
    },
    { function: 'all.go#show', args: EVERY_GENERATOR },
  )

  await expect(session.probe(4)).rejects.toMatchObject({
    kind: 'threw',
    message: expect.stringContaining(EVERY_VALUE),
  })
})

test('library work is charged to its line, across the packages of an old module', async () => {
  const built = await buildBenchmark(
    {
      'service/go.mod': 'module example.com/shop\n\ngo 1.16\n',
      'service/cart/cart.go': `package cart
        import ("strings"; "example.com/shop/internal/lists")
        type Cart struct { seen map[string]bool }
        func (c *Cart) unique(names ...string) (result []string, text string) {
          seen := map[string]bool{}
          for _, name := range names {
            seen[name] = true
            if !strings.Contains(text, name) {
              result = lists.Prepend(result, name)
            } else if len(name) == 0 { continue }
            text += name
            switch { case len(c.seen) > 0: fallthrough
            default: }
            _ = strings.Contains(text, names[0])
          }
          return
        }`,
      'service/internal/lists/lists.go': `package lists
        func Prepend(list []string, item string) []string {
          return append([]string{item}, list...)
        }`,
    },
    { function: 'service/cart/cart.go#Cart.unique', args: ['strings'] },
  )
  const counting = await built.open('count')

  expect(await quadraticLines(counting)).toEqual([
    'service/cart/cart.go:11',
    'service/cart/cart.go:8',
    'service/internal/lists/lists.go:3',
  ])
  expect((await counting.count(100)).find(({ line }) => line === 7).hits).toBe(100)
  expect((await counting.profile(2000, 300, false)).map(({ path }) => path)).toContain(
    'service/internal/lists/lists.go',
  )

  const timing = await built.open()
  const probe = await timing.probe(100)
  expect(probe).toMatchObject({ mutates: false, digest: (await (await built.open()).probe(100)).digest })
  expect(probe.digest).not.toBe((await timing.probe(101)).digest)
  expect((await timing.memory(1000)).bytes).toBeGreaterThan(1_000_000)
})

test('a generic function that works in place gets fresh arguments', async () => {
  const source = `package shop
    func Clear[S ~[]E, E comparable](items S) {
      var zero E
      if items[0] == zero { panic("used twice") }
      items[0] = zero
    }`
  const session = await openBenchmark(
    { ...MODULE, 'clear.go': source },
    { function: 'clear.go#Clear', args: ['strings'] },
  )

  expect((await session.probe(10)).mutates).toBe(true)
  expect(await session.time(10, 20_000, true)).toBeGreaterThan(0)
  await expect(session.time(10, 2, false)).rejects.toThrow('used twice at clear.go:4')
})

const job = (side) => `package shop
  type Order struct { Text string }
  func Run(order Order, n int64) { panic("${side} got " + order.Text + string(rune('0' + n))) }\n`

test.each([
  [
    'bench/inputs.go',
    'package bench\nimport "example.com/shop"\nfunc make_(n int) (shop.Order, int) { return shop.Order{"new"}, n }',
  ],
  ['job_test.go', 'package shop\nfunc make_(n int) []any { return []any{Order{"new"}, n} }'],
  ['job.go', `${job('head')}func make_(n int) (Order, int) { return Order{"new"}, n }`],
])('head’s inputs in %s are used with this side’s function', async (path, head) => {
  const session = await openBenchmark(
    { ...MODULE, 'job.go': job('base') },
    { function: 'job.go#Run', inputs: `${path}#make_` },
    head,
  )

  await expect(session.probe(7)).rejects.toThrow('base got new7')
})

describe('faults', () => {
  const files = { ...MODULE, 'a.go': 'package shop\nfunc F(a []int) int { return len(a) }\n' }

  test('a missing function', async () => {
    await expect(buildBenchmark(files, { function: 'a.go#G', args: ['ints'] })).rejects.toMatchObject({
      kind: 'missing',
    })
  })

  test('a generator that does not fit', async () => {
    const session = await openBenchmark(files, { function: 'a.go#F', args: ['strings'] })
    await expect(session.probe(4)).rejects.toThrow(/argument 1 of F: a string does not fit int.*`inputs`/)
  })

  test('a compile error names its place', async () => {
    const broken = { ...files, 'a.go': 'package shop\nfunc F(a []int) int { return gone }\n' }
    await expect(buildBenchmark(broken, { function: 'a.go#F', args: ['ints'] })).rejects.toThrow(
      /[ /]a\.go:2:\d+: undefined: gone/,
    )
  })

  test('a missing toolchain is named with its set-up step', async () => {
    await expect(
      withoutPath(() => buildBenchmark(files, { function: 'a.go#F', args: ['ints'] })),
    ).rejects.toMatchObject({
      kind: 'toolchain',
      message: expect.stringContaining('actions/setup-go'),
    })
  })
})
