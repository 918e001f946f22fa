import { groupBy, uniqueBy } from "../../group-by.js";
import { codeSpans, plainText, replaceSpans } from "../markdown/inline.js";
import { ancestors, type Block, descendants } from "../markdown/outline.js";
import { holdersWithin, type Section } from "../phases/section.js";
import type { Topic } from "../vocabulary.js";
import { isVerifying, onlyPrepares } from "./command-lines.js";
import { provingCommand } from "./commands.js";
import type { Draft } from "./draft.js";
import { isLabel, readEntryText } from "./entry-text.js";
import { commandGate, findExpectedRuns } from "./expected-runs.js";
import { saysOnlyThatItPasses } from "./filler.js";
import { keepOnlyChecks, purposeOf } from "./narration.js";
import { contextRole } from "./roles.js";
import { readListedScenarios, readWrittenScenarios } from "./scenarios.js";
import { commandsInListing } from "./shell-listing.js";

type Scope = Pick<Section, "head" | "body">;

const SHELL = /^(?:|sh|bash|shell|zsh|console|text|powershell|pwsh)$/;

const POINTS_ELSEWHERE = /STACK\.md|\/phase-gate\b/;
const NOTHING_TO_CHECK = /^(?:n\/a|none|tbd|[—–-])(?: \([^()]*\))?\.?$/i;
const FILE_TOPICS: (Topic | undefined)[] = ["files", "create", "modify", "delete", "reference"];
const RECORDS_A_PASS = /^(?:result: )?passed\b/i;
const GIVES_A_REASON = /^(?:reason|why|purpose):/i;

export interface Unboxed {
  gates: Draft[];
  hints: string[];
}

/**
 * Gates that have no box: plain entries, listings and sentences under "Verification", and `Run:`
 * with `Expected:`.
 */
export function findUnboxedGates(blocks: Block[], scope: Scope): Unboxed {
  const runs = findExpectedRuns(scope.body);
  const candidates = scope.body.filter((block) => !runs.used.has(block) && mayBeGate(block, scope));
  const underGateHeading = candidates.filter((block) => contextRole(block, scope) === "gate");
  const gateFields = candidates.filter(
    (block) => block.topic === "gates" && !isInAside(block, scope),
  );

  const scenarios = readWrittenScenarios(underGateHeading, blocks);
  const entries = Array.from(new Set(underGateHeading.concat(gateFields)))
    .filter((block) => !scenarios.used.has(block))
    .map((block) => readEntryGate(block, blocks, scope))
    .filter((entry) => entry !== undefined);
  const sorted = sortByPurpose(withoutCommentary(entries, scope), blocks, scope);

  const gates = runs.gates.concat(
    readListingGates(underGateHeading),
    readListedScenarios(underGateHeading),
    scenarios.gates,
    sorted.gates,
  );
  return { gates: uniqueBy(gates, ({ text, command }) => command ?? text), hints: sorted.hints };
}

function mayBeGate(block: Block, scope: Scope): boolean {
  return !block.box && !block.inExample && !isDetail(block, scope);
}

function isInAside(block: Block, scope: Scope): boolean {
  const role = contextRole(block, scope);
  return role === "other" || role === "optional";
}

function readListingGates(blocks: Block[]): Draft[] {
  const shellLines = blocks.filter(({ fence }) => fence && SHELL.test(fence.language));
  const listings = groupBy(shellLines, ({ fence }) => fence?.line);
  const commands = Array.from(listings.values()).flatMap(commandsInListing);
  return commands.map(({ source, command }) => commandGate(source, command));
}

/** Prose under a task describes it, and prose beside a pointer to STACK.md explains that file. */
function withoutCommentary(entries: Draft[], scope: Scope): Draft[] {
  const abovePointers = scope.body
    .filter(pointsToStack)
    .flatMap((pointer) => holdersWithin(pointer, scope));
  const deferToStack = new Set(abovePointers.filter(({ topic }) => topic === "gates"));
  return entries.filter(({ block, command }) => {
    if (command) return true;
    return !holdersWithin(block, scope).some((holder) => holder.box || deferToStack.has(holder));
  });
}

function sortByPurpose(entries: Draft[], blocks: Block[], scope: Scope): Unboxed {
  const sorted: Unboxed = { gates: [], hints: [] };
  for (const entry of entries) {
    const purpose = purposeOf(entry, blocks, scope);
    const gate = purpose === "criterion" ? entry : keepOnlyChecks(entry);
    if (gate) sorted.gates.push(gate);
    if (purpose === "hint" && gate?.text !== entry.text) sorted.hints.push(entry.text);
  }
  return sorted;
}

export function pointsToStack(block: Block): boolean {
  return block.text.includes("STACK.md") && ancestors(block).some(({ topic }) => topic === "gates");
}

/** What is nested in a gate only explains it. */
function isDetail(block: Block, scope: Scope): boolean {
  const inScope = holdersWithin(block, scope);
  return inScope.some(
    (above) => above.kind === "item" && !isLabel(above) && contextRole(above, scope) === "gate",
  );
}

function readEntryGate(block: Block, blocks: Block[], scope: Scope): Draft | undefined {
  const text = readEntryText(block, blocks, scope);
  if (text === "" || POINTS_ELSEWHERE.test(text) || NOTHING_TO_CHECK.test(text)) return undefined;
  if (onlySetsUp(text) || onlyListsFiles(block, text, scope)) return undefined;

  const under = block.kind === "item" ? descendants(blocks, block) : [];
  const command = onlyAnnotates(under) ? provingCommand(text) : undefined;
  return { block, role: "gate", text, under, command };
}

/** What is nested in an entry may ask for more, unless it gives a reason or records a pass. */
function onlyAnnotates(under: Block[]): boolean {
  const lines = under.map(({ text }) => plainText(text));
  return RECORDS_A_PASS.test(lines[0] ?? "") || lines.every((line) => GIVES_A_REASON.test(line));
}

/** "Run `npm install`" checks nothing. */
function onlySetsUp(text: string): boolean {
  const commands = codeSpans(text);
  if (commands.length === 0 || !commands.every(onlyPrepares)) return false;
  return saysOnlyThatItPasses(text.replace(/`[^`]*`/g, ""));
}

/** A "Files:" list under a task that verifies says where to look, and not what must be true. */
function onlyListsFiles(block: Block, text: string, scope: Scope): boolean {
  const isInFileList = [block, ...holdersWithin(block, scope)].some(({ topic }) =>
    FILE_TOPICS.includes(topic),
  );
  const paths = block.kind === "item" && block.field ? block.field.value : text;
  const prose = replaceSpans(paths, () => "");
  return isInFileList && /^[\s,]*$/.test(prose) && !codeSpans(paths).some(isVerifying);
}
