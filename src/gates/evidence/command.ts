import { checksOf } from "../ci/checks.js";
import { isInPlay, type Scene } from "../ci/scene.js";
import { labelOf } from "../ci/step-results.js";
import { isInert } from "../commands/call.js";
import type { Judgement } from "../judgement.js";
import type { Gate } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { commandProof, nearMatch } from "./command-proof.js";
import { judgeProof, type Proof } from "./proof.js";
import { changeToCommand, changeToSites, unlessRedefined } from "./redefinition.js";
import { judgeRunGates } from "./run-gates.js";
import { suggestMapping, suggestStep } from "./suggestion.js";

/** A gate that names a command stands or falls with the step that runs it. */
export async function judgeCommand(scene: Scene, gate: Gate, command: string, allowed: string[]): Promise<Judgement> {
  const find = (pipeline: Pipeline): Promise<Proof> => commandProof(command, pipeline);
  const [proof, onTarget] = await Promise.all([find(scene.merged), find(scene.target)]);
  const change = (await changeToSites(scene, onTarget.parts.flat())) ?? (await changeToCommand(command, scene.facts));
  const runs =
    proof.parts.length > 0 && proof.parts.every((part) => part.some(({ step }) => isInPlay(scene, step.workflow)));
  const recorded = runs ? undefined : await judgeRunGates(scene, command);
  if (recorded) return unlessRedefined(recorded, change);
  if (proof.parts.length > 0) {
    return unlessRedefined(blameStep(await judgeProof(scene, proof, find, allowed), proof), change);
  }

  const missing = await explainMissing(scene, gate, command);
  return onTarget.parts.length > 0 ? unlessRedefined(missing, change) : missing;
}

/** GitHub does not say which line of a step failed. */
function blameStep(judgement: Judgement, { parts }: Proof): Judgement {
  const shared = parts
    .flat()
    .some(({ path }) => path.some(({ runs }) => runs.filter((call) => !isInert(call)).length > 1));
  if (judgement.status !== "failed" || !shared) return judgement;
  return { ...judgement, detail: "The step failed. It runs other commands too, and its log shows which one failed." };
}

async function explainMissing(scene: Scene, gate: Gate, command: string): Promise<Judgement> {
  const unproven: Judgement = { status: "unproven", cause: "no-evidence", evidence: [] };
  const step = suggestStep(command, scene.merged, scene.facts.occasion);
  const near = await nearMatch(command, scene.merged);
  if (near) {
    const fix = `${step.fix} If the step above is enough, add \`<!-- check: ${labelOf(near.site.step)} -->\` to the gate.`;
    return { ...unproven, ...step, detail: near.detail, ...(near.site.call.doubt ? {} : { fix }) };
  }
  const detail = `No workflow step runs \`${command}\`.`;
  const foreign = scene.merged.steps.every(({ job }) => job.role !== "work")
    ? (await checksOf(scene)).map(({ name }) => name).sort()[0]
    : undefined;
  if (foreign === undefined) return { ...unproven, ...step, detail };
  return { ...unproven, ...suggestMapping(gate, foreign), detail: `${detail} Another CI reports \`${foreign}\`.` };
}
