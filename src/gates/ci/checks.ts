import { resultOf } from "../judgement.js";
import type { CheckRun, Evidence, WorkflowRun } from "../types.js";
import { fitsTemplate } from "../workflows/expressions.js";
import type { PlannedJob, Workflow } from "../workflows/types.js";
import { isBesideSelf, plannedAs } from "./job-names.js";
import { expectation, newestBy, runsOf, type Scene, testsCommit, withEvent } from "./scene.js";

/** A check run or a commit status, or a job that is still to come. */
export interface Check {
  evidence: Evidence;
  /** Without its workflow's name. */
  name: string;
  workflow?: string;
  /** The jobs of the workflow file that it may be. Empty for another CI's check. */
  planned: PlannedJob[];
  /** False for a `pull_request_target` job, which can fail a pull request but ran the target's code. */
  tested: boolean;
}

const OWN_NAME = "phase-gate";
const MATRIX_SUFFIX = / \([^()]*\)$/;

/** Everything current that CI says or is yet to say of the commit, without phase-gate's own and the ignored ones. */
export async function checksOf(scene: Scene): Promise<Check[]> {
  const { checks, statuses, runs } = scene.ci;
  const suites = new Set(runs.flatMap(({ suite }) => suite ?? []));
  const foreign = checks.filter(({ suite }) => suite === undefined || !suites.has(suite));
  const keyOf = ({ app, suite, name }: CheckRun): string => `${app} ${app === "github-actions" ? suite : ""} ${name}`;
  const current = scene.runs.filter((run) => testsCommit(scene, run) || run.event === "pull_request_target");
  const unstarted = scene.merged.workflows.filter(
    (workflow) => runsOf(scene, workflow).length === 0 && expectation(scene, workflow) === "expected",
  );
  return [
    ...(
      await Promise.all(
        current.map(async (run) =>
          (
            await checksOfRun(scene, run)
          ).map((check) => ({ ...check, evidence: withEvent(scene, run, check.evidence) })),
        ),
      )
    ).flat(),
    ...unstarted.flatMap((workflow) => workflow.jobs.map((job) => plannedCheck(workflow, job, "expected"))),
    ...newestBy(foreign, keyOf).map((check) => foreignCheck(check.name, resultOf(check), check.url)),
    ...newestBy(statuses, ({ context }) => context).map(({ context, state, url }) =>
      foreignCheck(context, ["success", "failure", "error"].includes(state) ? state : "running", url),
    ),
  ].filter((check) => !isOwn(check) && !isIgnored(scene, check));
}

function isOwn({ name, planned }: Check): boolean {
  return planned.length > 0 ? planned.every(({ role }) => role === "verdict") : name === OWN_NAME;
}

/** `*` stands for any text. A pattern may leave out the workflow's name and a matrix leg's values. */
export function matchesCheck(pattern: string, { name, workflow }: Pick<Check, "name" | "workflow">): boolean {
  const names = [name, name.replace(MATRIX_SUFFIX, "")];
  return [...names, ...names.flatMap((one) => (workflow ? `${workflow} / ${one}` : []))].some((one) =>
    matchesName(pattern, one),
  );
}

export function matchesName(pattern: string, name: string): boolean {
  return fitsTemplate(pattern.trim().toLowerCase(), name.toLowerCase(), "*");
}

export function isIgnored({ facts }: Scene, check: Pick<Check, "name" | "workflow">): boolean {
  return facts.config.ignoreChecks.some((pattern) => matchesCheck(pattern, check));
}

export function plannedCheck(workflow: Workflow, job: PlannedJob, result: string, url?: string): Check {
  const evidence = { name: `${workflow.name} / ${job.label}`, result, ...(url ? { url } : {}) };
  return { evidence, name: job.label, workflow: workflow.name, planned: [job], tested: true };
}

async function checksOfRun(scene: Scene, run: WorkflowRun): Promise<Check[]> {
  const workflow = [...scene.merged.workflows, ...scene.target.workflows].find(({ path }) => path === run.path);
  const { self } = scene.ci;
  const ofRun = { workflow: run.name, tested: testsCommit(scene, run) };
  const listed = (await latestAttempt(scene, run)).map(({ name, url, ...outcome }) => ({
    ...ofRun,
    evidence: { name: `${run.name} / ${name}`, result: resultOf(outcome), url: url ?? run.url },
    name,
    planned: workflow ? plannedAs(workflow, name) : [],
  }));
  const isSelf = ({ name, planned }: Check): boolean =>
    planned.length > 0
      ? planned.every((job) => isBesideSelf(scene, run, job))
      : self?.runId === run.id && self.job === name;
  const checks = listed.filter((check) => !isSelf(check));

  const ended = resultOf(run);
  if (ended === "success" || (listed.length > 0 && (ended === "failure" || ended === "skipped"))) return checks;
  const result = ended === "running" ? "expected" : ended;
  if (!workflow || workflow.jobs.length === 0) {
    const unexplained = self?.runId !== run.id && !checks.some(({ evidence }) => evidence.result === ended);
    const whole = { ...ofRun, evidence: { name: run.name, result: ended, url: run.url }, name: run.name, planned: [] };
    return unexplained ? [...checks, whole] : checks;
  }
  const unlisted = workflow.jobs.filter((job) => {
    const seen = listed.filter(({ planned }) => planned.includes(job));
    const complete = seen.length >= job.legs || seen.some(({ evidence }) => evidence.result === "skipped");
    // Nothing says how many jobs a workflow in another repository has.
    const growing = job.role === "remote" && ended === "running" && self?.runId !== run.id;
    return (!complete || growing) && !isBesideSelf(scene, run, job);
  });
  return [...checks, ...unlisted.map((job) => ({ ...plannedCheck(workflow, job, result, run.url), ...ofRun }))];
}

/** Checks of one name in a run are either attempts or namesakes, and only the list of jobs tells which. */
async function latestAttempt(scene: Scene, run: WorkflowRun): Promise<CheckRun[]> {
  const ofSuite = scene.ci.checks.filter(({ suite }) => suite !== undefined && suite === run.suite);
  const all = newestBy(ofSuite, ({ id }) => String(id));
  const newest = newestBy(all, ({ name }) => name);
  const rerunning = run.attempt > 1 && resultOf(run) === "running";
  if (newest.length === all.length && !rerunning) return all;
  const jobs = await scene.ci.jobs(run);
  return jobs.length > 0 || rerunning
    ? jobs.map((job) => ({ ...job, app: "github-actions", suite: run.suite }))
    : newest;
}

function foreignCheck(name: string, result: string, url: string | undefined): Check {
  return { evidence: { name, result, ...(url ? { url } : {}) }, name, planned: [], tested: true };
}
