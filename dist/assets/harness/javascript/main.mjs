import { readSync, writeSync } from 'node:fs'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { digest } from './digest.mjs'
import { describeError, loadSubject, Missing } from './load.mjs'
import { settings } from './settings.mjs'

// Held now, since the measured code may replace them.
const now = process.hrtime.bigint
const exit = process.exit.bind(process)
const tracing = settings.mode === 'time' ? undefined : await import('./tracing.mjs')
const GROUP_ITEMS = 65536

let token, subject, shared
/** Results go somewhere that the compiler must assume is read. */
const sink = (globalThis[Symbol.for('pacegate.sink')] = [undefined])

function isLazy(result) {
  return typeof result?.then === 'function' || typeof result?.next === 'function'
}

async function settle(lazy) {
  const value = await lazy
  if (typeof value?.next !== 'function') return value
  if (Symbol.iterator in value) return [...value]
  if (!(Symbol.asyncIterator in value)) return value
  const items = []
  for await (const item of value) items.push(item)
  return items
}

/** Makes `calls` calls, going round the inputs, and returns their nanoseconds. */
async function callAll(inputs, calls) {
  const { target } = subject
  const start = now()
  for (let done = 0, next = 0; done < calls; done++) {
    const { receiver, args } = inputs[next]
    if (++next === inputs.length) next = 0
    const result = Reflect.apply(target, receiver, args)
    sink[0] = isLazy(result) ? await settle(result) : result
  }
  return Number(now() - start)
}

async function time(n, calls, fresh, call = callAll) {
  if (!fresh) {
    if (shared?.n !== n) shared = { n, input: await subject.makeInput(n) }
    return call([shared.input], calls)
  }
  const groupSize = Math.max(1, Math.floor(GROUP_ITEMS / Math.max(n, 1)))
  let total = 0
  for (let left = calls; left > 0; left -= groupSize) {
    const inputs = []
    while (inputs.length < Math.min(left, groupSize)) inputs.push(await subject.makeInput(n))
    total += await call(inputs, inputs.length)
  }
  return total
}

async function probe(n) {
  const input = await subject.makeInput(n)
  const state = () => digest([input.args, subject.ownsReceiver ? input.receiver : undefined])
  const before = state()
  const nanoseconds = await callAll([input], 1)
  const after = state()
  const mutates = before === undefined || before !== after
  return `${nanoseconds} ${Number(mutates)} ${(sink[0] === undefined ? after : digest(sink[0])) ?? '-'}`
}

async function memory(n) {
  const input = await subject.makeInput(n)
  const profiler = new GCProfiler()
  profiler.start()
  const before = getHeapStatistics()
  await callAll([input], 1)
  const after = getHeapStatistics()
  let bytes = after.used_heap_size - before.used_heap_size
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  return `allocated ${Math.max(0, bytes) + Math.max(0, after.external_memory - before.external_memory)}`
}

async function count(n) {
  const input = await subject.makeInput(n)
  for (const row of await tracing.count(() => callAll([input], 1))) reply(`row ${row}`)
}

async function profile(n, milliseconds, fresh) {
  const rows = await tracing.profile(milliseconds, (calls, sampled) =>
    time(n, calls, fresh, (inputs, size) => sampled(() => callAll(inputs, size))),
  )
  for (const row of rows) reply(`row ${row}`)
}

async function hello() {
  subject = await loadSubject()
}

/** Blocking input and output keep the event loop, and the project's timers, still between requests. */
function retrying(operation) {
  for (;;) {
    try {
      return operation()
    } catch (error) {
      if (error.code !== 'EAGAIN') exit(0)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
}

function reply(text) {
  retrying(() => writeSync(1, `${token} ${text.replace(/[\r\n]+/g, ' ').slice(0, 1000)}\n`))
}

function readRequest() {
  const buffer = Buffer.alloc(256)
  let line = ''
  while (!line.endsWith('\n')) {
    const length = retrying(() => readSync(0, buffer))
    if (length === 0) exit(0)
    line += buffer.toString('latin1', 0, length)
  }
  return line.trim().split(' ')
}

// Otherwise Node queues output in memory, and a flood would look like a leak.
for (const stream of [process.stdout, process.stderr]) stream._handle?.setBlocking?.(true)
process.once('beforeExit', () => reply('error Error: the promise that it returned never settles'))
process.once('uncaughtException', (error) => {
  reply(`error ${describeError(error)}`)
  exit(1)
})

const handlers = { hello, probe, time, memory, count, profile }
for (;;) {
  const [name, ...words] = readRequest()
  if (name === 'hello') token = words[0]
  try {
    reply(`ok ${(await handlers[name](...words.map(Number))) ?? ''}`)
  } catch (error) {
    reply(error instanceof Missing ? `missing ${error.message}` : `error ${describeError(error)}`)
  }
}
