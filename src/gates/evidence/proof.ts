import { touchedPaths } from "../../files/diff.js";
import { once } from "../../once.js";
import type { CiContext } from "../ci/context.js";
import type { StepResult } from "../ci/step-in-job.js";
import { readStepResults } from "../ci/step-results.js";
import {
  type Call,
  type CommandDefinition,
  definitionsIn,
  isInert,
  UNKNOWN,
  withNested,
} from "../commands/call.js";
import { type GateOutcome, judge } from "../outcome.js";
import type { Evidence } from "../types.js";
import type { Pipeline, WorkflowStep } from "../workflows/types.js";
import { isWithin } from "./projects.js";

/** A call somewhere in a step. */
export interface StepCommand {
  step: WorkflowStep;
  call: Call;
  /** The calls that lead to it, outermost first. */
  path: Call[];
}

/** The steps that would prove a gate, as found in one tree's files. */
export interface Proof {
  /**
   * Each part needs a pass from one of its steps, and none may fail. Empty when CI does not prove
   * the gate.
   */
  parts: StepCommand[][];
  /** These prove nothing, but the gate cannot pass while one fails or runs. */
  related: StepCommand[];
  /** The paths whose packages no filter may leave out, where these are more than the changed. */
  mustCover?: string[];
}

export interface KindProof extends Proof {
  /** Why the steps of this kind that CI has are not enough. */
  objection?: string;
}

export type FindProof = (pipeline: Pipeline) => Promise<Proof> | Proof;

export const NO_PROOF: Proof = { parts: [], related: [] };

const stepCommandsByStep = new WeakMap<WorkflowStep, StepCommand[]>();

/** Every call of every step, outermost first. */
export function stepCommandsOf({ steps }: Pipeline): StepCommand[] {
  return steps.flatMap((step) => {
    const known = stepCommandsByStep.get(step);
    if (known) return known;
    const stepCommands = step.scripts.flatMap((script) => listCalls(step, script, []));
    stepCommandsByStep.set(step, stepCommands);
    return stepCommands;
  });
}

function listCalls(step: WorkflowStep, call: Call, path: Call[]): StepCommand[] {
  const nested = call.runs.flatMap((inner) => listCalls(step, inner, [...path, call]));
  return [{ step, call, path }, ...nested];
}

/** A step that only uses an action has no script, and stands for itself. */
export function wholeSteps(steps: WorkflowStep[]): StepCommand[] {
  const nothing = { words: [], text: "", dir: ".", env: {}, runs: [] };
  return steps.flatMap((step) => {
    const calls = step.scripts.length > 0 ? step.scripts : [nothing];
    return calls.map((call) => ({ step, call, path: [] }));
  });
}

/** The step, and each script from the step down to the call and below it. */
export function definitionsOf({ step, call, path }: StepCommand): CommandDefinition[] {
  return [...step.definitions, ...definitionsIn([...path, ...withNested(call)])];
}

/** Looks up what became of a proof's steps. */
export async function judgeProof(
  ciContext: CiContext,
  proof: Proof,
  find: FindProof,
  allowed: string[],
): Promise<GateOutcome> {
  const readDefinitionsAtHead = once(async () => {
    const pipeline = await ciContext.readHeadPipeline();
    return definitionTexts(await find(pipeline));
  });

  function readResults(stepCommand: StepCommand): Promise<StepResult[]> {
    const isCurrent = async (): Promise<boolean> => {
      const atHead = await readDefinitionsAtHead();
      return definitionsOf(stepCommand).every(({ text }) => atHead.has(text));
    };
    return readStepResults(ciContext, stepCommand.step, isCurrent);
  }

  async function readPart(part: StepCommand[]): Promise<StepResult[]> {
    const resultsByStep = await Promise.all(part.map(readResults));
    return keepStepsMeantToRun(resultsByStep).flat();
  }

  const allParts = await Promise.all(proof.parts.map(readPart));
  const changed = proof.mustCover ?? touchedPaths(ciContext.input.diff);
  const needed = allParts.filter(
    (results, index) => !isUntouchedPackage(proof.parts[index] ?? [], results, changed),
  );
  const parts = needed.length > 0 ? needed : allParts;
  const related = await Promise.all(proof.related.map(readResults));
  const against = related.flat().filter(({ result, excused }) => result !== "success" && !excused);
  const results = parts.flat().concat(against);
  return judge(results.map(evidenceOf), allowed);
}

/** A workspace's filters leave out the steps of a package that the change does not touch. */
function isUntouchedPackage(
  part: StepCommand[],
  results: StepResult[],
  changed: string[],
): boolean {
  const isLeftOut = ({ result, excused }: StepResult): boolean =>
    excused === true && (result === "skipped" || result === "filtered");
  if (!results.every(isLeftOut)) return false;

  const work = part.flatMap(({ call }) => workIn(call));
  const mayBeTouched = ({ dir }: Call): boolean =>
    dir === "." || dir.includes(UNKNOWN) || changed.some((path) => isWithin(path, dir));
  return work.length > 0 && !work.some(mayBeTouched);
}

/** The programs that a call runs in the end, through its scripts and wrappers. */
export function workIn(call: Call): Call[] {
  return withNested(call).filter((inner) => inner.runs.length === 0 && !isInert(inner));
}

/** Where no step of a part was meant to run, the others are kept to say why. */
function keepStepsMeantToRun(resultsByStep: StepResult[][]): StepResult[][] {
  const meant = resultsByStep.filter((results) => results.some(({ excused }) => !excused));
  if (meant.length > 0) return meant;

  const unfiltered = resultsByStep.filter((results) =>
    results.some(({ result }) => result !== "filtered"),
  );
  return unfiltered.length > 0 ? unfiltered : resultsByStep;
}

export function evidenceOf({ name, result, url, afterFailure }: StepResult): Evidence {
  const evidence: Evidence = { name, result };
  if (url) evidence.url = url;
  if (afterFailure) evidence.afterFailure = true;
  return evidence;
}

function definitionTexts({ parts, related }: Proof): Set<string> {
  const definitions = parts.flat().concat(related).flatMap(definitionsOf);
  return new Set(definitions.map(({ text }) => text));
}
