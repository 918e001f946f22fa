import { ANY_ICON, CLEAR_STATUS_WORD, STATUS_ICON } from "./words.js";

const WORD = `[*_]{0,2}${CLEAR_STATUS_WORD}[*_]{0,2}`;
const DATE_OR_REMARK = String.raw`(?: ?\([^()]{0,80}\)|[ :,-]{1,3}\d{4}-\d\d(?:-\d\d)?)?`;
/** A status among other words: `✅ Done`, `(in progress)`, `[WIP]`, a closing `— Complete`, or an icon alone. */
const STATUS_IN_TITLE = new RegExp(
  [
    `[(\\[（](?:${ANY_ICON} ?)?${WORD}(?:[ ,:、]{1,2}[\\d—–-][^()\\[\\]（）]{0,40}| ?${STATUS_ICON})?[)\\]）]`,
    `${ANY_ICON} ?${WORD}(?=${DATE_OR_REMARK}(?:$|[*_:]| [—–-] ))${DATE_OR_REMARK}`,
    `(?<= [—–|-] )${WORD}(?: ?${STATUS_ICON})?${DATE_OR_REMARK}$`,
    STATUS_ICON,
  ].join("|"),
  "giu",
);
const SHOUTED_AT_END = /(?<=[\p{Ll})] )(?:DONE|COMPLETED?|DEFERRED|SKIPPED|BLOCKED|IN PROGRESS)$/gu;
const CHECKPOINT_COMMIT = /\[checkpoint: \w+\]/gi;
const EMPTY_BRACKETS = /(?<!\S)(?:\( ?\)|\[ ?\])$/;
const SEPARATORS = " —–|:-";

export interface TitleStatus {
  text: string;
  start: number;
}

export function statusesInTitle(title: string): TitleStatus[] {
  const found = [...title.matchAll(STATUS_IN_TITLE)];
  return (found.length > 0 ? found : [...title.matchAll(SHOUTED_AT_END)]).map((match) => ({
    text: match[0],
    start: match.index,
  }));
}

/** A title or an item's text as it reads before and after it is done. */
export function withoutStatus(title: string): string {
  const rest = title.replace(STATUS_IN_TITLE, "").replace(SHOUTED_AT_END, "").replace(CHECKPOINT_COMMIT, "");
  if (rest === title) return title;
  return trimSeparators(rest.replace(/\s+/g, " ").trim().replace(EMPTY_BRACKETS, ""));
}

export function trimSeparators(text: string): string {
  let end = text.length;
  while (end > 0 && SEPARATORS.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
