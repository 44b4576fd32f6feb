import { on } from 'node:events'
import { parentPort, workerData, type MessagePort } from 'node:worker_threads'
import { useCodeCache } from '../assets/code-cache.js'
import { Cache } from '../store/cache.js'
import { readFile, type ParseJob } from './read-file.js'

/** Answers each batch, in order, with JSON: it crosses threads faster than objects, and the cache needs it anyway. */
async function serve(port: MessagePort): Promise<void> {
  for await (const [jobs] of on(port, 'message') as AsyncIterable<[ParseJob[]]>) {
    const readings: string[] = []
    for (const job of jobs) readings.push(JSON.stringify(await readFile(job)))
    port.postMessage(readings)
  }
}

const { cacheDirectory } = workerData as { cacheDirectory?: string }
if (cacheDirectory) useCodeCache(new Cache(cacheDirectory))
if (parentPort) void serve(parentPort)
