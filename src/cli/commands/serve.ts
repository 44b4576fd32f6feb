import type { Command } from 'commander'
import { wholeNumber, withProgress } from '../inquiry.js'
import { sourceOptions, type SourceFlags } from '../options.js'
import { print } from '../output.js'

interface Flags extends SourceFlags {
  port?: number
}

async function serve(path: string, flags: Flags): Promise<void> {
  const [{ startServer }, { runScan }] = await Promise.all([
    import('../../server/server.js'),
    import('../../pipeline/scan.js'),
  ])
  const scan = (directory: string) =>
    withProgress(flags, (options) => runScan({ ...options, path: directory }))
  const { url, close } = await startServer({ path, port: flags.port, scan })
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close)
  print(`The explorer is at ${url}\nPress Ctrl+C to stop.`)
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('explore a folder in the browser, on loopback')
    .argument('[path]', 'the folder to serve; nothing outside it is shown', '.')
    .option('--port <port>', '0 for any free one (default: 4717 when it is free)', wholeNumber(0, 65535))
  sourceOptions(command).action(serve)
}
