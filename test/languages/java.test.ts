import { lower } from '../../src/languages/java/lower.js'
import { createResolver } from '../../src/languages/java/resolver.js'
import { findingsIn } from '../support/analyse.js'
import { callsIn, factsOf, outlineOf, testDamage, unreadIn } from '../support/lowering.js'

const sample = `package shop.web;
import java.util.*;
import static shop.Prices.net;

@Service
public class Cart<T> extends Base<T> implements Sized, a.b.Named {
  private final Map<String, ? extends List<int[]>> items = new HashMap<>();
  record Line(String name, int count) {
    Line { if (count < 0) throw new Invalid("} void fake() {"); }
  }
  enum Kind { A { int tax() { return 1; } }, B }

  @Override
  public int size(Object o, String... rest) {
    Runnable r = () -> { for (String s : rest) net(s); };
    if (o instanceof String s && !s.isEmpty()) return 1;
    else if (o == null) return 0;
    return switch (o) {
      case Line(var name, int count) when count > 1 -> name.length();
      case Integer i -> { yield i; }
      default -> new Sized() { public int size() { r.run(); return 2; } }.size();
    };
  }
}
`

test('finds every function, with its lines and complexity', async () => {
  expect(await outlineOf('Cart.java', sample)).toEqual([
    'Cart.Line.Line 9-9 2',
    'Cart.Kind.<anonymous>.tax 11-11 1',
    'Cart.size 14-23 7',
    'Cart.size.r 15-15 2',
    'Cart.size.<anonymous>.size 21-21 1',
  ])
})

test('reads the package, imports, bases and types', async () => {
  expect(await lower(sample)).toMatchObject({
    package: 'shop.web',
    body: [
      { source: 'java.util', wildcard: true },
      { source: 'shop.Prices', bindings: [{ local: 'net', name: 'net' }] },
      {
        class: {
          bases: ['Base<T>', 'Sized', 'a.b.Named'],
          annotations: [{ name: 'Service' }],
          fields: [{ type: 'Map<String,List<#list<int>>>', modifiers: ['private'] }],
          methods: [{ parameters: [{ type: 'Object' }, { type: '#list<String>', rest: true }] }],
        },
      },
    ],
  })
})

test('no call is lost in odd places', async () => {
  const text = `class A {
  static { a(); }
  int[] x = { b() }, y = new int[c()];
  enum E { V(d()) }
  void f() {
    try (var r = e()) { assert g() : h(); } catch (X | Y z) { i(); } finally { j(); }
    synchronized (k()) { outer: do { continue outer; } while (l()); }
    for (m(); n(); o()) switch (p()) { case 1: case 2: q(); }
    s().new Inner(t()) {{ u(); }};
  }
}`
  expect(callsIn(await lower(text)).join(' ')).toBe('a b new[] c d e g h i j k l m n o p q s t u')
})

test('every way to read a name counts', async () => {
  const text = `class A { void f(A a, A b, int c, Object d, Lock e, int idle) {
    use(a::g, new int[c], (B) b);
    if (d instanceof B bound) use(bound);
    try (e; var held = open()) {}
  } }`
  expect(await unreadIn('A.java', text)).toEqual(['idle'])
})

test('a variable does not hide a method of the same name', async () => {
  const text =
    'class A { public int f(int page) { return page(page); } private int page(int n) { return n; } }'
  expect(await findingsIn({ 'A.java': text }, 'unused-private')).toEqual([])
})

testDamage('Cart.java', lower, sample)

test('modules are found by the packages that files declare', async () => {
  const resolver = createResolver(
    await factsOf({
      'one/Prices.java': 'package shop; class Prices {}',
      'two/Tax.java': 'package shop; class Tax {}',
      'one/Cart.java': 'package shop.web; class Cart {}',
    }),
  )
  expect(resolver.neighbours('one/Prices.java')).toEqual(['one/Prices.java', 'two/Tax.java'])
  expect(resolver.resolve('one/Cart.java', 'shop')).toEqual(['one/Prices.java', 'two/Tax.java'])
  expect(resolver.resolve('one/Cart.java', 'shop.Tax')).toEqual(['two/Tax.java'])
  expect(resolver.resolve('one/Cart.java', 'shop.Tax.Rate')).toEqual(['two/Tax.java'])
  expect(resolver.resolve('one/Cart.java', 'java.util')).toBeUndefined()
})
