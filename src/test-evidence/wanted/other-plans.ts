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
  const markdown = [...head.blobs.keys()].filter((path) => MARKDOWN_EXTENSION.test(path));
  const guessed = markdown.filter((path) => looksLikePlan(beforeArchiving(path)));
  const all = new Set([...discover(head, config.plans), ...guessed]);
  return Array.from(all, (path) => ({ path, unarchived: beforeArchiving(path) }));
});

export function listOtherPlans(input: GateInput, plan: Plan): string[] {
  const own = [plan.path, ...plan.sources].map(beforeArchiving);
  const others = listPlans(input).filter(({ unarchived }) => !own.includes(unarchived));
  return others.map(({ path }) => path);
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
