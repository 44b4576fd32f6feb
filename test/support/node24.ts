import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { PROJECT_ROOT } from './dist.js'

/** The path of a Node that is at least as new as the one that runs actions. */
export function node24(): string {
  if (Number.parseInt(process.versions.node) >= 24) return process.execPath
  if (process.env.PACEGATE_NODE24) return process.env.PACEGATE_NODE24
  const binary = process.platform === 'win32' ? 'node.exe' : 'node'
  const installed = join(PROJECT_ROOT, 'node_modules/.cache/node24/node_modules/node24/bin', binary)
  if (existsSync(installed)) return installed
  throw new Error('Node 24 was not found. Run `node scripts/install-node24.js`, or set PACEGATE_NODE24.')
}
