import { checksOf } from "../ci/checks.js";
import type { Check } from "../ci/run-checks.js";
import { isInPlay, type Scene } from "../ci/scene.js";
import { isOpen, type Judgement, judge } from "../judgement.js";
import { kindsNamed } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { awaitedCi, bareName, isOpaque, namesProvider } from "./foreign-ci.js";
import { CHECKING_KINDS, checkingSites } from "./kind-sites.js";
import { judgeProof, type Proof } from "./proof.js";
import { changeToSites, sitesBehind, unlessRedefined } from "./redefinition.js";
import { suggestStep } from "./suggestion.js";
import { usualCommand } from "./usual-command.js";

const HARMLESS = new Set(["success", "skipped", "neutral"]);

/** Something that builds, tests or lints succeeded, and nothing failed or still runs. */
export async function judgeCiPasses(scene: Scene, allowed: string[]): Promise<Judgement> {
  const checks = await checksOf(scene);
  const against = checks.map(({ evidence }) => evidence).filter(({ result }) => !HARMLESS.has(result));
  const awaited = awaitedCi(scene, checks);
  if (against.some(isOpen) || awaited.length > 0) return judge([...against, ...awaited]);

  const find = (pipeline: Pipeline): Proof => ({ parts: checkingSites(pipeline).map((site) => [site]), related: [] });
  const steps = await judgeProof(scene, find(scene.merged), find, allowed);
  const named = checks.filter(looksLikeCi);
  const found = [...steps.evidence, ...named.map(({ evidence }) => evidence)];
  const passes = found.filter(({ result }) => result === "success" || allowed.includes(result));
  const unfiltered = found.filter(({ result }) => result !== "filtered");
  const shown = [[...passes, ...found.filter(isOpen)], unfiltered].find((some) => some.length > 0) ?? found;
  const change = await changeToSites(scene, [...find(scene.target).parts.flat(), ...sitesBehind(scene, named)]);
  if (shown.length > 0 || against.length > 0) return unlessRedefined(judge([...shown, ...against], allowed), change);

  const command = await usualCommand({ kind: "tests" }, scene.merged.tree);
  const live = scene.merged.workflows.some((workflow) => isInPlay(scene, workflow));
  const detail =
    live || checks.length > 0 ? "No check clearly builds, tests or lints this commit." : "No CI runs on this commit.";
  const fix = "Add a workflow that builds or tests each pull request, or confirm the gate.";
  return unlessRedefined(
    { ...judge([]), detail, ...(command ? suggestStep(command, scene.merged, scene.facts.occasion) : { fix }) },
    change,
  );
}

/** By its name alone: `ci/circleci: build` does, and a labeller or a CLA bot does not. */
function looksLikeCi(check: Check): boolean {
  const name = bareName(check);
  const whole = namesProvider(check) || name.toLowerCase() === "ci";
  return isOpaque(check) && (whole || kindsNamed(name).some((kind) => CHECKING_KINDS.includes(kind)));
}
