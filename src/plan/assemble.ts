import { approvalOf } from "./companions/approval.js";
import { addStackGates, resolveCommandNames } from "./companions/declared-commands.js";
import { addExecution } from "./companions/execution.js";
import type { CompanionKind } from "./companions/locations.js";
import { addFolderFile } from "./companions/phase-folder.js";
import { addIndexRow, addRoadmapMilestone, addStateRow } from "./companions/status-files.js";
import { draftPlan } from "./draft.js";
import { finishPlan } from "./finish.js";
import { textProblems } from "./lint/text.js";
import type { PlanDraft, Reading, Source } from "./reading.js";

export type CompanionSource = Source & { kind: CompanionKind };

/** Each adds what its file says to the plan, and tells whether the plan makes use of the file. */
const COMPANIONS: Record<CompanionKind, (plan: PlanDraft, companion: Source, own: Source) => boolean> = {
  state: addStateRow,
  index: addIndexRow,
  stack: addStackGates,
  names: resolveCommandNames,
  folder: addFolderFile,
  execution: addExecution,
  roadmap: addRoadmapMilestone,
  approval: (plan, { path }) => plan.approval?.approved === true && plan.approval.path === path,
};

export function assemble(own: Source, companions: CompanionSource[]): Reading {
  const plan = draftPlan(own);
  plan.problems.push(
    ...textProblems(
      own.document,
      plan.phases.map(({ id }) => id),
      own.legacyLine,
    ),
  );
  plan.approval = approvalOf(
    own,
    companions.filter(({ kind }) => kind === "approval"),
  );
  for (const companion of companions) {
    if (COMPANIONS[companion.kind](plan, companion, own)) plan.sources.push(companion.path);
  }
  return finishPlan(plan);
}
