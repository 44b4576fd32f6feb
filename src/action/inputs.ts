import { posix } from 'node:path'
import { getInput } from '@actions/core'
import { PacegateError } from '../model/errors.js'

export interface Inputs {
  token: string
  config: string | undefined
  workingDirectory: string
  category: string | undefined
  benchmarks: boolean
  channels: { comment: boolean; review: boolean; sarif: boolean | 'default-branch' }
  uploadReport: boolean
  gate: boolean
}

function isOn(name: string, choices = '`true` or `false`'): boolean {
  const value = getInput(name)
  if (!/^(true|false|)$/i.test(value)) {
    throw new PacegateError(
      `The input \`${name}\` is \`${value}\`.`,
      `Set it to ${choices}, or leave it out.`,
    )
  }
  return value.toLowerCase() !== 'false'
}

function sarifInput(): Inputs['channels']['sarif'] {
  if (getInput('upload-sarif').toLowerCase() === 'default-branch') return 'default-branch'
  return isOn('upload-sarif', '`true`, `false` or `default-branch`')
}

export function readInputs(): Inputs {
  const token = getInput('github-token')
  if (!token) {
    throw new PacegateError(
      'The input `github-token` is empty.',
      "Leave it out to use the workflow's own token. Secrets are empty for pull requests from forks.",
    )
  }
  return {
    token,
    config: getInput('config') || undefined,
    workingDirectory: posix
      .normalize(getInput('working-directory').replaceAll('\\', '/'))
      .replace(/(.)\/$/, '$1'),
    category: getInput('category') || undefined,
    benchmarks: isOn('benchmarks'),
    channels: { comment: isOn('comment'), review: isOn('review'), sarif: sarifInput() },
    uploadReport: isOn('upload-report'),
    gate: isOn('gate'),
  }
}
