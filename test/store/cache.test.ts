import { readdirSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Cache } from '../../src/store/cache.js'
import { FactsStore } from '../../src/store/facts.js'
import { encodeReading } from '../../src/store/reading.js'
import { createFolder } from '../support/git-repo.js'

async function loaded(cache, scope) {
  const store = new FactsStore(cache, scope)
  await store.load()
  return store
}

test('a damaged file is a miss', async () => {
  const cache = new Cache(createFolder())
  cache.write('a', Buffer.from('content'))
  expect((await cache.read('a'))?.toString()).toBe('content')
  writeFileSync(join(cache.directory, 'a.pacegate'), '!', { flag: 'a' })
  expect(await cache.read('a')).toBeUndefined()
})

test('what was used longest ago goes first, and files of others stay', async () => {
  const cache = new Cache(createFolder({ 'notes.txt': 'x'.repeat(5000) }), 2500)
  for (const [age, name] of ['read again', 'idle'].entries()) {
    cache.write(name, Buffer.alloc(1000))
    utimesSync(join(cache.directory, `${name}.pacegate`), age + 1, age + 1)
  }
  await cache.read('read again')
  cache.write('new', Buffer.alloc(1000))
  expect(readdirSync(cache.directory).sort()).toEqual(['new.pacegate', 'notes.txt', 'read again.pacegate'])
})

test('a folder that cannot be written is a problem, not a failure', async () => {
  const cache = new Cache(join(createFolder({ file: '' }), 'file', 'cache'))
  cache.write('a', Buffer.from('content'))
  expect(cache.problem).toBeDefined()
  expect(await cache.read('a')).toBeUndefined()
})

test('two runs at once keep the facts of both, except failures', async () => {
  const cache = new Cache(createFolder())
  const [first, second] = [new FactsStore(cache, 'repo'), new FactsStore(cache, 'repo')]
  first.set('a', { skipped: 'binary' })
  second.set('b', encodeReading({ skipped: 'lfs' }))
  second.set('c', { skipped: 'failed' })
  first.save()
  second.save()
  const later = await loaded(cache, 'repo')
  expect(['a', 'b', 'c'].map((key) => later.has(key))).toEqual([true, true, false])
  expect(later.get('b')).toEqual({ skipped: 'lfs' })
  expect((await loaded(cache, 'other')).has('a')).toBe(false)
})

test('many runs leave few packs, which still hold what is in use', async () => {
  const cache = new Cache(createFolder())
  const misses: number[] = []
  for (let run = 0; run < 40; run++) {
    const store = await loaded(cache, 'repo')
    if (!store.has('stable')) {
      misses.push(run)
      store.set('stable', { skipped: 'binary' })
    }
    store.get('stable')
    store.set(`edit ${run}`, { skipped: 'binary' })
    store.save()
  }
  expect(misses).toEqual([0])
  expect(cache.names().length).toBeLessThanOrEqual(12)
})
