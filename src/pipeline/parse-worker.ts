import { on } from 'node:events'
import { parentPort, type MessagePort } from 'node:worker_threads'
import { answer, type ParseAnswer, type ParseJob } from './read-file.js'

/** Answers each batch, in order. Records cross threads faster than objects, and the cache needs them anyway. */
async function serve(port: MessagePort): Promise<void> {
  for await (const [jobs] of on(port, 'message') as AsyncIterable<[ParseJob[]]>) {
    const answers: ParseAnswer[] = []
    for (const job of jobs) answers.push(await answer(job))
    port.postMessage(answers)
  }
}

if (parentPort) void serve(parentPort)
