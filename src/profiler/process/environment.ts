/** What toolchains need to find themselves. Anything not listed is dropped, so no secret passes by default. */
const TOOLCHAIN = new Set(
  `PATH HOME USER LOGNAME SHELL LANG LANGUAGE LC_ALL LC_CTYPE TZ TMPDIR TMP TEMP
   XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME LD_LIBRARY_PATH DYLD_LIBRARY_PATH SDKROOT DEVELOPER_DIR
   SYSTEMROOT SYSTEMDRIVE WINDIR COMSPEC PATHEXT USERPROFILE HOMEDRIVE HOMEPATH APPDATA LOCALAPPDATA
   PROGRAMDATA PROGRAMFILES PROGRAMFILES(X86) NUMBER_OF_PROCESSORS PROCESSOR_ARCHITECTURE
   NODE_ENV NVM_DIR VOLTA_HOME FNM_DIR PNPM_HOME COREPACK_HOME ASDF_DIR ASDF_DATA_DIR MISE_DATA_DIR
   VIRTUAL_ENV CONDA_PREFIX PYENV_ROOT PYENV_VERSION PYTHONHOME DJANGO_SETTINGS_MODULE
   JAVA_HOME MAVEN_HOME GRADLE_USER_HOME GOROOT GOPATH GOCACHE GOMODCACHE GOFLAGS GOTOOLCHAIN CGO_ENABLED
   CC CXX CPATH CPLUS_INCLUDE_PATH C_INCLUDE_PATH LIBRARY_PATH PKG_CONFIG_PATH`.split(/\s+/),
)

/** What installers need to reach their registries. */
const NETWORK = new Set(
  `HTTP_PROXY HTTPS_PROXY NO_PROXY SSL_CERT_FILE SSL_CERT_DIR NODE_EXTRA_CA_CERTS REQUESTS_CA_BUNDLE
   NPM_CONFIG_REGISTRY PIP_INDEX_URL UV_INDEX_URL GOPROXY GOPRIVATE GONOSUMDB GOSUMDB`.split(/\s+/),
)

const URL_WITH_CREDENTIALS = /:\/\/[^/\s]*@|^[^/\s]*:[^/\s]*@/

export function scrubEnvironment(
  source: NodeJS.ProcessEnv,
  options: { network: boolean },
): Record<string, string> {
  const kept: Record<string, string> = {}
  for (const [name, value] of Object.entries(source)) {
    if (value === undefined) continue
    const key = name.toUpperCase()
    const needed =
      TOOLCHAIN.has(key) || (options.network && NETWORK.has(key) && !URL_WITH_CREDENTIALS.test(value))
    if (needed) kept[name] = value
  }
  return kept
}
