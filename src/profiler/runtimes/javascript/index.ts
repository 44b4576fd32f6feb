import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { assetPath } from '../../../assets/paths.js'
import { BenchmarkFault } from '../../fault.js'
import { excerpt, findOnPath } from '../../process/run.js'
import { missingToolchain } from '../compiled/toolchain.js'
import type { BuildContext, Runtime } from '../runtime.js'
import { writeSettings } from '../scripted.js'
import { javascriptDependencies } from './dependencies.js'

const SET_UP = '`uses: actions/setup-node@v6`'

/** Asks Node itself, since PATH may hold a version manager's shim, which is slow to start. */
async function findNode({ run, root }: BuildContext): Promise<{ file: string; canRegisterHooks: boolean }> {
  const onPath = findOnPath('node')
  if (!onPath) throw missingToolchain('Node.js', SET_UP)
  const { stdout, stderr } = await run({
    file: onPath,
    args: ['-p', 'process.version + " " + process.execPath'],
    cwd: root,
  })
  const [, major, minor, file] = /^v(\d+)\.(\d+)\S* (.+)$/m.exec(stdout) ?? []
  if (!file || Number(major) < 20) {
    const cause = file ? `Node.js ${Number(major)} is too old` : `\`node\` did not start (${excerpt(stderr)})`
    throw new BenchmarkFault('toolchain', `${cause}. Install 20 or later; in a workflow: ${SET_UP}`)
  }
  return { file, canRegisterHooks: Number(major) > 20 || Number(minor) >= 6 }
}

export const javascriptRuntime: Runtime = {
  name: 'JavaScript and TypeScript',
  extensions: ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'],
  warmUpMs: 60,
  lockFiles: ['**/{package-lock.json,npm-shrinkwrap.json,yarn.lock,pnpm-lock.yaml,bun.lock,bun.lockb}'],
  dependsOn: javascriptDependencies,
  async build(context) {
    const { file, canRegisterHooks } = await findNode(context)
    const harness = join(assetPath('harness'), 'javascript')
    const hooks = canRegisterHooks
      ? []
      : ['--experimental-loader', pathToFileURL(join(harness, 'hooks.mjs')).href]
    return {
      launch: async (mode) => ({
        file,
        args: ['--no-warnings', ...hooks, join(harness, 'main.mjs')],
        cwd: context.root,
        env: {
          PACEGATE_HARNESS: await writeSettings(context, mode, {
            harness,
            compiler: assetPath('ts-morph.cjs'),
          }),
        },
      }),
    }
  },
}
