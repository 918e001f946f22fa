import { sequence } from "../../text/regex.js";
import { namesCriteria, topicOf } from "../vocabulary.js";

/** `**Name:** value` in any of its spellings. */
export interface Field {
  name: string;
  value: string;
  /** Where the value starts in the text. */
  offset: number;
}

const LEADING_ICON = /^(?:[\u2190-\u2bff\ud800-\udfff]\ufe0f? ?){1,4}/;
const OPENING_EMPHASIS = /^(?<emphasis>\*\*|__|[*_])/;
const CLOSING_EMPHASIS = String.raw`\k<emphasis>`;
/** `**Name:**` */
const COLON_INSIDE = sequence([
  OPENING_EMPHASIS,
  /(?<name>[^*_:：]{1,80})[:：]/,
  CLOSING_EMPHASIS,
  /[ \t]*/,
]);
/** `**Name** (remark):` */
const COLON_OUTSIDE = sequence([
  OPENING_EMPHASIS,
  /(?<name>[^*:：]{1,80})/,
  CLOSING_EMPHASIS,
  /(?<remark> ?\([^()]{1,80}\))?/,
  / ?[:：][ \t]*/,
]);
/** `**Name**` on a line of its own. */
const ALL_BOLD = /^\*\*(?<name>[^*]{1,160})\*\*(?<remark> ?\([^()]*\))?:?$/;
/** `**Done when** the cart reloads`, or with a dash. */
const NO_COLON = /^\*\*(?<name>[^*]{1,25})\*\* (?:[—–-] )?(?=\S)/;
/** In "**Success criteria** are listed below", the bold words are only a subject. */
const OPENS_A_CONDITION = /(?:when\*\*|[—–-]) $/i;
/** `Name:` */
const UNMARKED = sequence([
  /^[*_]{0,2}/,
  /(?<name>[^\s\d*_`[\]:：.|][^*`[\]:：.,|]{0,50})/,
  /:(?:[ \t]+|$)|：/,
]);

export function readField(line: string): Field | undefined {
  if (!/[:：*]/.test(line)) return undefined;
  const text = line.replace(LEADING_ICON, "");
  const label = matchLabel(text);
  if (!label) return undefined;

  const { name = "", remark = "" } = label.groups ?? {};
  const value = text.slice(label[0].length);
  return { name: (name + remark).trim(), value, offset: line.length - value.length };
}

function matchLabel(text: string): RegExpExecArray | null {
  const emphasised = COLON_INSIDE.exec(text) ?? COLON_OUTSIDE.exec(text);
  if (emphasised) return emphasised;

  const bold = NO_COLON.exec(text);
  if (bold && OPENS_A_CONDITION.test(bold[0]) && namesCriteria(bold[0])) return bold;

  // Any sentence may hold a colon, so a name with no emphasis must be a known one or stand alone.
  const unmarked = UNMARKED.exec(text);
  if (unmarked) {
    const standsAlone = unmarked[0] === text;
    if (standsAlone || topicOf(unmarked.groups?.name ?? "")) return unmarked;
  }
  return ALL_BOLD.exec(text);
}
