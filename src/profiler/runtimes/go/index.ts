import type { Runtime } from '../runtime.js'

export const goRuntime: Runtime = {
  name: 'Go',
  extensions: ['.go'],
  warmUpMs: 0,
  lockFiles: ['**/go.mod', '**/go.sum', '**/go.work', '**/vendor/modules.txt'],
  async dependsOn(query) {
    const sources = await Promise.all([...query.reached].map((path) => query.read(path)))
    const embeds = sources.some((text) => text?.includes('//go:embed'))
    // Any package may be imported by a file that shares a package with a reached one.
    return (path) => embeds || (/\.(go|s|c|h|cc|cpp|syso)$/.test(path) && !path.endsWith('_test.go'))
  },
  build: async (context) => (await import('./build.js')).buildGo(context),
}
