import { nextSteps } from "../../plan/roadmap/next.js";
import { nextJson, renderNext } from "../../report/roadmap/next.js";
import { print, printJson, wantsColor } from "../output.js";
import { type ListingOptions, namedIn, openRoadmap, reportRefusals } from "../roadmap.js";
import { openWorkspaceFor } from "../workspace.js";

export async function run(files: string[], options: ListingOptions): Promise<number> {
  const workspace = await openWorkspaceFor(namedIn(files, options));
  const roadmap = await openRoadmap(workspace, files, options);
  const steps = nextSteps(roadmap);
  if (options.json) printJson(nextJson(steps, roadmap));
  else print(renderNext(steps, roadmap, { color: wantsColor(), all: options.all }));
  return reportRefusals(roadmap, options);
}
