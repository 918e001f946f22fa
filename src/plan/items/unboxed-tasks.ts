import { anyOf, sequence } from "../../text/regex.js";
import { plainText } from "../markdown/inline.js";
import { type Block, descendants, hasChildren } from "../markdown/outline.js";
import type { Cell } from "../markdown/tables.js";
import { readPhaseName } from "../phases/names.js";
import type { NumberingStyle } from "../phases/numbering.js";
import { holdersWithin, type Section } from "../phases/section.js";
import { findTitleMarks, type ProgressMark, showsDone, statusOf } from "../status/marks.js";
import { findRowMarks } from "../status/summaries.js";
import type { Role } from "../types.js";
import type { Draft } from "./draft.js";
import { contextRole } from "./roles.js";

const ID_COLUMN = /^(?:#|id|no\.?|task id)$/;
const TASK_HEADERS = anyOf([
  /task|step|deliverable|item|feature|description/,
  /tarea|tarefa|aufgabe|задача|任务|タスク/,
]);
const TASK_COLUMN = sequence([/^/, TASK_HEADERS, /$/]);
const IN_A_FILE = /^In (?:\w+ )?`[^` ]+\.\w+`/;
/** "`cart.ts` (modified): adds the total" is written once the work is done. */
const RECORDS_A_CHANGE = /^`[^`]+` \((?:modified|created|added|deleted|removed)\)/;
const UNANSWERED = /^(?:|[_.…?—–-]+|\[.*\]|<.*>|tbd|todo|pending|unanswered)$/i;

/** The work of a phase that has no task boxes. */
export function findUnboxedTasks(blocks: Block[], section: Section): Draft[] {
  return findTaskBlocks(section).map((block) => draftTask(block, blocks));
}

/** Tries each way of writing tasks down, from the clearest to the vaguest. */
function findTaskBlocks(section: Section): Block[] {
  const work = section.body.filter(
    (block) => !block.box && (contextRole(block, section) ?? "task") === "task",
  );
  const isUnderTasks = (block: Block): boolean => contextRole(block, section) === "task";

  const rows = work.filter((block) => taskCell(block) && findProgressMark("", block));
  if (rows.length > 0) return rows;

  const taskHeads = headsNumberedAs("task", work);
  if (taskHeads.length > 0) return taskHeads;

  const stepHeads = headsNumberedAs("step", work);
  if (stepHeads.length > 0) return stepHeads;

  const numberedHeads = headsNumberedAs("number", work);
  if (numberedHeads.some(isUnderTasks)) return numberedHeads.filter(isUnderTasks);

  const entries = work
    .filter((block) => isEntry(block) && !hasOtherTopic(block, section))
    .filter(({ text }) => !RECORDS_A_CHANGE.test(text));
  if (entries.some(isUnderTasks)) return entries.filter(isUnderTasks);

  // Any document has chapters and bullets, so they are tasks only right under a phase's heading.
  if (section.wholeFile) return [];
  const chapters = headsNumberedAs("code", work)
    .concat(numberedHeads)
    .filter(({ kind, parent, topic }) => kind === "heading" && parent === section.head && !topic);
  if (chapters.length > 0) return chapters;

  return entries.filter(({ parent }) => parent === section.head || leadsToWork(parent, section));
}

function leadsToWork(label: Block | undefined, section: Section): boolean {
  return namesFileToEdit(label) || (label?.parent === section.head && isBoldSentence(label));
}

/** "**Make the cart optional.**" sums up the work below it, unlike "**Benefits:**". */
function isBoldSentence(label: Block | undefined): boolean {
  return label?.kind === "label" && label.text.endsWith(".**") && label.field?.value === "";
}

/** "**In `cart.ts`:**", above the edits to make there. */
function namesFileToEdit(label: Block | undefined): boolean {
  return label?.kind === "label" && IN_A_FILE.test(label.field?.name ?? "");
}

function headsNumberedAs(style: NumberingStyle, blocks: Block[]): Block[] {
  const heads = blocks.filter(({ kind }) => kind === "heading" || kind === "label");
  return heads.filter(({ text }) => readPhaseName(text)?.series === style);
}

/** Entries that matter without a box: optional criteria, and questions with a place to answer. */
export function findUnboxedAsides(blocks: Block[], section: Section): Draft[] {
  const asides: Draft[] = [];
  for (const block of section.body.filter(isEntry)) {
    const role = contextRole(block, section);
    if (role === "optional") asides.push(draftAs(role, block, blocks));
    if (role !== "note") continue;

    const answer = descendants(blocks, block).find(({ topic }) => topic === "answer");
    if (answer) asides.push({ ...draftAs(role, block, blocks), done: isFilledIn(answer) });
  }
  return asides;
}

function isFilledIn(answer: Block): boolean {
  return hasChildren(answer) || !UNANSWERED.test(plainText(answer.field?.value ?? ""));
}

/** Where a task with no box shows progress instead: its row's status cell, or its heading. */
export function findProgressMark(path: string, block: Block): ProgressMark | undefined {
  const marks = block.kind === "heading" ? findTitleMarks(path, block) : findRowMarks(path, block);
  return marks.find((mark) => mark.kind === "box" || statusOf(mark));
}

function draftTask(block: Block, blocks: Block[]): Draft {
  const mark = findProgressMark("", block);
  const isSkipped = mark !== undefined && statusOf(mark) === "skipped";
  const draft = draftAs(isSkipped ? "other" : "task", block, blocks);
  if (block.cells) draft.text = readRowText(block);
  if (mark) {
    draft.marked = true;
    draft.done = showsDone(mark);
  }
  return draft;
}

function readRowText(row: Block): string {
  const id = row.cells?.find(({ header }) => ID_COLUMN.test(header))?.text.trim();
  const task = taskCell(row)?.text ?? "";
  return plainText(id ? `${id}: ${task}` : task);
}

function taskCell({ cells }: Block): Cell | undefined {
  return cells?.find(({ header }) => TASK_COLUMN.test(header));
}

function isEntry(block: Block): boolean {
  return block.kind === "item" && !block.box && !block.topic && block.parent?.kind !== "item";
}

function hasOtherTopic(block: Block, { head }: Section): boolean {
  return holdersWithin(block, { head }).some(({ topic }) => topic && topic !== "tasks");
}

function draftAs(role: Role, block: Block, blocks: Block[]): Draft {
  return { block, role, text: plainText(block.text), under: descendants(blocks, block) };
}
