import { anyOf, capture, sequence } from "../../text/regex.js";
import { plainText, replaceSpans } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import type { DeclaredFile } from "../types.js";
import { BETWEEN_PATHS, FORBIDS, UNCHANGED } from "./file-wording.js";
import { findPaths, type PathMention } from "./paths.js";

const CONSULTING_WORDS = anyOf([
  /like|see|from|per|via|with|by|as(?: in)?|of|against|for/,
  /using|uses?|follow(?:s|ing)?|mirror(?:s|ing)?|match(?:es|ing)?/,
  /read(?:s|ing)?|review|run|check|verify|ensure|confirm/,
  /(?:based|depends) on|(?:similar|according) to/,
  /(?:patterns?|defined|described|documented|specified) in/,
  /e\.g\.,?|cf\.|not|except|keep|default:?/,
  /conforme|según|selon|gemäß/,
]);
/** The text before a path ends in words that make the file a source, not a thing to change. */
const CONSULTS = sequence([/\b/, CONSULTING_WORDS, /(?: the| existing)* \(?$/], "i");
const CHECKING_VERBS = /run|verify|check|confirm|ensure|validate/;
const STUDYING_VERBS = /review|read|audit|inspect|investigate|inventory/;
const ONLY_LOOKS = sequence([/^/, anyOf([CHECKING_VERBS, STUDYING_VERBS]), /\b/], "i");
/** "Remove the route from `app.ts`" changes the file, and "Copy it from `app.ts`" does not. */
const TAKES_OUT = /^(?:remove|delete|drop|strip|extract|move|(?:re-?)?export)\b/i;
const ENDS_IN_FROM = /\bfrom(?: the)? $/i;
const LONGEST_LEAD = 60;
/** `dist/<deck>/` is where the program will write, whereas `db/<timestamp>/` will be committed. */
const FILLED_IN_AT_RUN_TIME = /\/<(?!date|time|version)[\w-]+>(?:\/|`|$)/;
/** Not `.js`, which ends the names of products, nor `.md`, since documents are mostly cited. */
const SOURCE_ENDING = /\.(?:tsx?|jsx|svelte|vue|py|go|rs|rb|java|kt|cs|swift|php|toml)\b/;
const BARE_NAME = sequence([/(?<=^|[ (])\w[\w.-]{0,80}/, SOURCE_ENDING, /(?=\.?$|[ ,;:)]|\. )/]);
const SPAN_OR_BARE_NAME = anyOf([/`[^`]*`/, capture("name", BARE_NAME)], "g");
/** Such folders are made by an installation or a build, and are not committed. */
const GENERATED = /(?:^|[`/])(?:node_modules|__pycache__)\/|^`?dist\//;
const MOVES = /\b(?:mov|renam|split|merg|migrat|convert|extract|cop[yi]|relocat)/i;
const ARROW_BEFORE = /(?:→|->) ?$/;
const ARROW_AFTER = /^ ?(?:→|->)/;

/** The files that a task's sentence says it works on, as opposed to those it only consults. */
export function findMentionedFiles(text: string, line: number): DeclaredFile[] {
  if (ONLY_LOOKS.test(text)) return [];
  const files = findWorkedOn(text, line);
  if (!SOURCE_ENDING.test(text)) return files;

  // A name without backticks or a verb is surely a file, but not surely one that must change.
  const quoted = text.replace(SPAN_OR_BARE_NAME, (found, name) => (name ? `\`${name}\`` : found));
  if (quoted === text) return files;
  const sure = new Set(files.map(({ pattern }) => pattern));
  const others = findWorkedOn(quoted, line).filter(({ pattern }) => !sure.has(pattern));
  return files.concat(others.map(inPassing));
}

function findWorkedOn(text: string, line: number): DeclaredFile[] {
  const files: DeclaredFile[] = [];
  let previousEnd = 0;
  let isLeftAlone = false;
  for (const path of findPaths(text, "sentence")) {
    const { pattern, start, end } = path;
    const lead = text.slice(Math.max(previousEnd, start - LONGEST_LEAD), start);
    // In "see `a.ts` and `b.ts`", the words before the first path hold for both.
    const continuesList = previousEnd > 0 && BETWEEN_PATHS.test(lead);
    const isEmptied = TAKES_OUT.test(text) && ENDS_IN_FROM.test(lead);
    if (!continuesList) isLeftAlone = (CONSULTS.test(lead) && !isEmptied) || FORBIDS.test(lead);
    previousEnd = end;

    const isEditedText = files.length > 0 && isReplaced(text, path);
    if (isLeftAlone || isEditedText || !isInRepository(text.slice(start, end))) continue;
    files.push({ pattern, action: "change", origin: "prose", line });
  }
  return files;
}

/** In "Update `Makefile`: `a.sh` → `b.sh`", the scripts are only text in the file that changes. */
function isReplaced(text: string, { start, end }: PathMention): boolean {
  const before = text.slice(0, start);
  const standsByArrow = ARROW_AFTER.test(text.slice(end)) || ARROW_BEFORE.test(before);
  return standsByArrow && before.includes(": ") && !MOVES.test(replaceSpans(before, () => ""));
}

function isInRepository(written: string): boolean {
  return !FILLED_IN_AT_RUN_TIME.test(written) && !GENERATED.test(written);
}

/** The files that the bullets and the "Files:" line under a task speak of. */
export function findFilesInDetails(details: Block[]): DeclaredFile[] {
  return details.filter(describesWork).flatMap((block) => {
    const text = plainText(block.text);
    return UNCHANGED.test(text) ? [] : findMentionedFiles(text, block.line).map(inPassing);
  });
}

/** A mention in a task's details or in a map of files. It is in scope, and never due. */
interface PassingMention extends DeclaredFile {
  inPassing: true;
}

export function isInPassing(file: DeclaredFile): boolean {
  return "inPassing" in file;
}

export function inPassing(file: Omit<DeclaredFile, "origin">): PassingMention {
  return { ...file, origin: "prose", inPassing: true };
}

function describesWork({ kind, topic, parent }: Block): boolean {
  if (topic === "files") return true;
  // Under a heading, a task has its own lists, and the rest is explanation.
  return kind === "item" && !topic && parent?.box !== undefined && parent.kind === "item";
}
