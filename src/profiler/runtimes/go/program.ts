import { readdir } from 'node:fs/promises'
import { join, posix, sep } from 'node:path'
import { assetPath } from '../../../assets/paths.js'
import { inputsOverride, parseSymbol, readSource, readText } from '../compiled/sources.js'
import type { BuildContext } from '../runtime.js'
import { bindingFor, locateInputs } from './binding.js'
import type { GoModule } from './module.js'

const HARNESS_FOLDER = 'pacegate_harness'
const PACKAGE_CLAUSE = /^package\s+(\w+)/m
const MAIN = /^func main\(\)/m

export interface GoProgram {
  /** The files that the overlay adds to the checkout or replaces in it. */
  files: Map<string, string>
  /** Import paths. */
  main: string
  harness: string
}

/** Lays out a `main` package that hands the function to the harness. */
export async function layOutProgram(context: BuildContext, module: GoModule): Promise<GoProgram> {
  const { function: target, inputs } = context.benchmark
  const files = new Map(await inputsOverride(context, locateInputs(inputs?.symbol ?? '')))
  const text = await readSource(context, files, target.path)
  const binding = await bindingFor(context.benchmark, text)
  const folder = posix.dirname(target.path)
  const packageName = PACKAGE_CLAUSE.exec(text)?.[1]
  files.set(target.path, text + binding.code)

  // A `main` package cannot be imported, so the harness moves in and the user's own `main` steps aside.
  const isMain = packageName === 'main'
  const mainFolder = isMain ? folder : posix.join(folder, 'pacegate_main')
  const harnessFolder = posix.join(module.folder, HARNESS_FOLDER)
  const imports = new Map([['pacegateHarness', harnessFolder]])
  const qualify = (name: string, home: string, alias: string) => {
    if (home === mainFolder) return name
    imports.set(alias, home)
    return `${alias}.${name}`
  }
  const fields = [
    `Name: ${JSON.stringify(target.symbol)}`,
    `Bind: ${qualify('PacegateBind', folder, 'pacegateTarget')}`,
    `HasReceiver: ${String(binding.hasReceiver)}`,
    `Variadic: ${String(binding.variadic)}`,
  ]
  if (inputs) {
    const source = await readSource(context, files, inputs.path)
    const path = placeInputs(inputs.path, PACKAGE_CLAUSE.exec(source)?.[1], folder, packageName)
    const home = posix.dirname(path)
    const moved =
      home === posix.dirname(inputs.path) ? source : source.replace(PACKAGE_CLAUSE, 'package inputs')
    const exported = `\nvar PacegateInputs interface{} = ${parseSymbol(inputs.symbol).names.at(-1) ?? ''}\n`
    files.set(path, moved.replace(/^\/\/(go:build| \+build).*/gm, '') + exported)
    fields.push(`Inputs: ${qualify('PacegateInputs', home, 'pacegateInputs')}`)
  }
  if (isMain) await retireMain(context, folder, files)

  files.set(
    posix.join(mainFolder, 'pacegate_main.go'),
    [
      'package main',
      ...[...imports].map(([alias, home]) => `import ${alias} "${module.importPath(home)}"`),
      `func main() { pacegateHarness.Serve(pacegateHarness.Target{${fields.join(', ')}}) }\n`,
    ].join('\n'),
  )
  const harness = module.importPath(harnessFolder)
  const assets = join(assetPath('harness'), 'go')
  for (const name of await readdir(assets, { recursive: true })) {
    if (!name.endsWith('.go')) continue
    const source = (await readText(join(assets, name))).replace(
      `harness "${HARNESS_FOLDER}"`,
      `harness "${harness}"`,
    )
    files.set(posix.join(harnessFolder, name.replaceAll(sep, '/')), source)
  }
  return { files, main: module.importPath(mainFolder), harness }
}

/** A test file gets an ordinary name, and a package that cannot be imported gets a folder of its own. */
function placeInputs(
  path: string,
  ownPackage: string | undefined,
  targetFolder: string,
  targetPackage: string | undefined,
): string {
  const folder = posix.dirname(path)
  const importable =
    folder === targetFolder ? ownPackage === targetPackage : !/^main$|_test$/.test(ownPackage ?? '')
  if (!importable) return posix.join(folder, 'pacegate_inputs/inputs.go')
  return path.endsWith('_test.go') ? posix.join(folder, 'pacegate_inputs.go') : path
}

async function retireMain(context: BuildContext, folder: string, files: Map<string, string>): Promise<void> {
  const paths = (await readdir(join(context.root, folder))).map((name) => posix.join(folder, name))
  for (const path of new Set([...paths, ...files.keys()])) {
    if (posix.dirname(path) !== folder || !path.endsWith('.go')) continue
    const text = await readSource(context, files, path)
    if (MAIN.test(text)) files.set(path, text.replace(MAIN, 'func _()'))
  }
}
