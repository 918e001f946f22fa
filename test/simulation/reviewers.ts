import { wordsFor } from "./authors.js";
import { MAINTAINER, user } from "./forge.js";
import type { Decision, Story } from "./ledger.js";
import type { Scene } from "./scene.js";

/** A gate in the comment: a checkbox, or a row of a table. */
const GATE_LINE = /^(?:- \[.\] |\| \S+ \| )(?<id>G\d+) .*$/gm;
const OPEN_BOX = "- [ ] ";

/** What people do on a PR's page. They know a gate only by what the App's comment shows. */
export function createReviewers({ forge, ledger, random, note }: Scene) {
  const { store } = forge;

  function gatesOnView(story: Story) {
    const lines = ledger.commentOn(story)?.body.matchAll(GATE_LINE) ?? [];
    return Array.from(lines, (match) => ({ line: match[0], id: match.groups!.id! }));
  }

  const openBoxes = (story: Story) =>
    gatesOnView(story).filter(({ line }) => line.startsWith(OPEN_BOX));

  const isAsked = (story: Story) => openBoxes(story).length > 0;

  /** With no receipt yet, any activity after the merge hides when the description was written. */
  function touchAfterMerge(story: Story) {
    if (story.merged && !story.commanded && !ledger.commentOn(story)) story.recorded = false;
  }

  function say(story: Story, login: string, kind: string, text: string) {
    if (story.pull.body) touchAfterMerge(story);
    forge.comment(story.pull.number, user(login), text);
    note(`${kind} as ${login}`, `on #${story.pull.number}: ${text}`);
  }

  function decide(story: Story, login: string, kind: Decision["kind"], line?: string) {
    if (login === "outsider") return;
    story.decisions.push({ kind, line, work: ledger.workAt(story.pull.head.sha) });
  }

  function confirmAll(story: Story, login: string) {
    decide(story, login, "confirm");
    say(story, login, "confirms", "/phase-gate confirm all");
  }

  function confirm(story: Story, login: string) {
    const gate = random.chance(0.5) ? random.pick(openBoxes(story)) : undefined;
    if (!gate) return confirmAll(story, login);
    decide(story, login, "confirm", gate.line);
    say(story, login, "confirms", `/phase-gate confirm ${gate.id}`);
  }

  function click(story: Story, login: string) {
    const gate = random.pick(openBoxes(story));
    if (!gate) return;
    const comment = ledger.commentOn(story)!;
    const ticked = gate.line.replace(OPEN_BOX, "- [x] ");
    decide(story, login, "confirm", gate.line);
    forge.editComment(comment, user(login), comment.body.replace(gate.line, ticked));
    note(`clicks as ${login}`, `on #${story.pull.number}: ${gate.line.slice(0, 50)}`);
  }

  function waive(story: Story, login: string) {
    const gate = random.pick(gatesOnView(story));
    if (!gate) return;
    const [, label = gate.line] = gate.line.split(" | ");
    decide(story, login, "waive", label);
    say(story, login, "waives", `/phase-gate waive ${gate.id} we accept the risk`);
  }

  /** A writer claims only in words that mean the same on the PR's branch and on main. */
  function claim(story: Story, login: string) {
    if (!story.phase) return;
    const words = wordsFor(store.tip("main").plans, story);
    const { base, head } = ledger.changeOf(story);
    if ([base, head].some((sha) => wordsFor(ledger.plansAt(sha), story) !== words)) return;
    say(story, login, "claims", `/phase-gate ${words}`);
    if (login === "outsider") return;
    Object.assign(story, { stated: story.tasks, accepted: true, commanded: true, recorded: true });
  }

  function claimEverything(story: Story) {
    touchAfterMerge(story);
    story.pull.body = "Phase: all";
    forge.touch(story.pull, "edited");
    note("widens a description after the merge", `#${story.pull.number}`);
  }

  function merge(story: Story) {
    const { head, base, number } = story.pull;
    const onto = store.refs.get(base.branch)!;
    if (!store.merged(onto, head.sha)) return note("meets a conflict", `#${number}`);
    const carried = ledger.stories.filter((other) => ledger.reached(other) === head.branch);
    for (const { carriers } of carried) carriers.push(story);
    story.merged = { onto, ciFrom: forge.ci.get(head.sha)?.length ?? 0 };
    const squash = random.chance(0.5);
    note(carried.length > 0 ? "merges a carrier" : "merges", `#${number}, squash: ${squash}`);
    forge.merge(story.pull, squash, MAINTAINER);
    for (const other of ledger.stories) {
      if (other.pull.state === "open" && other.pull.head.branch === base.branch) {
        ledger.noteHead(other);
      }
    }
  }

  function mergeTickPull() {
    const pull = forge.pulls.find(({ author, state }) => author.self && state === "open");
    if (!pull || forge.verdicts.get(pull.head.sha)?.state !== "pass") return;
    if (!store.merged(store.refs.get("main")!, pull.head.sha)) return;
    note("merges the tick PR", `#${pull.number}`);
    forge.merge(pull, random.chance(0.5), MAINTAINER);
  }

  /** A writer does what a merged PR's comment asks, and nothing else. */
  function attend(story: Story) {
    const text = ledger.commentOn(story)?.body ?? "";
    if (text.includes("Comment `/phase-gate` to try again")) {
      say(story, "maintainer", "retries", "/phase-gate");
    }
    if (!story.attended || !(openBoxes(story).length > 0 || /gate confirm G/.test(text))) return;
    confirmAll(story, "maintainer");
  }

  const answers = { confirm, confirmAll, click, waive, attend };
  return { ...answers, isAsked, claim, claimEverything, merge, mergeTickPull };
}
