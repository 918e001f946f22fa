import { capture, LETTER, optional, repeated, sequence } from "../../text/regex.js";
import type { PhaseStatus } from "../types.js";
import { ICON, ICONS, MEANINGS, type Meaning } from "./vocabulary.js";

/** A piece of a text, and where it starts. */
export interface Token {
  text: string;
  start: number;
}

export interface StatusText {
  status: PhaseStatus;
  icon?: Token;
  word?: Token;
  /** Its word can only be a status. */
  clear: boolean;
  end: number;
}

const MARKUP = /[\s*_`"'[(（]{0,8}/;
const WORD = `${LETTER}+(?:'t)?`;
const UP_TO_THREE_WORDS = sequence([WORD, repeated(`[ _-]${WORD}`, "{0,2}")]);
const ICON_AND_WORDS = sequence([
  /^/,
  capture("markup", MARKUP),
  optional(capture("icon", ICON), MARKUP),
  optional(capture("phrase", UP_TO_THREE_WORDS)),
]);
const CLOSING_ICON = sequence([/^(?<space>[\s*_`]{0,8})/, capture("icon", ICON)]);
const NEXT_CHOICE = /^[*_`]{0,2} ?[|/] ?/;
const FIRST_WORD = /^[^ _-]+/;
const LAST_WORD = /(?:^|[ _-])[^ _-]*$/;

const MEANING_BY_WORD = new Map<string, Meaning>();
for (const meaning of MEANINGS) {
  for (const word of meaning.words.split("|")) MEANING_BY_WORD.set(keyOf(word), meaning);
}

const BEGINNINGS = new Set<string>();
for (const key of MEANING_BY_WORD.keys()) {
  for (let length = 1; length <= key.length; length++) BEGINNINGS.add(key.slice(0, length));
}

/** Reads the icon and the word that a status starts with. Where they disagree, the word decides. */
export function readStatus(text: string): StatusText | undefined {
  const status = readLeadingStatus(text);
  if (!status) return undefined;
  // A template's choices, such as `Draft | Approved | Done`, are no status yet.
  return startsAnotherChoice(text.slice(status.end)) ? undefined : status;
}

/** The done word that goes with an open one: `done` for `TODO`, `completed` for `in_progress`. */
export function doneWordFor(word: string): string {
  if (word.includes("_") || word === "active") return "completed";
  if (word === "pending" || word === "in-progress") return "done";
  return MEANING_BY_WORD.get(keyOf(word))?.done ?? "done";
}

/** Writes `word` in lower case, in upper case or with a capital, as `model` is written. */
export function inCaseOf(model: string, word: string): string {
  if (model === model.toLowerCase()) return word.toLowerCase();
  if (model === model.toUpperCase()) return word.toUpperCase();
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

function startsAnotherChoice(text: string): boolean {
  const separator = NEXT_CHOICE.exec(text)?.[0];
  if (!separator) return false;
  return readLeadingStatus(text.slice(separator.length))?.word !== undefined;
}

function readLeadingStatus(text: string): StatusText | undefined {
  const match = ICON_AND_WORDS.exec(text);
  if (!match) return undefined;
  const { markup = "", icon: openingIcon, phrase = "" } = match.groups ?? {};

  const word = findStatusWord(phrase, match[0].length - phrase.length);
  let icon: Token | undefined;
  if (openingIcon) icon = { text: openingIcon, start: markup.length };
  else if (word) icon = findIconAt(text, endOf(word));

  const meaning = word && MEANING_BY_WORD.get(keyOf(word.text));
  const status = meaning?.status ?? (icon && statusOfIcon(icon.text));
  if (!status) return undefined;

  const clear = meaning !== undefined && !meaning.ambiguous;
  const end = Math.max(endOf(word), endOf(icon));
  return { status, icon, word, clear, end };
}

/** The longest run of words at the start of a phrase that is a status. */
function findStatusWord(phrase: string, start: number): Token | undefined {
  if (!mayStartStatus(phrase)) return undefined;
  let text = phrase;
  while (text !== "") {
    if (MEANING_BY_WORD.has(keyOf(text))) return { text, start };
    text = text.replace(LAST_WORD, "");
  }
  return undefined;
}

/** Most brackets and dashes are followed by an ordinary word. */
function mayStartStatus(phrase: string): boolean {
  const firstWord = FIRST_WORD.exec(phrase)?.[0] ?? "";
  return BEGINNINGS.has(firstWord.toLowerCase());
}

function findIconAt(text: string, position: number): Token | undefined {
  const { space = "", icon } = CLOSING_ICON.exec(text.slice(position))?.groups ?? {};
  if (!icon) return undefined;
  return { text: icon, start: position + space.length };
}

function statusOfIcon(icon: string): PhaseStatus | undefined {
  const withoutSelector = icon.replace("\ufe0f", "");
  return ICONS.find(([, icons]) => icons.includes(withoutSelector))?.[0];
}

function endOf(token: Token | undefined): number {
  return token ? token.start + token.text.length : 0;
}

/** `in_progress`, `In Progress` and `InProgress` are one word. */
function keyOf(word: string): string {
  return word.toLowerCase().replace(/[ _-]/g, "");
}
