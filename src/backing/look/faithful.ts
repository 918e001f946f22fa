/** How closely a change keeps to its plan's names, which says what a loose resemblance is worth. */
import { isSource } from "../../files/kinds.js";
import { isLiteral } from "../../files/path-search.js";
import type { Promised } from "../types.js";
import type { SearchContext } from "./context.js";

type Sightings = Pick<SearchContext, "code" | "inPatches" | "newDefinitions">;

const FEWEST_KEPT = 3;
const MOST_LACKING = 1;

/**
 * The change adds several things under the very names that its tasks give them, and lacks hardly
 * any. Its author does not reword names, or has corrected the plan where they did.
 */
export function followsPlan(sightings: Sightings, promises: Promised[]): boolean {
  const due = promises.filter(
    ({ expects, weight }) => expects === "present" && weight !== "mention",
  );
  const kept = due.filter((promised) => isAdded(sightings, promised));
  const lacking = due.filter((promised) => isLacking(sightings, promised));
  return countSubjects(kept) >= FEWEST_KEPT && countSubjects(lacking) <= MOST_LACKING;
}

function isAdded({ code, newDefinitions }: Sightings, { kind, subject }: Promised): boolean {
  if (kind !== "file") return newDefinitions.has(subject);
  return isSourceFile(subject) && code.findPaths(subject).some((path) => code.added.has(path));
}

function isLacking({ code, inPatches }: Sightings, promised: Promised): boolean {
  const { kind, subject, weight, isMade } = promised;
  if (weight !== "main") return false;
  if (kind === "file") return isSourceFile(subject) && code.findPaths(subject).length === 0;
  return kind === "name" && isMade && inPatches(promised).length === 0;
}

function isSourceFile(pattern: string): boolean {
  return isLiteral(pattern) && isSource(pattern);
}

function countSubjects(promises: Promised[]): number {
  return new Set(promises.map(({ subject }) => subject)).size;
}
