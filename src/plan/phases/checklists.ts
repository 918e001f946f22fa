/** Boxes that a plan keeps apart from its phases, in one checklist for all of them. */
import { groupBy } from "../../group-by.js";
import { canonicalId } from "../identity.js";
import { ancestors, type Block, descendants, hasChildren } from "../markdown/outline.js";
import { readSureName } from "./names.js";
import { sharesTitle } from "./repeats.js";
import type { Section } from "./section.js";

const NAMES_CHECKLIST = /checklist|progress|tracking|phase details/i;
const TASK_ID = /^\W{0,4}task (?<id>\d[\w.]*\w|\d)/i;

/** Gives each phase the boxes that stand elsewhere under its name, or under one of its tasks'. */
export function addChecklistBoxes(sections: Section[], blocks: Block[]): void {
  const taken = new Set(sections.flatMap(({ head, body }) => (head ? [head, ...body] : body)));
  addListsOfPhases(sections, blocks, taken);
  const looseBoxes = blocks.filter(
    (block) => block.kind === "item" && block.box && !taken.has(block),
  );
  addBoxesOfTasks(sections, looseBoxes);
}

/** "**Phase 2: Cart**" with boxes under it, where the phase itself is told somewhere else. */
function addListsOfPhases(sections: Section[], blocks: Block[], taken: Set<Block>): void {
  const byId = groupBy(sections, ({ id }) => canonicalId(id));
  for (const holder of blocks) {
    if (taken.has(holder) || !hasChildren(holder) || !isInChecklist(holder)) continue;
    const section = findNamedSection(holder, byId);
    if (!section) continue;

    const list = descendants(blocks, holder);
    if (!list.some(({ box }) => box) || list.some((block) => taken.has(block))) continue;
    section.body = section.body.concat(list);
    for (const block of list) taken.add(block);
  }
}

function isInChecklist(block: Block): boolean {
  return ancestors(block).some(({ text, topic }) => {
    return topic === "tasks" || topic === "gates" || NAMES_CHECKLIST.test(text);
  });
}

/** The titles must agree, since a rollout may count phases of its own. */
function findNamedSection(holder: Block, byId: Map<string, Section[]>): Section | undefined {
  const name = readSureName(holder.text);
  if (!name || name.series === "number") return undefined;
  const [section, another] = byId.get(canonicalId(name.id)) ?? [];
  if (another || section?.series !== name.series) return undefined;
  return sharesTitle(name.title, section.title) ? section : undefined;
}

/** Some plans describe "Task 3" in its phase, and keep only its box in the checklist. */
function addBoxesOfTasks(sections: Section[], looseBoxes: Block[]): void {
  const boxesByTask = groupBy(looseBoxes, readTaskId);
  boxesByTask.delete(undefined);

  for (const section of sections) {
    const own = [section.head, ...section.body];
    const headings = own.filter((block): block is Block => block?.kind === "heading");
    const boxes = headings.flatMap((heading) => boxesByTask.get(readTaskId(heading)) ?? []);
    section.body = boxes.concat(section.body);
  }
}

function readTaskId({ text }: Block): string | undefined {
  return TASK_ID.exec(text)?.groups?.id;
}
