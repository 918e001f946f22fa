import { sourceOf } from "../../gates/of-phase.js";
import type { GateResult } from "../../gates/types.js";
import type { LinkedPhase } from "../../link/types.js";
import { needsPerson } from "../../plan/items/beyond-code.js";
import { followsMerge } from "../../plan/items/later-work.js";
import type { Item, Phase } from "../../plan/types.js";
import { taskName } from "../../text/wording.js";

/** A gate for each claimed task that no CI run can speak for, numbered from `firstNumber`. */
export function askAboutTasks(linkedPhases: LinkedPhase[], firstNumber: number): GateResult[] {
  const gates: GateResult[] = [];
  for (const linkedPhase of linkedPhases) {
    for (const task of linkedPhase.claims) {
      const detail = explainNeed(task, linkedPhase.phase);
      if (!detail) continue;
      gates.push({
        id: `G${firstNumber + gates.length}`,
        text: task.text,
        source: sourceOf(task, linkedPhase),
        status: "unproven",
        basis: "person",
        cause: "needs-person",
        evidence: [],
        detail,
      });
    }
  }
  return gates;
}

function explainNeed(task: Item, phase: Phase): string | undefined {
  const name = taskName(task.id);
  // Rewording a task cannot make it ask for less.
  const wordings = task.rewords ? [task, task.rewords] : [task];
  if (wordings.some((wording) => followsMerge(wording, phase)))
    return `This is work for after a merge, so ${name} needs a person's word.`;
  if (wordings.some((wording) => needsPerson(wording, phase)))
    return `Only a person can do this, so ${name} needs their word.`;
  return undefined;
}
