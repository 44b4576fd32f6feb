import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createMirror, fetchCommits } from '../../src/git/remote.js'
import { openRepository } from '../../src/git/repository.js'
import { createFolder, createRepo } from '../support/git-repo.js'

function history() {
  const origin = createRepo()
  const commits = ['1', '2', '3'].map((text) => {
    origin.write({ 'a.ts': text })
    return origin.commit()
  })
  return { origin, commits, remote: pathToFileURL(origin.dir).href }
}

test('a mirror gets only the commits asked for, and still knows their parents', async () => {
  const { commits, remote } = history()
  const mirror = await createMirror(join(createFolder(), 'mirror'))
  await fetchCommits(mirror, [commits[2], commits[0]], { remote, depth: 1 })
  expect(await Promise.all(commits.map((commit) => mirror.hasCommit(commit)))).toEqual([true, false, true])
  expect(await mirror.parents(commits[2])).toEqual([commits[1]])
  expect(await mirror.diff(commits[0], commits[2])).toMatchObject([{ status: 'modified', path: 'a.ts' }])
})

test('a full clone stays full and gets no new refs', async () => {
  const { origin, remote } = history()
  const folder = createFolder()
  origin.git('clone', '--quiet', remote, folder)
  const refs = origin.git('-C', folder, 'for-each-ref')
  const later = origin.commit()
  const clone = await openRepository(folder)
  await fetchCommits(clone, [later], { remote: 'origin', depth: 1 })
  expect(await clone.hasCommit(later)).toBe(true)
  expect(clone.isShallow()).toBe(false)
  expect(origin.git('-C', folder, 'for-each-ref')).toBe(refs)
})

test("the token replaces the checkout's stored header, and is neither stored nor shown", async () => {
  const received: string[] = []
  const server = createServer((request, response) => {
    received.push(...(request.headersDistinct.authorization ?? []))
    response.writeHead(403).end()
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  const repo = createRepo()
  repo.git('remote', 'add', 'origin', `${url}o/r.git`)
  repo.git('config', `http.${url}.extraheader`, 'AUTHORIZATION: basic stored')
  const config = () => readFileSync(join(repo.dir, '.git/config'), 'utf8')
  const before = config()

  const fetching = fetchCommits(await openRepository(repo.dir), ['a'.repeat(40)], {
    remote: 'origin',
    token: 'test-token',
  })
  const error = await fetching.catch((thrown) => thrown).finally(() => server.close())
  expect(received).toEqual([`basic ${btoa('x-access-token:test-token')}`])
  expect(error.remedy).toContain('contents: read')
  expect(error.message).not.toContain('test-token')
  expect(config()).toBe(before)
})
