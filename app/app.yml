# The GitHub App manifest: what to enter when registering the app. See docs/app.md.
name: Pacegate
description: Stops slow code at review.
url: https://github.com/pacegate/pacegate # the repository that hosts this code
public: false

default_permissions:
  checks: write # the check run and its annotations
  contents: read # fetching commits
  merge_queues: read # hearing of merge groups
  metadata: read # GitHub requires it of every app
  pull_requests: write # the review and the summary
  security_events: write # SARIF for Code Scanning

# Every app also gets `installation` and `installation_repositories`.
default_events:
  - check_run
  - check_suite
  - merge_group
  - pull_request
  - push
  - repository
