import { realpath, stat } from 'node:fs/promises'
import { basename, dirname, posix, resolve } from 'node:path'
import { findRepository, openRepository, type Repository } from '../git/repository.js'
import { Snapshot } from '../git/snapshot.js'
import { listWorkingTree } from '../git/working-tree.js'
import { PacegateError } from '../model/errors.js'
import { isWithin } from '../model/paths.js'

export interface Project {
  root: string
  /** The folder that the run is for, from the root; empty for all of it. */
  folder: string
}

export interface Subject extends Project {
  snapshot: Snapshot
  /** The folder or file to report on. */
  scope: string
}

/** The commit that `head` names, or without one the working tree. */
export async function headSnapshot(repository: Repository, head: string | undefined): Promise<Snapshot> {
  if (head === undefined && !repository.traits.bare)
    return new Snapshot(await listWorkingTree(repository), null, repository)
  return Snapshot.ofCommit(repository, await repository.resolve(head ?? 'HEAD'))
}

/** What `scan` and `bench` work on: a folder or a file, in git or not. */
export async function openSubject(path: string, head?: string): Promise<Subject> {
  const real = await realpath(path).catch((cause: unknown) => {
    throw new PacegateError(`${resolve(path)} does not exist.`, 'Give the path of a folder or a file.', {
      cause,
    })
  })
  const [directory, file] = (await stat(real)).isDirectory() ? [real, ''] : [dirname(real), basename(real)]
  const repository = await (head === undefined ? findRepository(directory) : openRepository(directory))
  if (repository) {
    const { root, folder } = repository
    const snapshot = await headSnapshot(repository, head)
    const scope = file ? posix.join(folder, file) : folder
    // What git ignores whole is read as a plain folder, since the user asked for it by name.
    const known =
      scope === '' || head !== undefined || [...snapshot.entries.keys()].some((each) => isWithin(each, scope))
    if (known) return { root, folder, scope, snapshot }
  }
  const { listFolder } = await import('../git/folder.js')
  return { root: directory, folder: '', scope: file, snapshot: new Snapshot(listFolder(directory), null) }
}
