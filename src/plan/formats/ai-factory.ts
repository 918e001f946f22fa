import { nameOf } from "../../files/paths.js";
import { type Companion, isInSeries, type PlanFormat } from "../format.js";
import { bareText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import type { PlanDraft } from "../plan-draft.js";
import { boxMark } from "../status/marks.js";

const ROADMAP_NAME = "ROADMAP.md";
const FACTORY_FOLDER = /^(?:.*\/)?\.ai-factory\//;
const MILESTONE_LINE = /^milestone: "?(?<name>[^"]+)/i;
const BOLD_NAME = /^\*\*(?<name>.+?)\*\*/;
const DASH = / [—–-] /;

const roadmap: Companion = {
  kind: "roadmap",
  mayBeAt: (path) => nameOf(path) === ROADMAP_NAME,
  paths(plan) {
    const folder = FACTORY_FOLDER.exec(plan.path)?.[0];
    if (!folder || isInSeries(plan)) return [];
    return [folder + ROADMAP_NAME];
  },
  read: addMilestoneBox,
};

/** ai-factory: a plan names a milestone of `.ai-factory/ROADMAP.md`, which is ticked with it. */
export const aiFactory: PlanFormat = {
  companions: [roadmap],
};

function addMilestoneBox(plan: PlanDraft, file: PlanSource, own: PlanSource): boolean {
  const linked = findLinkedMilestone(own);
  const [entry, another] = file.blocks.filter((block) => block.box && entryName(block) === linked);
  if (!entry || another) return false;
  plan.marks.push(...boxMark(file.path, entry));
  return true;
}

function findLinkedMilestone({ blocks }: PlanSource): string | undefined {
  for (const { text } of blocks) {
    const name = MILESTONE_LINE.exec(bareText(text))?.groups?.name;
    if (name) return name;
  }
  return undefined;
}

/** An entry reads `**Name** — description`, with or without the bold. */
function entryName({ text }: Block): string {
  const [beforeDash = ""] = text.split(DASH);
  return bareText(BOLD_NAME.exec(text)?.groups?.name ?? beforeDash);
}
