import { anyOf } from "../../text/regex.js";
import { onlyChecks } from "../items/command-lines.js";
import { type Contents, readLooseContents } from "../items/contents.js";
import { implied } from "../items/implied-gates.js";
import { ancestors, type Block } from "../markdown/outline.js";
import type { Section } from "../phases/section.js";
import type { Item } from "../types.js";
import { namesCriteria } from "../vocabulary.js";

const APPLIES_TO_EACH_PHASE = anyOf(
  [
    /definition of done|\bdod\b|quality gates?/,
    /\b(?:each|every|per|all)[ -](?:phase|stage|milestone|unit)/,
  ],
  "i",
);
const APPLIES_AT_THE_END = /\b(?:overall|final|project|whole|entire|release|mvp)\b/i;

/** What stands outside the phases and binds each: shared gates, and files that none may touch. */
export function commonContents(
  blocks: Block[],
  outside: Block[],
): Pick<Contents, "items" | "boundaries"> {
  const body = outside.filter((block) => isUnder(block, bindsEachPhase));
  const { items, boundaries } = readLooseContents(blocks, body);
  return { items: sharedGates(items), boundaries };
}

/** The criteria of the whole plan. They describe the finished work, so the last phase has them. */
export function closingGates(blocks: Block[], outside: Block[], sections: Section[]): Item[] {
  const body = outside
    .filter((block) => isUnder(block, (heading) => headsPlanCriteria(heading, sections)))
    .filter((block) => !isUnder(block, bindsEachPhase));
  return sharedGates(readLooseContents(blocks, body).items);
}

/**
 * The checks in the plan's other lists, such as a closing "Verification". The rest of such a list
 * is as often advice, a record or a review of the plan itself, and so is left out.
 */
export function closingChecks(blocks: Block[], outside: Block[], sections: Section[]): Item[] {
  const body = outside
    .filter((block) => isUnder(block, (heading) => headsPlanGates(heading, sections)))
    .filter((block) => !isUnder(block, (heading) => headsPlanCriteria(heading, sections)))
    .filter((block) => !isUnder(block, bindsEachPhase));
  const gates = sharedGates(readLooseContents(blocks, body).items);
  return gates.filter(({ command }) => command && onlyChecks(command)).map(implied);
}

function headsPlanCriteria(heading: Block, sections: Section[]): boolean {
  return headsPlanGates(heading, sections) && namesCriteria(heading.text);
}

/** A heading for gates, whose parent, if it has one, holds every phase. */
function headsPlanGates({ kind, topic, parent }: Block, sections: Section[]): boolean {
  if (kind !== "heading" || topic !== "gates") return false;
  if (!parent) return true;
  const firstPhase = sections[0]?.head?.index ?? 0;
  const lastPhase = sections.at(-1)?.head?.index ?? 0;
  return parent.index < firstPhase && lastPhase < parent.end;
}

function bindsEachPhase({ topic, text }: Block): boolean {
  if (topic === "untouchable") return true;
  return topic === "gates" && APPLIES_TO_EACH_PHASE.test(text) && !APPLIES_AT_THE_END.test(text);
}

function isUnder(block: Block, matches: (holder: Block) => boolean): boolean {
  return matches(block) || ancestors(block).some(matches);
}

function sharedGates(items: Item[]): Item[] {
  return items.filter(({ role }) => role === "gate").map((gate) => ({ ...gate, shared: true }));
}
