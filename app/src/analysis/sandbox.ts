import { existsSync, realpathSync, statSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, join, sep } from 'node:path'
import { PROJECT_ROOT } from '../library.js'
import type { Settings } from '../settings.js'
import { listFolder } from '../data/files.js'
import type { Launch } from './limits.js'
import type { Paths, Request } from './request.js'

const SYSTEM = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64']
/** What toolchains and installers need from /etc. The rest, such as registry logins, stays hidden. */
const PUBLIC_IN_ETC =
  /^(alternatives|ld\.so\..*|(java|python|maven).*|passwd|group|localtime|os-release|resolv\.conf|hosts|nsswitch\.conf)$/
const CERTIFICATES = ['/etc/ssl/certs', '/etc/pki/tls/certs', '/etc/pki/ca-trust']
/** They name folders of the operator's, which the sandbox does not have. */
const OPERATOR_FOLDERS = /^(XDG_|GOPATH$|GOCACHE$|GOMODCACHE$|GRADLE_USER_HOME$|VIRTUAL_ENV$)/

const INSIDE = { dist: '/pacegate/dist', mirror: '/mirror', job: '/job' }
const SCRIPT = '/pacegate/process.mjs'
const HOME = '/home/pacegate'

export interface Sandboxed {
  settings: Pick<Settings, 'sandboxPaths' | 'dataDirectory' | 'privateKeyPath'>
  script: string
  paths: Paths
  env: Record<string, string>
  prepareHasNetwork: boolean
}

async function visiblePaths({ sandboxPaths }: Sandboxed['settings']): Promise<string[]> {
  const etc = (await listFolder('/etc')).filter((name) => PUBLIC_IN_ETC.test(name))
  const node = [dirname(process.execPath), join(process.execPath, '../../lib/node_modules')]
  const wanted = [...SYSTEM, ...etc.map((name) => `/etc/${name}`), ...CERTIFICATES, ...node, ...sandboxPaths]
  const present = [...new Set(wanted)].filter((path) => existsSync(path))
  return present.filter((path) => !present.some((other) => path.startsWith(other + sep)))
}

/** The app may be installed below a visible folder, as in /usr/src/app. */
function coverSecrets(visible: string[], { dataDirectory, privateKeyPath }: Sandboxed['settings']): string[] {
  const secrets = [privateKeyPath ?? '', join(process.cwd(), '.env'), dataDirectory, PROJECT_ROOT]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path))
  return visible.flatMap((shown) => {
    const real = realpathSync(shown)
    return secrets
      .filter((secret) => (secret + sep).startsWith(real + sep))
      .flatMap((secret) => [
        ...(statSync(secret).isDirectory() ? ['--tmpfs'] : ['--ro-bind', '/dev/null']),
        join(shown, secret.slice(real.length)),
      ])
  })
}

/** Of the outer sandbox, a command gets neither the mirror nor the job's folder, and only `prepare` its network. */
function commandSandbox(): Request['sandbox'] {
  const prepare = [
    ...['--unshare-user', '--unshare-ipc', '--cap-drop', 'ALL', '--die-with-parent'],
    ...['--ro-bind', '/', '/', '--dev', '/dev', '--tmpfs', INSIDE.mirror, '--tmpfs', INSIDE.job],
    ...['--bind', '/tmp', '/tmp', '--bind', HOME, HOME, '--setenv', 'TMPDIR', '/tmp'],
  ]
  const offline = [...prepare, '--unshare-net']
  return { prepare, build: offline, measure: offline }
}

/**
 * Two layers. The profiler reads and writes in folders where a repository's code can plant links, so the whole
 * analysis runs in an outer sandbox with nothing of the host but its toolchains and this one mirror. Each
 * command of the repository's runs in a narrower one inside it.
 */
export async function sandboxed(
  { settings, script, paths, env, prepareHasNetwork }: Sandboxed,
  nodeOptions: string[],
): Promise<{ launch: Launch } & Omit<Request, 'task'>> {
  const [home, temporary] = [join(paths.job, 'home'), join(paths.job, 'shared')]
  for (const folder of [home, temporary]) await mkdir(folder)
  const visible = await visiblePaths(settings)
  const args = [
    ...['--unshare-all', '--unshare-user', ...(prepareHasNetwork ? ['--share-net'] : [])],
    ...['--uid', '1000', '--gid', '1000', '--cap-drop', 'ALL', '--die-with-parent', '--new-session'],
    ...['--proc', '/proc', '--dev', '/dev', '--bind', temporary, '/tmp', '--bind', home, HOME],
    ...visible.flatMap((path) => ['--ro-bind', path, path]),
    ...coverSecrets(visible, settings),
    ...['--ro-bind', paths.dist, INSIDE.dist, '--ro-bind', script, SCRIPT],
    ...['--ro-bind', join(PROJECT_ROOT, 'package.json'), '/pacegate/package.json'],
    ...['--ro-bind', paths.mirror, INSIDE.mirror, '--bind', paths.job, INSIDE.job],
    ...['--remount-ro', '/', '--chdir', INSIDE.job, '--', process.execPath, ...nodeOptions, SCRIPT],
  ]
  const kept = Object.entries(env).filter(([name]) => !OPERATOR_FOLDERS.test(name))
  return {
    launch: { file: 'bwrap', args, env: { ...Object.fromEntries(kept), HOME, TMPDIR: INSIDE.job } },
    paths: INSIDE,
    sandbox: commandSandbox(),
  }
}
