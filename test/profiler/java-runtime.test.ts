import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  buildBenchmark,
  EVERY_GENERATOR,
  EVERY_VALUE,
  openBenchmark,
  quadraticLines,
  withoutPath,
} from '../support/built-benchmark.js'
import { createFolder } from '../support/git-repo.js'

test('every generator takes the type of its parameter', async () => {
  const source = `import java.util.*;
    class All {
      record Item(long id, String title, int group) {}
      private static void show(int[] a, Set<Long> b, List<? extends Number> c, String[] d, char[] e,
          Deque<Item> f, List<List<Integer>> g, long n, String constant) {
        StringBuilder out = new StringBuilder();
        for (int key : a) out.append(key + " ");
        for (long key : b) out.append(key + " ");
        for (Object part : List.of(c.get(0), d[0], new String(e).replace(' ', '_'), f.peek().id, f.peek().title,
            f.peek().group, g.get(3).get(3), n, constant)) out.append(part + " ");
        throw new IllegalStateException(out.toString());
      }
    }`
  const session = await openBenchmark(
    { 'All.java': source },
    { function: 'All.java#show', args: EVERY_GENERATOR },
  )

  await expect(session.probe(4)).rejects.toMatchObject({
    kind: 'threw',
    message: expect.stringContaining(`IllegalStateException: ${EVERY_VALUE} at All.show(All.java:11)`),
  })
})

test('library work is charged to its line, across packages and modules', async () => {
  const built = await buildBenchmark(
    {
      'app/src/main/java/module-info.java': 'module app { requires lib; }',
      'app/src/main/java/com/shop/Unique.java': `package com.shop;
        import java.util.*;
        public class Unique {
          private final Object repository;
          public Unique(Object repository) { this.repository = repository; }
          public List<Integer> of(List<Integer> values) { return values; }
          public List<Integer> of(int[] values) {
            List<Integer> result = new ArrayList<>(), queue = new ArrayList<>();
            Set<Integer> seen = new HashSet<>();
            String text = "";
            for (int value : values) {
              if (!seen.contains(value)) seen.add(value);
              if (!com.lib.Lists.has(result, value)) result.add(value);
              else if (value < 0) continue;
              queue.add(0, value);
              text += value;
              switch (value % 2) { case 0 -> text += ""; default -> { } }
              if (result.contains(values[0])) queue.remove(queue.size() - 1);
              queue.add(value);
              queue.stream().findFirst().ifPresent(it -> seen.remove(null));
            }
            queue.stream().filter(result::contains).filter(""::equals).count();
            java.util.stream.IntStream.of(values).map(a -> a * 2).forEach(a -> seen.add(a));
            return result;
          }
        }`,
      'lib/src/main/java/com/lib/Lists.java': `package com.lib;
        public class Lists {
          public static <T> boolean has(java.util.List<T> list, T item) {
            return list.contains(item);
          }
        }`,
    },
    { function: 'app/src/main/java/com/shop/Unique.java#Unique.of(int[])', args: ['ints'] },
  )
  const counting = await built.open('count')

  expect(await quadraticLines(counting)).toEqual([
    'app/src/main/java/com/shop/Unique.java:15',
    'app/src/main/java/com/shop/Unique.java:16',
    'app/src/main/java/com/shop/Unique.java:22',
    'lib/src/main/java/com/lib/Lists.java:4',
  ])
  expect((await counting.count(100)).find(({ line }) => line === 12).hits).toBe(100)
  expect((await counting.profile(2000, 300, false)).map(({ path }) => path)).toContain(
    'lib/src/main/java/com/lib/Lists.java',
  )

  const timing = await built.open()
  const probe = await timing.probe(100)
  expect(probe).toMatchObject({ mutates: false, digest: (await (await built.open()).probe(100)).digest })
  expect(probe.digest).not.toBe((await timing.probe(101)).digest)
  expect((await timing.memory(1000)).bytes).toBeGreaterThan(1_000_000)
})

test('an in-place method gets fresh arguments, and may call a jar', async () => {
  const library = createFolder({
    'Marks.java': 'package dep; public class Marks { public static int used() { return -1; } }',
  })
  execFileSync('javac', ['-d', '.', 'Marks.java'], { cwd: library })
  execFileSync('jar', ['cf', 'dep.jar', 'dep'], { cwd: library })
  const source = `class Mark { static void first(int[] values) {
    if (values[0] == dep.Marks.used()) throw new IllegalStateException("used twice");
    values[0] = dep.Marks.used();
  } }`
  const session = await openBenchmark(
    { 'Mark.java': source, 'lib/dep.jar': readFileSync(join(library, 'dep.jar')) },
    { function: 'Mark.java#Mark.first', args: ['ints'], classpath: ['lib/*'] },
  )

  expect((await session.probe(10)).mutates).toBe(true)
  expect(await session.time(10, 20_000, true)).toBeGreaterThan(0)
  await expect(session.time(10, 2, false)).rejects.toThrow('used twice')
})

test('head’s inputs method is used with this side’s function, even in the same file', async () => {
  const file = (side, inputs) => `import java.util.concurrent.*;
    class Job {
      static Future<Void> run(String text, long n) {
        return CompletableFuture.runAsync(() -> { throw new Error("${side} got " + text + n); });
      }
      ${inputs}
    }`
  const head = file('head', 'static Object[] make(int n) { return new Object[] {"new", n}; }')
  const session = await openBenchmark(
    { 'Job.java': file('base', '') },
    { function: 'Job.java#Job.run', inputs: 'Job.java#Job.make' },
    head,
  )

  await expect(session.probe(7)).rejects.toThrow('base got new7')
})

describe('faults', () => {
  const files = {
    'A.java': 'class A { static int f(int[] a) { return 1; } static int f(long[] a) { return 2; } }',
  }

  test.each([
    ['A.g', 'missing', 'A has no method g'],
    ['A.f', 'build', 'Name one after `#`: A.f(int[]), A.f(long[])'],
  ])('#%s is a %s fault', async (symbol, kind, text) => {
    await expect(
      openBenchmark(files, { function: `A.java#${symbol}`, args: ['ints'] }),
    ).rejects.toMatchObject({
      kind,
      message: expect.stringContaining(text),
    })
  })

  test('a compile error names its place and the remedy', async () => {
    const broken = { 'A.java': 'import org.gone.B;\nclass A { static void f(int n) {} }' }
    await expect(buildBenchmark(broken, { function: 'A.java#A.f', args: ['n'] })).rejects.toThrow(
      /: A\.java:1: error: package org\.gone does not exist.*`classpath`/,
    )
  })

  test('a missing JDK is named with its set-up step', async () => {
    await expect(
      withoutPath(() => buildBenchmark(files, { function: 'A.java#A.f', args: ['ints'] })),
    ).rejects.toMatchObject({
      kind: 'toolchain',
      message: expect.stringContaining('actions/setup-java'),
    })
  })
})
