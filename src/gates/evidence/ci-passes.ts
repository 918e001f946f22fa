import { posix } from "node:path";
import { touchedPaths } from "../../files/diff.js";
import { isSource } from "../../files/kinds.js";
import { listChecks } from "../ci/checks.js";
import { type CiContext, isInPlay } from "../ci/context.js";
import type { Check } from "../ci/run-checks.js";
import type { Call } from "../commands/call.js";
import { type GateOutcome, isHarmless, isOpen, judge } from "../outcome.js";
import type { Evidence } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { findAwaitedCi, looksLikeCi } from "./foreign-ci.js";
import { checkingStepCommands } from "./kind-steps.js";
import { isWithin, packageAround } from "./projects.js";
import { judgeProof, type Proof, type StepCommand, workIn } from "./proof.js";
import { findChangeToSteps, stepCommandsBehind, unlessRedefined } from "./redefinition.js";
import { suggestStep } from "./suggestion.js";
import { usualCommand } from "./usual-command.js";

/** Something that builds, tests or lints succeeded, and nothing failed or still runs. */
export async function judgeCiPasses(ciContext: CiContext, allowed: string[]): Promise<GateOutcome> {
  const checks = await listChecks(ciContext);
  const against = checks
    .map(({ evidence }) => evidence)
    .filter((evidence) => !isHarmless(evidence));
  const awaited = findAwaitedCi(ciContext, checks);
  if (against.some(isOpen) || awaited.length > 0) return judge(against.concat(awaited));

  const changed = touchedPaths(ciContext.input.diff);
  const find = (pipeline: Pipeline): Proof => findCheckingSteps(pipeline, changed);
  const steps = await judgeProof(ciContext, find(ciContext.mergedPipeline), find, allowed);
  const named = checks.filter(looksLikeCi);
  const found = steps.evidence.concat(named.map(({ evidence }) => evidence));
  const evidence = pickMostTelling(found, allowed).concat(against);

  const onTarget = checkingStepCommands(ciContext.targetPipeline);
  const behindChecks = stepCommandsBehind(ciContext, named);
  const change = await findChangeToSteps(ciContext, onTarget.concat(behindChecks));
  if (evidence.length > 0) return unlessRedefined(judge(evidence, allowed), change);
  return unlessRedefined(await explainMissing(ciContext, checks), change);
}

function findCheckingSteps(pipeline: Pipeline, changed: string[]): Proof {
  const stepCommands = checkingStepCommands(pipeline);
  const bearing = withoutOtherPackages(stepCommands, pipeline, changed);
  return { parts: bearing.map((stepCommand) => [stepCommand]), related: [] };
}

/** In a monorepo, the green tests of one package say nothing of a change to another. */
function withoutOtherPackages(
  stepCommands: StepCommand[],
  { tree }: Pipeline,
  changed: string[],
): StepCommand[] {
  const sources = changed.filter(isSource);
  if (!sources.some((path) => packageAround(posix.dirname(path), tree))) return stepCommands;

  const isElsewhere = ({ dir }: Call): boolean => {
    const home = packageAround(dir, tree);
    return home !== undefined && !changed.some((path) => isWithin(path, home));
  };
  return stepCommands.filter(({ call }) => {
    const work = workIn(call);
    return work.length === 0 || !work.every(isElsewhere);
  });
}

/** One pass is enough, so what did not run is shown only where nothing did. */
function pickMostTelling(found: Evidence[], allowed: string[]): Evidence[] {
  const passes = found.filter(({ result }) => result === "success" || allowed.includes(result));
  const decisive = passes.concat(found.filter(isOpen));
  if (decisive.length > 0) return decisive;

  const unfiltered = found.filter(({ result }) => result !== "filtered");
  return unfiltered.length > 0 ? unfiltered : found;
}

async function explainMissing(ciContext: CiContext, checks: Check[]): Promise<GateOutcome> {
  const { mergedPipeline, input } = ciContext;
  const hasWorkflow = mergedPipeline.workflows.some((workflow) => isInPlay(ciContext, workflow));
  let detail = "No CI runs on this commit.";
  if (hasWorkflow || checks.length > 0)
    detail = "No check clearly builds, tests or lints this commit.";
  const missing = { ...judge([]), detail };

  const command = await usualCommand({ kind: "tests" }, mergedPipeline.tree);
  if (command) return { ...missing, ...suggestStep(command, mergedPipeline, input.ciTrigger) };
  const fix = "Add a workflow that builds or tests each pull request, or confirm the gate.";
  return { ...missing, fix };
}
