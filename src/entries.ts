// The one entry of the bundle. Each file at the top of dist/ calls one of these, so all share their chunks.

export const loadLibrary = () => import('./index.js')
export const loadHost = () => import('./host.js')
export const loadCli = () => import('./cli/main.js')
export const loadAction = () => import('./action/main.js')
export const loadParseWorker = () => import('./pipeline/parse-worker.js')
