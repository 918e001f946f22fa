import { createAuthors } from "./authors.js";
import type { CiState } from "./ci.js";
import type { Story } from "./ledger.js";
import { idsOf, inPhase } from "./plans.js";
import { createReviewers } from "./reviewers.js";
import type { Scene } from "./scene.js";

const MOST_OPEN_PULLS = 2;
const GREEN: CiState[] = ["green", "green", "green", "green", "green"];
const CI_STATES: CiState[] = [...GREEN, "running", "red test", "red lint", "red labeler"];

const isDecided = ({ decisions }: Story) => decisions.length > 0;

/** People and CI, who each act at random. An action that does not apply does nothing. */
export function createPeople(scene: Scene) {
  const { forge, ledger, random, note } = scene;
  const authors = createAuthors(scene);
  const reviewers = createReviewers(scene);
  const anyone = () => (random.chance(0.3) ? "outsider" : "maintainer");

  function runCi(sha: string, state: CiState) {
    const number = ledger.changes.get(sha)?.story?.pull.number;
    note(`CI is ${state}`, number ? `on #${number}` : "on a direct push");
    forge.report(sha, state);
  }

  /** The last commits of PRs that are not closed, and of direct pushes. */
  function headsForCi(): string[] {
    const changes = [...ledger.changes.values()].filter(
      ({ story, head }) =>
        !story || (story.pull.state !== "closed" && story.pull.head.sha === head),
    );
    return changes.map(({ head }) => head);
  }

  const unfinishedCi = () => headsForCi().filter((sha) => ledger.ciNow(sha) === "running");

  function runAnyCi() {
    const sha = random.pick(unfinishedCi()) ?? random.pick(headsForCi());
    if (sha) runCi(sha, random.pick(CI_STATES)!);
  }

  function mergeIfWilling(story: Story) {
    const isGreen = ledger.ciNow(story.pull.head.sha) === "green";
    if (isGreen || random.chance(0.5)) reviewers.merge(story);
  }

  /** Each open PR is judged again at every move of main, which is most of a history's cost. */
  function mayOpen(): boolean {
    const open = ledger.stories.filter(({ pull }) => pull.state === "open");
    return open.length < MOST_OPEN_PULLS;
  }

  function close({ pull }: Story) {
    if (random.chance(0.7)) runCi(pull.head.sha, "green");
    note("closes a PR", `#${pull.number}`);
    forge.close(pull);
  }

  /** "Every open task" is fixed when the App first sees the claim, which people cannot know. */
  function noteUnseenTasks() {
    for (const story of ledger.stories) {
      if (!story.isWhole || story.stated.length === 0) continue;
      if (ledger.commentOn(story) && !story.commanded) continue;
      const versions = [forge.store.tip("main").plans, ledger.plansAt(story.pull.head.sha)];
      const tasks = versions.flatMap((plans) => idsOf(inPhase(plans, story.phase, "task")));
      story.unseen = [...new Set([...story.unseen, ...tasks])];
    }
  }

  const on = (states: string[], act: (story: Story, login: string) => void) => () => {
    const story = random.pick(ledger.stories.filter(({ pull }) => states.includes(pull.state)));
    if (story) act(story, anyone());
  };
  const onAny = (act: (story: Story, login: string) => void) => on(["open", "merged"], act);

  function mergeOn(state: CiState, story: Story) {
    runCi(story.pull.head.sha, state);
    reviewers.merge(story);
  }

  /** By chance alone, a merge would seldom rest on a confirmation that a push has outdated. */
  function confirmThenPush() {
    const open = ledger.stories.filter(({ pull }) => pull.state === "open");
    const asked = random.pick(open.filter(reviewers.isAsked));
    const story = asked ?? random.pick(open.filter(isDecided)) ?? random.pick(open);
    if (!story) return;
    if (asked) reviewers.confirmAll(asked, "maintainer");
    // The push then comes with a later action, once the App has seen the confirmation.
    if (asked && random.chance(0.2)) return;
    authors.pushMore(story);
    if (isDecided(story) && random.chance(0.8)) mergeOn("green", story);
  }

  const actions: [weight: number, act: () => void][] = [
    [12, () => mayOpen() && authors.open()],
    [2, authors.openRelease],
    [12, runAnyCi],
    [11, on(["open"], mergeIfWilling)],
    [2, on(["open"], (story) => mergeOn("red lint", story))],
    [4, reviewers.mergeTickPull],
    [3, onAny(reviewers.confirm)],
    [5, onAny(reviewers.click)],
    [3, onAny(reviewers.waive)],
    [3, onAny(reviewers.claim)],
    [8, confirmThenPush],
    [2, on(["open"], close)],
    [1, on(["merged"], reviewers.claimEverything)],
    [1, on(["merged"], authors.revert)],
    [1, authors.untick],
    [1, authors.pushTicks],
    [1, authors.replan],
  ];
  const weighted = actions.flatMap(([weight, act]) => Array.from({ length: weight }, () => act));

  return {
    act() {
      const action = ledger.stories.length === 0 ? authors.open : random.pick(weighted)!;
      action();
      noteUnseenTasks();
    },
    finishCi() {
      for (const sha of unfinishedCi()) runCi(sha, "green");
    },
    attend: reviewers.attend,
    mergeTickPull: reviewers.mergeTickPull,
  };
}
