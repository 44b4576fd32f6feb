import type { Runtime } from '../runtime.js'

export const javaRuntime: Runtime = {
  name: 'Java',
  extensions: ['.java'],
  warmUpMs: 300,
  lockFiles: ['**/pom.xml', '**/*.gradle', '**/*.gradle.kts', '**/gradle.lockfile', '**/libs.versions.toml'],
  // A class needs no import to use its package, and reflection can reach any other.
  dependsOn: ({ benchmark }) =>
    Promise.resolve(
      (path) =>
        /\.(java|kt|scala|groovy|jar|class|properties)$|(^|\/)resources\//.test(path) ||
        benchmark.classpath.some((entry) => path.startsWith(entry.replace(/\*$/, ''))),
    ),
  build: async (context) => (await import('./build.js')).buildJava(context),
}
