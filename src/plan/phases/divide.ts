import type { PlanLocation } from "../format.js";
import { bareText } from "../markdown/inline.js";
import { type Block, descendants } from "../markdown/outline.js";
import type { Problem } from "../types.js";
import { withBacklogSections } from "./backlog.js";
import type { Candidate } from "./candidates.js";
import { addChecklistBoxes } from "./checklists.js";
import { readPhaseName } from "./names.js";
import { type FoundPhase, gatherRepeats } from "./repeats.js";
import type { Section } from "./section.js";
import { chooseSeries } from "./series.js";
import { makeIdsUnique } from "./unique-ids.js";
import { isOnePhase, wholeFileSection } from "./whole-file.js";

export interface Division {
  sections: Section[];
  problems: Problem[];
}

/** Divides a plan into its phases. There is always at least one. */
export function divide(blocks: Block[], location: PlanLocation): Division {
  const phases = gatherRepeats(chooseSeries(blocks, location));
  if (isOnePhase(blocks, location, phases)) return undivided(blocks, location);

  const sections = phases.map((phase, index) => toSection(phase, blocks, phases[index + 1]));
  addChecklistBoxes(sections, blocks);
  const problems = makeIdsUnique(sections);
  return { sections: withBacklogSections(sections, blocks, location.path), problems };
}

export function undivided(blocks: Block[], location: PlanLocation): Division {
  return { sections: [wholeFileSection(blocks, location)], problems: [] };
}

function toSection(
  { main, mentions }: FoundPhase,
  blocks: Block[],
  next: FoundPhase | undefined,
): Section {
  const body = new Set(main.body.concat(findFlatSubsections(main.head, blocks, next?.main.head)));
  for (const mention of mentions) {
    if (!addsToPhase(mention, main)) continue;
    // A box that names the phase shows its status, and is none of its tasks.
    if (!mention.head.box) body.add(mention.head);
    for (const block of mention.body) body.add(block);
  }
  return {
    id: main.name.id,
    title: main.name.title,
    series: main.name.series,
    head: main.head,
    body: Array.from(body).sort((a, b) => a.index - b.index),
    mentions: mentions.map(({ head }) => head),
    wholeFile: false,
  };
}

/** "Phase 1 Acceptance Criteria" is part of the phase, and its entry in a timeline is not. */
function addsToPhase({ boxes, head }: Candidate, main: Candidate): boolean {
  if (boxes > 0 || head.topic) return true;
  return head.parent?.topic === "gates" || head.parent === main.head.parent;
}

/** Some authors put a phase's "Tasks" and "Definition of Done" at the phase's own heading level. */
function findFlatSubsections(head: Block, blocks: Block[], nextHead: Block | undefined): Block[] {
  const found: Block[] = [];
  let block = blocks[head.end];
  while (block && block !== nextHead && isFlatSubsection(block, head)) {
    // After the last phase, such a heading is the whole plan's unless other phases have one too.
    if (!nextHead && !occursBefore(block, head, blocks)) break;
    found.push(block, ...descendants(blocks, block));
    block = blocks[block.end];
  }
  return found;
}

function isFlatSubsection(block: Block, head: Block): boolean {
  if (!block.topic || !isHeadingAt(block, head.level)) return false;
  return readPhaseName(block.text)?.series !== "phase";
}

function occursBefore(heading: Block, head: Block, blocks: Block[]): boolean {
  const name = bareText(heading.text);
  const earlier = blocks.slice(0, head.index);
  return earlier.some((block) => isHeadingAt(block, head.level) && bareText(block.text) === name);
}

function isHeadingAt(block: Block, level: number): boolean {
  return block.kind === "heading" && block.level === level;
}
