import { isDeepStrictEqual } from "node:util";
import { type FileTree, withEdits } from "../../files/tree.js";
import { groupBy } from "../../group-by.js";
import { refOf } from "../../plan/identity.js";
import { phaseIn } from "../../plan/phase.js";
import { applyProgress } from "../../plan/progress/apply.js";
import type { Comparison } from "../ports.js";
import { planSettlement, type SettlementPlan } from "../settle/decide.js";
import type { Target } from "../target.js";
import { parseTrailers, type TrailerPhase } from "../trailers.js";
import type { Context } from "../work.js";
import type { Newcomer } from "./chain.js";

/**
 * A PR's settlement, if the tick branch already holds just that. It judges this PR alone, so that a
 * look at each of a hundred PRs does not judge all hundred. The others have work of their own, and
 * the tick PR's check is always computed afresh.
 */
export async function findStandingSettlement(
  context: Context,
  target: Target,
  { commits }: Comparison,
  { pull, conversation }: Newcomer,
): Promise<SettlementPlan | undefined> {
  const blocks = parseTrailers(commits.at(-1)?.message ?? "");
  const place = blocks.findIndex((block) => block.pull === pull.number);
  if (place < 0) return undefined;
  const earlier = blocks.slice(0, place).flatMap(({ phases }) => phases);
  if (earlier.some(({ action }) => action === "untick")) return undefined;

  const tree = await replayTicks(context, target.tree, earlier);
  const planned = await planSettlement(context, pull, target, tree, conversation);
  const [due] = parseTrailers(planned.message?.trailers ?? "");
  return isDeepStrictEqual(due, blocks[place]) ? planned : undefined;
}

/** The tree with the ticks that some trailers record. */
async function replayTicks(
  { plans }: Context,
  start: FileTree,
  ticks: TrailerPhase[],
): Promise<FileTree> {
  let tree = start;
  const byPhase = groupBy(ticks, ({ plan, phase }) => `${plan}\n${phase}`);
  for (const group of byPhase.values()) {
    const [first] = group;
    if (!first) continue;
    const phase = phaseIn(await plans.read(tree, first.plan), first.phase);
    const ids = new Set(group.flatMap(({ items }) => items));
    const items = phase?.items.filter(({ id }) => ids.has(id)).map(refOf) ?? [];
    const status = group.some((each) => each.status);
    const progress = { plan: first.plan, phase: first.phase, done: true, items, status };
    const { edits } = await applyProgress(plans, tree, progress);
    tree = withEdits(tree, edits);
  }
  return tree;
}
