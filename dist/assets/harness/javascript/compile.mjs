import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire, SourceMap } from 'node:module'
import { dirname, join } from 'node:path'
import { instrumenter } from './instrument.mjs'
import { hasModuleSyntax, nearest, projectPath, readSource } from './project.mjs'
import { settings } from './settings.mjs'

const require = createRequire(import.meta.url)
const KEPT_OPTIONS = [
  'experimentalDecorators',
  'emitDecoratorMetadata',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'verbatimModuleSyntax',
]

let compiler

/** The compiler is slow to load, so only the first process of a side does; the rest read its results. */
function cached(key, make) {
  const name = require('node:crypto').createHash('sha256').update(JSON.stringify(key)).digest('hex')
  const file = join(settings.cacheDirectory, `${name}.json`)
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'))
  const value = make((compiler ??= require(settings.compiler).ts))
  const draft = `${file}.${process.pid}.${Math.random()}`
  writeFileSync(draft, JSON.stringify(value))
  renameSync(draft, file)
  return value
}

function readConfig(ts, file) {
  const host = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: existsSync,
    readFile: (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined),
  }
  const { config } = ts.readConfigFile(file, host.readFile)
  const { options, projectReferences = [] } = ts.parseJsonConfigFileContent(config ?? {}, host, dirname(file))
  // A solution file, as Vite writes them, keeps the options in the files that it refers to.
  const parts = projectReferences.filter(({ path }) => path.endsWith('.json') && config.files?.length === 0)
  return Object.assign({}, ...parts.reverse().map(({ path }) => readConfig(ts, path)), options)
}

const optionsByFolder = new Map()

/** The compiler options that govern a file, from the closest tsconfig.json or jsconfig.json. */
export function optionsOf(file) {
  if (!optionsByFolder.has(dirname(file))) {
    const config = nearest(file, 'tsconfig.json', 'jsconfig.json')
    optionsByFolder.set(dirname(file), config ? cached(config, (ts) => readConfig(ts, config)) : {})
  }
  return optionsByFolder.get(dirname(file))
}

function transpile(file, source, format) {
  const path = projectPath(file)
  const instrumented = settings.mode !== 'time' && path !== undefined
  const options = optionsOf(file)
  return cached([path ?? file, source, format, instrumented, options], (ts) => {
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
      // The extensions .mts and .cts would overrule the format.
      fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
      reportDiagnostics: true,
      transformers: { before: instrumented ? [instrumenter(ts, path)] : [] },
      compilerOptions: {
        ...Object.fromEntries(KEPT_OPTIONS.map((name) => [name, options[name]])),
        ...(format === 'commonjs' && { verbatimModuleSyntax: false }),
        useDefineForClassFields:
          options.useDefineForClassFields ?? !(options.target < ts.ScriptTarget.ES2022),
        jsx: options.jsx === ts.JsxEmit.React || options.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX,
        module: format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        esModuleInterop: true,
        sourceMap: true,
      },
    })
    // Codes below 1200 are plain syntax errors; the others are about types and options.
    const error = diagnostics.find((diagnostic) => diagnostic.file && diagnostic.code < 1200)
    if (error) {
      const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1
      throw new SyntaxError(`${ts.flattenDiagnosticMessageText(error.messageText, ' ')} (${path}:${line})`)
    }
    const code = outputText.replace(/\/\/# sourceMappingURL=\S*$/, '')
    // TypeScript makes every file strict, which would change how a plain script behaves.
    const sloppy = /\.c?js$/.test(file) && !hasModuleSyntax(source)
    return {
      code: sloppy ? code.replace(/^"use strict";/, /^\s*['"]use strict/m.test(source) ? '$&' : '') : code,
      map: sourceMapText,
    }
  })
}

function needsCompiler(file, source, format) {
  if (/\.([cm]?ts|[jt]sx)$/.test(file)) return true
  const mayHoldJsx = /^\s*(return\s*|.*=>\s*)?<[A-Za-z>]/m.test(source)
  return mayHoldJsx || (format === 'commonjs' && hasModuleSyntax(source))
}

/** Code that Node can run. Plain JavaScript is timed exactly as it was written. */
export function compile(file, format) {
  const source = readSource(file)
  return settings.mode !== 'time' || needsCompiler(file, source, format)
    ? transpile(file, source, format).code
    : source
}

export function sourceLine(file, format, line, column) {
  const source = readSource(file)
  if (!needsCompiler(file, source, format)) return line
  const map = new SourceMap(JSON.parse(transpile(file, source, format).map))
  return (map.findEntry(line - 1, column - 1).originalLine ?? line - 1) + 1
}
