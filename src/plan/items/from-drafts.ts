import { canonicalId } from "../identity.js";
import { plainText } from "../markdown/inline.js";
import { ancestors, type Block } from "../markdown/outline.js";
import { namesPart, readPhaseName, titleText } from "../phases/names.js";
import { holdersWithin, type Section } from "../phases/section.js";
import { withoutStatus } from "../status-text/titles.js";
import type { Item } from "../types.js";
import { readWrittenDependencies, withoutDependencies } from "./dependencies.js";
import type { Draft } from "./draft.js";
import { createIdRegister, splitId, type WrittenId } from "./ids.js";
import { implied } from "./implied-gates.js";
import { findFilesInDetails, findMentionedFiles } from "./mentioned-files.js";

const CHECK_COMMENT = /^check: *(?<name>\S.*)$/m;
const TEST_COMMENT = /^test: *(?<name>\S.*)$/m;
const NUMBERED_STEP = /^\W*step \d+[a-z]?[^\d.]/i;

/** Gives each draft its id, its parent and its details. The items are keyed by their blocks. */
export function itemsFromDrafts(drafts: Draft[], section: Section): Map<Block, Item> {
  const entries = drafts.map((draft) => ({ draft, written: readWrittenId(draft, section) }));
  keepRunningNumbers(entries);
  const nextPosition = positionCounter(entries.map(({ written }) => written));
  const makeUnique = createIdRegister();

  const items = new Map<Block, Item>();
  for (const { draft, written } of entries) {
    const item = toItem(draft, written, section);
    // Gates get their numbers later, once those from other files have joined them.
    if (draft.role !== "gate") {
      item.parent = findParent(draft.block, items)?.id;
      item.id = makeUnique(written.id ?? nextPosition(item.parent));
      item.named = written.named && item.id === written.id;
    }
    items.set(draft.block, draft.implied ? implied(item) : item);
  }
  return items;
}

function toItem(draft: Draft, written: WrittenId, section: Section): Item {
  const { block, role } = draft;
  const isGate = role === "gate";
  const text = readItemText(draft, written);
  const lines = linesOutsideNestedBoxes(draft);
  const prose = lines.filter(({ kind }) => kind !== "code");
  const mayDepend = !isGate && block !== section.head;
  return {
    id: "",
    named: false,
    role,
    text,
    line: block.line,
    done: block.box?.done ?? draft.done ?? false,
    box: block.box !== undefined || draft.marked === true,
    group: findGroupName(block, section),
    parent: undefined,
    dependsOn: mayDepend ? readWrittenDependencies(draft.text, lines) : [],
    files: role === "task" ? findTaskFiles(text, block, prose, section) : [],
    details: prose.map((line) => plainText(line.text)),
    command: draft.command,
    check: isGate ? readCheckName(block) : undefined,
    test: isGate ? TEST_COMMENT.exec(block.comment ?? "")?.groups?.name : undefined,
    ordinal: isGate ? (block.ordinal ?? writtenNumber(written)) : undefined,
  };
}

/** The file lists under a phase's own box are the phase's. */
function findTaskFiles(
  text: string,
  block: Block,
  prose: Block[],
  section: Section,
): Item["files"] {
  const details = block === section.head ? prose.filter(({ topic }) => !topic) : prose;
  return findMentionedFiles(text, block.line).concat(findFilesInDetails(details));
}

/** A gate keeps a name such as `AC1` in its text, because its id will be a `G` number. */
function readItemText(draft: Draft, written: WrittenId): string {
  const keepsName = draft.role === "gate" && written.named;
  const text = keepsName ? draft.text : withoutDependencies(written.text);
  return withoutStatus(text) || written.text;
}

function writtenNumber({ id, named }: WrittenId): string | undefined {
  return named ? undefined : id;
}

function readCheckName({ comment = "" }: Block): string | undefined {
  return CHECK_COMMENT.exec(comment)?.groups?.name;
}

function readWrittenId({ block, text }: Draft, section: Section): WrittenId {
  if (block === section.head) return { id: section.id, named: false, text: section.title };
  const written = splitId(text);
  if (!written.id || !NUMBERED_STEP.test(block.text)) return written;

  // Steps count from 1 under each "Task 2" heading, so the third is `2.3`.
  const task = holdersWithin(block, section).find(isTaskHeading);
  const taskId = task && readPhaseName(task.text)?.id;
  if (taskId) written.id = `${taskId}.${written.id}`;
  return written;
}

function isTaskHeading({ kind, text }: Block): boolean {
  return kind === "heading" && namesPart(text);
}

/** A list that goes on from an earlier phase's, with "3." first, has its numbers as ids. */
function keepRunningNumbers(entries: { draft: Draft; written: WrittenId }[]): void {
  const tasks = entries.filter(({ draft }) => draft.role === "task");
  const outermost = tasks.filter(({ draft }) => draft.block.parent?.kind !== "item");
  const first = Number(outermost[0]?.draft.block.ordinal);
  const runsOn = outermost.every(({ draft, written }, index) => {
    return !written.id && Number(draft.block.ordinal) >= first + index;
  });
  if (!runsOn || first <= 1) return;
  for (const { draft, written } of outermost) written.id = draft.block.ordinal;
}

/** Numbers the items that have no id, under each parent, and passes over ids that the plan uses. */
function positionCounter(written: WrittenId[]): (parent: string | undefined) => string {
  const taken = new Set<string>();
  for (const { id } of written) {
    if (id) taken.add(canonicalId(id));
  }
  const lastPositions = new Map<string | undefined, number>();
  return (parent) => {
    const prefix = parent ? `${parent}.` : "";
    let position = (lastPositions.get(parent) ?? 0) + 1;
    while (taken.has(canonicalId(`${prefix}${position}`))) position++;
    lastPositions.set(parent, position);
    return `${prefix}${position}`;
  };
}

function findParent(block: Block, items: Map<Block, Item>): Item | undefined {
  const above = ancestors(block).map((ancestor) => items.get(ancestor));
  return above.find((item) => item && item.role !== "gate");
}

function linesOutsideNestedBoxes({ block, under }: Draft): Block[] {
  const lines: Block[] = [];
  let skipTo = block.index;
  for (const line of under) {
    if (line.index < skipTo) continue;
    if (line.box) skipTo = line.end;
    else lines.push(line);
  }
  return lines;
}

/** The nearest heading or label, passing over a plain "Tasks" where there is a more telling one. */
function findGroupName(block: Block, section: Section): string | undefined {
  const holders = holdersWithin(block, section).filter(namesGroup);
  const group = holders.find(({ topic }) => topic !== "tasks") ?? holders[0];
  if (!group) return undefined;
  const name = titleText(group.field?.name ?? group.text).replace(/:$/, "");
  return name || undefined;
}

function namesGroup({ box, kind, field }: Block): boolean {
  return !box && (kind === "heading" || field?.value === "");
}
