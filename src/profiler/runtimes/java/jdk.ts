import { mkdir, readdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { assetPath } from '../../../assets/paths.js'
import { findOnPath, isExecutable, type Outcome } from '../../process/run.js'
import { buildOnce, compileFault, EXECUTABLE_SUFFIX, missingToolchain } from '../compiled/toolchain.js'
import type { BuildContext } from '../runtime.js'

/** The compiler runs for a second or two, which never repays the optimising JIT. */
const COMPILER_JVM = [
  '-J-XX:TieredStopAtLevel=1',
  '-J-XX:+UseSerialGC',
  '-J-XX:-UsePerfData',
  '-J-Duser.language=en',
]

export interface Jdk {
  java: string
  javac: string
}

export function findJdk(): Jdk {
  const home = process.env.JAVA_HOME
  const javac = [findOnPath('javac'), home && join(home, 'bin', `javac${EXECUTABLE_SUFFIX}`)].find(
    (path) => path && isExecutable(path),
  )
  // The JVM beside the compiler surely reads its class files.
  const java =
    javac &&
    [join(dirname(javac), `java${EXECUTABLE_SUFFIX}`), findOnPath('java')].find(
      (path) => path && isExecutable(path),
    )
  if (!javac || !java) throw missingToolchain('A JDK (javac)', '`uses: actions/setup-java@v5`')
  return { java, javac }
}

/** Options go in a file, since a class path can be longer than a command line may be. */
export async function javac(
  context: BuildContext,
  jdk: Jdk,
  output: string,
  args: string[],
): Promise<Outcome> {
  await mkdir(output, { recursive: true })
  const quoted = ['-d', output, '-nowarn', ...args].map((arg) => `"${arg.replace(/["\\]/g, '\\$&')}"`)
  await writeFile(`${output}.options`, quoted.join('\n'))
  return context.run({
    file: jdk.javac,
    args: [...COMPILER_JVM, `@${output}.options`],
    cwd: context.buildDirectory,
  })
}

export async function buildHarness(context: BuildContext, jdk: Jdk): Promise<string> {
  const output = join(context.cacheDirectory, 'java-harness')
  await buildOnce(output, async () => {
    const folder = join(assetPath('harness'), 'java')
    const sources = (await readdir(folder)).map((name) => join(folder, name))
    const outcome = await javac(context, jdk, output, ['-proc:none', ...sources])
    if (outcome.status !== 0) throw compileFault(context, outcome, 'The harness needs JDK 8 or later.')
  })
  return output
}
