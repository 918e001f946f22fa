import { canonicalId } from "../identity.js";
import type { Document } from "../markdown/document.js";
import { replaceSpans } from "../markdown/inline.js";
import { QUOTES_MARKDOWN } from "../markdown/nested-fences.js";
import type { PlanSource } from "../markdown/source.js";
import { readPhaseName } from "../phases/names.js";
import type { Problem } from "../types.js";

const LEFTOVER = /\[(?:TODO: ?verify|NEEDS CLARIFICATION)[^\]]{0,200}\]/i;
const HEADING = /^#{2,4} (.+)/;

const UNCLOSED = {
  fence: {
    name: "code fence",
    fix: "Close the fence. To show a fence inside another, make the outer one longer.",
  },
  comment: { name: "HTML comment", fix: "Close it with -->." },
  tag: { name: "HTML tag", fix: "Add its closing tag, or put it in backticks." },
};

/** Mistakes in the text, which may have hidden part of the plan from the reader. */
export function textProblems(source: PlanSource, phases: { id: string }[]): Problem[] {
  const { document, legacyLine } = source;
  const unclosed = document.unclosed.map(describeUnclosed);
  const unclosedLines = new Set(unclosed.map(({ line }) => line));
  const swallowed = findSwallowedPhases(document, phases).filter(
    ({ line }) => !unclosedLines.has(line),
  );
  return encodingProblems(legacyLine).concat(unclosed, swallowed, findLeftovers(document));
}

function encodingProblems(line: number | undefined): Problem[] {
  if (line === undefined) return [];
  const message =
    "This line is not UTF-8. It was read as Windows-1252, " +
    "which garbles text in any other code page.";
  return [{ line, message, fix: "Save the file as UTF-8." }];
}

function describeUnclosed({ what, line }: Document["unclosed"][number]): Problem {
  const { name, fix } = UNCLOSED[what];
  const message = `This ${name} is never closed, so it hides the tasks and headings after it.`;
  return { line, message, fix };
}

function findLeftovers({ lines }: Document): Problem[] {
  const problems: Problem[] = [];
  for (const { kind, text, line } of lines) {
    if (kind === "code" || !text.includes("[")) continue;
    const marker = LEFTOVER.exec(replaceSpans(text, (code) => code))?.[0];
    if (!marker) continue;
    problems.push({
      line,
      message: `${marker} is left in the plan.`,
      fix: "Settle the point and remove the marker.",
    });
  }
  return problems;
}

/** Fences that hold the heading of a phase which the plan has nowhere else. */
function findSwallowedPhases({ lines }: Document, phases: { id: string }[]): Problem[] {
  const known = new Set(phases.map(({ id }) => canonicalId(id.slice(id.indexOf("/") + 1))));
  const byFence = new Map<number, Problem>();
  for (const { fence, text, line } of lines) {
    if (!fence || byFence.has(fence.line) || QUOTES_MARKDOWN.test(fence.language)) continue;
    const id = readNumberedPhase(text);
    if (id === undefined || known.has(canonicalId(id))) continue;
    byFence.set(fence.line, {
      line: fence.line,
      message: `This code fence swallows the heading of phase ${id} on line ${line}.`,
      fix:
        "Close the fence before the heading. " +
        "If the heading is an example, give the fence the language `markdown`.",
    });
  }
  return [...byFence.values()];
}

function readNumberedPhase(line: string): string | undefined {
  if (!HEADING.test(line)) return undefined;
  const name = readPhaseName(line.replace(HEADING, "$1"));
  if (name?.series !== "phase" || !/\d/.test(name.id)) return undefined;
  return name.id;
}
