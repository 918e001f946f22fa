import { renderStatus, statusJson } from "../../report/roadmap/status.js";
import { print, printJson, wantsColor } from "../output.js";
import { type ListingOptions, namedIn, openRoadmap, reportRefusals } from "../roadmap.js";
import { openWorkspaceFor } from "../workspace.js";

export async function run(files: string[], options: ListingOptions): Promise<number> {
  const workspace = await openWorkspaceFor(namedIn(files, options));
  const roadmap = await openRoadmap(workspace, files, options);
  if (options.json) printJson(statusJson(roadmap));
  else print(renderStatus(roadmap, { color: wantsColor(), all: options.all }));
  return reportRefusals(roadmap, options);
}
