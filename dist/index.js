import { loadLibrary } from './bundle/index.js'
export const { PacegateError, bench, check, scan } = await loadLibrary()
