/** `file-missing` and `unbacked-tick` both see a missing file. One of them reports it. */
import { countsAgainst } from "../../backing/back-tasks.js";
import type { CheckedPromise } from "../../backing/types.js";
import type { LinkedPhase } from "../../link/types.js";
import type { Item } from "../../plan/types.js";
import { isListed } from "./declared.js";
import type { SpecInput } from "./input.js";

/**
 * `file-missing` has the files in lists and those that did not change. It has all files where it is
 * waived or turned down, so that this keeps its effect.
 */
export function isLeftToFileMissing(
  input: SpecInput,
  linkedPhase: LinkedPhase,
  { kind, subject, outcome }: CheckedPromise,
): boolean {
  if (kind !== "file") return false;
  if (outcome.state === "broken" && outcome.flaw === "unchanged") return true;
  const setting = input.config.rules["file-missing"] ?? "blocking";
  if (setting !== "blocking" || input.isWaived("file-missing")) return true;

  return listedPatternsOf(linkedPhase).has(subject);
}

const listedPatterns = new WeakMap<LinkedPhase, Set<string>>();

/** The claimed tasks' files that stand in a list. Kept, because every promise asks. */
function listedPatternsOf(linkedPhase: LinkedPhase): Set<string> {
  const known = listedPatterns.get(linkedPhase);
  if (known) return known;
  const inPhaseList = new Set(linkedPhase.phase.files.map(({ pattern }) => pattern));
  const declared = linkedPhase.claims.flatMap(({ files }) => files);
  const listed = declared.filter((file) => isListed(file) || inPhaseList.has(file.pattern));
  const patterns = new Set(listed.map(({ pattern }) => pattern));
  listedPatterns.set(linkedPhase, patterns);
  return patterns;
}

/** That a file has not changed is no news beside what its task failed to put in or take out. */
export function isExplainedByUnbackedTick(input: SpecInput, task: Item): boolean {
  if (input.config.rules["unbacked-tick"] === "off") return false;
  const promises = input.backings.get(task)?.promises ?? [];
  return promises.some((promised) => promised.kind !== "file" && countsAgainst(promised));
}

/** Whether `unbacked-tick` has dealt with a file that a task's sentence names. */
export function isTakenByUnbackedTick(
  input: SpecInput,
  linkedPhase: LinkedPhase,
  task: Item,
  pattern: string,
): boolean {
  if (input.config.rules["unbacked-tick"] === "off") return false;
  const promised = input.backings.get(task)?.promises.find(({ subject }) => subject === pattern);
  if (!promised || isLeftToFileMissing(input, linkedPhase, promised)) return false;
  return promised.outcome.state !== "unchecked" || promised.weight !== "main";
}
