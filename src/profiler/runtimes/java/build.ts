import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { delimiter, join, posix, sep } from 'node:path'
import { writeArguments } from '../compiled/arguments.js'
import { Counters } from '../compiled/counters.js'
import { inputsOverride, readSource, writeTree, type Overrides } from '../compiled/sources.js'
import { compileFault, programOf, withLibraryWork } from '../compiled/toolchain.js'
import type { BuildContext, Launch, Program } from '../runtime.js'
import { instrumentJava } from './instrument.js'
import { buildHarness, findJdk, javac, type Jdk } from './jdk.js'
import {
  locateInputs,
  methodWords,
  moduleRoots,
  resolveClasspath,
  sourceRootOf,
  withoutModuleInfo,
} from './project.js'

/**
 * The serial collector has no threads that compete with the other side; a set heap spares early resizing. A small
 * young generation is all touched during warm-up, which keeps page faults out of the batches.
 */
const JVM = ['-XX:+UseSerialGC', '-Xmn16m', '-XX:-UsePerfData', '-Xms256m', '-Xss64m']

interface Project {
  context: BuildContext
  jdk: Jdk
  overrides: Overrides
  /** The files to compile, from the root. The compiler finds the rest in the source roots. */
  entries: string[]
  sourceRoots: string[]
  classpath: string[]
  harness: string
}

export async function buildJava(context: BuildContext): Promise<Program> {
  const jdk = findJdk()
  const { function: target, inputs } = context.benchmark
  const overrides = await inputsOverride(context, locateInputs(inputs?.symbol ?? ''))
  const harnessArguments = [await writeArguments(context)]
  const entries = new Set<string>()
  const roots: string[] = []
  for (const marked of inputs ? [target, inputs] : [target]) {
    const text = await readSource(context, overrides, marked.path)
    const root = sourceRootOf(marked.path, text)
    harnessArguments.push(...methodWords(marked, text))
    entries.add(marked.path)
    if (root) roots.push(root)
    else for (const sibling of await siblingsOf(context, marked.path)) entries.add(sibling)
  }
  const project: Project = {
    context,
    jdk,
    overrides,
    entries: [...entries],
    sourceRoots: [...new Set([...roots, ...(await moduleRoots(context.root))])],
    classpath: await resolveClasspath(context),
    harness: await buildHarness(context, jdk),
  }
  const classes = await compile(project)
  const resources = project.sourceRoots
    .filter((root) => /(^|\/)java$/.test(root))
    .map((root) => join(context.root, root, '../resources'))

  const launch = (folders: string[], options: string[] = []): Launch => ({
    file: jdk.java,
    args: [...JVM, ...options, 'pacegate.Harness', ...harnessArguments],
    cwd: context.root,
    env: { CLASSPATH: [...folders, project.harness, ...resources, ...project.classpath].join(delimiter) },
  })
  return programOf(context, launch([classes]), () =>
    withLibraryWork(context, async (libraryWork) => {
      const { counted, counters } = await compileCounted(project, classes, libraryWork)
      return {
        ...launch([counted, classes], [`-Dpacegate.counters=${counters.size}`]),
        decodeRows: counters.decodeRows,
      }
    }),
  )
}

async function siblingsOf(context: BuildContext, path: string): Promise<string[]> {
  const folder = posix.dirname(path)
  const names = await readdir(join(context.root, folder)).catch(() => [])
  return names.filter((name) => /^\w+\.java$/.test(name)).map((name) => posix.join(folder, name))
}

async function compile(project: Project): Promise<string> {
  const { context, overrides, classpath } = project
  const tree = join(context.buildDirectory, 'tree')
  const classes = join(context.buildDirectory, 'classes')
  await writeTree(tree, overrides)
  const files = project.entries.map((path) => join(overrides.has(path) ? tree : context.root, path))
  const roots = await Promise.all(project.sourceRoots.map((root) => withoutModuleInfo(context, root)))
  const attempt = (encoding: string, sourcePath: string[]) =>
    javac(context, project.jdk, classes, [
      ...[
        '-encoding',
        encoding,
        '-Xprefer:source',
        '-sourcepath',
        [project.harness, ...sourcePath].join(delimiter),
      ],
      ...['-classpath', [project.harness, ...classpath].join(delimiter), ...files],
    ])

  let outcome = await attempt('UTF-8', roots)
  if (outcome.status !== 0 && outcome.stderr.includes('unmappable character'))
    outcome = await attempt('ISO-8859-1', roots)
  if (outcome.status === 0) return classes
  // Annotation processors skip sources that are only found, so the project's own build may have to supply them.
  const hasClassFolder = classpath.some((entry) => !/\.jar$/i.test(entry))
  if (hasClassFolder && (await attempt('UTF-8', [])).status === 0) {
    context.note(
      'Only the marked file was compiled; the code it calls comes from `classpath`, which must be up to date.',
    )
    return classes
  }
  throw compileFault(context, outcome, 'Mend the error, or list the jars that it needs in `classpath`.')
}

/** The project's files that the timed build compiled, told by the classes it left. */
async function compiledSources(project: Project, classes: string): Promise<string[]> {
  const sources = new Set(project.entries)
  for (const name of await readdir(classes, { recursive: true })) {
    if (!/^[^$]*\.class$/.test(name)) continue
    const source = project.sourceRoots
      .map((root) => posix.join(root, name.replaceAll(sep, '/').replace(/class$/, 'java')))
      .find((path) => existsSync(join(project.context.root, path)))
    if (source) sources.add(source)
  }
  return [...sources]
}

async function compileCounted(project: Project, classes: string, libraryWork: boolean) {
  const { context } = project
  const tree = join(context.buildDirectory, 'tree')
  const counted = join(context.buildDirectory, 'counted')
  const counters = new Counters()
  const texts = new Map<string, string>()
  for (const path of await compiledSources(project, classes)) {
    const text = await readSource(context, project.overrides, path)
    texts.set(path, await instrumentJava(path, text, counters, { libraryWork }))
  }
  await writeTree(tree, texts)
  const outcome = await javac(context, project.jdk, counted, [
    ...['-encoding', 'UTF-8', '-classpath', [classes, project.harness, ...project.classpath].join(delimiter)],
    ...[...texts.keys()].map((path) => join(tree, path)),
  ])
  if (outcome.status !== 0) throw compileFault(context, outcome, '')
  return { counted, counters }
}
