import Module, { createRequire } from 'node:module'
import { isAbsolute, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { compile, sourceLine } from './compile.mjs'
import { generate } from './generators.mjs'
import {
  hasModuleSyntax,
  inputsLocation,
  isModulePackage,
  ownCopy,
  projectPath,
  readSource,
} from './project.mjs'
import { resolveInProject } from './resolve.mjs'
import { settings } from './settings.mjs'

export class Missing extends Error {}

const require = createRequire(import.meta.url)
const WRONG_FORMAT = /ERR_REQUIRE_|ERR_PACKAGE_PATH_NOT_EXPORTED|SyntaxError|ES module scope/
let insideCompiler = false
let importHooked = false

/** The compiler loads by `require` too, and must not pass through the hooks that call it. */
function unhooked(work) {
  if (insideCompiler) return undefined
  insideCompiler = true
  try {
    return work()
  } finally {
    insideCompiler = false
  }
}

function hookRequire() {
  const resolveFilename = Module._resolveFilename
  Module._resolveFilename = function (request, parent, ...rest) {
    const own = unhooked(() => resolveInProject(request, parent?.filename))
    const file = own ?? resolveFilename.call(this, request, parent, ...rest)
    return isAbsolute(file) && !insideCompiler ? ownCopy(file) : file
  }
  const loadScript = Module._extensions['.js']
  const loadSource = (module, file) => {
    const isOurs = !insideCompiler && (projectPath(file) !== undefined || /\.[cm]?tsx?$/.test(file))
    if (!isOurs) return loadScript(module, file)
    const code = unhooked(() => compile(file, 'commonjs'))
    if (code.includes('import(')) hookImport()
    return module._compile(code, file, 'commonjs')
  }
  for (const extension of ['.js', '.jsx', '.ts', '.tsx', '.cts', '.mts'])
    Module._extensions[extension] = loadSource
}

function hookImport() {
  // Before Node 20.6 there is no `register`, and the runtime passes the hooks as a flag.
  if (!importHooked) Module.register?.('./hooks.mjs', import.meta.url)
  importHooked = true
}

async function importFile(file) {
  hookImport()
  return import(pathToFileURL(file).href)
}

/** Code written for a bundler may mix the two formats, so the other one is tried when the natural one does not fit. */
async function loadFile(file, preferImport) {
  const [first, second] = preferImport ? [importFile, require] : [require, importFile]
  try {
    return { exports: await first(file), imported: preferImport }
  } catch (error) {
    if (!WRONG_FORMAT.test(`${error?.code} ${error}`)) throw error
    try {
      return { exports: await second(file), imported: !preferImport }
    } catch (secondError) {
      throw WRONG_FORMAT.test(`${secondError?.code} ${secondError}`) ? error : secondError
    }
  }
}

function findExport(exports, name) {
  const defaults = [exports, exports?.default].filter((value) => typeof value === 'function')
  return (
    exports?.[name] ??
    defaults.find((value) => value.name === name || name === 'default') ??
    exports?.default?.[name]
  )
}

function findFunction(exports, { path, symbol }) {
  const [first, ...members] = symbol.split('.').filter((name) => name !== 'prototype')
  let owner
  let target = findExport(exports, first)
  for (const member of members) [owner, target] = [target, target?.[member]]
  if (typeof target === 'function') return { target, makeReceiver: () => owner }
  const method = typeof owner === 'function' ? findMethod(owner, members.at(-1)) : undefined
  if (method) return { target: method, makeReceiver: () => new owner(), type: owner }
  const names = Object.keys({ ...exports }).join(', ') || 'nothing by name'
  throw new Missing(`${path} exports no function ${symbol} (it exports ${names})`)
}

function findMethod(type, name) {
  if (typeof type.prototype?.[name] === 'function') return type.prototype[name]
  // An arrow function in a field exists only on instances.
  if (!/^class\b/.test(String(type)) || type.length > 0 || typeof new type()[name] !== 'function')
    return undefined
  return function (...args) {
    return this[name](...args)
  }
}

/** The function to measure, and a maker of new inputs for it. */
export async function loadSubject() {
  hookRequire()
  const file = join(settings.root, settings.function.path)
  const isModule = /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && isModulePackage(file))
  const { exports, imported } = await loadFile(file, isModule)
  const { target, makeReceiver, type } = findFunction(exports, settings.function)
  const makeArguments = settings.inputs ? await loadInputs(imported) : generatedArguments()
  async function makeInput(n) {
    const args = await makeArguments(n)
    const hasReceiver = type && args[0] instanceof type && args.length > target.length
    return hasReceiver ? { receiver: args[0], args: args.slice(1) } : { receiver: makeReceiver(), args }
  }
  return { target, ownsReceiver: type !== undefined, makeInput }
}

async function loadInputs(imported) {
  // Loaded the way the function was, so that the two share the modules they import.
  const { exports } = await loadFile(inputsLocation, imported && hasModuleSyntax(readSource(inputsLocation)))
  const { target, makeReceiver } = findFunction(exports, settings.inputs)
  return async (n) => {
    const args = await target.call(makeReceiver(), n)
    if (Array.isArray(args)) return args
    throw new TypeError(`${settings.inputs.symbol} must return an array of arguments, such as [items]`)
  }
}

function generatedArguments() {
  let last
  return (n) => {
    if (last?.n !== n)
      last = { n, makers: settings.args.map((argument, position) => generate(argument, position, n)) }
    return last.makers.map((make) => make())
  }
}

/** The error, and the innermost line of the project on its stack. */
export function describeError(error) {
  if (!(error instanceof Error))
    return typeof error === 'object' ? 'an object that is no Error' : String(error)
  const text = `${error.name}: ${error.message.split('\nRequire stack')[0]}`.slice(0, 500)
  for (const [, place, line, column] of String(error.stack).matchAll(
    /^ +at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm,
  )) {
    const imported = place.startsWith('file:')
    const file = imported ? fileURLToPath(place) : place
    if (!isAbsolute(file) || file.startsWith(settings.harness) || projectPath(file) === undefined) continue
    const path = file === inputsLocation ? settings.inputs.path : projectPath(file)
    return `${text} (${path}:${unhooked(() => sourceLine(file, imported ? 'module' : 'commonjs', +line, +column))})`
  }
  return text
}
