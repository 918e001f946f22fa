import { anyOf } from "../../text/regex.js";
import { type Block, neighbours } from "../markdown/outline.js";
import { holdersWithin, type Section } from "../phases/section.js";
import { coreName, namesCriteria } from "../vocabulary.js";
import { provingCommand } from "./commands.js";
import type { Draft } from "./draft.js";
import { saysOnlyThatItPasses } from "./filler.js";

/**
 * What an entry with no box is for. A `criterion` says when the work is done, a `hint` tells a
 * reviewer how to try it, and `narration` tells how far the work has come.
 */
export type Purpose = "criterion" | "hint" | "narration";

const CHECKPOINT = /^(?!manual|human)(?:\w+ )?checkpoints?$/;
const WAY_TO_TRY = /^independent test$/;
const RECORD_OF_WORK = anyOf([
  /^(?:implementation|completion) (?:notes|summary)$/,
  /^(?:final summary|dev agent record)$/,
]);
const ASKS_TO_CHECK = /\b(?:verify|validate|confirm|check|ensure|must|before)\b/i;
/** "Verification: Complete" reports, and "Gate: No story can begin until then" orders the work. */
const STATES_NO_CONDITION = anyOf(
  [
    /^(?:complete|completed|done|passed|verified|pending)\.?$/,
    /^no [\w ]{1,40} can (?:begin|start) until this phase is \w+\.?$/,
    /^must (?:be )?completed? before (?:phase|step|stage) \w+\.?$/,
  ],
  "i",
);
const LEADING_ICONS = /^\W+/;
const POINTS_TO_DOCUMENT = /^see \S+\.md\b(?: for [\w ]+)?\.?$/i;
const REMARK = /\([^()]*\)/g;
const REQUIREMENT_ID = /\b[A-Z]{2,5}-\d+[a-z]?\b/g;
const ONLY_JOINERS = /^(?:[\s,;.&–-]|and|through)*$/;
const SENTENCE_END = /(?<=\.) (?=[A-Z`])/;
const CLAIMS_SUCCESS = /\b(?:pass(?:es|ing)?|green)\b/i;

export function purposeOf(
  { block, text }: Draft,
  blocks: Block[],
  section: Pick<Section, "head">,
): Purpose {
  const holders = [block, ...holdersWithin(block, section)];
  const gateHeadings = holders.filter(({ topic }) => topic === "gates").map(nameOf);
  if (gateHeadings.some(namesCriteria)) return "criterion";

  const [nearest = ""] = gateHeadings;
  if (WAY_TO_TRY.test(nearest) || POINTS_TO_DOCUMENT.test(text)) return "hint";
  if (onlyCitesRequirements(text)) return "hint";
  if (STATES_NO_CONDITION.test(text.replace(LEADING_ICONS, ""))) return "narration";

  // A list under a checkpoint is what to check there, and so is a checkpoint under "Verification".
  const isListed = block.cells !== undefined || (block.kind === "item" && block.topic !== "gates");
  const isOnlyCheckpoint =
    gateHeadings.length > 0 && gateHeadings.every((name) => CHECKPOINT.test(name));
  if (isOnlyCheckpoint && !isListed) return "narration";
  if (isOnlyCheckpoint && spellsOutNarration(block)) return "hint";
  if (sumsUpBoxes(block, blocks)) return "narration";
  if (gateHeadings.length === 1 && describesFeature(block, blocks)) return "narration";

  const isInRecord = holders.some((holder) => RECORD_OF_WORK.test(nameOf(holder)));
  return isInRecord ? "narration" : "criterion";
}

/** The list under "Checkpoint: Foundation ready" says what is ready, and asks for nothing. */
function spellsOutNarration({ parent }: Block): boolean {
  const sentence = parent?.field?.value ?? "";
  return parent?.topic === "gates" && sentence !== "" && !ASKS_TO_CHECK.test(sentence);
}

/** Below the boxes of "Verification", a checkpoint says what they have shown. */
function sumsUpBoxes(block: Block, blocks: Block[]): boolean {
  if (block.kind !== "label" || !CHECKPOINT.test(nameOf(block))) return false;
  return neighbours(blocks, block).some(({ box }) => box);
}

/** Beside `- **Storage**: SQLite`, `- **Validation**: zod` is one more trait of the work. */
function describesFeature(block: Block, blocks: Block[]): boolean {
  if (block.kind !== "item" || nameOf(block) !== "validation") return false;
  const fields = neighbours(blocks, block).filter(({ kind, field }) => kind === "item" && field);
  return fields.length > 0 && fields.every(({ topic }) => topic === undefined);
}

/** What CI can decide in a hint or in narration, such as "Verify with `npm test`", stays a gate. */
export function keepOnlyChecks(draft: Draft): Draft | undefined {
  if (draft.command) return draft;
  const sentences = draft.text.split(SENTENCE_END).map(withoutClosingRemark);
  const checks = sentences.filter(
    (sentence) => provingCommand(sentence) || saysThatChecksPass(sentence),
  );
  if (checks.length === 0) return undefined;
  const text = checks.join(" ");
  return { ...draft, text, command: provingCommand(text) };
}

function saysThatChecksPass(sentence: string): boolean {
  return CLAIMS_SUCCESS.test(sentence) && saysOnlyThatItPasses(sentence);
}

function withoutClosingRemark(sentence: string): string {
  return sentence.replace(/ \([^()`]*\)\.?$/, "");
}

/** "SC-001 (end to end), SC-002" points to criteria in another document, and states none. */
function onlyCitesRequirements(text: string): boolean {
  const cited = text.replace(REMARK, "");
  const rest = cited.replace(REQUIREMENT_ID, "");
  return rest !== cited && ONLY_JOINERS.test(rest);
}

function nameOf({ field, text }: Block): string {
  return coreName(field?.name ?? text);
}
