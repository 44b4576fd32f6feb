import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { chargeBuiltIns, sizeOf } from './built-ins.mjs'
import { settings } from './settings.mjs'

const outside = { id: 0, path: '-', line: 0, hits: 0, steps: 0 }
const sites = [outside]
const sitesByPath = new Map()
/** Shared with the sampler: the id of the line that is running, and the state of the sampler. */
const cursor = new Int32Array(new SharedArrayBuffer(8))
const counting = settings.mode === 'count'
let current = outside
let lastPath, lastSites

function arrive(path, line) {
  if (path !== lastPath) {
    if (!sitesByPath.has(path)) sitesByPath.set(path, [])
    lastSites = sitesByPath.get(path)
    lastPath = path
  }
  current = lastSites[line] ?? addSite(path, line)
  cursor[0] = current.id
  return current
}

function addSite(path, line) {
  lastSites[line] = { id: sites.length, path, line, hits: 0, steps: 0 }
  sites.push(lastSites[line])
  return lastSites[line]
}

/** What instrumented code calls. */
globalThis.__pacegate = {
  hit(path, line) {
    const site = arrive(path, line)
    site.hits++
    site.steps++
  },
  step(path, line) {
    arrive(path, line).steps++
  },
  back(path, line, value) {
    arrive(path, line)
    return value
  },
  spread(path, line, value) {
    const site = arrive(path, line)
    if (counting) site.steps += sizeOf(value)
    return value
  },
  made(path, line, value) {
    const site = arrive(path, line)
    // A typed array may be a view, which costs nothing to make.
    if (counting && (value instanceof Set || value instanceof Map || Array.isArray(value)))
      site.steps += sizeOf(value)
    return value
  },
}

// Before the project loads, since libraries keep their own references to built-ins.
if (counting) chargeBuiltIns(() => current)

export async function count(call) {
  current = outside
  for (const site of sites) site.hits = site.steps = 0
  await call()
  current = { ...outside }
  return sites
    .filter(({ steps }) => steps > 0)
    .map((site) => `${site.hits} ${Math.round(site.steps)} ${site.line} ${site.path}`)
}

const SAMPLER = `
  const { parentPort, workerData: cursor } = require('node:worker_threads')
  const samples = new Map()
  parentPort.postMessage('ready')
  for (let state; (state = Atomics.load(cursor, 1)) !== 2; Atomics.wait(cursor, 1, state, 0.1)) {
    const id = Atomics.load(cursor, 0)
    if (state === 1) samples.set(id, (samples.get(id) ?? 0) + 1)
  }
  parentPort.postMessage(samples)`
const SAMPLER_STATE = { paused: 0, sampling: 1, done: 2 }

/** A second thread looks at which line is running, so time in built-ins and libraries goes to their caller. */
export async function profile(milliseconds, run) {
  const setState = (state) => Atomics.store(cursor, 1, state)
  setState(SAMPLER_STATE.paused)
  const sampler = new Worker(SAMPLER, { eval: true, workerData: cursor, execArgv: [] })
  await once(sampler, 'message')
  const sampled = (work) => {
    setState(SAMPLER_STATE.sampling)
    return work().finally(() => setState(SAMPLER_STATE.paused))
  }
  const start = performance.now()
  let nanoseconds = 0
  for (let calls = 1, elapsed = 0; elapsed < milliseconds; elapsed = performance.now() - start) {
    nanoseconds += await run(calls, sampled)
    if (elapsed < milliseconds / 8) calls *= 2
  }
  setState(SAMPLER_STATE.done)
  const [samples] = await once(sampler, 'message')
  const each = nanoseconds / [...samples.values()].reduce((sum, count) => sum + count, 0)
  return [...samples].map(
    ([id, count]) => `0 ${Math.round(count * each)} ${sites[id].line} ${sites[id].path}`,
  )
}
