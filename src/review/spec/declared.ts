import type { FileTree } from "../../files/tree.js";
import { phaseIn } from "../../link/plan-edits.js";
import type { Delivery } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { matchesPattern } from "../../plan/patterns.js";
import type { DeclaredFile, Item } from "../../plan/types.js";
import type { SpecFacts } from "./facts.js";

/** What a plan writes for the part of a name that it cannot know yet. */
const PLACEHOLDER = /<[\w -]+>|X{3,}|N{3,}|YYYY[MDHS_-]*|(?<=migrat(?:ions?|e)\/)\d+(?=[_-])/g;

/**
 * Tests paths against a declared file as its author meant it. Plans write `cart.js` or `components/Cart.tsx` for a
 * file further down, so a pattern that starts at none of the `roots` may match the end of a path.
 */
export function matcherFor(pattern: string, roots: Pick<ReadonlySet<string>, "has">): (path: string) => boolean {
  const glob = pattern.replace(PLACEHOLDER, "*");
  const spellings = [...new Set([pattern, glob])];
  const matches = (path: string): boolean => spellings.some((spelling) => matchesPattern(spelling, path));
  if (roots.has(firstSegment(pattern))) return matches;
  return (path) => path.split("/").some((_, depth, segments) => matches(segments.slice(depth).join("/")));
}

/** The files and folders at the top of the trees. */
export function rootsOf(...trees: FileTree[]): Set<string> {
  return new Set(trees.flatMap((tree) => [...tree.blobs.keys()].map(firstSegment)));
}

/** A bare name matches in any folder, unless it is a file at the root, such as `package.json`. */
export function guards({ target }: SpecFacts, boundary: string, path: string): boolean {
  return target.blobs.has(boundary) ? path === boundary : matchesPattern(boundary, path);
}

/** Whether one pattern covers all of another. */
export function includes(outer: string, inner: string): boolean {
  return outer === inner || matchesPattern(outer, inner.endsWith("/") ? `${inner}_` : inner);
}

export function isLiteral(pattern: string): boolean {
  return !/[*?{]|\/$/.test(pattern);
}

/** Every file that a phase declares, but for those of tasks that the PR adds: a PR cannot widen its own scope. */
export function scopeOf({ planEdits }: SpecFacts, { plan, phase }: Delivery): DeclaredFile[] {
  const edit = planEdits.find(({ before, after }) => before?.path === plan.path || after?.path === plan.path);
  const [before, after] = [phaseIn(edit?.before, phase.id), phaseIn(edit?.after, phase.id)];
  const added = (item: Item): boolean => {
    return Boolean(before && counterpart(after, item) && !counterpart(before, item));
  };
  return [...phase.files, ...phase.items.flatMap((item) => (item.files.length === 0 || added(item) ? [] : item.files))];
}

/** The files of the plans that the PR delivers or edits, which any PR may touch. */
export function planFilesOf({ deliveries, planEdits }: SpecFacts): Set<string> {
  const plans = [...deliveries.map(({ plan }) => plan), ...planEdits.flatMap(({ before, after }) => [before, after])];
  return new Set(plans.flatMap((plan) => (plan ? [plan.path, ...plan.sources] : [])));
}

/** A line of the governing plan, which is the target's unless the plan is new. */
export function planLine(
  { plan, newPlan }: Delivery,
  { path, line }: { path?: string; line: number },
): { path: string; line: number; onTarget: boolean } {
  return { path: path ?? plan.path, line, onTarget: !newPlan };
}

function firstSegment(path: string): string {
  return path.split("/", 1)[0] ?? path;
}
