import { extname } from 'node:path'
import type { Runtime } from './runtime.js'

export const RUNTIMES: Runtime[] = []

export function runtimeOf(path: string): Runtime | undefined {
  return RUNTIMES.find((runtime) => runtime.extensions.includes(extname(path).toLowerCase()))
}
