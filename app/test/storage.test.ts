import { randomBytes } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createFolder, createRepo } from '../../test/support/git-repo.js'
import { isFetch, scenario, type Deployment } from './support/deployment.js'
import { until } from './support/processes.js'

const README = { 'README.md': 'Shop\n' }
const blob = (megabytes: number) => ({ 'data.bin': randomBytes(megabytes * 2 ** 20) })

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
}

function folderOf(dataDirectory: string, ...owners: { id: number }[]): string {
  return join(dataDirectory, 'v1/installations', ...owners.map(({ id }) => String(id)))
}

/** Another organisation's repository, in an installation of its own. */
function addNeighbour(site: Deployment, files) {
  const local = createRepo(files)
  const after = local.commit()
  const remote = site.github.addRepository('other/site', join(local.dir, '.git'))
  const installation = site.registration.install(remote)
  const repository = { ...remote.identity, default_branch: 'main' }
  const send = (event, fields) =>
    site.send(event, { installation: { id: installation.id }, repository, ...fields })
  return { remote, installation, send, push: () => send('push', { ref: 'refs/heads/main', after }) }
}

scenario(
  'an uninstall removes that installation from every worker, also one that was off',
  async (site) => {
    const { url: REDIS_URL } = await site.startRedis()
    const { installation, project } = site
    const neighbour = addNeighbour(site, README)
    const first = await site.start({ REDIS_URL })
    await site.sendPush(project.remote.git('rev-parse', 'main'))
    await neighbour.push()
    await first.logged('The baseline is stored', 2)
    expect(await first.stop('SIGTERM')).toBe(0)
    const stored = filesIn(folderOf(site.dataDirectory, installation, project.remote))
    expect(stored).toContainEqual(expect.stringContaining('baselines'))
    for (const file of stored) expect(readFileSync(file, 'latin1')).not.toContain('ghs_')

    const second = await site.start({ REDIS_URL, PACEGATE_DATA_DIR: createFolder() })
    site.registration.uninstall(installation)
    await site.send('installation', { action: 'deleted' })
    await second.logged('The stored data is removed')
    await site.start({ REDIS_URL, PACEGATE_ROLE: 'worker' })
    expect(existsSync(folderOf(site.dataDirectory, installation))).toBe(false)
    expect(existsSync(folderOf(site.dataDirectory, neighbour.installation, neighbour.remote))).toBe(true)

    await neighbour.send('installation_repositories', {
      action: 'removed',
      repositories_removed: [neighbour.remote.identity],
    })
    await until(() => !existsSync(folderOf(site.dataDirectory, neighbour.installation)))
  },
  README,
)

scenario(
  'an uninstall in the middle of a job drops the job and leaves nothing',
  async (site) => {
    const app = await site.start()
    const fetching = site.hold(isFetch)
    await site.sendPull('opened', site.project.openPull({ 'notes.md': 'Notes\n' }))
    await fetching.reached
    site.registration.uninstall(site.installation)
    await site.send('installation', { action: 'deleted' })
    fetching.release()
    await app.logged('The stored data is removed')
    await app.logged('The job is dropped')
    expect(readdirSync(folderOf(site.dataDirectory))).toEqual([])
  },
  README,
)

scenario(
  'a mirror that outgrows its limit starts again, and commits that cannot fit are refused',
  async (site) => {
    const { project } = site
    await site.start({ PACEGATE_MIRROR_LIMIT_MB: '3' })
    const folder = folderOf(site.dataDirectory, site.installation, project.remote)
    const mirrors = () => readdirSync(folder).filter((name) => name.startsWith('mirror'))
    const pull = project.openPull(blob(2))
    expect((await site.check(pull)).conclusion).toBe('success')
    const before = mirrors()

    project.commit('feature', blob(2))
    expect((await site.check(pull, 'synchronize')).conclusion).toBe('success')
    expect(mirrors()).toHaveLength(1)
    expect(mirrors()).not.toEqual(before)

    project.commit('feature', blob(4))
    expect((await site.check(pull, 'synchronize')).output.summary).toContain('PACEGATE_MIRROR_LIMIT_MB')
    expect(mirrors()).toEqual([])
  },
  README,
)

scenario(
  'past the data limit, the repository that was used longest ago goes',
  async (site) => {
    const app = await site.start({ PACEGATE_DATA_LIMIT_MB: '3' })
    const neighbour = addNeighbour(site, blob(2))
    await site.sendPush(site.project.commit('main', blob(2)))
    await app.logged('The job is done')
    expect(existsSync(folderOf(site.dataDirectory, site.installation))).toBe(true)
    await neighbour.push()
    await app.logged('The job is done', 2)
    expect(readdirSync(folderOf(site.dataDirectory))).toEqual([String(neighbour.installation.id)])
  },
  README,
)

scenario(
  'a damaged mirror is replaced',
  async (site) => {
    const { project } = site
    await site.start()
    const pull = project.openPull({ 'notes.md': 'Notes\n' })
    await site.check(pull)
    const tree = project.remote.git('rev-parse', `${pull.headSha}^{tree}`)
    rmSync(filesIn(folderOf(site.dataDirectory)).find((file) => file.endsWith(tree.slice(2))))
    expect((await site.check(pull, 'reopened')).output.title).toBe('Could not run')
    expect((await site.check(pull, 'reopened')).conclusion).toBe('success')
  },
  README,
)
