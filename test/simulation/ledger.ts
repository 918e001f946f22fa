import type { Pull } from "../../src/engine/ports.js";
import type { Forge } from "./forge.js";
import { type Box, idsOf, newlyDone, wordingOf } from "./plans.js";

/** A confirmation or a waiver by a writer. */
export interface Decision {
  kind: "confirm" | "waive";
  /** The comment's line that the writer answered. Undefined for `confirm all`. */
  line?: string;
  /** The work that the PR held at the time. */
  work: string;
}

/** What people did with one PR. */
export interface Story {
  pull: Pull;
  phase: string;
  /** The tasks that it is meant to deliver. */
  tasks: string[];
  /** It means every task of its phase, and names none. */
  isWhole: boolean;
  /** The tasks that its description or a writer's command claims. */
  stated: string[];
  /** Tasks that joined a phase which it claims whole, before the App could have seen the claim. */
  unseen: string[];
  /** A writer opened it, or has claimed its tasks. */
  accepted: boolean;
  /** A writer has claimed its tasks by command. */
  commanded: boolean;
  /** The claim stands where no edit after the merge can be mistaken for it. */
  recorded: boolean;
  decisions: Decision[];
  /** Once the faults have stopped, a writer confirms whatever its comment asks for. */
  attended: boolean;
  /** Set by its merge. `ciFrom` is the place in CI's reports of the one that stood then. */
  merged?: { onto: string; ciFrom: number };
  /** The PRs that took its commits further. */
  carriers: Story[];
  reverted: boolean;
}

/** Commits to judge, by where they branched off and where they end. A direct push has no story. */
export interface Change {
  base: string;
  head: string;
  story?: Story;
}

export type Ledger = ReturnType<typeof createLedger>;

/** What people did, written down as they do it. The oracle reads this, and never the App's words. */
export function createLedger({ store, ci, comments }: Forge) {
  const stories: Story[] = [];
  /** Every head that a PR has had, and every direct push. */
  const changes = new Map<string, Change>();
  /** The tasks that a commit's subject claims. */
  const subjects = new Map<string, string[]>();
  /** Boxes that a person unticked. */
  const unticked = new Set<string>();

  const changeOf = ({ pull }: Story) => changes.get(pull.head.sha)!;
  const plansAt = (sha: string) => store.get(sha).plans;
  const ownTicks = ({ base, head }: Change): Box[] => newlyDone(plansAt(base), plansAt(head));
  const ciNow = (sha: string) => ci.get(sha)?.at(-1) ?? "running";
  const commentOn = ({ pull }: Story) =>
    comments.find(({ issue, author }) => issue === pull.number && author.self);

  function noteHead(story: Story) {
    const { base, head } = story.pull;
    const fork = store.mergeBase(store.refs.get(base.branch)!, head.sha);
    changes.set(head.sha, { base: fork, head: head.sha, story });
  }

  /** The tasks that a change claims in any way. */
  function claimsOf(change: Change): string[] {
    const { commits } = store.compare(change.base, change.head);
    const named = commits.flatMap(({ sha }) => subjects.get(sha) ?? []);
    const ticked = idsOf(ownTicks(change).filter(({ kind }) => kind === "task"));
    return [...named, ...ticked, ...(change.story?.stated ?? [])];
  }

  /** A description or a command outranks the commits' subjects. */
  function isOutranked(change: Change, id: string): boolean {
    const stated = change.story?.stated ?? [];
    return stated.length > 0 && ![...stated, ...idsOf(ownTicks(change))].includes(id);
  }

  /** All that a commit holds, apart from ticks. A decision lapses when this changes. */
  function workAt(sha: string): string {
    const { code, plans } = store.get(sha);
    return JSON.stringify([code, Object.values(plans).map(wordingOf)]);
  }

  /** The branch that a merged PR's commits have reached. */
  function reached(story: Story): string | undefined {
    if (!story.merged) return undefined;
    return (story.carriers.at(-1) ?? story).pull.base.branch;
  }

  const facts = { changeOf, plansAt, ownTicks, ciNow, commentOn, claimsOf, workAt, reached };
  return { stories, changes, subjects, unticked, noteHead, isOutranked, ...facts };
}
