import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js'
import type { CallToolResult, ServerNotification } from '@modelcontextprotocol/sdk/types.js'
import { findHotspots } from '../explorer/insight/hotspots.js'
import { ServedRoot } from './served-root.js'
import { messageOf, PacegateError } from '../model/errors.js'
import type { ProgressListener } from '../model/progress.js'
import { TOOL } from '../model/tool.js'
import { runCheck } from '../pipeline/check.js'
import type { RunOptions, RunResult } from '../pipeline/result.js'
import { runScan } from '../pipeline/scan.js'
import { describeCheck } from './describe-check.js'
import { describeHotspots } from './describe.js'
import { describeExplanation, explain } from './explain.js'
import { checkMetrics } from './metric-names.js'
import { TOOLS } from './tools.js'

interface Call {
  signal: AbortSignal
  _meta?: { progressToken?: string | number }
  sendNotification: (notification: ServerNotification) => Promise<void>
}

/** Serves the tools on standard input and output, until the client hangs up. */
export async function serveMcp(folder: string, options: RunOptions): Promise<void> {
  const root = await ServedRoot.open(folder)
  const cwd = root.directory
  const server = new McpServer({ name: 'pacegate', title: TOOL.name, version: TOOL.version })
  let lastCheck: RunResult | undefined
  // One call at a time: work beside a benchmark would disturb its timing.
  let queue: Promise<unknown> = Promise.resolve()

  function answer(call: Call, work: (run: RunOptions) => Promise<string>) {
    const result = queue
      .then(() => {
        call.signal.throwIfAborted()
        return work({ ...options, signal: call.signal, onProgress: progressOf(call) })
      })
      .then((text): CallToolResult => ({ content: [{ type: 'text', text }] }), failure)
    queue = result
    return result
  }

  server.registerTool('check', TOOLS.check, ({ base, head, benchmarks }, call) =>
    answer(call, async (run) => {
      lastCheck = await runCheck({ ...run, cwd, base, head, benchmarks })
      return describeCheck(lastCheck)
    }),
  )
  server.registerTool('hotspots', TOOLS.hotspots, ({ path = '', metrics, limit }, call) =>
    answer(call, async (run) => {
      const ranking = { metrics: checkMetrics(metrics), limit }
      const { report } = await runScan({ ...run, path: await root.folder(path) })
      return describeHotspots(findHotspots(report, ranking))
    }),
  )
  server.registerTool('explain', TOOLS.explain, ({ subject }, call) =>
    answer(call, async (run) => {
      let scanned: Promise<RunResult> | undefined
      const scan = () => (scanned ??= runScan({ ...run, path: cwd }))
      const findingSources = [() => Promise.resolve(lastCheck), scan]
      return describeExplanation(await explain(subject, { cwd, scan, findingSources }))
    }),
  )

  const hungUp = new Promise((resolve) => process.stdin.once('end', resolve))
  await server.connect(new StdioServerTransport())
  await hungUp
  await server.close()
  await queue
}

function progressOf({ _meta, sendNotification }: Call): ProgressListener | undefined {
  const progressToken = _meta?.progressToken
  if (progressToken === undefined) return undefined
  let progress = 0
  return ({ task }) => {
    const params = { progressToken, progress: ++progress, message: task }
    sendNotification({ method: 'notifications/progress', params }).catch(() => undefined)
  }
}

function failure(error: unknown): CallToolResult {
  const text = error instanceof PacegateError ? `${error.message}\n${error.remedy}` : messageOf(error)
  return { isError: true, content: [{ type: 'text', text }] }
}
