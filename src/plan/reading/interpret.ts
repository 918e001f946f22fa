import type { Companion } from "../format.js";
import { COMPANIONS, FORMATS } from "../formats/registry.js";
import { textProblems } from "../lint/text.js";
import { parseShared, parseSource, type TextFile } from "../markdown/source.js";
import { markOptionalFiles } from "../tentative-files.js";
import { draftPlan } from "./draft.js";
import { finishPlan } from "./finish.js";
import { markHiddenWork } from "./hidden-work.js";
import type { PlanReading } from "./types.js";

export interface PlanFiles {
  own: TextFile;
  companions: (TextFile & { kind: Companion["kind"] })[];
}

/**
 * All the work of reading a plan: its own file, what the formats add, and what needs the whole.
 * It takes and gives plain data, so that it can run in a worker thread.
 */
export function interpret(files: PlanFiles): PlanReading {
  const own = parseSource(files.own);
  for (const { dataFile } of FORMATS) {
    const draft = dataFile?.read(own);
    if (draft) return finishPlan(draft);
  }

  const companions = files.companions.map((file) => ({ ...parseShared(file), kind: file.kind }));

  const plan = draftPlan(own);
  plan.problems = plan.problems.concat(textProblems(own, plan.phases));
  markHiddenWork(plan.phases, own.document);
  for (const format of FORMATS) format.amend?.(plan, own, companions);
  markOptionalFiles(plan.phases, own.blocks);

  for (const file of companions) {
    const companion = COMPANIONS.find(({ kind }) => kind === file.kind);
    const isUsed = companion?.read(plan, file, own);
    if (isUsed) plan.sources.push(file.path);
  }
  return finishPlan(plan);
}
