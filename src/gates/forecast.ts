import type { Config } from "../config/types.js";
import type { FileTree } from "../files/tree.js";
import type { DeclaredCommand } from "../plan/types.js";
import { labelOf } from "./ci/step-results.js";
import { findCommandProof, findNearMatch } from "./evidence/command-proof.js";
import { findKindProof } from "./evidence/kind-proof.js";
import { checkingStepCommands } from "./evidence/kind-steps.js";
import { stepsMatching, stepsOfJobsMatching } from "./evidence/mapped.js";
import type { Proof } from "./evidence/proof.js";
import { suggestMapping, suggestStep } from "./evidence/suggestion.js";
import { usualCommand } from "./evidence/usual-command.js";
import { withFallback } from "./of-phase.js";
import { type GateRequirement, requirementOf } from "./requirement.js";
import { checkName, type RequiredCheck } from "./sentence/required-checks.js";
import type { CiTrigger, Gate } from "./types.js";
import { cachedTree } from "./workflows/merged-tree.js";
import { readPipeline } from "./workflows/pipeline.js";
import { expectationOf } from "./workflows/triggers.js";
import type { Pipeline, Workflow } from "./workflows/types.js";

export interface Forecast {
  gate: Gate;
  /** It can pass with no one's help. */
  provable: boolean;
  /** What would prove it, or why nothing would. */
  by: string;
  fix?: string;
  snippet?: { path: string; text: string };
}

type Outlook = Omit<Forecast, "gate">;

export interface ForecastInput {
  tree: FileTree;
  config: Config;
  declared: DeclaredCommand[];
  branch: string;
}

/** What CI would run on a pull request. */
interface PullCi {
  pipeline: Pipeline;
  ciTrigger: CiTrigger;
}

/**
 * Says from the workflow files alone how each gate would be proven on a pull request into `branch`.
 */
export async function forecastGates(
  gates: Gate[],
  { tree, config, declared, branch }: ForecastInput,
): Promise<Forecast[]> {
  const ciTrigger: CiTrigger = {
    kind: "pull",
    baseBranch: branch,
    headBranch: "any-branch",
    fork: false,
  };
  const mayRun = (workflow: Workflow): boolean => expectationOf(workflow, ciTrigger) !== "filtered";
  const all = await readPipeline(cachedTree(tree), mayRun);
  const pipeline = { ...all, steps: all.steps.filter(({ workflow }) => mayRun(workflow)) };
  const requirement = (gate: Gate): GateRequirement => requirementOf(gate, config, declared);
  const forecasts = withFallback(gates, requirement).map(async (gate) => {
    const outlook = await forecastGate(gate, requirement(gate), { pipeline, ciTrigger });
    return { gate, ...outlook };
  });
  return Promise.all(forecasts);
}

async function forecastGate(
  gate: Gate,
  requirement: GateRequirement,
  ci: PullCi,
): Promise<Outlook> {
  switch (requirement.basis) {
    case "mapped":
      return allOf(requirement.patterns.map((pattern) => forecastPattern(pattern, ci.pipeline)));
    case "command":
      if (!requirement.beyond) return forecastCommand(gate, requirement.command, ci);
      return { provable: false, by: `a person: it asks for ${requirement.beyond}` };
    case "kind": {
      const outlooks: Promise<Outlook>[] = [];
      if (requirement.command) outlooks.push(forecastCommand(gate, requirement.command, ci));
      for (const required of requirement.asks) outlooks.push(forecastKind(gate, required, ci));
      return allOf(await Promise.all(outlooks));
    }
    case "ci-passes":
      return forecastCiPasses(ci.pipeline);
    case "tests-exist":
      return { provable: true, by: "the diff" };
    case "bookkeeping":
      return { provable: true, by: "the merge itself" };
    case "person":
      if (requirement.files) return { provable: true, by: "the files, if they bear it out" };
      return { provable: false, by: "a person" };
  }
}

async function forecastCommand(gate: Gate, command: string, ci: PullCi): Promise<Outlook> {
  const proven = provenBy(await findCommandProof(command, ci.pipeline));
  if (proven) return proven;

  const near = await findNearMatch(command, ci.pipeline);
  const reason = near?.detail ?? `No pull request workflow runs \`${command}\`.`;
  return forecastWithoutStep(gate, reason, command, ci);
}

async function forecastKind(gate: Gate, required: RequiredCheck, ci: PullCi): Promise<Outlook> {
  const proof = findKindProof(required, ci.pipeline, []);
  const proven = provenBy(proof);
  if (proven) return proven;

  const reason = proof.objection ?? `No step is clearly one for ${checkName(required)}.`;
  const command = await usualCommand(required, ci.pipeline.tree);
  return forecastWithoutStep(gate, reason, command, ci);
}

/** A `run-gates` job can still run a command that no step does. */
function forecastWithoutStep(
  gate: Gate,
  reason: string,
  command: string | undefined,
  { pipeline, ciTrigger }: PullCi,
): Outlook {
  if (command === undefined)
    return { provable: false, by: reason, ...suggestMapping(gate, "NAME") };
  const runner = pipeline.steps.findLast(({ job }) => job.role === "run-gates");
  if (runner) return { provable: true, by: labelOf(runner) };
  return { provable: false, by: reason, ...suggestStep(command, pipeline, ciTrigger) };
}

function forecastCiPasses(pipeline: Pipeline): Outlook {
  const jobs = checkingStepCommands(pipeline).map(
    ({ step }) => `${step.workflow.name} / ${step.job.label}`,
  );
  if (jobs.length > 0) return { provable: true, by: listOf(jobs) };
  return {
    provable: false,
    by: "No step builds, tests or lints.",
    fix: "Add a workflow that builds or tests each pull request.",
  };
}

/** A pattern that matches no workflow may still match another CI's check. */
function forecastPattern(pattern: string, pipeline: Pipeline): Outlook {
  const jobs = stepsOfJobsMatching(pattern, pipeline).map(
    ({ workflow, job }) => `${workflow.name} / ${job.label}`,
  );
  const found = [...jobs, ...stepsMatching(pattern, pipeline).map(labelOf)];
  return {
    provable: true,
    by: listOf(found) || `a check named \`${pattern}\`, which no workflow has`,
  };
}

function provenBy({ parts }: Proof): Outlook | undefined {
  if (parts.length === 0) return undefined;
  const steps = parts.flat().map(({ step }) => labelOf(step));
  return { provable: true, by: listOf(steps) };
}

function allOf(outlooks: Outlook[]): Outlook {
  const unprovable = outlooks.find(({ provable }) => !provable);
  if (unprovable) return unprovable;
  return { provable: true, by: listOf(outlooks.map(({ by }) => by)) };
}

function listOf(names: string[]): string {
  return [...new Set(names)].join(", ");
}
