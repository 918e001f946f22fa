import { anyOf, matchesIn, optional, sequence } from "../../text/regex.js";
import { ICON } from "./vocabulary.js";
import { readStatus, type StatusText, type Token } from "./words.js";

/** A status among other words starts with a bracket, a dash or an icon. */
const OPENER = anyOf([/(?<bracket>[([（])/, /(?<dash> [—–|-] )/, ICON], "g");
const EMPHASIS = /[*_]{0,2}/;
const NOTE_IN_BRACKETS = /[ ,:、]{1,2}[\d—–-][^()[\]（）]{0,40}/;
const TO_CLOSING_BRACKET = sequence([/^/, EMPHASIS, optional(NOTE_IN_BRACKETS), /[)\]）]/]);
const REMARK = / ?\([^()]{0,80}\)/;
const DATE = /[ :,-]{1,3}\d{4}-\d\d(?:-\d\d)?/;
const DATE_OR_REMARK = sequence([/^/, EMPHASIS, optional(anyOf([REMARK, DATE])), EMPHASIS]);
const ENDS_CLAUSE = /^(?:$|:| [—–-] )/;
const SHOUTED_AT_END =
  /(?<=[a-z)] )(?:DONE|COMPLETED?|DEFERRED|SKIPPED|PARKED|BLOCKED|IN PROGRESS)$/;
const CHECKPOINT_COMMIT = /\[checkpoint: \w+\]/g;
const EMPTY_BRACKETS = /(?<!\S)(?:\( ?\)|\[ ?\])$/;
const SEPARATORS = " —–|:-";
const LONGEST_STATUS = 160;

/** Finds `✅ Done`, `(in progress)`, `[WIP]`, a closing `— Complete` or `DONE`, and a lone icon. */
export function findStatusesInTitle(title: string): Token[] {
  const statuses: Token[] = [];
  let end = 0;
  for (const opener of matchesIn(title, OPENER)) {
    const { bracket, dash = "" } = opener.groups ?? {};
    const start = opener.index + dash.length;
    if (start < end) continue;

    const text = title.slice(start, start + LONGEST_STATUS);
    const status = readStatus(text);
    if (!status) continue;

    const rest = text.slice(status.end);
    let length: number;
    if (bracket) length = lengthInBrackets(status, rest);
    else if (dash) length = lengthAfterDash(status, rest);
    else length = lengthFromIcon(status, rest);
    if (length === 0) continue;

    statuses.push({ text: text.slice(0, length), start });
    end = start + length;
  }
  if (statuses.length > 0) return statuses;

  const shouted = SHOUTED_AT_END.exec(title);
  return shouted ? [{ text: shouted[0], start: shouted.index }] : [];
}

/** A title or an item's text as it reads both before and after it is done. */
export function withoutStatus(title: string): string {
  let rest = "";
  let copied = 0;
  for (const { start, text } of findStatusesInTitle(title)) {
    rest += title.slice(copied, start);
    copied = start + text.length;
  }
  rest += title.slice(copied);
  rest = rest.replace(CHECKPOINT_COMMIT, "");
  if (rest === title) return title;

  const tidied = rest.replace(/\s+/g, " ").trim().replace(EMPTY_BRACKETS, "");
  return trimSeparators(tidied);
}

function lengthInBrackets(status: StatusText, rest: string): number {
  const closing = TO_CLOSING_BRACKET.exec(rest)?.[0];
  return status.clear && closing ? status.end + closing.length : 0;
}

/** After a dash, a status must end the title. */
function lengthAfterDash(status: StatusText, rest: string): number {
  const endsTitle = leadingRemark(rest) === rest;
  return status.clear && endsTitle ? status.end + rest.length : 0;
}

/** The word after an icon is part of the status only where it ends a clause. */
function lengthFromIcon(status: StatusText, rest: string): number {
  const remark = leadingRemark(rest);
  const endsClause = ENDS_CLAUSE.test(rest.slice(remark.length));
  if (status.clear && endsClause) return status.end + remark.length;

  const icon = status.icon?.text ?? "";
  return readStatus(icon) ? icon.length : 0;
}

function leadingRemark(text: string): string {
  return DATE_OR_REMARK.exec(text)?.[0] ?? "";
}

function trimSeparators(text: string): string {
  let end = text.length;
  while (end > 0 && SEPARATORS.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
