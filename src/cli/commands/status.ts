import { renderStatus, statusJson } from "../../report/roadmap/status.js";
import { print, printJson, wantsColor } from "../output.js";
import { openRoadmap, type PlanningOptions, reportRefusals } from "../roadmap.js";
import { openWorkspace } from "../workspace.js";

export async function run(options: PlanningOptions): Promise<number> {
  const roadmap = await openRoadmap(await openWorkspace(), options.plan);
  if (options.json) printJson(statusJson(roadmap));
  else print(renderStatus(roadmap, wantsColor()));
  return reportRefusals(roadmap);
}
