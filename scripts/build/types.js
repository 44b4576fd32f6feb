import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import ts from 'typescript'
import { ROOT } from './project.js'

/** Declarations for the library and the modules it names, none of which may need another package. */
export function writeTypes(out) {
  const modules = new Set(['index'])
  for (const name of modules) {
    const fileName = join(ROOT, 'src', `${name}.ts`)
    const compilerOptions = { target: ts.ScriptTarget.ES2023, newLine: ts.NewLineKind.LineFeed }
    const { outputText } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), {
      fileName,
      compilerOptions,
    })
    for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
      if (!imported.startsWith('.')) throw new Error(`The library's types must not import ${imported}.`)
      modules.add(posix.join(posix.dirname(name), imported.replace(/\.js$/, '')))
    }
    const target = join(out, 'types', `${name}.d.ts`)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, outputText)
  }
}
