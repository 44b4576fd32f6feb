import {
  buildBenchmark,
  EVERY_GENERATOR,
  EVERY_VALUE,
  openBenchmark,
  quadraticLines,
  withoutPath,
} from '../support/built-benchmark.js'

test('every generator takes the type of its parameter, beside the file’s own main', async () => {
  const source = `#include <deque>
    #include <list>
    #include <span>
    #include <sstream>
    #include <stdexcept>
    #include <string_view>
    #include <vector>
    struct Item { long id; std::string title; int group; };
    static void show(const int* a, std::list<long> b, std::span<const double> c, const std::vector<std::string>& d,
        std::string_view e, std::deque<Item>&& f, int** g, unsigned n, const char* constant, int unused = 0) {
      std::ostringstream out;
      for (unsigned i = 0; i < n; ++i) out << a[i] << ' ';
      for (long key : b) out << key << ' ';
      out << c[0] << ' ' << d[0] << ' ';
      for (char letter : e) out << (letter == ' ' ? '_' : letter);
      out << ' ' << f[0].id << ' ' << f[0].title << ' ' << f[0].group << ' ' << g[3][3] << ' ' << n << ' ' << constant;
      throw std::runtime_error(out.str());
    }
    int main() { return 1; }`
  const session = await openBenchmark(
    { 'all.cpp': source },
    { function: 'all.cpp#show', args: EVERY_GENERATOR },
  )

  await expect(session.probe(4)).rejects.toMatchObject({
    kind: 'threw',
    message: expect.stringContaining(EVERY_VALUE),
  })
})

test('library work is charged to its line, across headers and sources', async () => {
  const built = await buildBenchmark(
    {
      'src/cart.cpp': `#include <set>
        #include "lists.h"
        namespace shop {
        class Cart {
          int unique(int one) const { return one; }
          std::vector<int> unique(const std::vector<int>& values) const {
            std::vector<int> result, queue;
            std::set<int> seen;
            for (int value : values) {
              seen.insert(twice(value));
              if (!has(result, value)) result.push_back(value);
              else if (value < 0) continue;
              queue.insert(queue.begin(), value);
              switch (value % FACTOR) { case 0: break; default: value++; }
              do value = 0; while (value);
              std::vector<int> copy(result); result.back() = copy.back();
            }
            return result;
          }
        };
        }`,
      'api/lists.h': `#pragma once
        #include <vector>
        constexpr int twice(int value) { return 2 * value; }
        static_assert(twice(1) == 2);
        bool has(const std::vector<int>& list, int item);`,
      'lib/search.cpp': `#include <algorithm>
        #include <lists.h>
        bool has(const std::vector<int>& list, int item) {
          return std::find(list.begin(), list.end(), item) != list.end();
        }
        int main() { return 1; }`,
    },
    {
      function: 'src/cart.cpp#Cart::unique(std::vector<int>)',
      args: ['ints'],
      flags: ['-Iapi', '-DFACTOR=2'],
      sources: ['**/*.cpp'],
    },
  )
  const counting = await built.open('count')

  expect(await quadraticLines(counting)).toEqual(['lib/search.cpp:4', 'src/cart.cpp:13', 'src/cart.cpp:16'])
  expect((await counting.count(100)).find(({ line }) => line === 10).hits).toBe(100)
  expect((await counting.profile(2000, 300, false)).map(({ path }) => path)).toContain('lib/search.cpp')

  const timing = await built.open()
  const probe = await timing.probe(100)
  expect(probe).toMatchObject({ mutates: false, digest: (await (await built.open()).probe(100)).digest })
  expect(probe.digest).not.toBe((await timing.probe(101)).digest)
  expect((await timing.memory(1000)).bytes).toBeGreaterThan(1_000_000)
})

