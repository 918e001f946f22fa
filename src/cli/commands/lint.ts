import { adviseOn } from "../../plan/lint/advice.js";
import { lintPlan } from "../../plan/lint/lint.js";
import { renderLint } from "../../report/roadmap/lint.js";
import { NO_PLANS, readNamedPlans } from "../named-plans.js";
import { EXIT, print, printJson } from "../output.js";
import { openWorkspaceFor } from "../workspace.js";

export async function run(
  files: string[],
  options: { json?: boolean; all?: boolean },
): Promise<number> {
  const workspace = await openWorkspaceFor(files);
  const plans = await readNamedPlans(workspace, files);
  const problemsByPlan = await Promise.all(
    plans.map((plan) => lintPlan(workspace.plans, workspace.tree, plan)),
  );
  const problems = problemsByPlan.flat();
  const advice = plans.flatMap(adviseOn);

  if (options.json) {
    printJson({ version: 1, plans: plans.map(({ path }) => path), problems, advice });
  } else if (plans.length === 0) {
    print(NO_PLANS);
  } else {
    print(renderLint({ plans: plans.length, problems, advice }, options.all));
  }
  return problems.length > 0 ? EXIT.fail : EXIT.pass;
}
