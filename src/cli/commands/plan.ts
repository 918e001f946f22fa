import { NO_PLANS, readNamedPlans } from "../named-plans.js";
import { EXIT, print, printJson, wantsColor } from "../output.js";
import { renderPlans } from "../render-plan.js";
import { openWorkspaceFor } from "../workspace.js";

export async function run(files: string[], options: { json?: boolean }): Promise<number> {
  const workspace = await openWorkspaceFor(files);
  const plans = await readNamedPlans(workspace, files);
  if (options.json) printJson({ version: 1, plans });
  else if (plans.length === 0) print(NO_PLANS);
  else print(renderPlans(plans, wantsColor()));

  const hasEmptyPlan = plans.some(({ phases }) => phases.length === 0);
  return hasEmptyPlan ? EXIT.error : EXIT.pass;
}
