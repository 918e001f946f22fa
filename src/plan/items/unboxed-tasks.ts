import { plainText } from "../markdown/inline.js";
import { ancestors, type Block, descendants } from "../outline.js";
import { phaseName } from "../phases/names.js";
import type { Section } from "../phases/sections.js";
import type { Role } from "../types.js";
import type { Draft } from "./draft.js";
import { contextRole } from "./roles.js";

const UNANSWERED = /^(?:|[_.…?—–-]+|\[.*\]|<.*>|tbd|todo|pending|unanswered)$/i;

/** The work of a phase that has no task boxes, from the clearest way in which it is written down. */
export function unboxedTasks(blocks: Block[], section: Section): Draft[] {
  const work = section.body.filter((block) => !block.box && (contextRole(block, section) ?? "task") === "task");
  const steps = (series: string): Block[] =>
    work.filter(
      (block) => (block.kind === "heading" || block.kind === "label") && phaseName(block.text)?.series === series,
    );
  const entries = work.filter((block) => isEntry(block) && !hasOtherTopic(block, section));
  const listed = (block: Block): boolean => contextRole(block, section) === "task";
  const ways = [
    () => steps("task"),
    () => steps("step"),
    () => steps("number").filter(listed),
    () => entries.filter(listed),
    () => (section.wholeFile ? [] : entries.filter(({ parent }) => parent === section.head)),
  ];
  for (const way of ways) {
    const found = way();
    if (found.length > 0) return found.map((block) => draft(block, "task", blocks));
  }
  return [];
}

/** Entries without boxes that matter all the same: optional criteria, and questions with a place for the answer. */
export function unboxedAsides(blocks: Block[], section: Section): Draft[] {
  return section.body.filter(isEntry).flatMap((block) => {
    const role = contextRole(block, section);
    if (role === "optional") return [draft(block, role, blocks)];
    const answer = role === "note" ? descendants(blocks, block).find(({ topic }) => topic === "answer") : undefined;
    if (!answer) return [];
    const answered = answer.end > answer.index + 1 || !UNANSWERED.test(plainText(answer.field?.value ?? ""));
    return [{ ...draft(block, "note", blocks), done: answered }];
  });
}

function isEntry(block: Block): boolean {
  return block.kind === "item" && !block.box && !block.topic && block.parent?.kind !== "item";
}

function hasOtherTopic(block: Block, { head }: Section): boolean {
  return ancestors(block).some(({ topic, index }) => topic && topic !== "tasks" && index > (head?.index ?? -1));
}

function draft(block: Block, role: Role, blocks: Block[]): Draft {
  return { block, role, text: plainText(block.text), under: descendants(blocks, block) };
}