test('C is compiled as C, finds the source of its header, and gets fresh arguments', async () => {
  const built = await buildBenchmark(
    {
      'item.h': '#define LONGEST 16\ntypedef struct { int id; char name[LONGEST]; } item;\nint used(void);\n',
      'item.c': '#include "item.h"\nint used(void) { return -1; }\n',
      'mark.c': `#include <stdlib.h>
        #include "item.h"
        static void mark(item items[], size_t count) {
          int *copy = malloc(count * sizeof(int));
          if (items[0].id == used() || items[0].name[0] != 'a') exit(3);
          for (size_t i = 0; i < count; i++)
            items[i].id = used();
          free(copy);
        }`,
    },
    { function: 'mark.c#mark', args: ['records', 'n'] },
  )
  const session = await built.open()

  expect((await session.probe(10)).mutates).toBe(true)
  expect(await session.time(10, 20_000, true)).toBeGreaterThan(0)
  await expect(session.time(10, 2, false)).rejects.toThrow('exited with status 3')
  expect(await (await built.open('count')).count(50)).toContainEqual(
    expect.objectContaining({ line: 7, hits: 50 }),
  )
})

test('a template is given the generator’s type', async () => {
  const source = `#include <unordered_map>
    template <class Items> auto tally(const Items& items) {
      std::unordered_map<typename Items::value_type, int> counts;
      for (const auto& item : items) ++counts[item];
      return counts;
    }`
  const session = await openBenchmark(
    { 'tally.hpp': source },
    { function: 'tally.hpp#tally', args: ['strings'] },
  )

  expect(await session.probe(10)).toMatchObject({ mutates: false, digest: expect.stringMatching(/^\d+$/) })
})

test('a function with a macro for a loop has its work charged to its first line', async () => {
  const source = `#define EACH(i, n) for (int i = 0; i < (n); ++i)
    long pairs(const int* values, int n) {
      long count = 0;
      EACH(i, n) EACH(j, i) count += values[i] < values[j];
      return count;
    }`
  const built = await buildBenchmark(
    { 'pairs.cpp': source },
    { function: 'pairs.cpp#pairs', args: ['ints', 'n'] },
  )

  expect(await quadraticLines(await built.open('count'))).toEqual(['pairs.cpp:2'])
})

test('head’s inputs are built against this side’s code', async () => {
  const files = {
    'src/job.h':
      '#pragma once\n#include <string>\nstruct Job { std::string side; Job(const char* s) : side(s) {} void run(std::string text, long n); };\n#define SIDE "base"\n',
    'src/job.cpp': `#include <stdexcept>
      #include "job.h"
      void Job::run(std::string text, long n) { throw std::runtime_error(side + " got " + text + std::to_string(n)); }`,
    'bench/inputs.cpp': '#error the old inputs',
  }
  const head =
    '#include <tuple>\n#include "../src/job.h"\nauto make(int n) { return std::make_tuple(Job(SIDE), std::string("new"), n); }'
  const session = await openBenchmark(
    files,
    { function: 'src/job.cpp#Job.run', inputs: 'bench/inputs.cpp#make' },
    head,
  )

  await expect(session.probe(7)).rejects.toThrow('base got new7')
})

describe('faults', () => {
  const files = {
    'a.cpp':
      'int gone(int);\nint f(int n) { return gone(n); }\nint g(int n) { return n; }\nint g(long n) { return n; }',
  }

  test.each([
    ['h', 'missing', /declares no function h/],
    ['g', 'build', /Name one after `#`: g\(int\), g\(long\)/],
    ['f', 'build', /gone.*`sources`/],
  ])('#%s is a %s fault', async (symbol, kind, text) => {
    await expect(buildBenchmark(files, { function: `a.cpp#${symbol}`, args: ['n'] })).rejects.toMatchObject({
      kind,
      message: expect.stringMatching(text),
    })
  })

  test('a compile error names its place and the remedy', async () => {
    const broken = { 'a.cpp': '#include "gone.h"\nint f(int n) { return n; }' }
    await expect(buildBenchmark(broken, { function: 'a.cpp#f', args: ['n'] })).rejects.toThrow(
      /: a\.cpp:1:.*gone\.h.*`flags`/,
    )
  })

  test('a missing compiler is named with its set-up step', async () => {
    await expect(
      withoutPath(() => buildBenchmark(files, { function: 'a.cpp#f', args: ['n'] })),
    ).rejects.toMatchObject({
      kind: 'toolchain',
      message: expect.stringContaining('apt-get install'),
    })
  })
})
