import { folderOf } from "../files/paths.js";
import { filePhase } from "../plan/file-phase.js";
import type { Plan } from "../plan/types.js";
import { isEchoedIn, isNamedByBranch } from "./plan-names.js";

/** What shows which plan a PR is about. */
export interface Clues {
  branch?: string;
  title?: string;
  /** The plans that the PR edits or adds, as they govern it. They stand in for the tree's own. */
  edited?: Plan[];
  /** The paths of those that it ticks. */
  ticked?: string[];
  /**
   * The paths of those that only its ticks make plans, or that only its base branch edits. A claim
   * may as well mean another plan, so they get no lead.
   */
  guessed?: string[];
}

type PathTest = (path: string) => boolean;

const NUMBERED_PATH = /^(?<prefix>.*(?:phase|milestone|stage))[_ -]?[\dA-Z]/i;

/** Tests for the plan that is meant, the surest first. */
export function preferences(clues: Clues): PathTest[] {
  const { branch, title, edited = [], ticked = [], guessed = [] } = clues;
  const isTicked: PathTest = (path) => ticked.includes(path);
  const isEdited: PathTest = (path) =>
    !guessed.includes(path) && edited.some((plan) => plan.path === path);
  const isNamed: PathTest = (path) => isNamedByBranch(path, branch);
  const isEchoed: PathTest = (path) =>
    [branch, title].some((text) => text && isEchoedIn(text, path));
  return [
    (path) => isTicked(path) && isNamed(path),
    (path) => isTicked(path) && isEchoed(path),
    isNamed,
    isTicked,
    (path) => isEdited(path) && isEchoed(path),
    isEdited,
    isEchoed,
  ];
}

/** Keeps the candidates that pass the surest test that any of them passes, or else all. */
export function narrow<T>(candidates: T[], pathOf: (candidate: T) => string, clues: Clues): T[] {
  for (const isPreferred of preferences(clues)) {
    const preferred = candidates.filter((candidate) => isPreferred(pathOf(candidate)));
    if (preferred.length > 0) return preferred;
  }
  return candidates;
}

/**
 * A PR that ticks a plan is about that plan. Its claims reach no other, unless its branch is named
 * after one.
 */
export function isWithinReach(path: string, { ticked = [], branch }: Clues): boolean {
  if (ticked.length === 0 || isNamedByBranch(path, branch)) return true;
  return ticked.some((other) => other === path || areOnePlan(other, path));
}

/** Files that hold one phase each make up one plan. */
function areOnePlan(a: string, b: string): boolean {
  const kind = filePhase(a)?.kind;
  if (kind === undefined || kind !== filePhase(b)?.kind) return false;
  return folderOf(a) === folderOf(b) || seriesPrefix(a) === seriesPrefix(b);
}

/**
 * A path with its numbered tail left out, which the files of a plan with one phase a file have in
 * common.
 */
export function seriesPrefix(path: string): string {
  return NUMBERED_PATH.exec(path)?.groups?.prefix ?? path;
}
