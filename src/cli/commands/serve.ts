import type { Command } from 'commander'
import { INTERRUPTS } from '../../assets/interrupts.js'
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
  let scans = 0
  let stop: (() => void) | undefined = undefined
  // During a scan a listener would have to wait for this thread, so the system ends the process instead.
  const listenWhenIdle = () => {
    for (const name of INTERRUPTS) if (stop) process[scans === 0 ? 'once' : 'off'](name, stop)
  }
  const scan = (directory: string) => {
    scans++
    listenWhenIdle()
    return withProgress(flags, (options) => runScan({ ...options, path: directory })).finally(() => {
      scans--
      listenWhenIdle()
    })
  }
  const { url, close } = await startServer({ path, port: flags.port, scan })
  stop = close
  listenWhenIdle()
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
