import { existsSync } from 'node:fs'
import { cp, readdir } from 'node:fs/promises'
import { basename, join, posix, resolve } from 'node:path'
import { withTree } from '../../../languages/tree-sitter/parser.js'
import type { FunctionTarget } from '../../../model/config.js'
import { partsOf } from '../compiled/counters.js'
import { parseSymbol, type LocateInputs } from '../compiled/sources.js'
import type { BuildContext } from '../runtime.js'

const MODULE_DEPTH = 3
const NOT_MODULES = /^(\.|src$|target$|build$|node_modules$)/

function packageOf(text: string): string {
  return /^\s*package\s+([\w.]+)\s*;/m.exec(text.replace(/\/\*[^]*?\*\//g, ''))?.[1] ?? ''
}

/** The class, method and overload, as the harness takes them. The class defaults to the file's. */
export function methodWords(target: FunctionTarget, text: string): string[] {
  const { names, overload } = parseSymbol(target.symbol)
  const packageName = packageOf(text)
  const written = names.slice(0, -1).join('.') || basename(target.path, '.java')
  const inPackage = written.startsWith(`${packageName}.`) ? written.slice(packageName.length + 1) : written
  const className = [packageName, inPackage.replaceAll('.', '$')].filter(Boolean).join('.')
  return [className, names.at(-1) ?? '', overload === undefined ? '*' : `(${overload})`]
}

/** The folder that a file's package starts in; undefined when its folders do not spell the package. */
export function sourceRootOf(path: string, text: string): string | undefined {
  const folder = posix.dirname(path)
  const packagePath = packageOf(text).replaceAll('.', '/')
  if (!packagePath) return folder
  return `/${folder}`.endsWith(`/${packagePath}`)
    ? posix.normalize(folder.slice(0, -packagePath.length - 1))
    : undefined
}

/** The source roots of every Maven or Gradle module, so that one module can call another. */
export async function moduleRoots(root: string, folder = '.', depth = 0): Promise<string[]> {
  const own = posix.join(folder, 'src/main/java')
  const found = existsSync(join(root, own)) ? [own] : []
  if (depth === MODULE_DEPTH) return found
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    if (!entry.isDirectory() || NOT_MODULES.test(entry.name)) continue
    found.push(...(await moduleRoots(root, posix.join(folder, entry.name), depth + 1)))
  }
  return found
}

/** A root that declares a module is copied without the declaration, so that it builds on the class path. */
export async function withoutModuleInfo(context: BuildContext, sourceRoot: string): Promise<string> {
  const original = join(context.root, sourceRoot)
  if (!existsSync(join(original, 'module-info.java'))) return original
  const copy = join(context.buildDirectory, 'modules', sourceRoot)
  await cp(original, copy, { recursive: true, filter: (path) => basename(path) !== 'module-info.java' })
  return copy
}

/** Jars that git does not hold come from the user's checkout. Class folders never do: they hold head's code. */
export async function resolveClasspath(context: BuildContext): Promise<string[]> {
  const entries: string[] = []
  for (const entry of context.benchmark.classpath) {
    const everyJar = entry.endsWith('*')
    const checkouts =
      everyJar || entry.endsWith('.jar') ? [context.root, context.workingTree] : [context.root]
    const found = checkouts
      .flatMap((checkout) => (checkout ? [resolve(checkout, entry.replace(/\*$/, ''))] : []))
      .find((path) => existsSync(path))
    if (!found) context.note(`The classpath entry ${entry} does not exist; \`prepare\` can create it.`)
    else if (!everyJar) entries.push(found)
    else
      entries.push(
        ...(await readdir(found))
          .filter((name) => /\.jar$/i.test(name))
          .sort()
          .map((name) => join(found, name)),
      )
  }
  return entries
}

export function locateInputs(symbol: string): LocateInputs {
  const name = parseSymbol(symbol).names.at(-1)
  return (text) =>
    withTree('java', text, (root) => {
      const method = root
        .descendantsOfType('method_declaration')
        .find((node) => node.childForFieldName('name')?.text === name)
      const body = method?.parent ?? partsOf(root).find((node) => node.childForFieldName('body'))
      return {
        definition: method && { start: method.startIndex, end: method.endIndex },
        appendAt: (body ?? root).endIndex - 1,
      }
    })
}
