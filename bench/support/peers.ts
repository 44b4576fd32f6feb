import { execSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cacheDirectory } from '../../src/store/cache.js'
import { node24 } from '../../test/support/node24.js'
import type { Launch } from './timed-run.js'

const PACKAGES = {
  fallow: '3',
  eslint: '9',
  'eslint-plugin-sonarjs': '3',
  'typescript-eslint': '8',
  typescript: '5',
}

const ESLINT_CONFIG = `
import sonarjs from 'eslint-plugin-sonarjs'
import tseslint from 'typescript-eslint'

export default [{
  files: ['**/*.{ts,tsx,js,jsx}'],
  languageOptions: { parser: tseslint.parser },
  linterOptions: { noInlineConfig: true },
  plugins: { sonarjs },
  rules: {
    complexity: 'warn',
    'no-await-in-loop': 'warn',
    'no-unreachable': 'warn',
    'sonarjs/cognitive-complexity': 'warn',
    'sonarjs/no-identical-functions': 'warn',
  },
}]
`

/** The tools that Pacegate is measured against, installed outside the project on first use. */
export function installPeers() {
  const folder = process.env.PACEGATE_PEERS ?? join(cacheDirectory(), 'peers')
  const installed = (path: string) => join(folder, 'node_modules', path)
  if (!Object.keys(PACKAGES).every((name) => existsSync(installed(name)))) {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PACKAGES }))
    execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' })
  }
  const config = join(folder, 'eslint.config.mjs')
  writeFileSync(config, ESLINT_CONFIG)
  const version = (name: string) =>
    JSON.parse(readFileSync(installed(`${name}/package.json`), 'utf8')).version
  return {
    versions: `fallow ${version('fallow')}, ESLint ${version('eslint')}`,
    fallow: (cwd: string, ...args: string[]): Launch => ({
      node: node24(),
      args: [installed('fallow/bin/fallow'), ...args, '--quiet', '--format', 'json'],
      cwd,
      env: { DO_NOT_TRACK: '1' },
    }),
    eslint: (cwd: string): Launch => ({
      args: [installed('eslint/bin/eslint.js'), '--config', config, '--format', 'json', '.'],
      cwd,
    }),
  }
}
