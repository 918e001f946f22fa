# The GitHub App's manifest. It applies only when the App is registered: later changes are made in its settings.
name: phase-gate
description: Ticks a Markdown plan only when CI has proven the work and it is merged.
# GitHub requires a home page. Change it to your own.
url: https://github.com/apps
public: false

default_events:
  - check_run
  - check_suite
  - issue_comment
  - issues
  - merge_group
  - pull_request
  - pull_request_review
  - push
  - status
  - workflow_run

default_permissions:
  actions: read # workflow runs, jobs and steps
  checks: write # the verdict, and CI's checks
  contents: write # plans, diffs and the tick commit
  issues: write # commands and tracking issues
  merge_queues: read # the merge_group event
  metadata: read # who may give commands
  pull_requests: write # the comment, inline comments and the tick PR
  statuses: read # CI's statuses
