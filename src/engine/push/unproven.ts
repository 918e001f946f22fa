import * as z from "zod";
import { ignoreInputError } from "../../errors.js";
import { unfoldRepeats } from "../../gates/repeats.js";
import { ticksOf } from "../../link/own-ticks.js";
import type { LinkedPhase, PlanEdit } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { pairItems, samePhase } from "../../plan/pairing.js";
import type { PlannedPhase } from "../../plan/phase.js";
import type { Item } from "../../plan/types.js";
import { holdsBack } from "../../report/gate-wording.js";
import { pushStateOf, readPushState } from "../../report/push/check.js";
import type { UnprovenTicks } from "../../report/roadmap/unproven.js";
import { isFullSha } from "../../text/wording.js";
import { hide, readHidden } from "../hidden.js";
import type { Push, PushRange } from "../ports.js";
import type { Target } from "../target.js";
import { appliesToPhase, hasProof } from "../verdict.js";
import type { Context } from "../work.js";
import { type JudgedStretch, judgePush } from "./judge.js";
import { type JudgedPush, readJudgedPushes, readPushLog } from "./range.js";
import { readPush } from "./reading.js";

/** Each push that is looked at costs requests on every sync of the dashboard. */
const MOST_PUSHES = 20;

const recordSchema = z.object({
  commits: z.array(z.string().refine(isFullSha)).max(MOST_PUSHES),
});

/** What a push ticked in one phase, in its own copy of the plan. */
interface PushedTicks extends PlannedPhase {
  items: Item[];
  /** It marked the phase itself as done. */
  status: boolean;
}

/** The dashboard records the commits that it lists, so that newer pushes do not crowd them out. */
export function formatUnprovenRecord(unproven: UnprovenTicks[]): string | undefined {
  if (unproven.length === 0) return undefined;
  const commits = new Set(unproven.map(({ commit }) => commit));
  return hide("record", { commits: [...commits] });
}

/** The ticks that were pushed without proof and still stand, newest first. */
export async function findUnprovenTicks(
  context: Context,
  target: Target,
  dashboardBody?: string,
): Promise<UnprovenTicks[]> {
  const log = await readPushLog(context.host, target.branch);
  const recent = log.filter(({ direct }) => direct).slice(0, MOST_PUSHES);
  const recorded = readHidden("record", recordSchema, dashboardBody)?.commits ?? [];
  const commits = new Set(recent.map(({ after }) => after).concat(recorded));

  const judged = await readJudgedPushes(context.host, [...commits]);
  const ticksByPush = await Promise.all(
    judged.filter(lacksProof).map((range) => findUnprovenInPush(context, target, log, range)),
  );
  const withTicks = ticksByPush.filter((ticks) => ticks.length > 0);
  return withTicks.slice(0, MOST_PUSHES).flat();
}

function lacksProof({ title }: JudgedPush): boolean {
  const standing = readPushState(title);
  return standing === "failed" || standing === "unproven";
}

async function findUnprovenInPush(
  context: Context,
  target: Target,
  log: Push[],
  range: PushRange,
): Promise<UnprovenTicks[]> {
  const push = await readPush(context, target, range).catch(ignoreInputError);
  if (!push) return [];
  const laterTips = listLaterTips(target, log, range);
  // A model is not asked again for a listing.
  const stretches = await judgePush({ ...context, models: undefined }, push);

  const found: UnprovenTicks[] = [];
  for (const judged of stretches) {
    const standing = pushStateOf(judged.report);
    if (standing === "proven" || standing === "waiting") continue;
    for (const linkedPhase of judged.stretch.links.linkedPhases) {
      const doubted = findDoubtedTicks(judged, linkedPhase);
      if (!doubted) continue;
      const remaining = await keepStillTicked(context, doubted, laterTips);
      if (remaining) found.push({ ...remaining, commit: range.after, standing });
    }
  }
  return found;
}

/** The commits that the target has been at since a push, newest first. */
function listLaterTips(target: Target, log: Push[], range: PushRange): string[] {
  const place = log.findIndex(({ after }) => after === range.after);
  const later = place === -1 ? log : log.slice(0, place);
  const tips = later.slice(0, MOST_PUSHES).map(({ after }) => after);
  return [...new Set([target.sha, ...tips])];
}

/** Where all that lacks proof is gates that the push ticked, the phase's tasks are not in doubt. */
function findDoubtedTicks(
  { stretch, report }: JudgedStretch,
  linkedPhase: LinkedPhase,
): PushedTicks | undefined {
  const all = findPushedTicks(linkedPhase, stretch.links.planEdits);
  if (!all) return undefined;

  const { plan, phase } = linkedPhase;
  const openGates = unfoldRepeats(report.gates).filter(
    (gate) => holdsBack(gate) && appliesToPhase(gate, plan.path, phase.id),
  );
  const isAboutGates = report.verdict === "pending" && openGates.every(({ source }) => source);
  if (!isAboutGates || !hasProof(report.gates, plan.path, phase.id)) return all;
  if (openGates.length === 0) return undefined;

  const openIds = new Set(openGates.map(({ source }) => source?.item));
  const tickedGates = all.items.filter((item) => openIds.has(counterpart(phase, item)?.id));
  if (tickedGates.length !== openIds.size) return all;
  return { ...all, items: tickedGates };
}

function findPushedTicks(linkedPhase: LinkedPhase, planEdits: PlanEdit[]): PushedTicks | undefined {
  const { path } = linkedPhase.plan;
  const edit = planEdits.find(({ before, after }) => before?.path === path || after?.path === path);
  const plan = edit?.after;
  const phase = samePhase(linkedPhase.phase, linkedPhase.plan, plan);
  if (!plan || !phase) return undefined;
  return { plan, phase, ...ticksOf(linkedPhase, planEdits) };
}

/** A box that was unticked at any later tip is not this push's, even if it is ticked again. */
async function keepStillTicked(
  { host, plans }: Context,
  ticks: PushedTicks,
  laterTips: string[],
): Promise<PushedTicks | undefined> {
  let { items, status } = ticks;
  for (const sha of laterTips) {
    const tree = await host.history.tree(sha);
    const plan = await plans.read(tree, ticks.plan.path).catch(ignoreInputError);
    const phase = samePhase(ticks.phase, ticks.plan, plan);
    if (!phase) return undefined;
    const pairs = pairItems(ticks.phase, phase);
    items = items.filter((item) => pairs.get(item)?.done);
    if (phase.status !== "done") status = false;
    if (items.length === 0 && !status) return undefined;
  }
  return { ...ticks, items, status };
}
