import type { FileTree } from "../../files/tree.js";
import { type Mapping, mapping, readDocument, scalar, scalars } from "../../files/yaml.js";
import { WORKFLOW_PATH } from "../../own-name.js";
import { type Env, UNKNOWN } from "../commands/call.js";
import { inputsOf, mentionsMatrix } from "./expressions.js";
import { type Leg, legsOf, namesOf } from "./matrix.js";
import { actionOf } from "./step-scripts.js";
import { remoteStep, type StepReader, stepsOf } from "./steps.js";
import { hasUnknownSyntax, listSteps, localPathOf } from "./syntax.js";
import { readable } from "./templates.js";
import { triggersOf } from "./triggers.js";
import type { PlannedJob, Workflow, WorkflowStep } from "./types.js";

type JobOutline = Omit<PlannedJob, "role">;

/** A file of jobs: the workflow's own, or a reusable workflow that it calls. */
interface JobsFile {
  tree: FileTree;
  workflow: Workflow;
  document: Mapping;
  /** The job that calls this file, as the called jobs inherit it. */
  caller?: JobOutline & { inputs: Env };
}

/**
 * The last part of a copy's address, as in `acme/phase-gate-action` or `acme/actions/phase-gate`.
 */
const PHASE_GATE = /\/(?:action-)?phase-gate(?:-(?:action|copy|fork|mirror))?$/;
const SETUP_ACTION = /^actions\/(checkout|create-github-app-token|setup-node)$|\/harden-runner$/;
/** GitHub refuses to run a workflow that nests deeper. */
const MAX_NESTING = 10;

/** Adds a file's jobs to the workflow, and returns their steps, which are yet to be read. */
export async function readJobs(file: JobsFile): Promise<StepReader[]> {
  const stepsByJob: StepReader[][] = [];
  for (const key of Object.keys(mapping(file.document.jobs))) {
    stepsByJob.push(await readJob(file, key));
  }
  return stepsByJob.flat();
}

async function readJob(file: JobsFile, key: string): Promise<StepReader[]> {
  const uses = scalar(jobAt(file, key).uses);
  if (uses === undefined) return readJobWithSteps(file, key);
  const path = localPathOf(uses);
  if (path !== undefined) return readLocalCall(file, key, path);
  const call = readRemoteCall(file, key);
  return [async () => call];
}

function readJobWithSteps(file: JobsFile, key: string): StepReader[] {
  const { tree, workflow, document, caller } = file;
  const job = jobAt(file, key);
  const planned = { ...outlineJob(file, key), role: roleOf(job, workflow) };
  workflow.jobs.push(planned);

  const names = (leg?: Leg): string[] => fullNames(file, key, leg);
  return stepsOf({ tree, workflow, planned, document, job, inputs: caller?.inputs, names });
}

async function readLocalCall(file: JobsFile, key: string, path: string): Promise<StepReader[]> {
  const { tree, workflow, caller } = file;
  const job = jobAt(file, key);
  const outline = outlineJob(file, key);
  const document = await readDocument(tree, path);
  if (outline.keys.length >= MAX_NESTING) return [];

  const declaredInputs = triggersOf(document).workflow_call?.inputs;
  // The called file is read once for each leg only where the legs give it different inputs.
  const legs = mentionsMatrix(job.with) ? legsOf(job) : undefined;
  const stepsByLeg: StepReader[][] = [];
  for (const leg of legs ?? [undefined]) {
    const contexts = { inputs: caller?.inputs, matrix: leg?.values };
    const inputs = inputsOf(declaredInputs, job.with, contexts);
    const call = { ...outline, names: fullNames(file, key, leg), inputs };
    if (leg) call.legs = caller?.legs ?? 1;
    stepsByLeg.push(await readJobs({ tree, workflow, document, caller: call }));
  }
  return stepsByLeg.flat();
}

/** The called workflow is in another repository, so its jobs may have any name. */
function readRemoteCall(file: JobsFile, key: string): WorkflowStep {
  const outline = outlineJob(file, key);
  const names = outline.names.flatMap((name) => [name, `${name} / ${UNKNOWN}`]);
  const planned: PlannedJob = { ...outline, role: "remote", names };
  file.workflow.jobs.push(planned);
  return remoteStep(file.workflow, planned, jobAt(file, key));
}

function jobAt({ document }: JobsFile, key: string): Mapping {
  return mapping(mapping(document.jobs)[key]);
}

function outlineJob(file: JobsFile, key: string): JobOutline {
  const names = fullNames(file, key);
  const after = findNeededJobs(file, key);
  const conditions = [key, ...after].flatMap((jobKey) => scalar(jobAt(file, jobKey).if) ?? []);
  const legs = legsOf(jobAt(file, key))?.length ?? 1;
  const label = readable(names[0] ?? key);
  const isUnknown = hasUnknownSyntax(file.document, jobAt(file, key));

  const { caller } = file;
  if (!caller) {
    return { keys: [key], label, names, legs, after, conditions, hasUnknownSyntax: isUnknown };
  }
  return {
    keys: caller.keys.concat(key),
    label,
    names,
    legs: caller.legs * legs,
    after: caller.after.concat(after),
    conditions: caller.conditions.concat(conditions),
    hasUnknownSyntax: caller.hasUnknownSyntax || isUnknown,
  };
}

/** GitHub puts the calling job's name before that of a called job. */
function fullNames(file: JobsFile, key: string, leg?: Leg): string[] {
  const { caller } = file;
  const own = namesOf(key, jobAt(file, key), { inputs: caller?.inputs }, leg);
  if (!caller) return own;
  return caller.names.flatMap((outer) => own.map((name) => `${outer} / ${name}`));
}

/** The keys of all the jobs that a job waits for, however indirectly. */
function findNeededJobs(file: JobsFile, key: string): string[] {
  const found = new Set(scalars(jobAt(file, key).needs));
  // A loop over a set also visits what is added on the way.
  for (const needed of found) {
    for (const next of scalars(jobAt(file, needed).needs)) found.add(next);
  }
  return [...found];
}

function roleOf(job: Mapping, workflow: Workflow): PlannedJob["role"] {
  const steps = listSteps(job);
  const ours = steps.filter((step) => usesPhaseGate(step, workflow));
  if (ours.length === 0) return "work";
  if (ours.some(runsGates)) return "run-gates";

  const others = steps.filter((step) => !ours.includes(step));
  const onlySetsUp = others.every((step) => SETUP_ACTION.test(actionOf(step)));
  return onlySetsUp ? "verdict" : "work";
}

/** In the workflow that `init` wrote, a copy of any name is known by the input that it is given. */
function usesPhaseGate(step: Mapping, { path }: Workflow): boolean {
  if (PHASE_GATE.test(actionOf(step))) return true;
  return path === WORKFLOW_PATH && mapping(step.with)["fail-on"] === "never";
}

function runsGates(step: Mapping): boolean {
  const input = scalar(mapping(step.with)["run-gates"]);
  return input !== undefined && input !== "false";
}
