import { ignoreInputError } from "../../errors.js";
import { MARKDOWN_EXTENSION } from "../../files/paths.js";
import { readText } from "../../files/tree.js";
import type { GateInput } from "../../gates/types.js";
import { oncePerObject } from "../../once.js";
import { type CriterionId, carriesId } from "../../plan/criterion-id.js";
import { discover, looksLikePlan } from "../../plan/discover.js";
import { beforeArchiving } from "../../plan/places.js";
import type { Plan } from "../../plan/types.js";
import { planName } from "../../report/plan-name.js";

const MAX_PLANS_READ = 20;
const LEADING_NUMBER = /^(?:[a-z]+-)?[\d.]+(?:[-_]| · )/i;
const KIND_AT_THE_END = /[-_ ](?:plan|tasks)$/i;
const NUMBERED_CRITERIA = /acceptance/i;

/** What a test's name would call a plan: `cart`, for `specs/002-cart/tasks.md`. */
export function shortNameOf(path: string): string {
  return planName({ title: "", path }).replace(LEADING_NUMBER, "").replace(KIND_AT_THE_END, "");
}

/** Finished and archived plans too, since their tests stay. */
const listPlans = oncePerObject(({ head, config }: GateInput) => {
  const guessed = [...head.blobs.keys()].filter(isGuessedPlan);
  const all = new Set([...discover(head, config.plans), ...guessed]);
  return Array.from(all, (path) => ({ path, unarchived: beforeArchiving(path) }));
});

function isGuessedPlan(path: string): boolean {
  return MARKDOWN_EXTENSION.test(path) && looksLikePlan(beforeArchiving(path));
}

function ownPathsOf(plan: Plan): string[] {
  return [plan.path, ...plan.sources].map(beforeArchiving);
}

export function listOtherPlans(input: GateInput, plan: Plan): string[] {
  const own = ownPathsOf(plan);
  const others = listPlans(input).filter(({ unarchived }) => !own.includes(unarchived));
  return others.map(({ path }) => path);
}

/** Whether any other plan may have the id. Among thousands, the first few tell that much. */
export function mayAnotherHaveId(input: GateInput, plan: Plan, id: CriterionId): Promise<boolean> {
  const own = ownPathsOf(plan);
  const firstOthers: string[] = [];
  for (const path of input.head.blobs.keys()) {
    if (isGuessedPlan(path) && !own.includes(beforeArchiving(path))) firstOthers.push(path);
    if (firstOthers.length > MAX_PLANS_READ) return mayHaveId(input, firstOthers, id);
  }
  return mayHaveId(input, listOtherPlans(input, plan), id);
}

/** Whether one of the plans may have the id. Too many to read count as a yes. */
export async function mayHaveId(
  { head }: GateInput,
  plans: string[],
  id: CriterionId,
): Promise<boolean> {
  if (plans.length > MAX_PLANS_READ) return true;
  const texts = await Promise.all(
    plans.map((path) => readText(head, path).catch(ignoreInputError)),
  );
  return texts.some((text) => text === undefined || hasId(text, id));
}

function hasId(text: string, id: CriterionId): boolean {
  if (carriesId(text, id)) return true;
  if (id.prefix !== "AC" || !NUMBERED_CRITERIA.test(text)) return false;
  const [number] = id.numbers;
  return new RegExp(String.raw`^[ \t]*${number}[.)] |\] (?:#${number}|${number}[.)]) `, "m").test(
    text,
  );
}
