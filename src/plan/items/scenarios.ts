/** Criteria that are written as "Given … When … Then …". */
import { plainText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import { namesCriteria } from "../vocabulary.js";
import type { Draft } from "./draft.js";

const SCENARIO = /^\s*Scenario(?: Outline)?: \S/;
const OUTCOME = /^\s*Then \S/;
const GIVEN = /^(?:\*\*Given\*\*|GIVEN|\*\*GIVEN\*\*) /;
const LATER_STEP = /^(?:\*\*(?:When|Then|And|But)\*\*|\W{0,2}(?:WHEN|THEN|AND|BUT)\b)/;

/** Each scenario of a Gherkin listing is a criterion, or each outcome if they have no titles. */
export function readListedScenarios(blocks: Block[]): Draft[] {
  const listed = blocks.filter(({ fence }) => fence);
  const titles = listed.filter(({ text }) => SCENARIO.test(text));
  const chosen = titles.length > 0 ? titles : listed.filter(isGherkinOutcome);
  return chosen.map((block) => ({ block, role: "gate", text: block.text.trim(), under: [] }));
}

/** BMAD writes each scenario as a paragraph. `used` has all the lines that belong to one. */
export function readWrittenScenarios(
  candidates: Block[],
  blocks: Block[],
): { gates: Draft[]; used: Set<Block> } {
  const gates: Draft[] = [];
  const used = new Set<Block>();
  for (const block of candidates.filter(opensScenario)) {
    const lines = scenarioFrom(block, blocks);
    // "**Given** a cart:" may only lead up to a list of criteria.
    if (lines.length === 1 && block.text.endsWith(":")) continue;
    const text = plainText(lines.map((line) => line.text).join(" "));
    gates.push({ block, role: "gate", text, under: [] });
    for (const line of lines) used.add(line);
  }
  return { gates, used };
}

export function opensScenario({ kind, text, parent }: Block): boolean {
  if (kind !== "text" || !GIVEN.test(text)) return false;
  return parent?.kind === "heading" && namesCriteria(parent.text);
}

function scenarioFrom(given: Block, blocks: Block[]): Block[] {
  const lines = [given];
  let previous = given;
  for (let next = blocks[given.end]; next; next = blocks[next.index + 1]) {
    if (!continuesScenario(previous, next)) break;
    lines.push(next);
    previous = next;
  }
  return lines;
}

/** The steps may have blank lines between them, and a step may end in a list. */
function continuesScenario(previous: Block, next: Block): boolean {
  if (next.box || opensScenario(next)) return false;
  if (next.kind === "text") return !next.gap || LATER_STEP.test(next.text);
  if (next.kind !== "item" || opensScenario(previous)) return false;
  return previous.text.endsWith(":") || (previous.kind === "item" && !next.gap);
}

function isGherkinOutcome({ fence, text }: Block): boolean {
  return fence?.language === "gherkin" && OUTCOME.test(text);
}
