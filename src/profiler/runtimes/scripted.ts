import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { BuildContext, DependencyQuery, Mode } from './runtime.js'

/** Writes what an interpreted harness needs to know to a file, and returns its path. */
export async function writeSettings(
  context: BuildContext,
  mode: Mode,
  extra: Record<string, string | boolean> = {},
): Promise<string> {
  const { benchmark, root, userTree, inputsFile, cacheDirectory, buildDirectory } = context
  const { args, inputs } = benchmark
  const file = join(buildDirectory, `${mode}.json`)
  await writeFile(
    file,
    JSON.stringify({
      mode,
      root,
      userTree,
      function: benchmark.function,
      args,
      inputs,
      inputsFile,
      cacheDirectory,
      ...extra,
    }),
  )
  return file
}

export async function reachedText(query: DependencyQuery): Promise<string> {
  return (await Promise.all([...query.reached].map((path) => query.read(path)))).join('\n')
}
