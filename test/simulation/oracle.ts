import type { CiState } from "./ci.js";
import type { Forge } from "./forge.js";
import type { Ledger, Story } from "./ledger.js";
import { findLostTicks } from "./owed.js";
import { type Box, boxesOf, findBox, isDone, newlyDone } from "./plans.js";
import { createPromise } from "./promise.js";

/** Holds every tick of the App, and every green check, to the promise as it appears. */
export function createOracle(forge: Forge, ledger: Ledger) {
  const { store } = forge;
  const { changeOf, plansAt, claimsOf, ownTicks } = ledger;
  const promise = createPromise(forge, ledger);
  const faults: string[] = [];
  const counts = { "ticks of tasks": 0, "ticks of gates": 0, "ticks of statuses": 0 };
  const app = { hasCaughtUp: false };
  const letThrough = new Set<string>();
  const everDone = new Set<string>();
  /** For each box that stands ticked by the App, the PRs that account for it. */
  const standing = new Map<string, Story[]>();
  /** How often the App has ticked a box that a person had unticked. */
  const reticks = new Map<string, number>();

  const ciSince = (sha: string, from: number): CiState[] => {
    return ["running" as const, ...(forge.ci.get(sha) ?? [])].slice(from);
  };

  function touchesPhase(story: Story, { phase }: Box): boolean {
    const change = changeOf(story);
    const claimed = claimsOf(change).map((id) => findBox(plansAt(change.head), id));
    return [...claimed, ...ownTicks(change)].some((box) => box?.phase === phase);
  }

  function objectTo(story: Story, box: Box, after: string): string | undefined {
    if (!story.merged || ledger.reached(story) !== "main") return "has not reached main";
    if (!story.accepted) return "was not accepted by a writer";
    const change = changeOf(story);
    const ci = ciSince(change.head, story.merged.ciFrom);
    return promise.findObjection({ box, change, ci, target: plansAt(after), byApp: true });
  }

  /** `versions` are the commits whose plans the tick may be held against. */
  function judgeTick(box: Box, versions: string[]) {
    const kinds = { task: "tasks", gate: "gates", status: "statuses" } as const;
    counts[`ticks of ${kinds[box.kind]}`] += 1;
    const related = ledger.stories.filter((story) => touchesPhase(story, box));
    const earners = related.filter((story) => versions.some((sha) => !objectTo(story, box, sha)));
    standing.set(box.id, earners);
    if (earners.length === 0) {
      const after = versions[0]!;
      const reasons = related.map((each) => `#${each.pull.number} ${objectTo(each, box, after)}`);
      faults.push(`${box.id} was ticked unearned (${reasons.join(", ")})`);
    } else if (ledger.unticked.has(box.id)) {
      reticks.set(box.id, (reticks.get(box.id) ?? 0) + 1);
      if (reticks.get(box.id)! > earners.length) faults.push(`${box.id} was ticked over an untick`);
    }
  }

  function onMain(before: string, after: string) {
    const merged = forge.pulls.find(({ merge }) => merge?.sha === after);
    const isApps = (merged?.author ?? forge.pushes[0]!.by).self;
    for (const box of newlyDone(plansAt(before), plansAt(after))) {
      everDone.add(box.id);
      standing.delete(box.id);
      if (!isApps) continue;
      // A tick PR can be merged before the App has heard that its phase has an open task again.
      const mayBeOutrun = merged && box.kind === "status" && !app.hasCaughtUp;
      judgeTick(box, mayBeOutrun ? [after, merged.head.sha] : [after]);
    }
  }

  function onGreenCheck(sha: string) {
    const change = ledger.changes.get(sha);
    if (!change) return;
    const target = change.story ? store.tip("main").plans : plansAt(change.base);
    const isNews = ({ id }: Box) => !change.story || !everDone.has(id);
    // Git merges no tick of a line that main has deleted, so that tick cannot get through.
    const forked = plansAt(store.mergeBase(store.tip("main").sha, sha));
    const mayLand = ({ id }: Box) => !change.story || !findBox(forked, id) || findBox(target, id);
    for (const box of ownTicks(change).filter(isNews).filter(mayLand)) {
      letThrough.add(`${sha} ${box.id}`);
      const tick = { box, change, ci: ciSince(sha, 0), target, byApp: false };
      const objection = promise.findObjection(tick);
      const who = change.story ? `#${change.story.pull.number}` : "a direct push";
      if (objection) faults.push(`${box.id} got a green check, though ${who} ${objection}`);
    }
  }

  /** The App ticked a task, and every PR that did or could account for it has been reverted. */
  function outlastsRevert(box: Box): boolean {
    const earners = standing.get(box.id) ?? [];
    if (box.kind !== "task" || earners.length === 0) return false;
    const tip = store.tip("main").sha;
    const latecomers = ledger.stories.filter((story) => !objectTo(story, box, tip));
    return [...earners, ...latecomers].every(({ reverted }) => reverted);
  }

  /** Judges the plans once everything has settled. */
  function conclude() {
    const done = boxesOf(store.tip("main").plans).filter(isDone);
    for (const { id } of done.filter(outlastsRevert)) {
      faults.push(`${id} is still ticked, though its merge was reverted`);
    }
    const { owed, lost } = findLostTicks(forge, ledger, promise);
    faults.push(...lost);
    return { ...counts, "ticks let through": letThrough.size, "ticks owed": owed };
  }

  return { faults, app, onMain, onGreenCheck, conclude };
}
