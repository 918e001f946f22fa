import { topicOf } from "../vocabulary.js";

/** `**Name:** value` in any of its spellings. `offset` is where the value starts in the text. */
export interface Field {
  name: string;
  value: string;
  offset: number;
}

const ICON = String.raw`(?:[\p{Extended_Pictographic}\ufe0f]+ *)?`;
const COLON_INSIDE = new RegExp(`^${ICON}(\\*\\*|__|[*_])([^*_:：]{1,80})[:：]\\1[ \\t]*`, "u");
const COLON_OUTSIDE = new RegExp(`^${ICON}(\\*\\*|__|[*_])([^*:：]{1,80})\\1( ?\\([^()]{1,80}\\))? ?[:：][ \\t]*`, "u");
const ALL_BOLD = new RegExp(`^${ICON}\\*\\*([^*]{1,160})\\*\\*( ?\\([^()]*\\))?:?$`, "u");
const UNMARKED = /^[*_]{0,2}([\p{L}][\p{L}\d _/&'()-]{0,50})(?::(?:[ \t]+|$)|：)/u;

export function fieldIn(text: string): Field | undefined {
  const marked = COLON_INSIDE.exec(text) ?? COLON_OUTSIDE.exec(text);
  if (marked) return field(text, `${marked[2]}${marked[3] ?? ""}`, marked[0].length);

  const unmarked = UNMARKED.exec(text);
  const name = unmarked?.[1] ?? "";
  // Any sentence may hold a colon, so a name with no emphasis must be a known one or stand alone.
  if (unmarked && (topicOf(name) || unmarked[0].length === text.length)) return field(text, name, unmarked[0].length);

  const bold = ALL_BOLD.exec(text);
  return bold ? field(text, `${bold[1]}${bold[2] ?? ""}`, text.length) : undefined;
}

function field(text: string, name: string, offset: number): Field {
  return { name: name.trim(), value: text.slice(offset), offset };
}
