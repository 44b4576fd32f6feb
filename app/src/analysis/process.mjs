// The process of one analysis. It holds no credentials. It is plain JavaScript that loads only the built
// library, so that it starts fast and its sandbox need not show the app's files.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'

/** @import { WrapCommand } from '../../../src/model/command.js' */
/** @import { RunResult } from '../../../src/pipeline/result.js' */
/** @import { Analysed, Answer, Request } from './request.js' */

// The input closes when the worker dies, and then nobody waits for the answer.
const input = createInterface({ input: process.stdin }).on('close', () => process.exit(1))

/** @type {Request} */
const { task, paths, sandbox } = JSON.parse(String(await once(input, 'line')))
if (paths.cache) process.env.PACEGATE_CACHE_DIR = paths.cache

/** @type {typeof import('../../../src/host.js')} */
const library = await import(pathToFileURL(join(paths.dist, 'host.js')).href)

/** @type {WrapCommand} */
const wrapCommand = ({ file, args, cwd, env, writable, purpose }) => {
  if (!sandbox) throw new Error("A repository's code may run only in the sandbox.")
  const binds = writable.flatMap((folder) => ['--bind', folder, folder])
  return { file: 'bwrap', args: [...sandbox[purpose], ...binds, '--chdir', cwd, '--', file, ...args], env }
}

function probe() {
  const command = { file: process.execPath, args: ['--version'], cwd: '/', env: {}, writable: [] }
  const { file, args } = wrapCommand({ ...command, purpose: 'measure' })
  const { status, stderr, error } = spawnSync(file, args, { encoding: 'utf8' })
  if (status !== 0) throw error ?? new Error(stderr.trim())
}

/** @type {(result: RunResult) => Analysed} */
const summarise = ({ report, changes, config, baselineUsed }) => ({
  report,
  changes: changes.map(({ path, hunks }) => ({ path, hunks })),
  acceptLabel: config.gate.acceptLabel,
  baselineUsed,
})

/** @returns {Promise<Analysed | undefined>} */
async function perform() {
  if (task.kind === 'probe') return void probe()
  const previous = await readFile(join(paths.job, 'previous')).catch(() => undefined)
  const options = { cwd: paths.mirror, head: task.head, cache: paths.cache !== undefined }
  if (task.kind === 'check') {
    const { base, benchmarks, fork } = task
    return summarise(
      await library.runCheck({
        ...options,
        base,
        exactBase: true,
        baseline: previous,
        benchmarks,
        fork,
        wrapCommand,
      }),
    )
  }
  const result = await library.runBaseline({ ...options, previous })
  await writeFile(join(paths.job, 'baseline'), result.baseline)
  // Only the findings are published, and the metrics of a whole repository are large.
  return summarise({ ...result, report: { ...result.report, files: [], functions: [] } })
}

/** @type {Answer} */
const answer = await perform().then(
  (analysed) => ({ analysed }),
  (error) => ({ failure: { message: library.messageOf(error), remedy: error?.remedy, stack: error?.stack } }),
)
process.stdout.write(JSON.stringify(answer), () => process.exit(0))
