import { loadHost } from './bundle/index.js'
export const { POLL_MS, PacegateError, Snapshot, annotationsOf, applyAcceptLabel, bullets, clip, compareCommits, createMirror, createOctokit, createOnce, fetchCommits, isRefusal, killTree, listAll, messageOf, prose, publish, publishFailure, renderFailure, renderSummary, runBaseline, runCheck, scrubEnvironment, statusOf, treeMemory } = await loadHost()
