import { markedSamples } from '../support/marked.js'

markedSamples('loop-hotspot', [
  [
    'fires on three nested loops',
    'a.py',
    `def f(a, b, c):
    for x in a:  # <-
        for y in b:
            for z in c:
                use(x, y, z)`,
  ],
  [
    'fires on a long function full of loops',
    'a.ts',
    `export function f(items) {
    for (const item of items) use(item) // <-
    ${'for (const item of items) use(item)\n'.repeat(4)}${'use(items)\n'.repeat(60)}}`,
  ],
  [
    'stays quiet when a loop is fixed',
    'a.py',
    `def f(a, b):
    for x in a:
        for y in b:
            for z in (-1, 1):
                use(x, y, z)`,
  ],
])
