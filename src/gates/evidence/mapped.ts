import { checksOf, matchesCheck, matchesName } from "../ci/checks.js";
import { type Check, plannedCheck } from "../ci/run-checks.js";
import { expectation, runsOf, type Scene } from "../ci/scene.js";
import { labelOf } from "../ci/step-results.js";
import { type Judgement, judge, worstOf } from "../judgement.js";
import { readable } from "../workflows/expressions.js";
import type { Pipeline, Step } from "../workflows/types.js";
import { judgeProof, type Proof, wholeSteps } from "./proof.js";
import { changeToSites, sitesBehind, unlessRedefined } from "./redefinition.js";

const MAX_LISTED = 10;

/** Every check, status and step that matches a pattern must pass, and each pattern must match something. */
export async function judgeMapped(scene: Scene, patterns: string[], allowed: string[]): Promise<Judgement> {
  const checks = await checksOf(scene);
  return worstOf(await Promise.all(patterns.map((pattern) => judgePattern(scene, pattern, checks, allowed))));
}

export function stepsMatching(pattern: string, { steps }: Pipeline): Step[] {
  return steps.filter((step) => {
    const name = readable(step.name);
    // A step's full name starts with its job's, which `test*` would take for every step of the job.
    const names = pattern.includes("›") ? [labelOf(step), `${step.job.label} › ${name}`] : [name];
    return !["verdict", "remote"].includes(step.job.role) && names.some((one) => matchesName(pattern, one));
  });
}

export function stepsOfJobsMatching(pattern: string, { steps }: Pipeline): Step[] {
  return steps.filter(
    ({ job, workflow }) =>
      job.role !== "verdict" && matchesCheck(pattern, { name: job.label, workflow: workflow.name }),
  );
}

async function judgePattern(scene: Scene, pattern: string, checks: Check[], allowed: string[]): Promise<Judgement> {
  const matching = checks.filter((check) => check.tested && matchesCheck(pattern, check));
  const find = (pipeline: Pipeline): Proof => ({
    parts: stepsMatching(pattern, pipeline).map((step) => wholeSteps([step]).slice(0, 1)),
    related: [],
  });
  const steps = await judgeProof(scene, find(scene.merged), find, allowed);
  const found = [...matching.map(({ evidence }) => evidence), ...steps.evidence];
  const ran = found.filter(({ result }) => result !== "filtered");
  const evidence = ran.length > 0 ? ran : [...found, ...notTriggered(scene, pattern).map((check) => check.evidence)];

  const onTarget = [...stepsMatching(pattern, scene.target), ...stepsOfJobsMatching(pattern, scene.target)];
  const change = await changeToSites(scene, [...wholeSteps(onTarget), ...sitesBehind(scene, matching)]);
  if (evidence.length > 0) return unlessRedefined(judge(evidence, allowed), change);

  const seen = checks.filter(({ tested }) => tested);
  // Another CI gives no notice of its checks, so one may yet come while anything is running or nothing has begun.
  const early = seen.length === 0 || seen.some(({ evidence: one }) => judge([one]).status === "pending");
  if (early && change === undefined) return judge([{ name: pattern, result: "expected" }]);
  const names = [...new Set(seen.map((check) => `\`${check.evidence.name}\``))].sort();
  const listed = names.slice(0, MAX_LISTED).join(", ") + (names.length > MAX_LISTED ? ", …" : "");
  const detail = `No check, status or step matches \`${pattern}\`. Seen: ${listed || "none"}.`;
  const missing = unlessRedefined({ ...judge([]), fix: "Correct the pattern, or waive the gate." }, change);
  return { ...missing, detail: [missing.detail, detail].filter(Boolean).join(" ") };
}

function notTriggered(scene: Scene, pattern: string): Check[] {
  return scene.merged.workflows
    .filter((workflow) => runsOf(scene, workflow).length === 0)
    .flatMap((workflow) => workflow.jobs.map((job) => plannedCheck(workflow, job, expectation(scene, workflow))))
    .filter((check) => check.planned[0]?.role !== "verdict" && matchesCheck(pattern, check));
}
