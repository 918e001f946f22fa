name: phase-gate
description: Ticks a Markdown plan only when CI has proven the work and it is merged.

branding:
  icon: check-square
  color: green

inputs:
  github-token:
    description: The token that reads the repository and writes the status, comments and ticks.
    default: ${{ github.token }}
  phase:
    description: >-
      Links the event's pull request to a phase: `02`, `02 B1 B2` or `1-3`.
      A command on the pull request outranks it. Leave it empty to link by label, description or branch.
  plan:
    description: The path of the plan to use, when there are several.
  run-gates:
    description: >-
      Runs the linked gates' commands in the checkout, and writes nothing to GitHub.
      Only on `pull_request` and `merge_group`, in a job of its own with a read-only token.
    default: "false"
  fail-on:
    description: >-
      The verdict that fails this step: `fail`, `pending` (pending or worse) or `never`.
      It applies only to a run on the commit that it judges.
    default: fail
  dry-run:
    description: Evaluates and fills the job summary and the outputs, and writes nothing to GitHub.
    default: "false"

outputs:
  verdict:
    description: "`pass`, `fail`, `pending`, `unlinked` or `error`. Empty when the event concerns no pull request."
  phase:
    description: The ids of the linked phases, separated by commas.
  report:
    description: The report as JSON, the same as `phase-gate check --json` prints.
  ticked:
    description: What this run ticked, separated by commas, such as `02/B1,02/B2,02`. Empty when it ticked nothing.

runs:
  using: node24
  main: src/action/launcher.mjs
