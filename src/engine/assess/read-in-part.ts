import { editOf } from "../../link/own-ticks.js";
import type { LinkedPhase, PlanEdit } from "../../link/types.js";
import { samePhase } from "../../plan/pairing.js";
import type { Obstacle } from "../../report/types.js";
import { codeSpan } from "../../text/escape.js";
import { phaseName } from "../../text/wording.js";

/**
 * A phase that may have been read in part cannot be finished. The PR's own copy decides, so that
 * closing the fence there is enough: what that uncovers then counts as added.
 */
export function findPhasesReadInPart(
  linkedPhases: LinkedPhase[],
  planEdits: PlanEdit[],
): Obstacle[] {
  const obstacles: Obstacle[] = [];
  for (const { plan, phase, completes } of linkedPhases) {
    const edited = editOf(plan, planEdits)?.after;
    const { unclosedAt } = samePhase(phase, plan, edited) ?? phase;
    if (!completes || unclosedAt === undefined) continue;
    const place = `line ${unclosedAt} of ${codeSpan((edited ?? plan).path)}`;
    obstacles.push({
      verdict: "pending",
      message:
        `${phaseName(phase.id)} cannot be finished: the code fence, comment or tag on ${place} ` +
        "is never closed, and may hide a task or a gate.",
      fix: "Close it in this pull request.",
    });
  }
  return obstacles;
}
