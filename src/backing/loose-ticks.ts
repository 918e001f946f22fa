import { type Diff, type FileChange, patchLines } from "../files/diff.js";
import { isFixture, isSource, isTest, isVendored } from "../files/kinds.js";
import { findAdmission } from "../plan/items/admission.js";
import type { Item } from "../plan/types.js";
import type { TaskContext } from "./look/context.js";
import { readPromises } from "./promises/read.js";
import type { Promised } from "./types.js";

const TICKED_LINE = /^\s*(?:[-*+]|\d+[.)]) \[[xX]\] +(?<text>.+)/;
const FENCE = /^\s*(?:```|~~~)/;
const TEMPLATE = /template|example|sample/i;
/** "`approved: true` is set" tells of the document itself. */
const SETS_FIELD = /^`\w+: /;
const MOST_TICKS = 500;

/**
 * The boxes that a change ticks beside its phases' items: in a list of requirements, a progress log
 * or a summary. Nothing links by them and nothing ticks them, but they too say that work is done.
 * `judged` holds the `path:line` of the items.
 */
export function findLooseTicks(diff: Diff, judged: Set<string>): Item[] {
  const documents = diff.files.filter(isRecordOfWork);
  const known = new Set<string>();
  // A tick that only moves, as into an archive, is no news.
  for (const { kind, text } of documents.flatMap((change) => [...patchLines(change)])) {
    const ticked = kind === "removed" && TICKED_LINE.exec(text)?.groups?.text;
    if (ticked) known.add(lettersOf(ticked));
  }

  const loose: Item[] = [];
  for (const item of documents.flatMap(listNewTicks)) {
    if (loose.length === MOST_TICKS) break;
    const isKnown = judged.has(`${item.path}:${item.line}`) || known.has(lettersOf(item.text));
    if (!isKnown && !findAdmission(item.text)) loose.push(item);
  }
  return loose;
}

/** What loose ticks promise beyond the items, each thing once. */
export function readLooseTicks(ticks: Item[], ofItems: Promised[]): TaskContext[] {
  const known = new Set(ofItems.filter(isHeldToAccount).map(({ subject }) => subject));
  return ticks.map((item) => {
    const named = SETS_FIELD.test(item.text) ? [] : readPromises(item).filter(isHeldToAccount);
    const promises = named.filter(({ subject }) => !known.has(subject)).map(lighten);
    for (const { subject } of promises) known.add(subject);
    return { item, promises, homes: [], isNewWork: false };
  });
}

function isHeldToAccount({ weight, expects }: Promised): boolean {
  return weight !== "mention" && expects === "present";
}

/**
 * Such lists also tell of tools, other projects and the plan itself, so they block only for a
 * source file that they say is created.
 */
function lighten(promised: Promised): Promised {
  const { kind, subject, weight, isMade } = promised;
  if (kind === "file" && isMade && isSource(subject) && subject.includes("/")) return promised;
  const isWork = weight === "main" && (isMade || kind === "file");
  return { ...promised, weight: isWork ? "part" : "hint" };
}

function isRecordOfWork({ path }: FileChange): boolean {
  if (!path.endsWith(".md") || TEMPLATE.test(path)) return false;
  return !isTest(path) && !isFixture(path) && !isVendored(path);
}

function listNewTicks(change: FileChange): Item[] {
  const items: Item[] = [];
  let isFenced = false;
  for (const { kind, text, line } of patchLines(change)) {
    if (kind !== "removed" && FENCE.test(text)) isFenced = !isFenced;
    const ticked = kind === "added" && !isFenced && TICKED_LINE.exec(text)?.groups?.text;
    if (ticked) items.push(toItem(change.path, line, ticked.replaceAll("**", "")));
  }
  return items;
}

function toItem(path: string, line: number, text: string): Item {
  const empty = { dependsOn: [], files: [], details: [] };
  return { id: "", named: false, role: "other", text, path, line, done: true, box: true, ...empty };
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\d]/gu, "");
}
