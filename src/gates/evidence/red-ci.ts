import { type ListedCheck, listChecks, MATRIX_SUFFIX } from "../ci/checks.js";
import { type CiContext, withEventInName } from "../ci/context.js";
import { type GateOutcome, isFailure, isHarmless, isOpen, judge, resultOf } from "../outcome.js";
import { withoutPushMark } from "../push-mark.js";
import type { Evidence, GateResult } from "../types.js";
import { fitsTemplate } from "../workflows/templates.js";
import type { WorkflowStep } from "../workflows/types.js";
import { findCheckingSteps, purposeOf, stepsInCheck } from "./check-purpose.js";
import { findAwaitedCi } from "./foreign-ci.js";

const IF_UNRELATED = "If it says nothing about the code, add it to `ignore_checks`.";

/**
 * Looks for a build, test or lint that has failed or has yet to end, and that none of the gates
 * shows. Undefined when there is none.
 */
export async function judgeRestOfCi(
  ciContext: CiContext,
  gates: GateResult[],
): Promise<GateOutcome | undefined> {
  const checks = await listChecks(ciContext);
  // A workflow that the target has gained since the last push never starts, and is not red.
  const { isCiStartOverdue } = ciContext.input;
  const live = checks.filter(({ run, evidence }) => {
    const neverStarted = isCiStartOverdue && !run && evidence.result === "expected";
    return !neverStarted;
  });
  const notGreen = live.filter(({ evidence }) => !isHarmless(evidence));
  const checkingSteps = notGreen.length > 0 ? findCheckingSteps(ciContext) : [];

  const against: Evidence[] = [];
  const doubtful: Evidence[] = [];
  for (const check of notGreen) {
    const purpose = purposeOf(check, checkingSteps);
    if (purpose === "unrelated" || isShownAsJob(check, gates)) continue;
    if (purpose === "unknown") {
      if (isFailure(check.evidence)) doubtful.push(check.evidence);
      // A job always ends, but another app's check may wait for a person for ever.
      else if (check.planned.length > 0 && isOpen(check.evidence)) against.push(check.evidence);
    } else if (isFailure(check.evidence)) {
      const only = purpose === "mixed" ? stepsInCheck(check, checkingSteps) : undefined;
      const failures = await listFailures(ciContext, check, only);
      against.push(...failures.filter((failure) => !isShown(failure, gates)));
    } else if (purpose === "checks" || isOpen(check.evidence)) {
      against.push(check.evidence);
    }
  }
  const awaited = isCiStartOverdue ? [] : findAwaitedCi(ciContext, checks);
  against.push(...awaited.filter((entry) => !isShown(entry, gates)));
  return summarise(against, doubtful);
}

function summarise(against: Evidence[], doubtful: Evidence[]): GateOutcome | undefined {
  if (against.some(isFailure)) {
    const detail = "Red CI ticks nothing, whatever gates the plan lists.";
    return { ...judge(against.filter(isFailure)), detail };
  }
  if (against.some(isOpen) || (against.length > 0 && doubtful.length === 0)) return judge(against);
  if (doubtful.length === 0) return undefined;
  return {
    status: "unproven",
    cause: "needs-person",
    evidence: judge(doubtful.concat(against)).evidence,
    detail: `It is not clear whether that builds, tests or lints. ${IF_UNRELATED}`,
  };
}

/**
 * A job's failed steps, or else the check itself. With `only`, just the failures of those steps.
 */
async function listFailures(
  ciContext: CiContext,
  { run, name, evidence }: ListedCheck,
  only: WorkflowStep[] | undefined,
): Promise<Evidence[]> {
  if (!run) return [evidence];
  const jobs = (await ciContext.ci.jobs(run)).filter((job) => job.name === name);
  const steps = jobs.flatMap((job) => job.steps);
  const failed = steps.filter((step) => isFailure({ result: resultOf(step) }));
  if (failed.length === 0) return [evidence];

  const counted = failed.filter(
    (step) => !only || only.some((known) => fitsTemplate(known.name, step.name.trim())),
  );
  const jobName = withoutPushMark(evidence.name);
  return counted.map((step) => {
    const failure = { ...evidence, name: `${jobName} › ${step.name}`, result: resultOf(step) };
    return withEventInName(ciContext, run, failure);
  });
}

/** A gate that shows a result answers for it, so that one waiver or confirmation settles both. */
function isShown({ name }: Evidence, gates: GateResult[]): boolean {
  return shownEvidence(gates).some((shown) => isOpen(shown) && shown.name === name);
}

/** One failed step does not answer for the job's others, but a running one does. */
function isShownAsJob({ evidence, workflow, planned }: ListedCheck, gates: GateResult[]): boolean {
  if (isFailure(evidence)) return isShown(evidence, gates);
  const jobName = withoutPushMark(evidence.name);
  const labels = planned.map(({ label }) => `${workflow} / ${label}`);
  const names = [jobName, jobName.replace(MATRIX_SUFFIX, ""), ...labels];
  return shownEvidence(gates).some((shown) => {
    const [shownJob = ""] = withoutPushMark(shown.name).split(" › ");
    const isAlike = isOpen(evidence) ? isOpen(shown) : shown.result === evidence.result;
    return isAlike && names.includes(shownJob);
  });
}

/** A confirmation settles an unproven gate, and must not settle a failure or a wait with it. */
function shownEvidence(gates: GateResult[]): Evidence[] {
  return gates.flatMap(({ status, evidence }) => {
    if (status === "failed" || status === "pending") return evidence;
    return status === "unproven" ? evidence.filter((entry) => !isOpen(entry)) : [];
  });
}
