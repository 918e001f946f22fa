import type { Json } from "../json/examples.js";
import type { Step } from "../model/types.js";
import { holds, interpolate, type Standing } from "./expressions.js";
import { jobName, legsOf } from "./matrix.js";
import type { Workflow } from "./workflows.js";

/** Decides how things end. */
export interface Runner {
  /** A conclusion that the test has chosen for a job with one of these names. */
  jobResult(names: string[]): string | undefined;
  stepResult(names: string[]): string | undefined;
  run(script: { command: string; cwd: string; env: Json }): { conclusion: string; log?: string };
}

export interface PlayedJob {
  id: string;
  /** Tells apart jobs that share a name. */
  key: string;
  name: string;
  conclusion: string;
  /** Its failure does not fail the run. */
  tolerated: boolean;
  /** It starts only after other jobs. */
  waits: boolean;
  steps: Step[];
}

interface Scene {
  runner: Runner;
  /** Where local reusable workflows are looked up. */
  workflows: Workflow[];
  contexts: Json;
  /** `caller / `, inside a reusable workflow. */
  prefix: string;
}

function standingOf(conclusions: string[], acceptable: string[]): Standing {
  return {
    success: conclusions.every((conclusion) => acceptable.includes(conclusion)),
    failure: conclusions.includes("failure") || conclusions.includes("timed_out"),
    cancelled: conclusions.includes("cancelled"),
  };
}

export function conclusionOf(jobs: PlayedJob[]): string {
  const conclusions = jobs.map(({ conclusion, tolerated }) =>
    tolerated && conclusion === "failure" ? "success" : conclusion,
  );
  const { failure, cancelled } = standingOf(conclusions, []);
  if (failure) return "failure";
  if (cancelled) return "cancelled";
  return conclusions.every((conclusion) => conclusion === "skipped") ? "skipped" : "success";
}

/** The jobs of a workflow as they will have ended. */
export function playJobs(workflow: Workflow, scene: Scene): PlayedJob[] {
  const played = new Map<string, PlayedJob[]>();
  const play = (id: string): PlayedJob[] => {
    const job = workflow.jobs[id];
    if (!job) throw new Error(`${workflow.path} has no job ${id}.`);
    const needs = [job.needs ?? []].flat().map((need): [string, string] => [need, conclusionOf(play(need))]);
    const legs = played.get(id) ?? playJob(workflow, id, job, needs, scene);
    played.set(id, legs);
    return legs;
  };
  return Object.keys(workflow.jobs).flatMap(play);
}

function playJob(workflow: Workflow, id: string, job: Json, needs: [string, string][], scene: Scene): PlayedJob[] {
  const results = Object.fromEntries(needs.map(([need, result]) => [need, { result, outputs: {} }]));
  const outer = { ...scene.contexts, needs: results };
  const template = String(job.name ?? id);
  const base = { id, key: scene.prefix + id, waits: needs.length > 0, tolerated: false, steps: [] };
  if (
    !holds(
      job.if,
      outer,
      standingOf(
        needs.map(([, result]) => result),
        ["success"],
      ),
    )
  ) {
    // A skipped job's matrix is never expanded.
    return [{ ...base, name: scene.prefix + template, conclusion: "skipped" }];
  }
  return legsOf(job.strategy?.matrix).flatMap((leg, index): PlayedJob[] => {
    const key = `${base.key}/${index}`;
    const contexts = { ...outer, matrix: leg.values, env: { ...workflow.env, ...job.env } };
    const name = scene.prefix + jobName(template, leg, contexts);
    const called = scene.workflows.find(({ path }) => job.uses === `./${path}`);
    if (called)
      return playJobs(called, { ...scene, prefix: `${name} / `, contexts: calledContexts(called, job, contexts) });

    const chosen = scene.runner.jobResult([name, id]);
    if (chosen === "skipped") return [{ ...base, key, name, conclusion: chosen }];
    const cwd = job.defaults?.run?.["working-directory"] ?? workflow.defaults?.run?.["working-directory"] ?? ".";
    const steps = playSteps(job.steps ?? [], { ...scene, contexts }, { names: [name, id], cwd, chosen });
    const { failure, cancelled } = standingOf(
      steps.map((step) => step.conclusion ?? ""),
      [],
    );
    const conclusion = chosen ?? (failure ? "failure" : cancelled ? "cancelled" : "success");
    return [
      { ...base, key, name, conclusion, steps, tolerated: interpolate(job["continue-on-error"], contexts) === "true" },
    ];
  });
}

function calledContexts(called: Workflow, caller: Json, contexts: Json): Json {
  const defaults = Object.entries<Json>(called.on.workflow_call?.inputs ?? {}).map(([key, input]) => [
    key,
    input.default,
  ]);
  const given = Object.entries(caller.with ?? {}).map(([key, value]) => [
    key,
    typeof value === "string" ? interpolate(value, contexts) : value,
  ]);
  return { github: contexts.github, inputs: Object.fromEntries([...defaults, ...given]) };
}

function playSteps(
  steps: Json[],
  { runner, contexts }: Scene,
  job: { names: string[]; cwd: string; chosen: string | undefined },
): Step[] {
  const played: Omit<Step, "number" | "status">[] = [{ name: "Set up job", conclusion: "success" }];
  for (const [index, step] of steps.entries()) {
    const command = step.run === undefined ? undefined : interpolate(step.run, contexts).trim();
    const name = step.name ? interpolate(step.name, contexts) : `Run ${(command ?? step.uses).split("\n")[0]}`;
    const own = [name, command ?? step.uses];
    const chosen = runner.stepResult([
      ...own,
      ...job.names.flatMap((jobName) => own.map((one) => `${jobName} > ${one}`)),
    ]);
    const standing = standingOf(
      played.map(({ conclusion }) => conclusion ?? ""),
      ["success", "skipped"],
    );
    if (!holds(step.if, contexts, standing)) {
      played.push({ name, conclusion: "skipped" });
      continue;
    }
    // A job that is told to end badly does so in its last step.
    const ending = index === steps.length - 1 && job.chosen !== "success" ? job.chosen : undefined;
    let result: { conclusion: string; log?: string } = { conclusion: chosen ?? ending ?? "success" };
    if (command && !chosen && !ending) {
      const env = Object.entries({ ...contexts.env, ...step.env }).map(([key, value]) => [
        key,
        interpolate(value, contexts),
      ]);
      const cwd = interpolate(step["working-directory"] ?? job.cwd, contexts);
      result = runner.run({ command, cwd, env: Object.fromEntries(env) });
    }
    // The runner reports a failure that may be ignored as a success.
    const forgiven = result.conclusion === "failure" && interpolate(step["continue-on-error"], contexts) === "true";
    played.push({ name, ...result, ...(forgiven && { conclusion: "success" }) });
  }
  const cleanUps = steps.flatMap((step, index) =>
    String(step.uses).startsWith("actions/checkout@") ? [`Post ${played[index + 1]?.name}`] : [],
  );
  for (const name of [...cleanUps, "Complete job"]) played.push({ name, conclusion: "success" });
  return played.map((step, index) => ({ ...step, number: index + 1, status: "completed" }));
}
