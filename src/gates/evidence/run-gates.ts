import { isInPlay, type Scene } from "../ci/scene.js";
import { type Sighting, sightingsOf } from "../ci/step-results.js";
import { type Judgement, judge } from "../judgement.js";
import { recordedResult } from "../run-record.js";
import type { Evidence } from "../types.js";
import { evidenceOf } from "./proof.js";
import { changeToCommand, unlessRedefined } from "./redefinition.js";

const NOT_YET = new Set(["expected", "running", "awaiting approval", "queue-only"]);

/** What the `run-gates` jobs say of a command. Undefined when there is none, or none ran it. */
export async function judgeRunGates(scene: Scene, command: string): Promise<Judgement | undefined> {
  // Two such jobs would each leave the command to the other.
  if (scene.facts.run) return undefined;
  const steps = scene.merged.steps.filter(({ job, workflow }) => job.role === "run-gates" && isInPlay(scene, workflow));
  const lastOfEachJob = [...new Map(steps.map((step) => [step.job, step])).values()];
  const sightings = await Promise.all(lastOfEachJob.map((step) => sightingsOf(scene, step, async () => true)));
  const found = (await Promise.all(sightings.flat().map((sighting) => recordOf(scene, sighting, command)))).flat();
  if (found.length === 0) return undefined;
  return { ...unlessRedefined(judge(found), await changeToCommand(command, scene.facts)), command };
}

async function recordOf({ ci }: Scene, sighting: Sighting, command: string): Promise<Evidence[]> {
  const { job } = sighting;
  if (!job) return NOT_YET.has(sighting.result) ? [evidenceOf(sighting)] : [];
  const result = job.status === "completed" ? recordedResult(await ci.annotations(job), command) : "running";
  return result ? [{ ...evidenceOf(sighting), result }] : [];
}
