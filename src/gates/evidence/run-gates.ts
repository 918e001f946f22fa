import { isInPlay, type Scene } from "../ci/scene.js";
import { sightingsOf } from "../ci/step-results.js";
import { isOpen, type Judgement, judge } from "../judgement.js";
import { recordedResult } from "../run-record.js";
import type { Evidence } from "../types.js";
import { evidenceOf } from "./proof.js";
import { changeToCommand, unlessRedefined } from "./redefinition.js";

/** What the `run-gates` jobs say of a command. Undefined when there is none, or none ran it. */
export async function judgeRunGates(scene: Scene, command: string): Promise<Judgement | undefined> {
  const steps = scene.merged.steps.filter(({ job, workflow }) => job.role === "run-gates" && isInPlay(scene, workflow));
  const lastOfEachJob = [...new Map(steps.map((step) => [step.job, step])).values()];
  const sightings = await Promise.all(lastOfEachJob.map((step) => sightingsOf(scene, step, async () => true)));
  const found = await Promise.all(
    sightings.flat().map(async (sighting): Promise<Evidence[]> => {
      const { job, result } = sighting;
      if (job?.status !== "completed")
        return result === "awaiting approval" || isOpen(sighting)
          ? [{ ...evidenceOf(sighting), result: job ? "running" : result }]
          : [];
      const recorded = recordedResult(await scene.ci.annotations(job), command);
      return recorded ? [{ ...evidenceOf(sighting), result: recorded }] : [];
    }),
  );
  if (found.flat().length === 0) return undefined;
  return { ...unlessRedefined(judge(found.flat()), await changeToCommand(command, scene.facts)), command };
}
