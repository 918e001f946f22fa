import { type FileEdits, type FileTree, withEdits } from "../../files/tree.js";
import { phaseIn, renamedTo, ticksOf } from "../../link/plan-edits.js";
import type { Delivery } from "../../link/types.js";
import { findItem, refOf } from "../../plan/identity.js";
import { applyProgress } from "../../plan/progress.js";
import type { Item, Phase, Plan } from "../../plan/types.js";
import { codeSpan } from "../../report/text.js";
import type { Settlement } from "../../report/types.js";
import type { Conversation } from "../pull/conversation.js";
import { judgePull } from "../pull/judge.js";
import type { Judgement } from "../pull/types.js";
import type { Target } from "../target.js";
import type { TrailerPhase } from "../trailers.js";
import type { Context } from "../work.js";
import { type Aftermath, type MergedPull, readAftermath, withoutOverruled } from "./aftermath.js";
import { earnedBy, type Move, takenBack } from "./earned.js";
import { type Message, messageFor } from "./message.js";

/** What a merged PR does to the plan. `settlement` is how things stand once `edits` are on the target. */
export interface Decision {
  judgement: Judgement;
  settlement: Settlement;
  edits: FileEdits;
  /** Set when there are edits. */
  message?: Message;
}

type Basis = NonNullable<Judgement["basis"]>;

interface Course {
  state: "ticked" | "unticked" | "reverted";
  move(delivery: Delivery, now: { plan: Plan; phase: Phase }): Move;
}

const NO_EDITS: FileEdits = new Map();

/** Judges a merged PR again, and works out its edits to `tree`: the target's tip, perhaps with other PRs' ticks. */
export async function decide(
  context: Context,
  pull: MergedPull,
  target: Target,
  tree: FileTree,
  conversation?: Conversation,
): Promise<Decision> {
  const judgement = await judgePull(context, pull, { target, progress: tree, conversation });
  const { report, basis } = judgement;
  const standing = (state: Settlement["state"], detail?: string): Decision => ({
    judgement,
    settlement: { state, phases: [], detail },
    edits: NO_EDITS,
  });
  if (report.verdict === "error") return standing("withheld");
  if (!basis || basis.deliveries.every(({ advisory }) => advisory)) return standing("nothing");
  const because = report.noTicks && `Nothing is ticked, because ${report.noTicks}`;
  if (pull.base.branch !== target.branch || basis.config.dryRun || target.config.dryRun)
    return standing("nothing", because);

  const aftermath = await readAftermath(context, pull, target.sha);
  const course = courseOf(judgement, basis, aftermath);
  if (!course) {
    const waits = report.verdict === "pending" && report.gates.some(({ status }) => status === "pending");
    return waits ? standing("waiting") : standing("withheld", report.verdict === "pass" ? because : undefined);
  }
  const { edits, phases, tasks, details } = await follow(context, course, {
    pull,
    basis,
    aftermath,
    tip: target.sha,
    tree,
  });
  const detail = details.join(". ") || undefined;
  if (edits.size === 0)
    return { judgement, settlement: { ...alreadySettled(course, judgement, aftermath), detail }, edits };
  const settlement: Settlement = { state: course.state, phases: tasks, detail };
  return { judgement, settlement, edits, message: messageFor(pull, report, settlement, phases) };
}

function courseOf(
  { report, conversation }: Judgement,
  { config, planEdits }: Basis,
  { revert, ours }: Aftermath,
): Course | undefined {
  if (revert) {
    const prior = conversation.receipt?.settlement;
    // A squashed tick PR may have lost its trailers, and then only the receipt knows.
    const ticks = [
      ...ours.flatMap(({ phases }) =>
        phases.filter(({ action }) => action === "tick").map(({ phase, status }) => ({ id: phase, status })),
      ),
      ...(prior && ["ticked", "proposed"].includes(prior.state) ? prior.phases : []),
    ];
    const move = (delivery: Delivery): Move => {
      const own = ticks.filter(({ id }) => id === delivery.phase.id);
      return takenBack(delivery, planEdits, { ticked: own.length > 0, finished: own.some(({ status }) => status) });
    };
    return { state: "reverted", move };
  }
  if (report.verdict === "pass" && !report.noTicks)
    return { state: "ticked", move: (delivery, now) => earnedBy(delivery, report.gates, now) };
  if (report.verdict === "fail" && config.afterMerge.untickFailed)
    return { state: "unticked", move: (delivery) => ticksOf(delivery, planEdits) };
  return undefined;
}

