import { loadParseWorker } from './bundle/index.js'
await loadParseWorker()
