import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { settings } from './settings.mjs'

/** The path of a file of the project under `root`; undefined for a dependency or anything outside. */
export function projectPath(file, root = settings.root) {
  const path = relative(root, file)
  const parts = path.split(sep)
  return isAbsolute(path) || parts[0] === '..' || parts.includes('node_modules') ? undefined : parts.join('/')
}

/** An installed package may link back into the user's checkout; this side must get its own copy of that file. */
export function ownCopy(file) {
  if (!settings.userTree || projectPath(file) !== undefined) return file
  const path = projectPath(file, settings.userTree)
  return path === undefined ? file : join(settings.root, path)
}

const inputs = settings.inputs && join(settings.root, settings.inputs.path)

/** Where the `inputs` file is loaded from. If head's version differs, it gets a name beside this side's file. */
export const inputsLocation =
  inputs && !(existsSync(inputs) && readFileSync(inputs).equals(readFileSync(settings.inputsFile)))
    ? join(dirname(inputs), `head.${basename(inputs)}`)
    : inputs

export function readSource(file) {
  return readFileSync(file === inputsLocation ? settings.inputsFile : file, 'utf8')
}

/** The closest file of one of these names, from the folder of `file` up to the root. */
export function nearest(file, ...names) {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const found = names.map((name) => join(folder, name)).find(existsSync)
    if (found || folder === settings.root || folder === dirname(folder)) return found
  }
}

export function isModulePackage(file) {
  const manifest = nearest(file, 'package.json')
  return manifest !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'))
}

export function hasModuleSyntax(source) {
  return /^\s*(import\s*[\w{*'"]|export\s*[^\s=s])/m.test(source)
}
