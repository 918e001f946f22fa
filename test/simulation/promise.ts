import type { CiState } from "./ci.js";
import type { Forge } from "./forge.js";
import type { Change, Decision, Ledger } from "./ledger.js";
import { type Box, findBox, idsOf, inPhase, isDone, newlyDone, type Plans } from "./plans.js";
import { changedPaths } from "./store.js";

/** The gates that no plan states, by the words that a writer reads in the comment. */
const NO_RED_CI = ["No build, test or lint fails", "CI passes"];
const WORK_IS_DONE = "The work behind these ticks is done";

/** One tick that a change would account for. */
export interface Tick {
  box: Box;
  change: Change;
  /** What CI has said of the change's last commit while the App could have been reading it. */
  ci: CiState[];
  /** The target's plans, with the tick in them if the App makes it. */
  target: Plans;
  /** The App makes the tick. Otherwise the change holds it, and got a green check. */
  byApp: boolean;
}

export type Promised = ReturnType<typeof createPromise>;

const hasPassed = (state: CiState, job: string) => state !== "running" && state !== `red ${job}`;

/**
 * A box that phase-gate ticks, or lets through with a green check, was claimed by a pull request,
 * is not contradicted by its code, had no red CI, and passed its gates on that pull request's last
 * commit or carries a named person's waiver.
 */
