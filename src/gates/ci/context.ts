import type { FileTree } from "../../files/tree.js";
import { once, onceEach } from "../../once.js";
import { withPushMark } from "../push-mark.js";
import type { CiJob, CiResults, Evidence, GateInput, WorkflowRun } from "../types.js";
import { cachedTree, mergedTree } from "../workflows/merged-tree.js";
import { readPipeline } from "../workflows/pipeline.js";
import { type Expectation, expectationOf, TESTING_EVENTS } from "../workflows/triggers.js";
import type { Pipeline, Workflow } from "../workflows/types.js";

/** GitHub may give a run's path as `.github/workflows/ci.yml@main`. */
const AT_REF = /(?<=\.ya?ml)@.*/;
/** Code scanning's default set-up has no workflow file. Its runs have the event `dynamic`. */
const CODE_SCANNING = /code-scanning|codeql/i;

/** What one evaluation knows of CI. Whatever costs a request or a parse is done at most once. */
export interface CiContext {
  input: GateInput;
  ci: CiResults;
  /** What the target branch defines. */
  targetPipeline: Pipeline;
  /** What a `pull_request` run did. */
  mergedPipeline: Pipeline;
  /** What a `push` run did. */
  readHeadPipeline(): Promise<Pipeline>;
  /** The newest run of each workflow and event. */
  runs: WorkflowRun[];
}

export async function readCiContext(input: GateInput, ci: CiResults): Promise<CiContext> {
  const { ciTrigger } = input;
  const targetTree = cachedTree(input.targetTree);
  const headTree = cachedTree(input.head);
  const runs = newestRuns(ci.runs);

  function mayRun(workflow: Workflow): boolean {
    if (expectationOf(workflow, ciTrigger) !== "filtered") return true;
    const events = TESTING_EVENTS[ciTrigger.kind];
    return runs.some(({ path, event }) => path === workflow.path && events.includes(event));
  }
  const read = (tree: FileTree): Promise<Pipeline> => readPipeline(tree, mayRun);
  const common = {
    input,
    ci: withCachedRequests(ci),
    readHeadPipeline: once(() => read(headTree)),
  };

  // After a merge there is no pull request left to distrust: the commit is on the target branch.
  if (ciTrigger.kind === "push" && !ciTrigger.direct) {
    const pipeline = await read(headTree);
    const named = withWorkflowNames(runs, pipeline);
    return { ...common, runs: named, targetPipeline: pipeline, mergedPipeline: pipeline };
  }
  const merged = cachedTree(mergedTree(targetTree, headTree, input.diff));
  const [mergedPipeline, targetPipeline] = await Promise.all([read(merged), read(targetTree)]);
  const named = withWorkflowNames(runs, mergedPipeline);
  return { ...common, runs: named, targetPipeline, mergedPipeline };
}

/** `run-name` replaces a run's name, but patterns and messages speak of its workflow. */
function withWorkflowNames(runs: WorkflowRun[], { workflows }: Pipeline): WorkflowRun[] {
  return runs.map((run) => {
    const workflow = workflows.find(({ path }) => path === run.path);
    return workflow?.namesItsRuns ? { ...run, name: workflow.name } : run;
  });
}

function newestRuns(runs: WorkflowRun[]): WorkflowRun[] {
  const withPlainPaths = runs.map((run) => ({ ...run, path: run.path.replace(AT_REF, "") }));
  // The attempts of a run share its id.
  const byAttempt = withPlainPaths.toSorted((a, b) => a.attempt - b.attempt);
  return newestBy(byAttempt, ({ path, event }) => `${path} ${event}`);
}

function withCachedRequests(ci: CiResults): CiResults {
  const byId = ({ id }: WorkflowRun | CiJob): number => id;
  return {
    ...ci,
    jobs: onceEach((run: WorkflowRun) => ci.jobs(run), byId),
    annotations: onceEach((job: CiJob) => ci.annotations(job), byId),
  };
}

/** The workflow's newest runs that tested the commit. */
export function runsOf(ciContext: CiContext, workflow: Workflow): WorkflowRun[] {
  return ciContext.runs.filter((run) => run.path === workflow.path && testsCommit(ciContext, run));
}

/**
 * A workflow that runs on both `push` and `pull_request` would otherwise show everything twice in
 * the same words.
 */
export function withEventInName<T extends Evidence>(
  { runs }: CiContext,
  run: WorkflowRun,
  evidence: T,
): T {
  if (run.event !== "push") return evidence;
  const alsoRanForPull = runs.some(
    ({ path, event }) => path === run.path && event === "pull_request",
  );
  if (!alsoRanForPull) return evidence;
  return { ...evidence, name: withPushMark(evidence.name) };
}

export function testsCommit({ input }: CiContext, run: WorkflowRun): boolean {
  // Dependabot's updates and coding agents are `dynamic` too, and say nothing of the commit.
  if (run.event === "dynamic") return CODE_SCANNING.test(run.path);
  return TESTING_EVENTS[input.ciTrigger.kind].includes(run.event);
}

export function expectation({ input }: CiContext, workflow: Workflow): Expectation {
  return expectationOf(workflow, input.ciTrigger, input.diff);
}

/** The workflow has run on the commit, or will, here or in the merge queue. */
export function isInPlay(ciContext: CiContext, workflow: Workflow): boolean {
  return runsOf(ciContext, workflow).length > 0 || expectation(ciContext, workflow) !== "filtered";
}

/** GitHub's ids grow with time. Among equal ids the later item wins. */
export function newestBy<T extends { id: number }>(items: T[], keyOf: (item: T) => string): T[] {
  const newest = new Map<string, T>();
  for (const item of items.toSorted((a, b) => a.id - b.id)) newest.set(keyOf(item), item);
  return [...newest.values()];
}
