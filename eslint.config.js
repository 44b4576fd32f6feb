import { dirname, join, relative, sep } from 'node:path'
import js from '@eslint/js'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** The folders that each folder of src/ may import, besides model/ and assets/. See docs/architecture.md. */
const MAY_IMPORT = {
  model: [],
  assets: [],
  config: [],
  git: [],
  store: [],
  languages: [],
  analysis: ['config', 'languages'],
  profiler: ['config', 'languages'],
  compare: ['analysis', 'profiler'],
  render: [],
  explorer: ['analysis', 'render'],
  pipeline: ['config', 'git', 'store', 'languages', 'analysis', 'profiler', 'compare', 'render', 'explorer'],
  github: ['compare', 'render'],
  agent: ['render', 'explorer', 'pipeline', 'git'],
  server: ['git', 'explorer', 'pipeline', 'agent'],
  init: ['config', 'git', 'languages', 'analysis', 'render', 'pipeline'],
  action: ['git', 'render', 'pipeline', 'github'],
  cli: ['render', 'explorer', 'pipeline', 'agent', 'server', 'init'],
}

const src = join(import.meta.dirname, 'src')
const folderOf = (path) => relative(src, path).split(sep)[0]

const importDirection = {
  create(context) {
    const own = folderOf(context.filename)
    const allowed = [own, 'model', ...(own === 'model' ? [] : ['assets']), ...(MAY_IMPORT[own] ?? [])]
    const check = ({ source }) => {
      const target = source?.value?.startsWith('.') && folderOf(join(dirname(context.filename), source.value))
      if (target && target !== '..' && !allowed.includes(target))
        context.report({ node: source, message: `${own}/ may not import ${target}.` })
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check }
  },
}

export default tseslint.config(
  { ignores: ['dist/', 'fixtures/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}', 'app/src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
    },
  },
  {
    files: ['src/*/**/*.{ts,tsx}'],
    plugins: { pacegate: { rules: { 'import-direction': importDirection } } },
    rules: { 'pacegate/import-direction': 'error' },
  },
  { files: ['**/test/**'], languageOptions: { globals: globals.jest } },
)
