// Small programs of three files in which a few names refer to each other at random: recursion, cyclic
// imports, cyclic inheritance and objects that hold themselves. They parse, and need not make sense.
import fc from 'fast-check'

const NAMES = {
  F: ['f0', 'f1', 'f2'],
  V: ['v0', 'v1', 'v2'],
  C: ['C0', 'C1', 'C2'],
  M: ['m', 'next', 'items'],
}

/** In a template, `$E` is an expression, `$S` a statement, `$T` a type, and the others are names. */
const LANGUAGES = {
  TypeScript: {
    path: (n) => `m${n}.ts`,
    file: (
      n,
    ) => `${others(n, (o) => `import { f${o}, v${o}, C${o} } from './m${o}'\nexport * from './m${o}'`)}
      export const v${n} = $E
      export default $E
      export class C${n} extends $C { next: $T = $E; get items() { return $E } m(a, b: $T) { $S; return $E } }
      export async function f${n}(a, { b = $E, ...rest }) { $S; $S; return $E }`,
    leaves: 'a|b|rest|this|$V|$F|new $C()|fetch(a)|[]'.split('|'),
    expressions: `$F($E, $E)|$F(a, { ...rest })|({ ...$E, ...$E })|({ $M: $E })|[...$E]|[$E, $E]|$E.$M|$E.$M($E)|$E[0]
      |($E ?? $E)|($E + $E)|$E.map((a) => $E)|$E.filter($F)|$E.includes($E)|($E as $T)|new Map($E).keys()`,
    statements: `for (const b of $E) { $S }|for (const [a, b] of $E) { $S }|if ($E) { return $E }|a = $E|$V = $E
      |this.$M = $E|while ($E.length) { $S }|const z = $E; $E.push(z)|var [y] = x, x = [y]|a += $E|$E.$M()`,
    types: '$C|$C[]|Promise<$T>|ReturnType<typeof $F>|typeof $V|Map<$T, $T>|[$T, $T]',
  },
  Python: {
    path: (n) => `m${n}.py`,
    file: (
      n,
    ) => `from django.db import models\n${others(n, (o) => `from m${o} import *\nfrom m${o} import v${o}`)}
v${n} = $E
class C${n}($C, models.Model):
    next: $T = models.ForeignKey($E, related_name='$M')
    objects = $E
    @property
    def items(self): return $E
    def m(self, a, b: $T):
        $S
        return $E
def f${n}(a, b=$E, **rest) -> $T:
    $S
    $S
    return $E
`,
    leaves: 'a|b|rest|self|$V|$F|$C|$C()|$C.objects.all()'.split('|'),
    expressions: `$F($E, $E)|$F(a, **rest)|{**$E}|[*$E]|($E, $E)|$E.$M|$E.$M($E)|$E[0]|$E[1:]|($E or $E)|($E + $E)
      |[$E for a in $E]|($E in $E)|list($E)|$E.items()`,
    statements: 'for b in $E: $E.$M()|for a, b in $E: a += $E|if $E: return $E|a = $E|self.$M = $E|yield $E',
    types: '$C|list[$T]|Optional[$T]|dict[$T, $T]|$V|$F|$C.$M',
  },
  Java: {
    path: (n) => `C${n}.java`,
    file: (n) => `import java.util.*;\n${others(n, (o) => `import static C${o}.*;`)}
      class C${n} extends $C.$M implements $C {
        static $T v${n} = $E; $T next = $E; class items extends $C {}
        $T m($T a, $T b) { $S return $E; }
        static $T f${n}($T a, $T b) { $S $S return $E; }
      }`,
    leaves: 'a|b|this|next|$V|$C.$V|new $C()|super.m(a, b)'.split('|'),
    expressions:
      '$F($E, $E)|$E.$M|$E.m($E, $E)|$E.getNext()|(($T) $E)|$E.stream().map(a -> $E)|List.of($E)|$E.get(0)',
    statements: 'for (var b : $E) { $S }|if ($E.contains($E)) { return $E; }|a = $E;|this.$M = $E;|a += $E;',
    types: '$C|$C.$M|List<$T>|Optional<$T>|Map<$T, $T>|String',
  },
  Go: {
    path: (n) => `m${n}.go`,
    file: (n) => `package p
      var v${n} = $E
      type C${n} struct { *$C; next $T }
      type I${n} interface { I${(n + 1) % 3}; m() $T }
      type L${n} []L${(n + 1) % 3}
      func (s *C${n}) m(a, b $T) $T { $S; return $E }
      func f${n}(a, b $T) ($T, error) { $S; $S; return $E, nil }`,
    leaves: 'a|b|s|$V|$F|new($C)'.split('|'),
    expressions: '$F($E, $E)|$E.$M|$E.m($E, $E)|$E[0]|$E[1:]|append($E, $E...)|(&$E)|$E.($T)',
    statements: 'for a, b := range $E { $S }|if $E != nil { return $E }|a, b = $E|s.$M = $E|$V = $E',
    types: '$C|*$T|[]$T|map[string]$T|I0|L0',
  },
  'C++': {
    path: (n) => `m${n}.h`,
    file: (n) => `${others(n, (o) => `#include "m${o}.h"`)}
      auto v${n} = $E;
      using A${n} = $T;
      struct C${n} : $C, $C::$M { $T next = $E; $T m($T a, $T b); };
      $T C${n}::m($T a, $T b) { $S return $E; }
      $T $C::$C::items() { return $E; }
      auto f${n}($T a, $T b) { $S $S return $E; }`,
    leaves: 'a|b|next|$V|$C()|(*this)'.split('|'),
    expressions: '$F($E, $E)|$E.$M|$E->m($E, $E)|$E[0]|(*$E)|($E + $E)|$E.front()',
    statements: 'for (auto b : $E) { $S }|if ($E) { return $E; }|a = $E;|auto z = $E; z.push_back($E);',
    types: '$C|A0|A1|std::vector<$T>|std::shared_ptr<$T>|$C::$M',
  },
}

function others(own, line) {
  return [0, 1, 2].flatMap((n) => (n === own ? [] : line(n))).join('\n')
}

function programsOf({ path, file, leaves, expressions, statements, types }) {
  const list = (text) => text.split('|').map((template) => template.trim())
  const deep = { ...NAMES, E: [...leaves, ...list(expressions)], S: list(statements), T: list(types) }
  const ending = (key) => deep[key].filter((template) => !template.includes(`$${key}`))
  const shallow = { ...NAMES, E: leaves, S: ending('S'), T: ending('T') }
  return fc.array(fc.nat(999), { minLength: 400, maxLength: 400 }).map((choices) => {
    let next = 0
    const fill = (template, depth) =>
      template.replace(/\$([A-Z])/g, (_, key) => {
        const options = (depth < 2 ? deep : shallow)[key]
        return fill(options[choices[next++ % choices.length] % options.length], depth + 1)
      })
    return Object.fromEntries([0, 1, 2].map((n) => [path(n), fill(file(n), 0)]))
  })
}

export const tangledPrograms = Object.fromEntries(
  Object.entries(LANGUAGES).map(([name, language]) => [name, fc.noShrink(fc.noBias(programsOf(language)))]),
)
