import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { capture, sequence } from "../../text/regex.js";
import { addOverviewRow } from "../companions/overview-rows.js";
import type { Companion, PlanFormat } from "../format.js";

const INDEX_NAME = "plan.md";
const PHASE_ID = /\d{1,3}[a-z]?(?:\.\d+)?|[a-z]\d?/;
const PHASE_NAME = sequence(
  [/^(?:phase|fase|stage)[ _-]?/, capture("id", PHASE_ID), /(?:[ _-].*)?$/],
  "i",
);
/** "phases" and "staged" are words, not phases S and D. */
const INFLECTED = /^(?:phase|fase|stage)[sd](?:$|[ _-])/i;
/** In capitals, it follows `PHASEC`. */
const PHASE_D = /^PHASED\b/;

const index: Companion = {
  kind: "phase-index",
  mayBeAt: (path) => nameOf(path) === INDEX_NAME,
  paths({ path, filePhase }) {
    if (filePhase?.kind !== "phase") return [];
    return [posix.join(folderOf(path), INDEX_NAME)];
  },
  read: (plan, file) => addOverviewRow(plan, file, { series: "phase", decides: false }),
};

/** One file a phase, such as `phase-01-cart.md` or `PHASEB.md`, which a `plan.md` may list. */
export const phaseFiles: PlanFormat = {
  filePhase({ stem }) {
    const id = phaseIdInName(stem);
    return id ? { kind: "phase", id } : undefined;
  },
  isIndex(path, { siblings }) {
    return nameOf(path) === INDEX_NAME && siblings.some(({ filePhase }) => filePhase);
  },
  companions: [index],
};

/** The id in a file's or folder's name, such as `phase-01-delivery`. */
export function phaseIdInName(name: string): string | undefined {
  if (INFLECTED.test(name) && !PHASE_D.test(name)) return undefined;
  return PHASE_NAME.exec(name)?.groups?.id;
}
