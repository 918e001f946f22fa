import { withoutStatus } from "./status/titles.js";
import { ANY_ICON, STATUS_WORD } from "./status/words.js";

const BOX = /^([\s>]*(?:#{1,6}\s|[-*+•]\s*|\d+[.)]\s)?\s*(?:\*\*)?)\[(?: {0,3}|[xX~/!?>.✓✔✅☑-]\ufe0f?)\]/u;
const STATUS = `(?:${ANY_ICON}\\s?)?${STATUS_WORD}(?:\\s?${ANY_ICON})?|${ANY_ICON}`;
/** A status stands alone: as a line, a cell or a field's value. In a sentence, "done" is only a word. */
const STATUS_VALUE = new RegExp(
  `(^|\\||\\b(?:status|state)\\W{0,3}:)[\\s*_\`"]{0,40}(?:${STATUS})(?=[\\s*_\`",]*(?:$|[|(]))`,
  "giu",
);
const APEX_STEP = /^phase: ?(?:research|plan|implement|rework|ship|complete)$/;

/** Equal for two lines that differ only in a box's mark, a status or the padding around it. */
export function withoutProgress(line: string): string {
  const spaced = line.replace(/\s+/g, " ").trim();
  const indent = line.slice(0, line.length - line.trimStart().length);
  const bare = spaced.replace(BOX, "$1[ ]").replace(STATUS_VALUE, "$1…").replace(APEX_STEP, "phase: …");
  return indent + (bare.startsWith("#") ? withoutStatus(bare) : bare.replace(/ ?\| ?/g, "|"));
}
