// What the app needs beyond the library. It is internal: the package does not export it, and it may change.

export { acceptGate } from './compare/gate.js'
export { createMirror, fetchCommits } from './git/remote.js'
export { openRepository } from './git/repository.js'
export { applyAcceptLabel } from './github/acceptance.js'
export { annotationsOf } from './github/annotations.js'
export { createOctokit } from './github/client.js'
export { publish, publishFailure } from './github/publish.js'
export { compareCommits, readPullRequest } from './github/pull-request.js'
export { messageOf, PacegateError } from './model/errors.js'
export { runBaseline } from './pipeline/baseline.js'
export { runCheck } from './pipeline/check.js'
export { renderFailure, renderSummary } from './render/markdown/summary.js'
