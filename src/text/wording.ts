import { clip } from "./escape.js";

const LONGEST_NAME = 200;
const LONGEST_ID = 40;
const MOST_IDS = 4;
const WHOLE_NUMBER = /^\d{1,9}$/;
const BEFORE_THOUSANDS = /\B(?=(?:\d{3}){1,7}$)/g;
const SENTENCE_END = /[.!?:…]$/;
const FULL_SHA = /^[\da-f]{40,64}$/;
/** Ids such as `02`, `2A`, `B` and `auth/1.5`, which read badly without the word "Phase". */
const BARE_ID = /^(?:\S*\/)?(?:\d\S*|[A-Z]\d*|[IVX]+)$/i;

/** "1 gate", "3,000 files". */
export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Not `toLocaleString`, which loads ICU's data and costs a short run several milliseconds. */
export function figure(amount: number): string {
  return String(amount).replace(BEFORE_THOUSANDS, ",");
}

/** The parts of a text that have something to say. */
export function nonEmpty(parts: (string | undefined)[]): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

/** "B1, B2, F1", or "B1, B2 and 40 more". */
export function listed(names: string[], most = 12): string {
  const shown = names.slice(0, most).map((name) => clip(name, LONGEST_NAME));
  const list = shown.join(", ");
  const rest = names.length - shown.length;
  return rest > 0 ? `${list} and ${figure(rest)} more` : list;
}

export function phaseName(id: string): string {
  return BARE_ID.test(id) ? `Phase ${id}` : id;
}

/** "Phase 2", "Phases 2, 5", "Phases 2–7", or "9 phases" where their ids would make a long list. */
export function phasesName(ids: string[]): string {
  const [first = ""] = ids;
  if (ids.length === 1) return phaseName(clip(first, LONGEST_ID));
  if (ids.length > 2 && areConsecutive(ids)) return `Phases ${first}–${ids.at(-1)}`;

  const list = ids.join(", ");
  const isShort = ids.length <= MOST_IDS && list.length <= LONGEST_ID;
  const areDistinct = new Set(ids).size === ids.length;
  if (isShort && areDistinct) return `Phases ${list}`;
  return count(ids.length, "phase");
}

function areConsecutive(ids: string[]): boolean {
  const first = Number(ids[0]);
  return ids.every((id, index) => WHOLE_NUMBER.test(id) && Number(id) === first + index);
}

/** `B1` names itself, and `3` does not. */
export function taskName(id: string): string {
  return /^\d/.test(id) ? `Task ${id}` : id;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Ends text with a full stop, so that another sentence can follow it. */
export function sentence(text: string): string {
  return SENTENCE_END.test(text) ? text : `${text}.`;
}

/** The whole id of a git object, in SHA-1 or SHA-256. */
export function isFullSha(text: string): boolean {
  return FULL_SHA.test(text);
}

export function shortSha(sha: string): string {
  return isFullSha(sha) ? sha.slice(0, 7) : sha;
}

export function firstLineOf(text: string): string {
  return text.split("\n", 1)[0] ?? "";
}
