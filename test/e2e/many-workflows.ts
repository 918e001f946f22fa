/** CI in the shape of jikig-ai/soleur's: with the shop's own, 75 workflows. */
const OTHER_WORKFLOWS = 74;
const FOR_PULLS = 12;
const JOBS = 2;

function job(workflow: number, index: number): string {
  return `  guard${index}:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ./.github/actions/prepare-${workflow % 3}
      - run: bash scripts/guard-${workflow}-${index}.sh
      - run: bash scripts/report-${workflow}-${index}.sh
`;
}

/**
 * A few run on pull requests that touch `infra/`, and the rest on a schedule. Their jobs use local
 * actions and scripts, which call further scripts.
 */
export function manyWorkflows(): Record<string, string> {
  const files: Record<string, string> = { "scripts/common.sh": "set -e\necho common\n" };
  for (let workflow = 0; workflow < OTHER_WORKFLOWS; workflow++) {
    const forPulls = workflow < FOR_PULLS;
    const on = forPulls ? "pull_request: { paths: [infra/**] }" : "schedule: [cron: 0 3 * * *]";
    let text = `name: Guard ${workflow}\non:\n  ${on}\njobs:\n`;
    for (let index = 0; index < JOBS; index++) {
      text += job(workflow, index);
      const name = `${workflow}-${index}`;
      files[`scripts/guard-${name}.sh`] = `set -e\nbash scripts/common.sh\necho guard ${name}\n`;
      files[`scripts/report-${name}.sh`] = `echo report ${name}\n`;
    }
    files[`.github/workflows/guard-${workflow}.yml`] = text;
  }
  for (const action of [0, 1, 2]) {
    files[`.github/actions/prepare-${action}/action.yml`] =
      `runs:\n  using: composite\n  steps:\n    - { shell: bash, run: bash scripts/prepare-${action}.sh }\n`;
    files[`scripts/prepare-${action}.sh`] = `echo prepare ${action}\n`;
  }
  return files;
}
