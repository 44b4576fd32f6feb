import { readFileSync } from 'node:fs'

/** Written by the runtime. The path travels in the environment so that the loader thread sees it too. */
export const settings = JSON.parse(readFileSync(process.env.PACEGATE_HARNESS, 'utf8'))
