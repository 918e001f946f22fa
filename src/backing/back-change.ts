import { readText } from "../files/tree.js";
import { editOf, pathAfterMerge, ticksOf } from "../link/own-ticks.js";
import type { LinkedPhase, PlanEdit } from "../link/types.js";
import { onceEach } from "../once.js";
import { counterpart } from "../plan/identity.js";
import { samePhase } from "../plan/pairing.js";
import type { Item } from "../plan/types.js";
import { backItems, type TickedItem } from "./back-tasks.js";
import type { ChangeWithTrees } from "./code/merged-code.js";
import { findLooseTicks } from "./loose-ticks.js";
import type { BackingPorts, TaskBacking } from "./types.js";

export interface BackingInput extends ChangeWithTrees, BackingPorts {
  linkedPhases: LinkedPhase[];
  planEdits: PlanEdit[];
  /** The change holds nothing but plans, so whatever it ticks was done earlier. */
  planOnly: boolean;
}

/**
 * By the governing plan's items: each claimed task, and each gate that the change ticks.
 * A box that is ticked beside them is here, with the role `other`, only if the code contradicts it.
 */
export type Backings = ReadonlyMap<Item, TaskBacking>;

/** Checks what a change ticks, or asks us to tick, against the code. */
export async function backChange(input: BackingInput): Promise<Backings> {
  const judged = input.linkedPhases.filter(({ advisory }) => !advisory);
  // A copy of the plan for each of thousands of phases would fill the memory.
  const linesOf = onceEach(async (path: string) => (await readText(input.head, path))?.split("\n"));
  const ticked = await Promise.all(judged.map((linked) => listTicked(input, linked, linesOf)));
  const items = ticked.flat();
  const places = new Set(items.map(({ place }) => place));
  // A change that claims no phase still says, by its ticks, that it has done the work.
  return backItems(input, items, findLooseTicks(input.diff, places));
}

async function listTicked(
  input: BackingInput,
  linkedPhase: LinkedPhase,
  linesOf: (path: string) => Promise<string[] | undefined>,
): Promise<(TickedItem & { place: string })[]> {
  const { plan, phase, claims, newPlan } = linkedPhase;
  const { planEdits } = input;
  const ownTicks = ticksOf(linkedPhase, planEdits).items.filter(({ box }) => box);
  const ownCopies = new Map(ownTicks.map((own) => [counterpart(phase, own), own]));
  const gates = phase.items.filter((item) => item.role === "gate" && ownCopies.has(item));

  const ownPath = pathAfterMerge(linkedPhase, planEdits);
  const ownLines = ownTicks.length > 0 ? await linesOf(ownPath) : undefined;
  const ownPhase = samePhase(phase, plan, editOf(plan, planEdits)?.after);
  const isNewWork = newPlan && !input.planOnly;

  return claims.concat(gates).map((item) => {
    const own = ownCopies.get(item);
    // An item's text leaves out remarks such as "(skipped)", so they are read from its line.
    const tickedLine = own && !own.path ? ownLines?.[own.line - 1] : undefined;
    // Correcting the plan is one way to mend a tick. `plan-weakened` reports the rewording.
    const wording = own ?? (ownPhase && counterpart(ownPhase, item)) ?? item;
    const place = `${wording.path ?? ownPath}:${wording.line}`;
    return { item, wording, place, tickedLine, plan, phase, isNewWork };
  });
}
