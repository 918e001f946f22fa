import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { sequence } from "../../text/regex.js";
import { addRequirementMarks } from "../companions/requirements.js";
import type { Companion, PlanFormat } from "../format.js";

const IN_PLANNING = /(?:^|\/)\.planning\//;
const PROJECT = /(?:(?!milestones\/|phases\/|research\/)[^/]+\/)?/;
const WORKSTREAM = /(?:workstreams\/[^/]+\/)?/;
const REQUIREMENTS_NAME = "REQUIREMENTS.md";
const ROADMAP = sequence([IN_PLANNING, PROJECT, WORKSTREAM, /ROADMAP\.md$/]);
/** Ideas are parked as phases 999.1, 999.2 and so on. */
const PARKED_ID = /^999(?:\.|$)/;

const requirements: Companion = {
  kind: "requirements",
  mayBeAt: (path) => nameOf(path) === REQUIREMENTS_NAME,
  paths: ({ path }) => (ROADMAP.test(path) ? [posix.join(folderOf(path), REQUIREMENTS_NAME)] : []),
  read: addRequirementMarks,
};

/**
 * GSD: each `ROADMAP.md` in `.planning/` is a plan, and the `REQUIREMENTS.md` beside it follows
 * its phases. The other files there are working notes.
 */
export const gsd: PlanFormat = {
  isWorkingNote: (path) => IN_PLANNING.test(path) && !ROADMAP.test(path),
  amend({ path, phases }) {
    if (!ROADMAP.test(path)) return;
    for (const phase of phases) {
      if (PARKED_ID.test(phase.id)) phase.parked = true;
    }
  },
  companions: [requirements],
};
