import type { Forge } from "./forge.js";
import type { Ledger, Story } from "./ledger.js";
import {
  type Box,
  boxesOf,
  findBox,
  idsOf,
  inPhase,
  isArchived,
  isDone,
  type Plans,
} from "./plans.js";
import type { Promised } from "./promise.js";

/** Works out which ticks are owed once everything has settled, and which of them are missing. */
export function findLostTicks(forge: Forge, ledger: Ledger, promise: Promised) {
  const { changeOf, plansAt, claimsOf, ownTicks, ciNow } = ledger;
  const { plans } = forge.store.tip("main");
  const boxesFor = (ids: string[]) => ids.flatMap((id) => findBox(plans, id) ?? []);
  const claimedBy = (story: Story) => boxesFor(claimsOf(changeOf(story)));

  /** A phase with no gate for CI is held to every check, the labeler too. */
  function isGreen(story: Story, phase: string): boolean {
    const state = ciNow(story.pull.head.sha);
    const hasTestGate = inPhase(plans, phase, "gate").some(({ needs }) => needs === "test");
    return state === "green" || (state === "red labeler" && hasTestGate);
  }

  function gatesEverOf(story: Story, phase: string): Box[] {
    const versions = [plans, plansAt(story.pull.head.sha), plansAt(story.merged!.onto)];
    return versions.flatMap((version) => inPhase(version, phase, "gate"));
  }

  function needsPerson(story: Story): boolean {
    const change = changeOf(story);
    const claimed = claimedBy(story);
    if (!promise.hasCode(change)) return true;
    if ([...claimed, ...ownTicks(change)].some(({ needs }) => needs === "person")) return true;
    return claimed.some(({ phase }) => {
      const isPart = inPhase(plansAt(story.merged!.onto), phase, "task").some(
        ({ id }) => !claimsOf(change).includes(id) && !isDone(findBox(plans, id)!),
      );
      return !isPart && gatesEverOf(story, phase).some(({ needs }) => needs === "person");
    });
  }

  /** It marks a phase done that has a task left. */
  function overclaims(story: Story): boolean {
    const statuses = ownTicks(changeOf(story)).filter(({ kind }) => kind === "status");
    const claims = claimsOf(changeOf(story));
    const versions = [plansAt(story.pull.head.sha), plansAt(story.merged!.onto)];
    return statuses
      .flatMap(({ phase }) => versions.flatMap((version) => inPhase(version, phase, "task")))
      .some((task) => !isDone(task) && !claims.includes(task.id));
  }

  /** A file that another PR brings later does not make good this one's claim. */
  function lacksFile({ pull, merged }: Story, { file }: Box): boolean {
    if (!file) return false;
    return ![pull.head.sha, merged!.onto].some((sha) => forge.store.get(sha).code[file]);
  }

  function dropsGate(story: Story): boolean {
    const { base, head } = changeOf(story);
    return boxesOf(plansAt(base)).some(({ id }) => !findBox(plansAt(head), id));
  }

  /** The number, id or plan that it names has come to mean something else, or nothing. */
  function isOvertaken(story: Story): boolean {
    const { base, head } = changeOf(story);
    const met = [story, ...story.carriers].map(({ merged }) => plansAt(merged!.onto));
    const versions = [plansAt(base), plansAt(head), ...met, plans];
    const names = claimedBy(story).flatMap(({ id, phase }) => [id, phase]);
    const isRenamed = names.some((id) => {
      const labels = versions.flatMap((version) => findBox(version, id)?.label ?? []);
      return new Set(labels).size > 1;
    });
    const archived = (version: Plans) => Object.values(version).filter(isArchived).length;
    const archivesItself = archived(plansAt(head)) - archived(plansAt(base));
    return isRenamed || archived(plans) > archivesItself;
  }

  /** A phase's number names no plan, and ticks in another plan put in doubt which one is meant. */
  function ticksAnotherPlan(story: Story): boolean {
    const planOf = ({ id }: Box) =>
      Object.values(plans).find(({ boxes }) => idsOf(boxes).includes(id));
    const ticked = ownTicks(changeOf(story)).flatMap((box) => planOf(box) ?? []);
    return ticked.length > 0 && claimedBy(story).some((task) => !ticked.includes(planOf(task)!));
  }

  function hasEarned(story: Story): boolean {
    const route = [story, ...story.carriers];
    const claimed = claimedBy(story);
    return (
      ledger.reached(story) === "main" &&
      story.accepted &&
      story.recorded &&
      !story.reverted &&
      claimed.every(({ phase }) => route.every((each) => isGreen(each, phase))) &&
      !claimed.some((task) => lacksFile(story, task)) &&
      !overclaims(story) &&
      !dropsGate(story) &&
      !isOvertaken(story) &&
      !ticksAnotherPlan(story) &&
      (story.attended || !needsPerson(story))
    );
  }

  /** A person unticked it, or another PR's revert or failure took it back. */
  function isTakenBack(story: Story, { id }: Box): boolean {
    const others = ledger.stories.filter((other) => other !== story && other.merged);
    const isUndoneBy = (other: Story) =>
      other.reverted
        ? claimsOf(changeOf(other)).includes(id)
        : ownTicks(changeOf(other)).some((box) => box.id === id);
    return ledger.unticked.has(id) || others.some(isUndoneBy);
  }

  const isWaived = ({ decisions }: Story, { text }: Box) =>
    decisions.some(({ kind, line }) => kind === "waive" && line?.includes(text));

  /** A gate that came and went again counts too, since the App may have settled in between. */
  function keptItsGates({ pull, carriers, phase }: Story): boolean {
    const gatesAt = (sha: string) => idsOf(inPhase(plansAt(sha), phase, "gate")).join();
    const judged = gatesAt((carriers.length > 0 ? pull.head : pull.merge!).sha);
    const landing = (carriers.at(-1)?.pull ?? pull).merge!.sha;
    const since = forge.pushes.filter(
      ({ branch, after }) => branch === "main" && forge.store.get(after).ancestors.has(landing),
    );
    return since.every(({ after }) => gatesAt(after) === judged);
  }

  /** A PR that claims all of a phase, and whose gates all pass, also owes those and the status. */
  function owedBy(story: Story): Box[] {
    const hasWaivedTask = claimedBy(story).some((task) => isWaived(story, task));
    const tasks = claimedBy(story).filter(
      (task) =>
        !ledger.isOutranked(changeOf(story), task.id) &&
        !isTakenBack(story, task) &&
        !isWaived(story, task),
    );
    const gates = inPhase(plans, story.phase, "gate");
    const before = plansAt(story.merged!.onto);
    const done = idsOf(boxesOf(before).filter(isDone));
    const finishes =
      !hasWaivedTask &&
      inPhase(plans, story.phase, "task").every((task) => tasks.includes(task)) &&
      tasks.some(({ id }) => !done.includes(id)) &&
      keptItsGates(story);
    if (!finishes) return tasks;
    const rest = [...gates.filter((gate) => !isWaived(story, gate)), ...boxesFor([story.phase])];
    return [...tasks, ...rest.filter((box) => !isTakenBack(story, box))];
  }

  const debts = ledger.stories
    .filter((story) => story.merged && hasEarned(story))
    .flatMap((story) => owedBy(story).map((box) => ({ story, box })));
  const lost = debts
    .filter(({ box }) => !isDone(box))
    .map(({ story, box }) => `${box.id} was earned by #${story.pull.number} and is not ticked`);
  return { owed: new Set(debts.map(({ box }) => box.id)).size, lost: [...new Set(lost)] };
}
