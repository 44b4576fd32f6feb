import { lower } from '../../src/languages/cpp/lower.js'
import { createResolver } from '../../src/languages/cpp/resolver.js'
import { extractFacts } from '../../src/languages/index.js'
import { callsIn, factsOf, outlineOf, testDamage, unreadIn } from '../support/lowering.js'

const sample = `#include <vector> // lists
#define LIMIT 10
namespace shop::web {
template <typename T, class = void>
class SHOP_EXPORT Cart final : public Base<T>, Named {
  Q_OBJECT
 public:
  explicit Cart(int n) : size_(n), Base<T>(n) {}
  virtual int total() const = 0;
  operator bool() const { return size_ > 0 && ready(); }
 private slots:
  void add(const std::vector<Item*>& items) LOCKS_EXCLUDED(mutex_);
 private:
  std::map<int, std::string> names_ GUARDED_BY(mutex_);
};

void Cart::add(const std::vector<Item*>& items) {
  auto text = R"x(" } void fake() { )x";
  auto skip = [&, n = 1'000](Item* item) -> bool { return item ? n : 0; };
  for (auto& [key, value] : names_) try { use(key); } catch (...) { throw; }
  if (auto* first = find(items)) skip(first);
}
}
int (*pick(int which))(char) { switch (which) { case 1: return a; default: return b; } }
`

test('finds every function, with its lines and complexity', async () => {
  expect(await outlineOf('a.cpp', sample)).toEqual([
    'Cart.Cart 8-8 1',
    'Cart.operator bool 10-10 2',
    'Cart.add 17-22 4',
    'Cart.add.skip 19-19 2',
    'pick 24-24 2',
  ])
})

test('reads includes, constants, bases, access and types', async () => {
  const { body, comments } = await lower(sample)
  expect(comments.map(({ start, end }) => sample.slice(start, end))).toEqual(['// lists'])
  expect(body.slice(0, 3)).toMatchObject([
    { kind: 'import', source: 'vector', wildcard: true },
    { kind: 'declare', target: { name: 'LIMIT' }, value: { text: '10' } },
    {
      class: {
        bases: ['Base<T>', 'Named'],
        fields: [{ name: 'names_', type: 'std.map<int,std.string>', modifiers: ['private'] }],
        methods: [
          { modifiers: ['constructor'] },
          { name: 'total', body: undefined },
          { name: 'operator bool' },
          { modifiers: ['private'], parameters: [{ type: 'std.vector<Item>' }] },
        ],
      },
    },
  ])
})

test.each([
  ['an export macro', 'API const char *f(void) { return g(); }'],
  ['a calling convention', 'static DWORD WINAPI f(LPVOID p) { return g(); }'],
  ['a macro as the type', 'API(int) f(void) { return g(); }'],
  ['macros on lines of their own', 'BEGIN_NAMESPACE\nDECLARE(a)\nint f() { return g(); }\nEND_NAMESPACE'],
  ['attributes', '[[nodiscard]] __attribute__((cold)) DB& f() NOEXCEPT { return g(); }'],
  [
    'a guarded linkage',
    '#ifdef __cplusplus\nextern "C" {\n#endif\nint f() { return g(); }\n#ifdef __cplusplus\n}\n#endif',
  ],
  ['two heads for one body', '#if A\nint f(int x) {\n#else\nint f(long x) {\n#endif\nreturn g(); }'],
  ['a directive inside an expression', 'int f() { return 1 +\n#ifdef A\n g() +\n#endif\n 2; }'],
  ['dead text', "#if 0\nit's { not code\n#endif\nint f() { return g(); }"],
  ['a type as an argument', 'int f(va_list a) { return g(va_arg(a, struct b *)); }'],
  [
    'keywords of C++ as names',
    'int f(int new, int class) { int template = new; return g(template, class); }',
  ],
  ['old-style parameters', 'int f(a, b) int a; char *b; { return g(); }'],
  ['macros among enumerators', 'enum { A, KEYS(B), C };\nint f() { return g(); }'],
  ['a statement macro', 'int f() {\n BEGIN_THREADS\n int x = g();\n END_THREADS\n return x; }'],
])('%s loses no code', async (_name, text) => {
  const syntax = await lower(text)
  expect(syntax.errorAt).toBeUndefined()
  expect(syntax.body.filter(({ kind }) => kind === 'function').map((node) => node.function.name)).toEqual([
    'f',
  ])
  expect(callsIn(syntax)).toContain('g')
})

test('a macro before a constructor does not hide its initialisers', async () => {
  expect(callsIn(await lower('struct A { INLINE A(int n) : size{ g(n) } {} };'))).toEqual(['g'])
})

test('both arms of a conditional are read', async () => {
  expect(
    callsIn(
      await lower('int f() {\n#ifdef A\n return a();\n#elif B\n return b();\n#else\n return c();\n#endif\n}'),
    ),
  ).toEqual(['a', 'b', 'c'])
})

test('loop macros are loops', async () => {
  const text =
    'void f() {\n list_for_each_entry(p, &all, link) { g(p); }\n foreach (const QString &s, names) g(s);\n}'
  const { code } = await extractFacts('a.cpp', text)
  expect(code.regions.filter(({ kind }) => kind === 'each').map(({ line }) => line)).toEqual([2, 3])
})

test('every way to read a name counts', async () => {
  const text = `#define CHECK() use(f)
void run(int a, int b, int c, int d, int e, int f, int g, int h, int idle) {
  Lock lock(a, b.size());
  Guard guard(c);
  char buffer[d];
  constexpr int width = 4;
  use(std::array<int, width>{});
  use(lock, guard, buffer, sizeof(e), (g) - 1, [copy = h] { return copy; });
  CHECK();
}`
  expect(await unreadIn('a.cpp', text)).toEqual(['idle'])
})

test.each(['int f() { if (a) { g();\n', 'int f( { return while; }\n}}'])('%j is broken', async (text) => {
  expect((await lower(text)).errorAt).toBeDefined()
})

testDamage('a.cpp', lower, sample)

test('a header is found beside its includer, or else by the end of its path', async () => {
  const paths = ['a/include/shop/db.h', 'b/include/shop/db.h', 'b/src/db.h', 'b/src/main.c']
  const resolver = createResolver(await factsOf(Object.fromEntries(paths.map((path) => [path, '']))))
  expect(resolver.resolve('b/src/main.c', 'db.h')).toEqual(['b/src/db.h'])
  expect(resolver.resolve('b/src/main.c', 'shop/db.h')).toEqual(['b/include/shop/db.h'])
  expect(resolver.resolve('b/src/main.c', 'op/db.h')).toBeUndefined()
  expect(resolver.neighbours('b/src/main.c')).toEqual(paths)
})
