import { extname } from 'node:path'
import { cppRuntime } from './cpp/index.js'
import { goRuntime } from './go/index.js'
import { javaRuntime } from './java/index.js'
import { javascriptRuntime } from './javascript/index.js'
import { pythonRuntime } from './python/index.js'
import type { Runtime } from './runtime.js'

export const RUNTIMES: Runtime[] = [javascriptRuntime, pythonRuntime, javaRuntime, goRuntime, cppRuntime]

export function runtimeOf(path: string): Runtime | undefined {
  return RUNTIMES.find((runtime) => runtime.extensions.includes(extname(path).toLowerCase()))
}
