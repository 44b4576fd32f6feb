import type { BenchmarkConfig } from '../../model/config.js'
import type { Invocation, Run } from '../process/run.js'

/** All that the engine knows of a language. Its harness speaks the protocol in docs/harness-protocol.md. */
export interface Runtime {
  name: string
  /** With the dot, such as `.java`. */
  extensions: string[]
  /** How long a fresh process runs the function before its times count. 0 without a JIT. */
  warmUpMs: number
  /** Globs of the files that pin dependencies. When one changes, the sides share nothing installed. */
  lockFiles: string[]
  /** Says for a changed path whether it might alter the benchmark. When unsure, the answer is true. */
  dependsOn(query: DependencyQuery): Promise<(path: string) => boolean>
  /**
   * Finds the toolchain and makes one side ready to run. Throws a `BenchmarkFault`: `toolchain` with the
   * set-up step that provides it, `missing` for an absent function, else `build`.
   */
  build(context: BuildContext): Promise<Program>
}

/** The engine itself counts `reached`, `watch` and `lockFiles` as dependencies. */
export interface DependencyQuery {
  benchmark: BenchmarkConfig
  /** The files of the function and its `inputs`, and all that static analysis saw them import on either side. */
  reached: ReadonlySet<string>
  /** The names of the packages that those files import. */
  packages?: ReadonlySet<string>
  /** A file of head, by its path from the repository root. */
  read(path: string): Promise<string | undefined>
}

export interface BuildContext {
  /** `function.path` is this side's path, renames applied. The file exists. */
  benchmark: BenchmarkConfig
  /** The real path of this side's checkout. It may be the user's tree: never write there. */
  root: string
  /** The user's checkout, when it is not `root`. Never take the project's code from it. */
  userTree?: string
  /** `userTree` when the lock files match, so that what is installed there, such as jars, may be used. */
  workingTree?: string
  /** Head's version of the `inputs` file, to be built as though it stood at `inputs.path` in this side. */
  inputsFile?: string
  /** Empty, and private to this benchmark and side. */
  buildDirectory: string
  /** Shared by every benchmark and both sides of one run: for compiler caches and the compiled harness. */
  cacheDirectory: string
  /** Runs a tool with a scrubbed environment, under limits. Every child process goes through this. */
  run: Run
  /** Tells the reader of something degraded, such as that steps could not be counted. */
  note(message: string): void
}

/** `time` answers `probe`, `time` and `memory`; the other modes answer the request of their name. */
export type Mode = 'time' | 'count' | 'profile'

export interface Program {
  /**
   * How to start a harness. Called at most once a mode, and only when the mode is needed, so an instrumented
   * build belongs here. Undefined when the mode is not available; `time` always is.
   */
  launch(mode: Mode): Promise<Launch | undefined>
}

export interface Launch extends Invocation {
  /** Rewrites the rows of one answer into the protocol's form, for a harness that sends raw counters. */
  decodeRows?(rows: string[]): string[] | Promise<string[]>
}
