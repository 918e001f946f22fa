import type { Delivery } from "../../../link/types.js";
import { sameId } from "../../../plan/identity.js";
import { phaseIn } from "../../../plan/phase.js";
import type { Item, Phase } from "../../../plan/types.js";
import { codeSpan } from "../../../report/text.js";
import { listed, phaseName } from "../../../report/wording.js";
import { planFilesOf } from "../declared.js";
import type { Sighting, SpecFacts } from "../facts.js";
import { isLiteral } from "../path-search.js";

type Rival = SpecFacts["rivals"][number];

export function overlap(facts: SpecFacts): Sighting[] {
  const planFiles = planFilesOf(facts);
  return facts.deliveries.flatMap((delivery) => {
    return facts.rivals
      .filter(({ plan, claims }) => plan === delivery.plan.path && claims.length > 0)
      .flatMap((rival) => overlapWith(delivery, rival, planFiles));
  });
}

function overlapWith({ plan, phase, claims }: Delivery, rival: Rival, planFiles: Set<string>): Sighting[] {
  const together = sameId(rival.phase, phase.id);
  const tasks = together ? claims.map(({ id }) => id).filter((id) => rival.claims.includes(id)) : [];
  if (tasks.length > 0) {
    const message = `Pull request #${rival.pull} also claims ${listed(tasks)} of ${phaseName(phase.id)}.`;
    return [{ message, fix: "Agree which of the two delivers what, and claim only that here." }];
  }
  const theirPhase = together ? phase : phaseIn(plan, rival.phase);
  if (!theirPhase) return [];
  const theirTasks = theirPhase.items.filter(({ id }) => rival.claims.includes(id));
  // Two PRs of one phase share its file list by design, so only their tasks' own files tell.
  const theirs = filesOf(theirTasks, together ? undefined : theirPhase);
  const shared = [...filesOf(claims, together ? undefined : phase)].filter(
    (file) => theirs.has(file) && !planFiles.has(file),
  );
  if (shared.length === 0) return [];
  const message = `Pull request #${rival.pull} claims work that also declares ${listed(shared.map(codeSpan), 5)}.`;
  return [{ message, fix: "Expect a conflict: merge one, then update the other." }];
}

function filesOf(tasks: Item[], phase: Phase | undefined): Set<string> {
  const files = [...tasks.flatMap((task) => task.files), ...(phase?.files ?? [])];
  return new Set(files.map(({ pattern }) => pattern).filter(isLiteral));
}
