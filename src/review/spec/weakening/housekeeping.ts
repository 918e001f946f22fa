import { type FileChange, patchLines } from "../../../files/diff.js";
import { folderOf, nameOf } from "../../../files/paths.js";
import { addedIconTicks } from "../../../link/patch-boxes.js";
import type { LinkedPhase } from "../../../link/types.js";
import { filePhase } from "../../../plan/file-phase.js";
import { sameId } from "../../../plan/identity.js";
import { wordingOf } from "../../../plan/pairing.js";
import { isWork } from "../../../plan/phase.js";
import { isArchived } from "../../../plan/places.js";
import type { Item, Phase, Plan } from "../../../plan/types.js";
import type { SpecInput } from "../input.js";
import { findWriteUp } from "../write-ups.js";

/** The share of its boxes that are ticked in a plan that has run its course. */
const NEARLY_DONE = 0.75;
const BULLET_OR_MARK = /^\s{0,20}[-*+] |[✅✓]/gu;

/** Tells the tidying of one plan from the dropping of work. */
export interface Housekeeping {
  /** The PR delivers nothing of the plan, so no edit of it changes what the PR is held to. */
  isUnclaimed: boolean;
  /**
   * Nor is the plan a phase's file beside one that the PR delivers. The same edit would only warn
   * in a PR of its own, so a block would prevent nothing.
   */
  isOtherWork: boolean;
  delivers(phase: Phase): boolean;
  /** The PR claims all that is left of the phase, so each of its gates is proven here. */
  finishes(phase: Phase): boolean;
  /** The plan has run its course or is other work, and its file holds the next one. */
  isSucceededBy(next: Plan): boolean;
  /** The path of a file that reports the phase as carried out. */
  writeUpOf(phase: Phase): string | undefined;
  /** The plan is unclaimed, and is nearly all ticked, archived, a ticket or only a note. */
  isSpent(): boolean;
  /**
   * The PR delivers nothing of the phase, which stays open with as many gates, under a new number
   * or written afresh.
   */
  isReplanned(phase: Phase, edited: Phase): boolean;
  /** The item's line stays as it is, though the plan reads differently around it. */
  keepsLine(item: Pick<Item, "path" | "line">): boolean;
  /** The same, or the line only gains a check mark. */
  keepsText(item: Item): boolean;
  /** The PR puts ✅ in place of the task's box, and claims no task of the plan. */
  ticksByIcon(task: Item): boolean;
}

export function findHousekeeping(input: SpecInput, plan: Plan): Housekeeping {
  const { diff, head, linkedPhases } = input;
  const isArchivedCopy = (path: string): boolean =>
    isArchived(path) && input.target.blobs.get(path) === input.target.blobs.get(plan.path);
  const linkedHere = linkedPhases.filter((linked) => linked.plan.path === plan.path);
  const isDelivered = linkedHere.length > 0;
  const isOtherWork =
    !isDelivered && !linkedPhases.some((linked) => areOneSeries(plan, linked.plan));
  const linkOf = ({ id }: Phase): LinkedPhase | undefined =>
    linkedHere.find(({ phase }) => sameId(phase.id, id));
  const changeOf = (item: Pick<Item, "path">): FileChange | undefined =>
    diff.files.find(({ path }) => path === (item.path ?? plan.path));

  function keepsLine(item: Pick<Item, "path" | "line">): boolean {
    const change = changeOf(item);
    if (change?.status !== "modified" || change.patch === undefined) return false;
    return !removedLineNumbers(change).has(item.line);
  }

  return {
    isUnclaimed: !isDelivered,
    isOtherWork,
    delivers: (phase) => linkOf(phase) !== undefined,
    finishes: (phase) => linkOf(phase)?.completes === true,
    isSucceededBy(next) {
      const titles = new Set([next, ...next.phases].map(({ title }) => title));
      const keepsTitle = [plan, ...plan.phases].some(({ title }) => titles.has(title));
      return !keepsTitle && (isOtherWork || isNearlyDone(plan));
    },
    writeUpOf: (phase) => findWriteUp({ plan, phase }, head),
    isSpent() {
      if (isDelivered) return false;
      if (isTicket(plan)) return true;
      const namesakes = [...head.blobs.keys()].filter((path) => nameOf(path) === nameOf(plan.path));
      return isNearlyDone(plan) || isBare(plan) || namesakes.some(isArchivedCopy);
    },
    isReplanned(phase, edited) {
      if (edited.status !== "open") return false;
      if (sameId(phase.id, edited.id) && !isWrittenAfresh(phase, edited)) return false;
      if (edited.items.some(({ done }) => done) || countGates(edited) < countGates(phase))
        return false;
      return !linkOf(phase) && !linkOf(edited);
    },
    keepsLine,
    ticksByIcon(task) {
      const change = changeOf(task);
      if (!change || linkedHere.some(({ claims }) => claims.length > 0)) return false;
      return addedIconTicks(change).some(({ wording }) => wording.includes(wordingOf(task.text)));
    },
    keepsText(item) {
      const wording = wordingOf(item.text);
      const isSame = (text: string): boolean =>
        wordingOf(text.replace(BULLET_OR_MARK, "")) === wording;
      const change = changeOf(item);
      const lines = change ? patchLines(change) : [];
      return keepsLine(item) || lines.some(({ kind, text }) => kind === "added" && isSame(text));
    },
  };
}

/** `PHASE_02.md` and `PHASE_03.md` are one plan in two files, while stories and tickets are not. */
function areOneSeries(plan: Plan, other: Plan): boolean {
  return folderOf(plan.path) === folderOf(other.path) && isPhaseFile(plan) && isPhaseFile(other);
}

function isPhaseFile({ path }: Plan): boolean {
  const kind = filePhase(path)?.kind;
  return kind === "phase" || kind === "milestone";
}

function isTicket({ path }: Plan): boolean {
  return filePhase(path)?.kind === "ticket";
}

/** It has another title, and most of its tasks and most of its gates are others. */
function isWrittenAfresh(phase: Phase, edited: Phase): boolean {
  if (wordingOf(phase.title) === wordingOf(edited.title)) return false;
  const wordings = new Set(edited.items.map(({ text }) => wordingOf(text)));
  return ["task", "gate"].every((role) => {
    const items = phase.items.filter((item) => item.role === role);
    const kept = items.filter(({ text }) => wordings.has(wordingOf(text)));
    return kept.length < items.length / 2;
  });
}

function countGates({ items }: Phase): number {
  return items.filter(({ role }) => role === "gate").length;
}

/** With no box, gate or boundary, it is a note that holds a pull request to nothing. */
function isBare({ phases }: Plan): boolean {
  const isBinding = ({ box, role }: Item): boolean => box || role === "gate";
  return phases.every(({ items, boundaries }) => !items.some(isBinding) && boundaries.length === 0);
}

function isNearlyDone({ phases }: Plan): boolean {
  const boxes = phases.flatMap(({ items }) => items).filter((item) => item.box && isWork(item));
  const ticked = boxes.filter(({ done }) => done);
  return boxes.length > 0 && ticked.length >= boxes.length * NEARLY_DONE;
}

/** As they were numbered before the change. */
function removedLineNumbers(change: FileChange): Set<number> {
  const numbers = new Set<number>();
  let growth = 0;
  for (const { kind, line } of patchLines(change)) {
    if (kind === "added") growth += 1;
    if (kind !== "removed") continue;
    numbers.add(line - growth);
    growth -= 1;
  }
  return numbers;
}
