import { sequence } from "../../text/regex.js";
import { ancestors, type Block, descendants } from "../markdown/outline.js";
import { topicOf } from "../vocabulary.js";
import { kindOfHead, type NamedHead } from "./heads.js";
import { titleText } from "./names.js";
import type { NumberingStyle } from "./numbering.js";

/** A head that may start a phase, with the blocks that would belong to it. */
export interface Candidate extends NamedHead {
  body: Block[];
  boxes: number;
}

/** Any document numbers its headings, so these count only where they hold the boxes. */
const WEAK_SERIES: NumberingStyle[] = ["code", "number", "story"];
const LIST_OF_PHASES = sequence(
  [
    /^(?:\d+\.? )?(?:implementation |development )?/,
    /(?:phases|milestones|stages|units|steps|tasks)$/,
  ],
  "i",
);

/** Gives each of the outermost heads its body. */
export function toCandidates(blocks: Block[], named: NamedHead[]): Candidate[] {
  const outer = keepOutermost(withoutTitle(named));
  return outer.map(({ head, name }, index) => {
    const body = findBody(blocks, head, outer[index + 1]?.head);
    const boxes = countBoxes(body) + countBoxes([head]);
    return { head, name, body, boxes };
  });
}

/** Whether these candidates, which are of one series, could be a plan's phases. */
export function isPlausible(list: Candidate[]): boolean {
  const [first] = list;
  if (!first) return false;
  const ids = new Set(list.map(({ name }) => name.id));
  if (ids.size < 2) return areCopiedPhases(list);

  const { series } = first.name;
  if (series === "version") {
    return boxesIn(list) > 0 || list.every(({ name }) => name.title !== "");
  }
  if (kindOfHead(first) === "heading" && !WEAK_SERIES.includes(series)) return true;
  if (mostHoldTasks(list)) return true;
  return list.every(({ head }) => head.kind !== "item" && announcesPhases(head.parent));
}

/** A heading such as "Implementation Phases". */
export function announcesPhases(heading: Block | undefined): boolean {
  return heading !== undefined && LIST_OF_PHASES.test(titleText(heading.text));
}

export function isAmongGates(block: Block): boolean {
  return block.topic === "gates" || ancestors(block).some(({ topic }) => topic === "gates");
}

export function seriesOf([first]: Candidate[]): NumberingStyle {
  return first?.name.series ?? "number";
}

export function boxesIn(list: Candidate[]): number {
  return list.reduce((sum, { boxes }) => sum + boxes, 0);
}

export function countBoxes(blocks: Block[]): number {
  return blocks.filter(({ box }) => box).length;
}

/** A lone heading around all the others is the document's title. */
function withoutTitle(named: NamedHead[]): NamedHead[] {
  const [first, ...others] = named;
  if (first?.head.kind !== "heading" || others.length < 2) return named;
  const wrapsOthers = others.every(({ head }) => head.index < first.head.end);
  const isNestedChapter = first.name.series === "number" && first.head.parent?.parent !== undefined;
  return wrapsOthers && !isNestedChapter ? others : named;
}

function keepOutermost(named: NamedHead[]): NamedHead[] {
  const sureHeads = new Set(named.filter(({ name }) => !name.weak).map(({ head }) => head));
  return named.filter(({ head, name }) => {
    const isNested = ancestors(head).some((ancestor) => sureHeads.has(ancestor));
    const isSubtask = head.kind === "item" && name.series === "number" && name.id.includes(".");
    return !isNested && !isSubtask;
  });
}

/** What follows a label or an item is its own up to the next head or heading, indented or not. */
function findBody(blocks: Block[], head: Block, nextHead: Block | undefined): Block[] {
  if (head.kind === "heading") return descendants(blocks, head);
  const limit = nextHead?.index ?? blocks.length;
  let end = head.index + 1;
  while (end < limit && blocks[end]?.kind !== "heading") end++;
  return blocks.slice(head.index + 1, end);
}

function mostHoldTasks(list: Candidate[]): boolean {
  const withBoxes = list.filter(({ boxes }) => boxes > 0);
  const withTasks = withBoxes.filter(({ head }) => !isAmongGates(head));
  if (withBoxes.length === list.length) return withTasks.length > 0;
  return withTasks.length >= 2 && withBoxes.length * 2 >= list.length;
}

/** A phase that was copied and not renumbered, unlike "Phase 1 Goals" beside "Phase 1 Tasks". */
function areCopiedPhases(list: Candidate[]): boolean {
  const titles = new Set(list.map(({ name }) => name.title));
  return seriesOf(list) === "phase" && titles.size > 1 && list.every(standsByItself);
}

function standsByItself({ head, name, boxes }: Candidate): boolean {
  return boxes > 0 && head.kind === "heading" && head.text.includes(":") && !topicOf(name.title);
}