interface Followed {
  edits: Map<string, Uint8Array>;
  phases: TrailerPhase[];
  tasks: Settlement["phases"];
  details: string[];
}

async function follow(
  context: Context,
  course: Course,
  {
    pull,
    basis,
    aftermath,
    tip,
    tree,
  }: { pull: MergedPull; basis: Basis; aftermath: Aftermath; tip: string; tree: FileTree },
): Promise<Followed> {
  const done = course.state === "ticked";
  const delivery = { pull: pull.number, commit: pull.merge.sha, date: pull.merge.at.slice(0, 10) };
  const result: Followed = { edits: new Map(), phases: [], tasks: [], details: [] };
  for (const each of basis.deliveries.filter(({ advisory }) => !advisory)) {
    const path = renamedTo(basis.diff, each.plan.path);
    const current = withEdits(tree, result.edits);
    const plan = await context.plans.read(current, path);
    const phase = phaseIn(plan, each.phase.id);
    if (!plan || !phase) {
      if (done) result.details.push(`${codeSpan(path)} no longer has phase ${codeSpan(each.phase.id)}`);
      continue;
    }
    const move = course.move(each, { plan, phase });
    const wanted = { plan: path, phase: phase.id, done, items: move.items.map(refOf), status: move.status, delivery };
    const progress = await withoutOverruled(context, aftermath, tip, {
      progress: wanted,
      sources: plan.sources,
      current: phase,
    });
    const items = [...new Set(progress.items.map((ref) => findItem(phase, ref)))].filter(
      (item): item is Item => item?.done === !done,
    );
    const status = progress.status && (phase.status === "done") !== done;
    if (move.detail) result.details.push(move.detail);
    if (done && progress.items.length < wanted.items.length)
      result.details.push("What a person has unticked since stays unticked");
    if (items.length === 0 && !status) continue;

    const { edits, notes } = await applyProgress(context.plans, current, progress, done ? undefined : basis.before);
    result.details.push(...notes.map((note) => note.replace(/\.$/, "")));
    if (edits.size === 0) continue;
    for (const [file, bytes] of edits) result.edits.set(file, bytes);
    result.phases.push({
      plan: path,
      phase: phase.id,
      action: done ? "tick" : "untick",
      items: items.map(({ id }) => id),
      status,
    });
    result.tasks.push({ id: phase.id, tasks: items.filter(({ role }) => role === "task").map(({ id }) => id), status });
  }
  return result;
}

/** Nothing is left to edit. Says what we did before, from our commits, or else from the receipt. */
function alreadySettled({ state }: Course, { conversation, basis }: Judgement, { ours }: Aftermath): Settlement {
  const action = state === "ticked" ? "tick" : "untick";
  const last = ours.findLast(({ phases }) => phases.some((phase) => phase.action === action));
  const claimed = new Set(basis?.deliveries.flatMap(({ claims }) => claims.map(({ id }) => id)));
  if (last) {
    const phases = last.phases.map(({ phase, items, status }) => ({
      id: phase,
      tasks: items.filter((id) => claimed.has(id)),
      status,
    }));
    return { state, phases, commit: last.commit.sha };
  }
  const prior = conversation.receipt?.settlement;
  if (prior?.state === state || prior?.state === "proposed") return { ...prior, state };
  return { state: state === "unticked" ? "withheld" : state === "reverted" ? state : "nothing", phases: [] };
}
