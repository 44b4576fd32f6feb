export interface Command {
  file: string
  args: string[]
  cwd: string
  env: Record<string, string>
  /** The folders that the command works in; a sandbox shows these and hides the rest of the user's files. */
  writable: string[]
  purpose: 'prepare' | 'build' | 'measure'
}

/** Rewrites every command that runs a repository's code, for instance to put it in a sandbox. */
export type WrapCommand = (command: Command) => Pick<Command, 'file' | 'args' | 'env'>
