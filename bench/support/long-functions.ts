/** One function with many branches that each do some work, in the forms that make a rule look at the others. */
export interface LongFunction {
  path: string
  text(branches: number): string
}

const repeat = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n')

const typescript = (branch: (n: number) => string, { inLoop = true } = {}): LongFunction => ({
  path: 'long.ts',
  text: (count) => `const cache = new Map()
    export async function long(items: Item[], item: Item, ids: string[]) {
      const out = []
      let total = 0, last
      ${inLoop ? 'for (const item of items)' : ''} {\n${repeat(count, branch)}\n}
      return [out, total, last]
    }
    export async function caller(items: Item[]) { for (const item of items) await long([], item, []) }`,
})

const get = (n: number) => `await fetch(\`/kind${n}/\${item.id}\`)`

export const LONG_FUNCTIONS: Record<string, LongFunction> = {
  fetch: typescript((n) => `if (item.kind === ${n}) { ${get(n)} }`),
  push: typescript((n) => `if (item.kind === ${n}) out.push(${get(n)})`),
  continue: typescript((n) => `if (item.kind === ${n}) { last = ${get(n)}; continue }`),
  return: typescript((n) => `if (item.kind === ${n}) return ${get(n)}`, { inLoop: false }),
  'else-if': typescript((n) => `${n ? 'else ' : ''}if (item.kind === ${n}) total += ${get(n)}`),
  same: typescript((n) => `if (item.kind > ${n}) { const row = ${get(0)}; if (!row) continue }`),
  guarded: typescript((n) => `const row${n} = ${get(n)}; if (!row${n}) continue`),
  cached: typescript((n) => `if (!cache.has(${n})) cache.set(${n}, ${get(n)})`),
  'in-turn': typescript((n) => `item.row${n} = ${get(n)}`, { inLoop: false }),
  carried: typescript((n) => `if (item.kind === ${n}) total += await fetch('/next/' + total)`),
  try: typescript((n) => `try { ${get(n)} } catch { if (item.kind === ${n}) return }`),
  search: typescript(
    (n) => `if (ids.includes(item.id${n})) out.push(items.find((other) => other.id === item.id))`,
  ),
  copy: typescript(
    (n) => `if (item.kind === ${n}) { last = [...last, item]; out.push(new Set(ids).has(item)) }`,
  ),
  loops: typescript((n) => `for (let at = 0; at < ids.length; at++) if (ids[at] === item.id${n}) total++`),
  recursion: typescript((n) => `if (item.kind === ${n}) return long(item.parts${n}, item, ids)`, {
    inLoop: false,
  }),
  python: {
    path: 'long.py',
    text: (count) => `from django.db import models
class Shop(models.Model): pass
class Item(models.Model):
    shop = models.ForeignKey(Shop)
def long(out):
    for item in Item.objects.all():
${repeat(count, (n) => `        if item.kind == ${n}: out.append((Shop.objects.get(kind=${n}, pk=item.pk), item.shop.item_set.all()))`)}\n`,
  },
  java: {
    path: 'Long.java',
    text: (count) => `import org.springframework.jdbc.core.JdbcTemplate;
      class Long { JdbcTemplate jdbc;
        String run(java.util.List<Item> items) { String text = ""; for (Item item : items) {
          ${repeat(count, (n) => `if (item.kind == ${n}) text += jdbc.queryForList("select a from t${n}", item.id);`)}
        } return text; } }`,
  },
  go: {
    path: 'long.go',
    text: (count) => `package long\nimport "net/http"
      func Long(items []Item) (out []any, err error) { for _, item := range items {
        ${repeat(count, (n) => `if item.Kind == ${n} { row, err := http.Get(item.Url${n}); if err != nil { return nil, err }; out = append(out, row) }`)}
      }; return }\n`,
  },
  c: {
    path: 'long.c',
    text: (count) => `#include <libpq-fe.h>
      void run(PGconn *db, struct item *items, int total) { for (int at = 0; at < total; at++) {
        ${repeat(count, (n) => `if (items[at].kind == ${n}) PQexec(db, "select a from t${n}");`)}
      } }\n`,
  },
}
