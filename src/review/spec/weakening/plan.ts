import type { PlanEdit } from "../../../link/types.js";
import { sameId } from "../../../plan/identity.js";
import { samePhase, wordingOf } from "../../../plan/pairing.js";
import { isFinished, phaseIn } from "../../../plan/phase.js";
import type { Phase, Plan } from "../../../plan/types.js";
import { codeSpan } from "../../../text/escape.js";
import { listed, phaseName } from "../../../text/wording.js";
import { findAdditions } from "./additions.js";
import type { Housekeeping } from "./housekeeping.js";
import { describePhaseRemoval, findPhaseWeakenings } from "./phases.js";
import type { Weakening } from "./weakening.js";

/** What an edit takes from a plan's open phases. Finished ones may be tidied or archived. */
export function findPlanWeakenings(
  before: Plan,
  after: Plan | undefined,
  edits: PlanEdit[],
  housekeeping: Housekeeping,
): Weakening[] {
  const openPhases = before.phases.filter((phase) => !isFinished(phase));
  if (openPhases.length === 0) return [];
  const editedPhases = openPhases.map(
    (phase) =>
      samePhase(phase, before, after) ??
      findMovedPhase(phase, edits) ??
      findRenamedPhase(phase, before, after),
  );
  if (!after && editedPhases.every((phase) => !phase)) {
    return [{ ...describePlanDeletion(before, openPhases), mild: housekeeping.isSpent() }];
  }

  if (after && housekeeping.isSucceededBy(after) && !before.approval) {
    const names = openPhases.map(({ id }) => phaseName(id));
    return [
      { mild: true, action: `starts another plan here, with ${listed(names, 5)} still open` },
    ];
  }

  const additions = findAdditions(before, after, housekeeping);
  const newIdOf = (id: string): string => {
    const oldPhase = phaseIn(before, id);
    if (!oldPhase) return id;
    const editedPhase =
      samePhase(oldPhase, before, after) ?? findRenamedPhase(oldPhase, before, after);
    return editedPhase?.id ?? id;
  };
  function comparePhase(phase: Phase, edited: Phase | undefined): Weakening[] {
    // A phase that was one line all along has nothing to fold.
    const isOneLine = edited !== undefined && isItsOwnLine(phase);
    const isFolded = isFoldedAway(edited) && !isOneLine;
    const writeUp = isFolded && housekeeping.writeUpOf(phase);
    if (writeUp) return [describeFolding(phase, writeUp)];
    if (!edited) {
      const removal = describePhaseRemoval(phase, additions);
      return removal ? [removal] : [];
    }
    if (isFolded && housekeeping.finishes(phase)) return [describeFolding(phase)];
    return findPhaseWeakenings(phase, withPlanGates(edited, after), newIdOf, additions);
  }

  const weakenings = openPhases.flatMap((phase, index) => {
    const edited = editedPhases[index];
    const inPhase = comparePhase(phase, edited);
    if (!earnsNothing(phase, edited, housekeeping)) return inPhase;
    return inPhase.map((weakening) => ({ ...weakening, mild: true }));
  });
  if (before.approval && after && !after.approval) {
    weakenings.unshift({ action: "takes this plan out of its approval scheme" });
  }
  return weakenings;
}

/** The edit neither eases what this PR delivers, nor leaves a phase done with no proof. */
function earnsNothing(
  phase: Phase,
  edited: Phase | undefined,
  housekeeping: Housekeeping,
): boolean {
  if (housekeeping.isOtherWork) return edited?.status !== "done";
  return edited !== undefined && housekeeping.isReplanned(phase, edited);
}

/** Once a milestone ships, a roadmap keeps one ticked line for each phase, or none. */
function isFoldedAway(edited: Phase | undefined): boolean {
  if (!edited) return true;
  return edited.status === "done" && isItsOwnLine(edited);
}

function isItsOwnLine({ items, line }: Phase): boolean {
  return items.every((item) => item.line === line);
}

function describeFolding({ id, line }: Phase, writeUp?: string): Weakening {
  const name = phaseName(id);
  const report = writeUp ? `, on which ${codeSpan(writeUp)} reports` : "";
  return {
    line,
    mild: true,
    action: `folds away ${name}${report}`,
    series: { subjects: "phases", predicate: "are folded away", name },
  };
}

function describePlanDeletion(plan: Plan, openPhases: Phase[]): Weakening {
  const names = openPhases.map(({ id }) => phaseName(id));
  return {
    action: `deletes this plan, with ${listed(names, 5)} still open`,
    series: {
      subjects: "plans",
      predicate: "are deleted with work still open",
      name: codeSpan(plan.path),
    },
  };
}

/** The whole plan's gates pass to a phase that is added after the last, and so are not lost. */
function withPlanGates(phase: Phase, plan: Plan | undefined): Phase {
  const last = plan?.phases.findLast(({ status }) => status !== "skipped");
  if (!last || last === phase) return phase;
  const ownLines = new Set(phase.items.map(({ line }) => line));
  const planGates = last.items.filter(({ shared, line }) => shared && !ownLines.has(line));
  return { ...phase, items: phase.items.concat(planGates) };
}

/** A long plan may be split into files. */
function findMovedPhase(phase: Phase, edits: PlanEdit[]): Phase | undefined {
  const isSame = ({ id, title }: Phase): boolean => sameId(id, phase.id) && title === phase.title;
  for (const { before, after } of edits) {
    if (before?.phases.some(isSame)) continue;
    const moved = after?.phases.find(isSame);
    if (moved) return moved;
  }
  return undefined;
}

/** A phase that changes both its id and its title is still known by most of its items. */
function findRenamedPhase(phase: Phase, before: Plan, after: Plan | undefined): Phase | undefined {
  const wordings = new Set(phase.items.map(({ text }) => wordingOf(text)));
  return after?.phases.find((other) => {
    const wasThereBefore = samePhase(other, after, before)?.title === other.title;
    if (wasThereBefore || isFinished(other)) return false;
    const kept = other.items.filter(({ text }) => wordings.has(wordingOf(text)));
    return kept.length > phase.items.length / 2;
  });
}
