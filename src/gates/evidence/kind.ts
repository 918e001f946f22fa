import { touchedPaths } from "../../files/diff.js";
import { checksOf } from "../ci/checks.js";
import { isInPlay, type Scene } from "../ci/scene.js";
import { type Judgement, judge } from "../judgement.js";
import { type Kind, kindsNamed } from "../kinds.js";
import type { Gate } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { awaitedCi, bareName, isOpaque } from "./foreign-ci.js";
import { type KindProof, kindProof } from "./kind-proof.js";
import { judgeProof } from "./proof.js";
import { changeToSites, unlessRedefined } from "./redefinition.js";
import { judgeRunGates } from "./run-gates.js";
import { suggestMapping, suggestStep } from "./suggestion.js";
import { usualCommand } from "./usual-command.js";

/** A gate such as "All tests pass" rests on every step and check that is clearly of its kind. */
export async function judgeKind(scene: Scene, gate: Gate, kind: Kind, allowed: string[]): Promise<Judgement> {
  const changed = touchedPaths(scene.facts.diff);
  const find = (pipeline: Pipeline): KindProof => {
    const live = pipeline.steps.filter(({ workflow }) => isInPlay(scene, workflow));
    // A release workflow's swallowed tests say nothing of this commit, but a filtered one explains a missing proof.
    const proof = kindProof(kind, { ...pipeline, steps: live }, changed);
    if (proof.parts.length > 0) return proof;
    const wider = kindProof(kind, pipeline, changed);
    return wider.parts.length > 0 ? wider : proof;
  };
  const [proof, onTarget] = [find(scene.merged), find(scene.target)];
  const checks = await checksOf(scene);
  const named = checks.filter((check) => isOpaque(check) && kindsNamed(bareName(check)).includes(kind));
  const steps = await judgeProof(scene, proof, find, allowed);
  const change = await changeToSites(scene, [...onTarget.parts.flat(), ...onTarget.related]);

  const byName = named.length > 0 && proof.objection === undefined;
  const evidence = [
    ...steps.evidence.filter(({ result }) => !(byName && result === "filtered")),
    ...named.map((check) => check.evidence),
  ];
  const judgement = judge(evidence, allowed);
  if (proof.parts.length > 0 || byName || judgement.status === "failed") return unlessRedefined(judgement, change);

  const command = await usualCommand(kind, scene.facts.target, scene.facts.head);
  const recorded = command === undefined ? undefined : await judgeRunGates(scene, command);
  const awaited = awaitedCi(scene, checks);
  if (recorded) return unlessRedefined(recorded, change);
  if (awaited.length > 0) return judge(awaited);
  const missing: Judgement = {
    status: "unproven",
    cause: "no-evidence",
    evidence: [],
    detail: proof.objection ?? `No step or check is clearly one for ${kind}.`,
    ...(command === undefined
      ? suggestMapping(gate, "NAME")
      : { command, ...suggestStep(command, scene.merged, scene.facts.occasion) }),
  };
  return unlessRedefined(missing, change);
}
