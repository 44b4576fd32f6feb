import { lower } from '../../src/languages/go/lower.js'
import { readManifest } from '../../src/languages/go/manifest.js'
import { createResolver } from '../../src/languages/go/resolver.js'
import { callsIn, factsOf, nodesOf, outlineOf, testDamage, unreadIn } from '../support/lowering.js'

const sample = `package shop

type Cart[T any] struct {
	*sql.DB
	items, gifts map[string][]*Item \`json:"items"\`
}

type Sized interface{ io.Closer; Size() (int, error) }

func (c *Cart[T]) Sort(less func(a, b T) bool) (n int, err error) {
	sort.Slice(c.items, func(i, j int) bool { return i < j && less(i, j) })
	if v, ok := c.items["}"]; ok {
		return len(v), nil
	} else if err := c.Ping(); err != nil {
		panic(err)
	}
outer:
	for range 3 {
		select {
		case v := <-c.done:
			switch v := v.(type) {
			case int, uint:
				n = v
				break outer
			}
		default:
		}
	}
	return
}

var check = func() bool { return new("go 1.26") != nil }`

test('finds every function, with its lines and complexity', async () => {
  expect(await outlineOf('a.go', sample)).toEqual([
    'Cart.Sort 10-30 6',
    'Cart.Sort.<Slice> 11-11 2',
    'check 32-32 1',
  ])
})

test('embedded types are bases, and a receiver names its owner', async () => {
  expect((await lower(sample)).body.slice(0, 3)).toMatchObject([
    {
      class: {
        bases: ['sql.DB'],
        fields: [{ name: 'DB' }, { type: '#map<string,#list<Item>>' }, { name: 'gifts' }],
      },
    },
    { class: { form: 'interface', bases: ['io.Closer'], methods: [{ name: 'Size', returns: 'int' }] } },
    { function: { owner: 'Cart', receiver: 'c', returns: 'int', modifiers: ['exported'] } },
  ])
})

test.each([
  ['"database/sql"', ['sql']],
  ['"github.com/redis/go-redis/v9"', ['redis']],
  ['"gopkg.in/yaml.v3"', ['yaml']],
  ['"k8s.io/api/core/v1"', ['core', 'v1']],
  ['store "example.com/db"', ['store']],
  ['_ "embed"', []],
])('import %s binds %j', async (spec, names) => {
  const { body } = await lower(`package a\nimport ${spec}`)
  expect(body[0].bindings.map(({ local }) => local)).toEqual(names)
})

test('`make` is a call with a type argument', async () => {
  const [call] = nodesOf(await lower('package a\nvar x = make([]*User, 0, n)')).filter(
    ({ kind }) => kind === 'call',
  )
  expect(call).toMatchObject({
    callee: { name: 'make' },
    typeArgs: ['#list<User>'],
    args: [{ text: '0' }, { name: 'n' }],
  })
})

test('no call is lost in odd places', async () => {
  const text = `package a
func f() {
	defer a()
	go b(c()...)
	_ = []T{{Key: d()}, e(): {}}
	for i := g(); h(); i += j() { k() <- l()[m():n():o()] }
	switch p(); q() { case r(): }
	select { case <-s(): }
	T[int](u())
}`
  expect(callsIn(await lower(text)).join(' ')).toBe('a b c d e g h j k l m n o p q r s T u')
})

test('every way to read a name counts', async () => {
  const text = `package a
func f(a, b, c, d, e, idle int) (n int, err error) {
	_ = a
	use(bson.M{b: 1}, map[int]int{c: 1}, handlers[d](1), new(e), Point{idle: 1})
	return 0, nil
}`
  expect(await unreadIn('a.go', text)).toEqual(['idle'])
})

testDamage('a.go', lower, sample)

test('go.mod gives the module, and those replaced by a folder', () => {
  const text =
    '// shop\r\nmodule "example.com/shop" // main\r\nreplace (\n a.io/b v1.0.0 => ../b\n c.io/d => e.io/f v1.2.0\n)\n'
  expect(readManifest(text)).toEqual({ name: 'example.com/shop', paths: { 'a.io/b': ['../b'] } })
})

test('packages are found through the modules of a repository', async () => {
  const resolver = createResolver(
    await factsOf({
      'app/go.mod': 'module example.com/app\nreplace a.io/lib => ../lib',
      'app/main.go': 'package main',
      'app/db/db.go': 'package db',
      'app/db/rows.go': 'package db',
      'app/db/db_test.go': 'package db_test',
      'lib/lib.go': 'package lib',
    }),
  )
  expect(resolver.resolve('app/main.go', 'example.com/app/db')).toEqual(['app/db/db.go', 'app/db/rows.go'])
  expect(resolver.resolve('app/main.go', 'a.io/lib')).toEqual(['lib/lib.go'])
  expect(resolver.resolve('app/main.go', 'example.com/apple/db')).toBeUndefined()
  expect(resolver.neighbours('app/db/db.go')).toEqual(['app/db/db.go', 'app/db/rows.go'])
})

test('without go.mod, the end of an import path finds a package, but never for the standard library', async () => {
  const resolver = createResolver(await factsOf({ 'db/db.go': 'package db', 'sql/sql.go': 'package sql' }))
  expect(resolver.resolve('main.go', 'example.com/app/db')).toEqual(['db/db.go'])
  expect(resolver.resolve('main.go', 'database/sql')).toBeUndefined()
})
