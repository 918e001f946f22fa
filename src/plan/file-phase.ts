import { folderOf, nameOf } from "../files/paths.js";
import type { FileName, FilePhase, PlanLocation } from "./format.js";
import { FORMATS } from "./formats/registry.js";
import { remember } from "./markdown/remember.js";

/** The trees of one pull request have nearly all their plans in common. */
const PLANS_REMEMBERED = 5000;

/** Asks the formats what a plan's path tells about its phases. */
export const locatePlan: (path: string) => PlanLocation = remember(
  (path) => ({
    path,
    filePhase: filePhase(path),
    numberedTasksArePhases: FORMATS.some((format) => format.numberedTasksArePhases?.(path)),
  }),
  PLANS_REMEMBERED,
);

/** The phase that a file is by its path alone, as `docs/PHASE_02.md` is phase 02. */
export function filePhase(path: string): FilePhase | undefined {
  const file = splitFileName(path);
  for (const format of FORMATS) {
    const phase = format.filePhase?.(file);
    if (phase) return phase;
  }
  return undefined;
}

function splitFileName(path: string): FileName {
  return { path, folder: folderOf(path), stem: nameOf(path).replace(/\.\w+$/, "") };
}
