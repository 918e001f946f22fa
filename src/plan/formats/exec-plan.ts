import { either, sequence } from "../../text/regex.js";
import type { PlanFormat } from "../format.js";
import { type Block, descendants } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import { markSketchedFiles } from "../tentative-files.js";
import { coreName } from "../vocabulary.js";

const PLANS_FOLDER = /(?:^|\/)\.?exec[_-]?plans?(?:\/(?:active|current|in-progress))?$/i;
/** Plans lie here beside their rules, `PLANS.md`, and beside an agent's notes. */
const AGENT_FOLDER = /(?:^|\/)\.agent$/;
const NOTE_WORD = either(
  "continuity|memory|notes?|context|handoff|state|status|progress|log|changelog|history",
  "rules|instructions|guide|guidelines|conventions|standards|style|prompts?|persona",
  "architecture|design|decisions|learnings|lessons|research|review|summary|report|overview",
);
/** `MEMORY.md` or `code_review.md`, but not `review-queue.md`. */
const NOTE_NAME = sequence([/^|[._-]/, NOTE_WORD, /$/], "i");
const IN_CAPITALS = /^[A-Z_-]+$/;
const PLAN_NAME = /(?:^|[._-])exec[_-]?plan(?:$|[._-])/i;
const NO_PLAN = /^(?:readme|index|plans|agents)$|template/i;
/** An ExecPlan must have these sections, and other plans seldom do. */
const OWN_SECTION = /^(?:surprises (?:&|and) discoveries|outcomes (?:&|and) retrospective)$/;

/** A Codex ExecPlan tells its milestones in prose, and keeps its boxes under "Progress". */
export const execPlan: PlanFormat = {
  isPlan({ folder, stem }) {
    if (NO_PLAN.test(stem)) return false;
    if (PLANS_FOLDER.test(folder) || PLAN_NAME.test(stem)) return true;
    return AGENT_FOLDER.test(folder) && !NOTE_NAME.test(stem) && !IN_CAPITALS.test(stem);
  },
  isOnePhase: isExecPlan,
  amend(plan, own) {
    const [phase] = plan.phases;
    // The prose is the design as it was first thought out. Progress says what was done.
    if (phase && isExecPlan(own)) markSketchedFiles(phase, own.blocks, own.blocks);
  },
};

function isExecPlan({ path, blocks }: PlanSource): boolean {
  const headings = blocks.filter(({ kind }) => kind === "heading");
  const progress = headings.find(({ text }) => coreName(text) === "progress");
  if (!progress || !holdsMostBoxes(blocks, progress)) return false;
  return /exec[_-]?plan/i.test(path) || headings.some(isOwnSection);
}

function holdsMostBoxes(blocks: Block[], heading: Block): boolean {
  const inside = descendants(blocks, heading).filter(({ box }) => box);
  const all = blocks.filter(({ box }) => box);
  return inside.length > 0 && inside.length * 2 >= all.length;
}

function isOwnSection({ text }: Block): boolean {
  return OWN_SECTION.test(coreName(text));
}
