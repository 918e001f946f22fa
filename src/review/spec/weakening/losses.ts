import { wordingOf } from "../../../plan/pairing.js";
import { isFinished } from "../../../plan/phase.js";
import type { Item, Phase } from "../../../plan/types.js";
import { quote } from "../quote.js";
import type { Additions } from "./additions.js";
import { asksLess, standInFor } from "./gates.js";
import { NOUNS, rewritten, type Weakening } from "./weakening.js";

/** The items of one phase that have no counterpart on the other side of an edit. */
export interface ItemEdit {
  after: Phase;
  additions: Additions;
  lost: Item[];
  gained: Item[];
}

/** One or two new tasks may be work of their own. This many are a new breakdown of the work. */
const FEWEST_IN_REPLANNING = 3;
/** In characters, with the word that puts the task off. */
const SHORTEST_REASON = 40;
const TASK_NAME = /^T\d+\b/;
/** Comparing every lost item with every new one would let a huge plan stall the App. */
const MOST_COMPARED = 200;

/** Says what became of an item that is gone. It blocks only with nothing in its place. */
export function createLossDescriber(edit: ItemEdit): (item: Item) => Weakening {
  const { additions } = edit;
  const tasksAreReplaced = areTasksReplaced(edit);
  const gatesAreReplaced = areGatesReplaced(edit);
  const gained = edit.gained.slice(0, MOST_COMPARED);
  const wordings = new Map(gained.map((item) => [item, wordingOf(item.text)]));

  /** A remark after an item can make it read as another kind of item. */
  function findRemarkedOn({ text }: Item): Item | undefined {
    const opening = wordingOf(text);
    return gained.find((other) => wordings.get(other)?.startsWith(opening));
  }

  function describeGate(gate: Item): Weakening {
    const name = quote(gate.text);
    const remarked = findRemarkedOn(gate);
    const isKept =
      remarked?.role === "task" &&
      remarked.text !== gate.text &&
      !asksLess(gate.text, remarked.text);
    // Bullets are gates by the words above them, which "Verify:" to "Verified:" changes.
    const standsAsBullet = !gate.box && additions.finishes(edit.after) && additions.keepsText(gate);
    const isExplained = isKept || standsAsBullet || isRewrittenTask(gate, gained);
    if (!isExplained && !gatesAreReplaced) return describeRemoval(gate);
    const series = rewritten(`the gate ${name}`);
    return { action: `puts other words in place of the gate ${name}`, mild: true, series };
  }

  function describeTask(task: Item): Weakening {
    const name = quote(task.text);
    const inOtherWords = { mild: true, series: rewritten(name) };
    if (additions.recordsAsDone(task)) {
      return { ...inOtherWords, action: `records the task ${name} as done in another place` };
    }
    if (additions.ticksByIcon(task)) {
      return { ...inOtherWords, action: `puts ✅ in place of the box of ${name}` };
    }
    // Bullets are a phase's tasks only until it gains boxes.
    if (!task.box && additions.keepsLine(task)) {
      return { ...inOtherWords, action: `lists other tasks beside ${name}` };
    }
    // The phase must stay open, or taking its last tasks away would finish it with no proof.
    const mild = additions.isUnclaimed && !isFinished(edit.after);
    const remarked = findRemarkedOn(task);
    if (remarked?.role === "optional" || remarked?.role === "other") {
      // Its box stays open for all to see, and a reviewer can weigh a reason.
      const givesReason = remarked.text.length - task.text.length >= SHORTEST_REASON;
      const series = { subjects: "tasks", predicate: "are put off", name };
      return { action: `puts off the task ${name}`, mild: mild || givesReason, series };
    }
    // A step with no box cannot be ticked to show that it was rewritten to say what was built.
    const isRewrittenStep = !task.box && gained.some(({ id, box }) => id === task.id && !box);
    if (tasksAreReplaced || isRewrittenStep)
      return { ...inOtherWords, action: `replaces ${name} with other tasks` };
    return { ...describeRemoval(task), mild };
  }

  return (item) => {
    if (item.role === "gate") return describeGate(item);
    return item.role === "task" ? describeTask(item) : describeRemoval(item);
  };
}

/** "T009 Run the suite" is a gate, and also a task that may be rewritten to say what was built. */
function isRewrittenTask(gate: Item, gained: Item[]): boolean {
  const name = TASK_NAME.exec(gate.text)?.[0];
  if (!name || hasProof(gate)) return false;
  return gained.some(({ id, text, done }) => done && (id === name || text.startsWith(`${name} `)));
}

function describeRemoval({ role, text }: Item): Weakening {
  const noun = NOUNS[role];
  const name = quote(text);
  return {
    action: `removes the ${noun} ${name}`,
    series: { subjects: `${noun}s`, predicate: "are removed", name },
  };
}

/** The phase gains open tasks, or the plan ticked ones, which outnumber those that are gone. */
function areTasksReplaced({ lost, gained, additions }: ItemEdit): boolean {
  const lostTasks = lost.filter(({ role }) => role === "task");
  const newlyOpen = gained.filter(({ role, done }) => role === "task" && !done);
  const standIns = newlyOpen.length + additions.countSpareTicks();
  return standIns >= Math.max(FEWEST_IN_REPLANNING, lostTasks.length);
}

/** Words cannot stand in for a gate that a machine proves. */
function areGatesReplaced({ lost, gained }: ItemEdit): boolean {
  const lostGates = lost.filter(isGate);
  if (lostGates.some(hasProof)) return false;
  return standInFor(lostGates.map(textOf), gained.filter(isGate).map(textOf));
}

function hasProof({ command, check, test }: Item): boolean {
  return Boolean(command ?? check ?? test);
}

function isGate({ role }: Item): boolean {
  return role === "gate";
}

function textOf({ text }: Item): string {
  return text;
}
