import { DAY_MS, HOUR_MS } from "../../durations.js";
import type { TrackedPhase } from "../../report/roadmap/issue.js";
import type { Pull } from "../ports.js";
import { receiptsByPull } from "../receipt.js";
import { readPendingTree } from "../tick-branch.js";
import { closesIssue, isTracked } from "./pulls.js";
import { isDone, readSubject } from "./subject.js";
import type { Survey } from "./survey.js";
import type { Thread } from "./thread.js";

/** How long a merge may wait for its CI before the issue is reopened anyway. */
const PATIENCE_MS = 3 * DAY_MS;
const PULLS_ASKED = 10;

/**
 * Whether a merge that may finish the issue's work is still being settled. Reopening now would only
 * be noise.
 */
export async function isBeingSettled(
  survey: Survey,
  thread: Thread,
  phases: TrackedPhase[],
): Promise<boolean> {
  const { history } = survey.context.host;
  const target = await survey.target();

  // Ticks travel from a merge to the tick PR to the branch. Looking in that order misses none.
  if (await isMergeWaiting(survey, thread.issue.number, phases)) return true;

  const pendingTree = await readPendingTree(history, target, await survey.openPulls());
  if (isDone(await readSubject(survey, thread, pendingTree))) return true;

  const tip = await history.tip(target.branch);
  if (!tip || tip === target.sha) return false;
  return isDone(await readSubject(survey, thread, await history.tree(tip)));
}

async function isMergeWaiting(
  survey: Survey,
  issue: number,
  phases: TrackedPhase[],
): Promise<boolean> {
  const merges = await findLikelyMerges(survey, issue);
  const waiting = await Promise.all(merges.map((pull) => waitsToTick(survey, pull, issue, phases)));
  return waiting.includes(true);
}

/**
 * A commit message or the sidebar can close an issue too, so the latest merges count whatever their
 * bodies say.
 */
async function findLikelyMerges(survey: Survey, issue: number): Promise<Pull[]> {
  const { host, now } = survey.context;
  const { branch } = await survey.target();
  const since = new Date(now().getTime() - PATIENCE_MS);
  const merged = await host.pulls.listMerged(since.toISOString());
  const newestFirst = merged
    .filter((pull) => pull.base.branch === branch && ageOfMerge(survey, pull) < PATIENCE_MS)
    .sort((a, b) => ageOfMerge(survey, a) - ageOfMerge(survey, b));
  const closing = newestFirst.filter((pull) => closesIssue(survey, pull, issue));
  const others = newestFirst.filter((pull) => !closing.includes(pull));
  return closing.concat(others).slice(0, PULLS_ASKED);
}

async function waitsToTick(
  survey: Survey,
  pull: Pull,
  issue: number,
  phases: TrackedPhase[],
): Promise<boolean> {
  const comments = await survey.context.host.issues.comments(pull.number);
  const receipt = receiptsByPull(comments).get(pull.number);
  const closes = closesIssue(survey, pull, issue);
  if (!receipt) return closes && ageOfMerge(survey, pull) < HOUR_MS;

  const isSettled = receipt.settlement !== undefined && receipt.settlement.state !== "waiting";
  if (isSettled) return false;
  return closes || receipt.phases.some((phase) => isTracked(phases, phase));
}

function ageOfMerge({ context }: Survey, { merge }: Pull): number {
  return context.now().getTime() - Date.parse(merge?.at ?? "");
}
