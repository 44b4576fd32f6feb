// These load in half the time before the TypeScript loader is in place.
import 'probot'
import 'zod'
import { existsSync } from 'node:fs'
import { register } from 'tsx/esm/api'

if (existsSync('.env')) process.loadEnvFile('.env')

register()
await (await import('./src/main.ts')).main()
