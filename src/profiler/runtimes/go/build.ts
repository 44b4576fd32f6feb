import { join } from 'node:path'
import { writeArguments } from '../compiled/arguments.js'
import { Counters } from '../compiled/counters.js'
import { pathWithin, readSource, type Overrides } from '../compiled/sources.js'
import { compileFault, EXECUTABLE_SUFFIX, programOf, withLibraryWork } from '../compiled/toolchain.js'
import type { BuildContext, Launch, Program } from '../runtime.js'
import { instrumentGo } from './instrument.js'
import { GoModule } from './module.js'
import { layOutProgram, type GoProgram } from './program.js'

const LIST_FILES = '{{if .Module}}{{if .Module.Main}}{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}{{end}}{{end}}'

export async function buildGo(context: BuildContext): Promise<Program> {
  const module = await GoModule.open(context)
  const program = await layOutProgram(context, module)
  const args = [await writeArguments(context)]

  const compile = async (name: string, files: Overrides, flags: string[] = []): Promise<Launch> => {
    const file = join(context.buildDirectory, name + EXECUTABLE_SUFFIX)
    // Debug information is most of the linker's work, and changes no instruction.
    const outcome = await module.run('build', ['-ldflags=-s -w', ...flags, '-o', file, program.main], files)
    if (outcome.status === 0) return { file, args, cwd: join(context.root, module.folder) }
    const needsModules = /go\.sum|no required module|dial tcp|GOPROXY/.test(outcome.stderr)
    throw compileFault(
      context,
      outcome,
      needsModules ? 'Run `go mod tidy`, or set `prepare: go mod download`.' : 'Mend the error.',
    )
  }

  return programOf(context, await compile('timed', program.files), async () => {
    const sources = await ownSources(context, module, program)
    const flags = module.predatesGenerics
      ? [`-gcflags=${module.importPath(module.folder)}/...=-lang=go1.18`]
      : []
    return withLibraryWork(context, async (libraryWork) => {
      const counters = new Counters()
      const files = new Map(program.files)
      for (const path of sources) {
        const text = await readSource(context, program.files, path)
        files.set(path, await instrumentGo(path, text, counters, { harness: program.harness, libraryWork }))
      }
      const launch = await compile('counted', files, flags)
      return { ...launch, env: { PACEGATE_COUNTERS: String(counters.size) }, decodeRows: counters.decodeRows }
    })
  })
}

/** The module's own files that the program is built from. */
async function ownSources(context: BuildContext, module: GoModule, program: GoProgram): Promise<string[]> {
  const outcome = await module.run('list', ['-deps', '-f', LIST_FILES, program.main], program.files)
  if (outcome.status !== 0) throw compileFault(context, outcome, '')
  return outcome.stdout
    .split(/\r?\n/)
    .flatMap((file) => (file ? (pathWithin(context.root, file) ?? []) : []))
    .filter((path) => !/(^|\/)pacegate_(harness|main|inputs)\b/.test(path))
}
