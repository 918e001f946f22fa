import { type Mapping, mapping, scalar } from "../../files/yaml.js";
import { type Contexts, mentionsMatrix, resolve } from "./expressions.js";
import { findInheritedSettings, linesOf } from "./inherited.js";
import { legsOf } from "./matrix.js";
import { actionOf, continuesOnError, type InheritedSettings, scriptsOf } from "./step-scripts.js";
import { listSteps, localPathOf } from "./syntax.js";
import { readable } from "./templates.js";
import type { JobSource, PlannedJob, StepPlace, Workflow, WorkflowStep } from "./types.js";

const REWRITES_SCRIPTS = /(>|\b(sed -i|mv|cp|tee)\b).{0,200}\b(package\.json|Makefile)\b/;

/** Reads a step, with the scripts that it runs. */
export type StepReader = () => Promise<WorkflowStep>;

export function stepsOf(source: JobSource): StepReader[] {
  const written = listSteps(source.job);
  const legs = legsOf(source.job);
  const steps: StepReader[] = [];
  for (const [index, step] of written.entries()) {
    const distinctLegs = variesByLeg(step, source.job) ? legs : undefined;
    for (const leg of distinctLegs ?? [undefined]) {
      steps.push(() => {
        const earlier = written.slice(0, index);
        const later = written.slice(index + 1);
        return readStep(source, { step, earlier, later, leg, legs });
      });
    }
  }
  return steps;
}

function variesByLeg(step: Mapping, job: Mapping): boolean {
  const isLocalAction = localPathOf(step.uses) !== undefined;
  if (isLocalAction && mentionsMatrix(step.with)) return true;
  return mentionsMatrix([
    step.run,
    step["working-directory"],
    step.shell,
    step["continue-on-error"],
    job.defaults,
  ]);
}

async function readStep(source: JobSource, place: StepPlace): Promise<WorkflowStep> {
  const { workflow, planned, inputs } = source;
  const { step, earlier, later, leg } = place;
  const contexts = { inputs, matrix: leg?.values };
  const name = nameOf(step, contexts);
  const isTwin = (other: Mapping): boolean => nameOf(other, contexts) === name;
  const twinsBefore = earlier.filter(isTwin).length;
  const twinsAfter = later.filter(isTwin).length;

  const inherited = findInheritedSettings(source, place);
  const behaviour = describeBehaviour(source, place, inherited);
  const definitions = matrixValuesOf(source, place).map((values) => ({
    name: `the step \`${readable(name)}\` in \`${workflow.path}\``,
    text: workflow.path + behaviour + JSON.stringify(values),
  }));
  return {
    workflow,
    job: planned,
    jobNames: source.names(leg),
    name,
    twin: { index: twinsBefore, count: twinsBefore + 1 + twinsAfter },
    condition: scalar(step.if),
    scripts: await scriptsOf(step, inherited),
    alwaysGreen: continuesOnError(step, inherited.contexts),
    definitions,
  };
}

/** Everything that decides what a step does, as a text that differs when a PR redefines it. */
function describeBehaviour(
  source: JobSource,
  { step, earlier }: StepPlace,
  inherited: InheritedSettings,
): string {
  const { planned, inputs, document, job } = source;
  const rewrites = linesOf(earlier).filter((line) => REWRITES_SCRIPTS.test(line));
  // A new name, time limit or action version leaves the step what it was.
  const essentials = {
    ...step,
    name: undefined,
    id: undefined,
    "timeout-minutes": undefined,
    uses: actionOf(step),
  };
  return JSON.stringify([
    rewrites,
    planned.keys,
    planned.conditions,
    inputs,
    essentials,
    document.defaults,
    job.defaults,
    inherited.env,
    inherited.root,
    inherited.doubt,
    job["continue-on-error"],
  ]);
}

/** The values of each leg that a step stands for, or the matrix as written where none is known. */
function matrixValuesOf({ job }: JobSource, { leg, legs }: StepPlace): unknown[] {
  if (leg) return [leg.values];
  if (legs) return legs.map(({ values }) => values);
  return [mapping(job.strategy).matrix];
}

/**
 * A call of another repository's workflow proves no command, but a pull request can still change
 * what it calls.
 */
export function remoteStep(workflow: Workflow, job: PlannedJob, written: Mapping): WorkflowStep {
  const text = JSON.stringify([
    workflow.path,
    job.keys,
    job.conditions,
    written.uses,
    written.with,
    written.strategy,
  ]);
  return {
    workflow,
    job,
    jobNames: job.names,
    name: scalar(written.uses) ?? "",
    twin: { index: 0, count: 1 },
    condition: undefined,
    scripts: [],
    alwaysGreen: false,
    definitions: [{ name: `the job \`${job.label}\` in \`${workflow.path}\``, text }],
  };
}

/** The runner keeps only the first line of a name. */
function nameOf(step: Mapping, contexts: Contexts): string {
  const fallback = resolve(step.run, contexts)?.trim() ?? scalar(step.uses) ?? "";
  const name = resolve(step.name, contexts) || `Run ${fallback}`;
  const [firstLine = ""] = name.trim().split(/[\r\n]/, 1);
  return firstLine.trim();
}
