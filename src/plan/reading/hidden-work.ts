import { groupBy } from "../../group-by.js";
import type { Document, MarkdownLine } from "../markdown/document.js";
import { QUOTES_MARKDOWN } from "../markdown/nested-fences.js";
import type { PhaseDraft } from "../plan-draft.js";

const BOX = /^(?:[-*+]|\d+[.)]) +\[[ xX]\] /;
const HEADING = /^#{2,4} \S/;
const OPENS_LISTING = /^```\w/;

/**
 * Marks each phase in which an unclosed fence, comment or tag may hide a task or a gate.
 */
export function markHiddenWork(phases: PhaseDraft[], document: Document): void {
  for (const line of findHidingPlaces(document)) {
    const above = phases.filter((phase) => phase.line <= line);
    const holder = above.toSorted((a, b) => a.line - b.line).at(-1);
    if (holder) holder.unclosedAt ??= line;
  }
}

function findHidingPlaces({ lines, unclosed }: Document): number[] {
  const code = lines.filter(({ fence }) => fence);
  const fences = groupBy(code, ({ fence }) => fence?.line ?? 0);
  const places = unclosed
    .filter(({ what, line }) => what !== "fence" || fences.get(line)?.some(mayBeWork))
    .map(({ line }) => line);
  for (const [line, content] of fences) {
    if (runsIntoNextFence(content)) places.push(line);
  }
  return places;
}

function mayBeWork({ text }: MarkdownLine): boolean {
  return BOX.test(text) || HEADING.test(text);
}

/** A fence that was left open ends with the next listing, and takes the boxes between with it. */
function runsIntoNextFence(content: MarkdownLine[]): boolean {
  const fence = content[0]?.fence;
  if (fence?.marker !== "```" || QUOTES_MARKDOWN.test(fence.language)) return false;
  const nextOpener = content.findIndex(({ text }) => OPENS_LISTING.test(text));
  return nextOpener > 0 && content.slice(0, nextOpener).some(({ text }) => BOX.test(text));
}
