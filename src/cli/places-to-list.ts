import { isAbsolute } from "node:path";
import { CONFIG_PATH } from "../config/defaults.js";
import { folderOf } from "../files/paths.js";
import { placesOfPlan } from "../plan/companion-paths.js";
import { filePhase } from "../plan/file-phase.js";
import { FORMATS } from "../plan/formats/registry.js";
import { seriesFolder } from "../plan/roadmap/roadmap.js";

/** Each plan adds a few arguments to git's command line. */
const MOST_PLANS = 20;

/**
 * The files and folders that are enough to work with some plans. Undefined when that takes the
 * whole repository.
 */
export function findPlacesToList(plans: string[], withFolders: boolean): string[] | undefined {
  // A file that is one phase depends on others, which may lie in an archive with their companions.
  const needsOthers = plans.some((path) => filePhase(path));
  if (needsOthers || plans.length > MOST_PLANS || plans.some(isOutside)) return undefined;

  const commandFiles = FORMATS.flatMap(({ commandFile }) => commandFile?.path ?? []);
  const folders = withFolders ? plans.map(seriesFolder) : [];
  return [folderOf(CONFIG_PATH), ...folders, ...commandFiles, ...plans.flatMap(placesOfPlan)];
}

function isOutside(path: string): boolean {
  return path.startsWith("../") || isAbsolute(path);
}
