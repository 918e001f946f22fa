import { audit } from "../../engine/audit/audit.js";
import { InputError } from "../../errors.js";
import { localArchive } from "../../git/archive.js";
import { auditJson, renderAudit } from "../../report/roadmap/audit.js";
import { loadSyntax } from "../../syntax/load.js";
import { figure } from "../../text/wording.js";
import { describeArchive } from "../archive-note.js";
import { print, printJson, wantsColor } from "../output.js";
import { withProgress } from "../progress.js";
import { type ListingOptions, namedIn, openRoadmap, reportRefusals } from "../roadmap.js";
import { openWorkspaceFor } from "../workspace.js";

export async function run(files: string[], options: ListingOptions): Promise<number> {
  const workspace = await openWorkspaceFor(namedIn(files, options));
  const { checkout, plans } = workspace;
  if (!checkout) {
    throw new InputError(
      "An audit reads git's history, and there is none here.",
      "Run it in a clone.",
    );
  }
  const roadmap = await openRoadmap(workspace, files, options);
  const result = await withProgress("Reading the history", (show) => {
    const total = figure(roadmap.plans.length);
    const onPlan = (index: number): void =>
      show(`Reading the history of plan ${figure(index + 1)} of ${total}`);
    return audit(
      { archive: localArchive(checkout), reader: plans, syntax: loadSyntax, onPlan },
      roadmap,
    );
  });
  if (options.json) printJson(auditJson(result, roadmap));
  else print(renderAudit(result, roadmap, { color: wantsColor(), all: options.all }));

  const namesPlans = namedIn(files, options).length > 0;
  const archiveNote = !options.json && !namesPlans && describeArchive(workspace, "audit");
  if (archiveNote) print(archiveNote);
  return reportRefusals(roadmap, options);
}
