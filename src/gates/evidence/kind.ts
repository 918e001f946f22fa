import { touchedPaths } from "../../files/diff.js";
import { type Ask, isPlain, nameOf } from "../asks.js";
import { checksOf } from "../ci/checks.js";
import { isInPlay, type Scene } from "../ci/scene.js";
import { type Judgement, judge } from "../judgement.js";
import { kindsNamed } from "../kinds.js";
import type { Gate } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { awaitedCi, bareName, isOpaque } from "./foreign-ci.js";
import { kindProof } from "./kind-proof.js";
import { sitesOfKind } from "./kind-sites.js";
import { judgeProof, type KindProof } from "./proof.js";
import { changeToSites, sitesBehind, unlessRedefined } from "./redefinition.js";
import { judgeRunGates } from "./run-gates.js";
import { suggestMapping, suggestStep } from "./suggestion.js";
import { usualCommand } from "./usual-command.js";

const EVERY_TEST = /\b(all|existing|full|entire|whole)\b(?!.*\bunit\b)/i;

/** A gate such as "All tests pass" rests on every step and check that is clearly of its kind. */
export async function judgeKind(scene: Scene, gate: Gate, ask: Ask, allowed: string[]): Promise<Judgement> {
  const find = (pipeline: Pipeline): KindProof => proofIn(scene, pipeline, gate, ask);
  const [proof, onTarget] = [find(scene.merged), find(scene.target)];
  const checks = await checksOf(scene);
  const named = checks.filter(
    (check) => isPlain(ask) && isOpaque(check) && kindsNamed(bareName(check)).includes(ask.kind),
  );
  const steps = await judgeProof(scene, proof, find, allowed);
  const change = await changeToSites(scene, [
    ...onTarget.parts.flat(),
    ...onTarget.related,
    ...sitesBehind(scene, named),
  ]);

  const byName = named.length > 0 && proof.objection === undefined;
  const evidence = [
    ...steps.evidence.filter(({ result }) => !(byName && result === "filtered")),
    ...named.map((check) => check.evidence),
  ];
  const judgement = judge(evidence, allowed);
  if (proof.parts.length > 0 || byName || judgement.status === "failed") return unlessRedefined(judgement, change);

  const command = await usualCommand(ask, scene.facts.target, scene.facts.head);
  const recorded = command === undefined ? undefined : await judgeRunGates(scene, command);
  const awaited = awaitedCi(scene, checks);
  if (recorded) return unlessRedefined(recorded, change);
  if (awaited.length > 0) return judge(awaited);
  const missing: Judgement = {
    status: "unproven",
    cause: "no-evidence",
    evidence: [],
    detail: proof.objection ?? `No step or check is clearly one for ${nameOf(ask)}.`,
    ...(command === undefined
      ? suggestMapping(gate, "NAME")
      : { command, ...suggestStep(command, scene.merged, scene.facts.occasion) }),
  };
  return unlessRedefined(missing, change);
}

/** A release workflow's swallowed tests say nothing of this commit, but a filtered one explains a missing proof. */
function proofIn(scene: Scene, pipeline: Pipeline, { text }: Gate, ask: Ask): KindProof {
  const changed = touchedPaths(scene.facts.diff);
  const live = { ...pipeline, steps: pipeline.steps.filter(({ workflow }) => isInPlay(scene, workflow)) };
  const proof = kindProof(ask, live, changed);
  const { parts } = proof.parts.length > 0 ? proof : kindProof(ask, pipeline, changed);
  // "All tests pass" is not true while the end-to-end tests fail, though "Unit tests pass" may be.
  const e2e = ask.kind === "tests" && isPlain(ask) && EVERY_TEST.test(text) ? sitesOfKind("e2e", live) : [];
  return { ...proof, parts, related: [...proof.related, ...e2e.filter(({ call }) => !call.doubt)] };
}
