import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { createFolder } from '../../test/support/git-repo.js'
import { createLog } from '../src/log.js'
import { EmbeddedQueue } from '../src/queue/embedded.js'
import type { Queue } from '../src/queue/queue.js'
import { RedisQueue } from '../src/queue/redis.js'
import { Slots } from '../src/slots.js'
import { startRedis, until } from './support/processes.js'

const log = createLog({ logLevel: 'fatal', webhookSecret: undefined })

let redis: Awaited<ReturnType<typeof startRedis>>
let lastAppId = 0
beforeAll(async () => {
  redis = await startRedis()
})
afterAll(() => redis.stop())

/** Each gives a function that opens the same, at first empty, queue. */
const BACKENDS: Record<string, () => () => Promise<Queue>> = {
  embedded:
    (folder = createFolder()) =>
    () =>
      EmbeddedQueue.open(folder, log),
  Redis:
    (appId = ++lastAppId) =>
    () =>
      RedisQueue.open({ url: redis.url, appId, leaseMs: 600_000, log }),
}

async function end(queue: Queue) {
  await queue.drain()
  await queue.close()
}

describe.each(Object.keys(BACKENDS))('the %s queue', (name) => {
  test('runs each id once, across restarts', async () => {
    const open = BACKENDS[name]()
    const ran = []
    const session = async (ids: string[], expected: number) => {
      const queue = await open()
      await Promise.all(ids.map((id) => queue.add('intake', id, { id })))
      if (expected > 0) queue.consume('intake', 1, async (data) => void ran.push(data))
      await until(() => ran.length >= expected)
      await end(queue)
    }
    await session(['a', 'a'], 0)
    await session(['a', 'b'], 2)
    await session(['a', 'b', 'c'], 3)
    expect(ran).toEqual([{ id: 'a' }, { id: 'b' }, { id: 'c' }])
  })

  test('counts a failure, but not a postponement', async () => {
    const queue = await BACKENDS[name]()()
    const seen = []
    await queue.add('analysis', 'a', {})
    queue.consume('analysis', 1, async (_, failures) => {
      if (seen.push(failures) === 1) return { retryInMs: 1 }
      if (seen.length === 2) throw new Error('No luck')
    })
    await until(() => seen.length === 3)
    await end(queue)
    expect(seen).toEqual([0, 0, 1])
  })

  test('gives a lock to one holder at a time', async () => {
    const queue = await BACKENDS[name]()()
    const held = (await Promise.all([queue.tryLock('a'), queue.tryLock('a')])).filter(Boolean)
    expect(held).toHaveLength(1)
    await held[0].release()
    const again = await queue.tryLock('a')
    expect(again).toBeDefined()
    await again.release()
    await end(queue)
  })
})

test('a damaged job is set aside, and the others still run', async () => {
  const folder = createFolder()
  const first = await EmbeddedQueue.open(folder, log)
  for (const id of ['a', 'b']) await first.add('intake', id, { id })
  await end(first)
  writeFileSync(join(folder, 'pending/intake-a.json'), '{"que')

  const second = await EmbeddedQueue.open(folder, log)
  const ran = []
  second.consume('intake', 2, async (data) => void ran.push(data))
  await end(second)
  expect(ran).toEqual([{ id: 'b' }])
  expect(readdirSync(join(folder, 'done'))).toContain('intake-a.json.damaged')
})

test('slots are never overbooked, and serve all who keep waiting in order', async () => {
  const requests = fc.array(fc.record({ size: fc.integer({ min: 1, max: 3 }), leaves: fc.boolean() }))
  const property = fc.asyncProperty(fc.scheduler(), requests, async (scheduler, wanted) => {
    const slots = new Slots(3)
    const served = []
    let [busy, peak] = [0, 0]
    const runs = wanted.map(({ size, leaves }, index) => {
      const patience = new AbortController()
      if (leaves) void scheduler.schedule(Promise.resolve()).then(() => patience.abort())
      const work = async () => {
        served.push(index)
        peak = Math.max(peak, (busy += size))
        await scheduler.schedule(Promise.resolve())
        busy -= size
      }
      return slots.run(work, { size, signal: patience.signal })
    })
    await scheduler.waitFor(Promise.allSettled(runs))
    expect(peak).toBeLessThanOrEqual(3)
    expect(served).toEqual(
      wanted.flatMap(({ leaves }, index) => (!leaves || served.includes(index) ? index : [])),
    )
  })
  await fc.assert(property, { seed: 1 })
})
