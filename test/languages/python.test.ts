import { extractFacts } from '../../src/languages/index.js'
import { lower } from '../../src/languages/python/lower.js'
import { createResolver } from '../../src/languages/python/resolver.js'
import { callsIn, factsOf, nodesOf, outlineOf, testDamage, unreadIn } from '../support/lowering.js'

const sample = `"""Prices: é😀."""
import os.path, json as j

class Cart(Base, metaclass=Meta):
    """A cart."""
    limit: int = 3
    key = lambda self: self.id

    @cached_property
    def total(self):  # lazily
        def price(item):
            return item.price if item else 0
        return sum(price(i) for i in self.items if i and i.ok)

    @staticmethod
    async def load(path, *rest, retries=2, **options):
        try:
            async with open(path) as file:
                match await file.read():
                    case {"items": [first, *_]} if first: return first
                    case Empty() | None: return None
                    case _: raise ValueError(f"{path!r:>{retries}}")
        except (OSError, KeyError) as error:
            print(error, rest, options)
`

test('finds every function, with its lines and complexity', async () => {
  expect(await outlineOf('a.py', sample)).toEqual([
    'Cart.key 7-7 1',
    'Cart.total 10-13 4',
    'Cart.total.price 11-12 2',
    'Cart.load 16-24 5',
  ])
})

test('docstrings are comments, at offsets in UTF-16 units', async () => {
  const { comments } = await lower(sample)
  expect(comments.map(({ start, end }) => sample.slice(start, end))).toEqual([
    '"""Prices: é😀."""',
    '"""A cart."""',
    '# lazily',
  ])
})

test('tells receivers, getters, static methods and fields', async () => {
  const cart = (await lower(sample)).body.at(-1).class
  expect(cart).toMatchObject({
    bases: ['Base'],
    fields: [{ name: 'limit', type: 'int' }, { name: 'key' }],
    methods: [
      { receiver: 'self', parameters: [], modifiers: ['getter'] },
      { receiver: undefined, modifiers: ['static', 'async'] },
    ],
  })
})

test('a dotted import binds its first name, and records the whole', async () => {
  const imports = nodesOf(await lower(sample)).filter(({ kind }) => kind === 'import')
  expect(imports.map(({ source, bindings }) => [source, bindings])).toEqual([
    ['os', [{ local: 'os' }]],
    ['os.path', []],
    ['json', [{ local: 'j' }]],
  ])
})

test.each([
  ['Optional["a.User"]', 'a.User'],
  ['None | list[int]', 'list<int>'],
  ['"dict[str, List[User]] | None"', 'dict<str,List<User>>'],
  ['Union[None, set[str]]', 'set<str>'],
  ['Annotated[Session, Depends(get, cache=True)]', 'Session'],
  ['tuple[int, ...]', '#list<int>'],
  ['tuple[int, str]', '#tuple'],
  ['Literal["a", "b"]', undefined],
])('reads the annotation %s', async (annotation, type) => {
  expect((await lower(`def f(x: ${annotation}): pass`)).body[0].function.parameters[0].type).toBe(type)
})

test('no call is lost in odd places', async () => {
  const text = `
@a(b())
def f(x=c()):
    assert d(), e()
    del x[g()]
    x[h():i():j()] = [*k(), f"{l():{m()}}"]
    raise n() from o()
class A(p(), flag=q()): r()
while (y := s()): print(t(), sep=u())
else: yield from v()
`
  expect(callsIn(await lower(text)).join(' ')).toBe(
    'b c d e __delitem__ g h i j k l m n o p q r s print t u v',
  )
})

test('every way to read a name counts', async () => {
  const text = `
def f(a, b, c, d, e, g, h, idle):
    class Local(a): pass
    try: pass
    except b: pass
    match c:
        case d.RED: pass
    @e.route
    def inner(): return f"{g}"[::h]
`
  expect(await unreadIn('a.py', text)).toEqual(['idle'])
})

test('`break` in a `match` leaves the loop', async () => {
  const { code } = await extractFacts('a.py', 'for x in xs:\n    match x:\n        case 1: break\n')
  expect(code.exits).toMatchObject([{ kind: 'break', loop: 1 }])
})

testDamage('a.py', lower, sample)

describe('modules', () => {
  const paths = [
    'api/src/shop/__init__.py',
    'api/src/shop/cart.py',
    'api/src/shop/redis.py',
    'api/src/shop/net/__init__.py',
    'api/src/shop/net/http.py',
    'api/src/shop/plugins/tax.py',
    'jobs/run.py',
    'jobs/celery.py',
  ]
  test.each([
    ['api/src/shop/cart.py', 'shop.net.http', ['api/src/shop/net/http.py']],
    ['api/src/shop/cart.py', '.net', ['api/src/shop/net/__init__.py']],
    ['api/src/shop/net/http.py', '..cart', ['api/src/shop/cart.py']],
    ['api/src/shop/net/http.py', '.', ['api/src/shop/net/__init__.py']],
    ['api/src/shop/cart.py', 'shop.plugins', []],
    ['api/src/shop/cart.py', 'redis', undefined],
    ['jobs/run.py', 'shop.cart', ['api/src/shop/cart.py']],
    ['jobs/run.py', 'celery', ['jobs/celery.py']],
    ['jobs/celery.py', 'celery', undefined],
  ])('%s imports %s', async (from, source, files) => {
    const resolver = createResolver(await factsOf(Object.fromEntries(paths.map((path) => [path, '']))))
    expect(resolver.resolve(from, source)).toEqual(files)
  })
})
