import type { CiContext } from "../../gates/ci/context.js";
import type { StepResult } from "../../gates/ci/step-in-job.js";
import { readStepResults } from "../../gates/ci/step-results.js";
import { type Call, withNested } from "../../gates/commands/call.js";
import { kindsOf, usageOf } from "../../gates/commands/usage.js";
import { stepCommandsOfKind } from "../../gates/evidence/kind-steps.js";
import { definitionsOf, type StepCommand, stepCommandsOf } from "../../gates/evidence/proof.js";
import type { Pipeline } from "../../gates/workflows/types.js";
import { anyOf } from "../../text/regex.js";
import { firstLineOf } from "../../text/wording.js";
import { isTesting } from "../../tools/kinds.js";
import type { Stack } from "../../tools/types.js";

/** A command that runs tests, and what became of its step in one job. */
export interface TestStep {
  stepCommand: StepCommand;
  result: StepResult;
}

/** Without those that run on other code than the commit's. */
export function testCommandsOf(pipeline: Pipeline): StepCommand[] {
  const all = [...stepCommandsOfKind("tests", pipeline), ...stepCommandsOfKind("e2e", pipeline)];
  return all.filter(({ call }) => withNested(call).every(({ doubt }) => doubt !== "other-code"));
}

export async function listTestSteps(ciContext: CiContext): Promise<TestStep[]> {
  const byCommand = testCommandsOf(ciContext.mergedPipeline).map(async (stepCommand) => {
    const isCurrent = (): Promise<boolean> => isSameAtHead(ciContext, stepCommand);
    const results = await readStepResults(ciContext, stepCommand.step, isCurrent);
    return results.map((result) => ({ stepCommand, result }));
  });
  return (await Promise.all(byCommand)).flat();
}

async function isSameAtHead(ciContext: CiContext, stepCommand: StepCommand): Promise<boolean> {
  const pipeline = await ciContext.readHeadPipeline();
  const definitions = testCommandsOf(pipeline).flatMap(definitionsOf);
  const atHead = new Set(definitions.map(({ text }) => text));
  return definitionsOf(stepCommand).every(({ text }) => atHead.has(text));
}

/** A job that only runs pytest has nothing to say of a Go test, and its log is left alone. */
export function mayRunStack(call: Call, stacks: (Stack | undefined)[]): boolean {
  const runners = withNested(call).filter((inner) => kindsOf(inner).some(isTesting));
  if (runners.length === 0 || stacks.includes(undefined)) return true;
  return runners.some(({ words }) => {
    const { stack } = usageOf(words);
    return stack === undefined || stacks.includes(stack);
  });
}

/** How a log heads the output of a step's scripts. */
export function headingsOf({ step }: StepCommand): string[] {
  return step.scripts.map(({ text }) => firstLineOf(text).trim());
}

/** The headings of the job's steps that run no tests. What those print is no result. */
export function otherHeadings(pipeline: Pipeline, testCommands: StepCommand[]): string[] {
  const ofTests = testCommands.flatMap(headingsOf);
  const jobs = testCommands.map(({ step }) => step.job);
  const inJob = stepCommandsOf(pipeline).filter(({ step }) => jobs.includes(step.job));
  return inJob.flatMap(headingsOf).filter((heading) => !ofTests.includes(heading));
}

const UPLOADS = /upload-artifact/;
const REPORT = anyOf(
  [/junit|\.trx\b|test[-_ ]?re(?:sult|port)/, /(?<!coverage|cobertura)\.(?:xml|json)\b/],
  "i",
);

export function uploadsReports({ steps }: Pipeline, { step }: StepCommand): boolean {
  const definitions = steps.filter(({ job }) => job === step.job).flatMap((one) => one.definitions);
  return definitions.some(({ text }) => UPLOADS.test(text) && REPORT.test(text));
}
