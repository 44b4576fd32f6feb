import type { Runtime } from '../runtime.js'

export const cppRuntime: Runtime = {
  name: 'C++',
  extensions: ['.cpp', '.cc', '.cxx', '.c', '.hpp', '.hh', '.hxx', '.h'],
  warmUpMs: 0,
  lockFiles: ['**/conanfile.*', '**/conan.lock', '**/vcpkg.json', '.gitmodules'],
  // The linker joins files that never name each other.
  dependsOn: () =>
    Promise.resolve((path) =>
      /\.(c|cc|cpp|cxx|h|hh|hpp|hxx|inc|inl|ipp|tpp|tcc|def|a|o|so|cmake)$|(CMakeLists\.txt|Makefile)$/i.test(
        path,
      ),
    ),
  build: async (context) => (await import('./build.js')).buildCpp(context),
}
