import { nextSteps } from "../../plan/roadmap/next.js";
import { nextJson, renderNext } from "../../report/roadmap/next.js";
import { print, printJson, wantsColor } from "../output.js";
import { openRoadmap, type PlanningOptions, reportRefusals } from "../roadmap.js";
import { openWorkspace } from "../workspace.js";

export async function run(options: PlanningOptions): Promise<number> {
  const roadmap = await openRoadmap(await openWorkspace(), options.plan);
  const steps = nextSteps(roadmap);
  if (options.json) printJson(nextJson(steps, roadmap));
  else print(renderNext(steps, roadmap, wantsColor()));
  return reportRefusals(roadmap);
}
