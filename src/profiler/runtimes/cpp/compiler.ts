import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { assetPath } from '../../../assets/paths.js'
import { findOnPath, isExecutable } from '../../process/run.js'
import { buildOnce, compileFault, missingToolchain } from '../compiled/toolchain.js'
import type { BuildContext } from '../runtime.js'

/** The flags that objects must agree on to be linked together. */
const ABI_FLAG = /^-(stdlib=|m32$|m64$|D_GLIBCXX|-target=|-sysroot=)/

export function findCompiler(): string {
  const chosen = process.env.CXX
  const compiler =
    chosen && isExecutable(chosen) ? chosen : findOnPath(...(chosen ? [chosen] : []), 'c++', 'g++', 'clang++')
  if (!compiler)
    throw missingToolchain('A C++ compiler (g++ or clang++)', '`run: sudo apt-get install -y g++`')
  return compiler
}

/** A part of the harness that does not depend on the function, compiled once a run. */
export async function harnessObject(
  context: BuildContext,
  compiler: string,
  name: 'core' | 'steps',
): Promise<string> {
  const flags = context.benchmark.flags.filter((flag) => ABI_FLAG.test(flag))
  const key = createHash('sha256').update(flags.join(' ')).digest('hex').slice(0, 12)
  const output = join(context.cacheDirectory, `cpp-${name}-${key}.o`)
  await buildOnce(output, async () => {
    const source = join(assetPath('harness'), 'cpp', `${name}.cpp`)
    const args = ['-std=gnu++17', '-O1', '-w', '-fno-builtin', ...flags, '-c', source, '-o', output]
    const outcome = await context.run({ file: compiler, args, cwd: context.cacheDirectory })
    if (outcome.status !== 0)
      throw compileFault(context, outcome, 'The harness needs GCC 9, Clang 10 or later.')
  })
  return output
}

function isLinkerFlag(flag: string): boolean {
  return /^-(l|L|Wl,)|\.(a|o|so|dylib)$/.test(flag)
}

/** The user's flags for compiling one language. The harness needs C++17, which older code compiles under. */
export function flagsFor(language: 'c' | 'c++', flags: string[]): string[] {
  return flags.filter((flag) => {
    if (!flag.startsWith('-std=')) return !isLinkerFlag(flag)
    return language === 'c' ? !flag.includes('++') : /\+\+(17|1z|2\w)$/.test(flag)
  })
}

export const PLATFORM_LINKER_FLAGS = [
  '-pthread',
  ...(process.platform === 'linux' ? ['-ldl', '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc'] : []),
]
