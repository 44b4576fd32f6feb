#!/usr/bin/env node
import { loadCli } from './bundle/index.js'
import module from 'node:module'
if (!process.argv.includes('--no-cache')) module.enableCompileCache?.()
await (await loadCli()).main()