export function createPromise({ store, pulls }: Forge, ledger: Ledger) {
  const { plansAt, claimsOf } = ledger;

  function isDecided({ story, head }: Change, kind: Decision["kind"], text: string): boolean {
    const answers = (story?.decisions ?? []).filter(
      (decision) => decision.kind === kind && (decision.line?.includes(text) ?? true),
    );
    return answers.some(({ work }) => work === ledger.workAt(head));
  }

  function isProven({ change, ci }: Tick, { needs, text }: Box): boolean {
    if (needs === "person") return isDecided(change, "confirm", text);
    return ci.some((state) => hasPassed(state, needs!));
  }

  const isSettled = (tick: Tick, gate: Box) =>
    isProven(tick, gate) || isDecided(tick.change, "waive", gate.text);

  /** What a change adds asks for more. What it drops still counts, while the target has it. */
  function heldTo({ base, head }: Change, target: Plans, phase: string, kind: Box["kind"]): Box[] {
    const kept = inPhase(plansAt(base), phase, kind).filter(({ id }) => findBox(target, id));
    const added = inPhase(plansAt(head), phase, kind).filter(
      ({ id }) => !findBox(plansAt(base), id),
    );
    return [...kept, ...added];
  }

  function hadRedCi({ change, ci }: Tick): boolean {
    const isWaived = (job: string) =>
      [...NO_RED_CI, job === "test" ? "npm test" : "npm run lint"].some((text) =>
        isDecided(change, "waive", text),
      );
    const isClear = (state: CiState) =>
      ["test", "lint"].every((job) => hasPassed(state, job) || isWaived(job));
    return !ci.some(isClear);
  }

  function hasCode({ base, head }: Change): boolean {
    const paths = changedPaths(store.get(base).code, store.get(head).code);
    return paths.some((path) => path.startsWith("src/"));
  }

  /** A check speaks of the merge into the base branch, and a tick of what has reached main. */
  function isContradicted({ box: { file }, change, byApp }: Tick): boolean {
    if (!file) return false;
    const branch = change.story && !byApp ? change.story.pull.base.branch : "main";
    return !store.get(change.head).code[file] && !store.tip(branch).code[file];
  }

  /** The plans as main has had them since a change branched off. */
  function versionsSince({ base }: Change): Plans[] {
    const earlier = store.get(base).ancestors;
    const later = [...store.tip("main").ancestors].filter((sha) => !earlier.has(sha));
    return [base, ...later].map(plansAt);
  }

  /** A task that was done while the PR was under way was not its to deliver, and is open again. */
  function hasReopenedTask({ box, change, target }: Tick): boolean {
    const tasks = versionsSince(change).flatMap((plans) => inPhase(plans, box.phase, "task"));
    const wasDone = idsOf(tasks.filter(isDone));
    return inPhase(target, box.phase, "task").some(
      (task) => !isDone(task) && wasDone.includes(task.id),
    );
  }

  const findTickPull = () => pulls.find(({ author, state }) => author.self && state === "open");

  /** The App's open tick PR unticks a task of the phase, which is then as good as open. */
  function awaitsUntick({ box, byApp }: Tick): boolean {
    const tickPull = findTickPull();
    if (byApp || !tickPull) return false;
    const fork = store.mergeBase(store.tip("main").sha, tickPull.head.sha);
    const unticked = newlyDone(plansAt(tickPull.head.sha), plansAt(fork));
    return unticked.some(({ kind, phase }) => kind === "task" && phase === box.phase);
  }

  /** It claims every task left of an open phase, in its own copy of the plan and all of main's. */
  function finishesPhase({ box, change, target }: Tick): boolean {
    const versions = [
      plansAt(change.head),
      plansAt(change.story?.pull.base.sha ?? change.base),
      ...versionsSince(change),
    ];
    const statuses = inPhase(target, box.phase, "status");
    if (statuses.some(isDone)) return false;
    const tasks = versions.flatMap((plans) => inPhase(plans, box.phase, "task"));
    const claims = claimsOf(change).filter((id) => !ledger.isOutranked(change, id));
    return tasks.every((task) => isDone(task) || claims.includes(task.id));
  }

  /** What it claims, and what has joined a phase that it claims whole. */
  const mayTick = (change: Change) => [...claimsOf(change), ...(change.story?.unseen ?? [])];

  function objectToTask(tick: Tick): string | undefined {
    const { box, change, target, byApp } = tick;
    if (!mayTick(change).includes(box.id)) return "did not claim it";
    if (isContradicted(tick)) return "lacks its file";
    const isAnswered = byApp ? isProven : isSettled;
    if (box.needs && !isAnswered(tick, box)) return "had nobody do it";
    if (!change.story || !finishesPhase(tick)) return undefined;
    if (hasReopenedTask(tick) || awaitsUntick(tick)) return undefined;
    const open = heldTo(change, target, box.phase, "gate").find((gate) => !isSettled(tick, gate));
    return open && `finishes the phase without ${open.id}`;
  }

  function objectToGate(tick: Tick): string | undefined {
    const isAnswered = tick.byApp ? isProven : isSettled;
    return isAnswered(tick, tick.box) ? undefined : "did not prove it";
  }

  function objectToStatus(tick: Tick): string | undefined {
    const { box, change, target, byApp } = tick;
    const tasksIn = (plans: Plans) => inPhase(plans, box.phase, "task");
    const done = idsOf(tasksIn(target).filter(isDone));
    if (!byApp) {
      // What waits in the tick PR has been earned by a merge.
      const heads = [change.head, findTickPull()?.head.sha ?? change.head];
      const ticked = heads.flatMap((sha) => tasksIn(plansAt(sha)).filter(isDone));
      done.push(...mayTick(change), ...idsOf(ticked));
    }
    const tasks = byApp ? tasksIn(target) : heldTo(change, target, box.phase, "task");
    const openTask = tasks.find(({ id }) => !done.includes(id));
    if (openTask) return `leaves ${openTask.id} open`;

    const gates = byApp
      ? inPhase(target, box.phase, "gate")
      : heldTo(change, target, box.phase, "gate");
    const openGate = gates.find((gate) => !isSettled(tick, gate));
    return openGate && `did not pass ${openGate.id}`;
  }

  /** Why a change does not account for a tick. Undefined when it does. */
  function findObjection(tick: Tick): string | undefined {
    const { box, change, target } = tick;
    if (hadRedCi(tick)) return "had no green CI";
    const isVouchedFor =
      isDecided(change, "confirm", WORK_IS_DONE) || isDecided(change, "waive", WORK_IS_DONE);
    if (!hasCode(change) && !isVouchedFor) return "shows no work";
    const failed = heldTo(change, target, box.phase, "gate").find(
      (gate) => gate.needs !== "person" && !isSettled(tick, gate),
    );
    if (failed) return `did not pass ${failed.id}`;
    return { task: objectToTask, gate: objectToGate, status: objectToStatus }[box.kind](tick);
  }

  return { findObjection, hasCode };
}
