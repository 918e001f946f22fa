import { HOUR_MS } from "../durations.js";
import { listMergedAround } from "../engine/carried.js";
import { byMergeTime, mergeTime } from "../engine/history/merged.js";
import type { Pull } from "../engine/ports.js";
import { type Receipt, receiptsByPull } from "../engine/receipt.js";
import { type Context, daysAgo, numbersOf, pullWork, type Work } from "../engine/work.js";

const CATCH_UP_DAYS = 7;
/** An unlinked merge never gets a receipt, so each push pays a few requests for each of these. */
const MAX_WITHOUT_RECEIPT = 10;
/** Asking whether a pull request has a status costs one request. */
const MAX_IDLE_PULLS = 100;
const SWEEP_INTERVAL_MS = 6 * HOUR_MS;
const UNSETTLED = ["waiting", "proposed", "refused"];

/**
 * What earlier jobs left undone, as when a merge's own run was cancelled. A workflow with no
 * schedule has only the next push for it.
 */
export async function workForCatchUp(context: Context): Promise<Work[]> {
  const installedAt = Date.parse(await context.installedAt());
  const since = Math.max(installedAt, Date.parse(daysAgo(context, CATCH_UP_DAYS)));
  const merges = await findUnsettledMerges(context, since);
  const isNewlyInstalled = installedAt > Date.parse(daysAgo(context, 1));
  const unjudged = isNewlyInstalled ? await workForUnjudgedPulls(context) : [];
  return pullWork(numbersOf(merges)).concat(unjudged);
}

/** Oldest first, so that a phase is ticked before the one that depends on it is judged. */
async function findUnsettledMerges({ host }: Context, since: number): Promise<Pull[]> {
  const around = await listMergedAround(host, new Date(since).toISOString());
  const merged = around.filter((pull) => mergeTime(pull) > since);
  if (merged.length === 0) return [];
  merged.sort(byMergeTime);

  const receipts = receiptsByPull(await host.issues.recentComments());
  const unknown = merged.filter(({ number }) => !receipts.has(number)).slice(-MAX_WITHOUT_RECEIPT);
  return merged.filter((pull) => unknown.includes(pull) || isUnsettled(receipts.get(pull.number)));
}

function isUnsettled(receipt: Receipt | undefined): boolean {
  if (!receipt) return false;
  return !receipt.settlement || UNSETTLED.includes(receipt.settlement.state);
}

/**
 * The pull requests that were open before phase-gate was installed, and have no status. Once that
 * is required they are blocked, and no event will come for them.
 */
export async function workForUnjudgedPulls(context: Context): Promise<Work[]> {
  const { host } = context;
  const installedAt = Date.parse(await context.installedAt());
  const open = await host.pulls.listOpen();
  const older = open.filter(({ updatedAt }) => Date.parse(updatedAt) <= installedAt);
  const asked = takeTurn(older, context.now());
  const verdicts = await Promise.all(asked.map(({ head }) => host.shownVerdict(head.sha)));
  const unjudged = asked.filter((_, index) => verdicts[index] === undefined);
  return pullWork(numbersOf(unjudged));
}

/** Where there are too many for one run, each sweep takes the next hundred. */
function takeTurn(pulls: Pull[], now: Date): Pull[] {
  const turns = Math.ceil(pulls.length / MAX_IDLE_PULLS) || 1;
  const turn = Math.floor(now.getTime() / SWEEP_INTERVAL_MS) % turns;
  return pulls.slice(turn * MAX_IDLE_PULLS, (turn + 1) * MAX_IDLE_PULLS);
}
