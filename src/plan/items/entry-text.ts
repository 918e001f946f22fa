/** The words of a gate that has no box: a field, an entry, a row or a paragraph. */
import { plainText } from "../markdown/inline.js";
import { type Block, descendants, hasChildren, neighbours } from "../markdown/outline.js";
import type { Section } from "../phases/section.js";
import { namesCriteria } from "../vocabulary.js";
import { opensScenario } from "./scenarios.js";

type Scope = Pick<Section, "head">;

const ONLY_A_ROW_NUMBER = /^[\d\s.—–-]*$/;
/** A field's value that leads up to a list: nothing, a remark, or words that end in a colon. */
const LEADS_UP_TO_LIST = /^$|^\(|:$/;
const A_REMARK = /\b(?:notes?|results?|outcome|evidence|reason|rationale|why|tip)$/i;
const DEMANDS = /\b(?:must|shall)\b/i;
const INTRODUCES_LIST = /:$|\b(?:following|below|above|these|criteri\w+|each|every|all)\b/i;

/** Empty for a block that states no gate. */
export function readEntryText(block: Block, blocks: Block[], scope: Scope): string {
  if (block.topic === "gates" || block.topic === "run") {
    const value = block.field?.value.trim() ?? "";
    if (hasChildren(block) && LEADS_UP_TO_LIST.test(value)) return "";
    return plainText(value);
  }
  if (block.kind === "item") return isLabel(block) ? "" : plainText(block.text);
  if (isLabelledSentence(block)) return readLabelledSentence(block, blocks);
  if (block.cells) {
    const cells = block.cells.map(({ text }) => plainText(text));
    return cells.filter((text) => !ONLY_A_ROW_NUMBER.test(text)).join(": ");
  }
  if (block.kind === "heading") return isBareCriterion(block) ? plainText(block.text) : "";
  return readLoneParagraph(block, blocks, scope) || readDemand(block, blocks);
}

/** `#### AC1: The cart survives a reload`, with nothing under it. */
function isBareCriterion(heading: Block): boolean {
  return !hasChildren(heading) && heading.topic === undefined && standsUnderCriteria(heading);
}

function standsUnderCriteria({ parent }: Block): boolean {
  return parent?.kind === "heading" && namesCriteria(parent.text);
}

/** `**AC1**: The cart survives a reload`, whose label is the author's own word. */
function isLabelledSentence({ kind, field, topic }: Block): boolean {
  return kind === "label" && topic === undefined && Boolean(field?.value);
}

/** Beside boxes such a sentence is a remark, and above a list it only leads up to the gates. */
function readLabelledSentence(label: Block, blocks: Block[]): string {
  if (A_REMARK.test(label.field?.name ?? "")) return "";
  if (neighbours(blocks, label).some(({ box }) => box)) return "";
  const under = descendants(blocks, label);
  return under.every(isProse) ? joinLines([label, ...under]) : "";
}

/** A paragraph is the gate only where it is all that its heading has to say. */
function readLoneParagraph(block: Block, blocks: Block[], scope: Scope): string {
  const { parent } = block;
  if (!parent || parent === scope.head || block.index !== parent.index + 1) return "";
  if (isLabelledSentence(parent)) return "";
  const lines = descendants(blocks, parent);
  return isOnlyProse(lines) ? joinLines(lines) : "";
}

/** Beside a list of criteria, a paragraph is one more only if it says what must hold. */
function readDemand(block: Block, blocks: Block[]): string {
  const startsParagraph = block.gap || block.parent?.index === block.index - 1;
  if (!isProse(block) || !startsParagraph || !standsUnderCriteria(block)) return "";
  if (isOnlyProse(neighbours(blocks, block))) return "";

  const text = joinLines(paragraphFrom(block, blocks));
  return DEMANDS.test(text) && !INTRODUCES_LIST.test(text) ? text : "";
}

function paragraphFrom(first: Block, blocks: Block[]): Block[] {
  const lines = [first];
  for (let next = blocks[first.end]; next && isProse(next) && !next.gap; next = blocks[next.end]) {
    lines.push(next);
  }
  return lines;
}

function isOnlyProse(lines: Block[]): boolean {
  return lines.every((line) => isProse(line) && !opensScenario(line));
}

function isProse({ kind }: Block): boolean {
  return kind === "text";
}

function joinLines(lines: Block[]): string {
  return plainText(lines.map(({ text }) => text).join(" "));
}

export function isLabel(block: Block): boolean {
  return block.field?.value === "" && hasChildren(block);
}
