name: Pacegate
description: Stops slow code at review. Finds queries in loops and accidental quadratics, and benchmarks base against head.
branding:
  icon: activity
  color: orange

inputs:
  github-token:
    description: The token for GitHub's API and for fetching missing commits.
    default: ${{ github.token }}
  config:
    description: The config file, relative to the working directory. Without it, the usual names are tried.
  working-directory:
    description: The folder to report on, such as a package of a monorepo.
    default: '.'
  category:
    description: Keeps the comments, alerts and artifacts of matrix legs and packages apart. Without it, the working directory does.
  benchmarks:
    description: Measure the benchmarks in the config.
    default: 'true'
  comment:
    description: Keep one summary comment on the pull request.
    default: 'true'
  review:
    description: Post new errors and warnings as inline comments.
    default: 'true'
  upload-sarif:
    description: Upload errors and warnings to Code Scanning. With `default-branch`, only from the default branch.
    default: 'true'
  upload-report:
    description: Attach the report files to the run. The publishing workflow for forks needs them.
    default: 'true'
  gate:
    description: Fail the step when the gate fails.
    default: 'true'

outputs:
  passed:
    description: '`true` only when `status` is `passed`.'
  status:
    description: '`passed`, `failed`, `incomplete` when something could not be judged, or `error` when Pacegate could not run.'
  new-findings:
    description: The number of new findings, notes included.
  report-path:
    description: The path of the JSON report.
  sarif-path:
    description: The path of the SARIF file.
  html-path:
    description: The path of the HTML report.

runs:
  using: node24
  main: dist/action.js
