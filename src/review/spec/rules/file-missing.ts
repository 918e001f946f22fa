import { findRelocated } from "../../../backing/look/nearby-file.js";
import { isIgnoredByGit } from "../../../files/ignored.js";
import { isSource } from "../../../files/kinds.js";
import { isLiteral } from "../../../files/path-search.js";
import type { LinkedPhase } from "../../../link/types.js";
import { isInPassing } from "../../../plan/items/mentioned-files.js";
import type { DeclaredFile, Item } from "../../../plan/types.js";
import { codeSpan } from "../../../text/escape.js";
import { phaseName, taskName } from "../../../text/wording.js";
import {
  boundaryPatternsOf,
  declaredFilesOf,
  isListed,
  planFilesOf,
  planLine,
} from "../declared.js";
import { hasEvidence } from "../evidence.js";
import { isExplainedByUnbackedTick, isTakenByUnbackedTick } from "../file-owner.js";
import { isHandledByCode } from "../handled-file.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";
import { createShortfallFinder, type Shortfall } from "../shortfall.js";
import { type DueFile, isStaleGuess } from "../stale-guess.js";

const HAS_FOLDER = /\/./;

const VERBS: Record<DeclaredFile["action"], string> = {
  create: "create",
  modify: "change",
  change: "create or change",
  delete: "delete",
};

const WORDS: Record<Shortfall, string> = {
  absent: "it does not exist",
  removed: "this pull request deletes it",
  renamed: "this pull request renames it",
  unchanged: "it has not changed since the plan was added",
  unknown: "this pull request does not change it",
  remains: "it is still there",
};

const WORDS_FOR_SEVERAL: Record<Shortfall, string> = {
  absent: "are in the plan, but do not exist",
  removed: "are in the plan, but this pull request deletes them",
  renamed: "are in the plan, but this pull request renames them",
  unchanged: "are in the plan, but have not changed since it was added",
  unknown: "are in the plan, but this pull request does not change them",
  remains: "are to be deleted, but are still there",
};

/** A file that the plan declares for the claimed work is not created, changed or deleted. */
export const fileMissing: SpecRule<"file-missing"> = {
  id: "file-missing",
  defaultSeverity: "blocking",
  check,
};

async function check(input: SpecInput): Promise<SpecObservation[]> {
  // Marking progress in the plan is phase-gate's job, even where the plan lists it as the PR's.
  const planFiles = planFilesOf(input);
  const dueFiles = input.linkedPhases
    .flatMap(listDueFiles)
    .filter(({ file }) => !planFiles.has(file.pattern));
  if (dueFiles.length === 0) return [];

  const findShortfall = createShortfallFinder(input);
  const checks = dueFiles.map(async (due) => {
    const shortfall = await findShortfall(due.linkedPhase.plan, due.file);
    if (!shortfall || isOnlyMentioned(input, due, shortfall)) return undefined;
    const { linkedPhase, file, task } = due;
    const isUntouchedHome = shortfall === "unchanged" && !isListed(file);
    if (isUntouchedHome && task && isExplainedByUnbackedTick(input, task)) return undefined;
    if (shortfall !== "absent") return describeShortfall(input, due, shortfall);

    if (task && isTakenByUnbackedTick(input, linkedPhase, task, file.pattern)) return undefined;
    if (await isIgnoredByGit(input.target, file.pattern)) return undefined;
    return describeRelocation(input, due) ?? describeShortfall(input, due, shortfall);
  });
  const observations = await Promise.all(checks);
  return observations.filter((observation) => observation !== undefined);
}

function listDueFiles(linkedPhase: LinkedPhase): DueFile[] {
  const { phase, claims, completes } = linkedPhase;
  const byPattern = new Map<string, DueFile>();
  const add = (file: DeclaredFile, task?: Item): void => {
    if (isInPassing(file)) return;
    const earlier = byPattern.get(file.pattern);
    if (earlier && !outranks(file, earlier.file)) return;
    byPattern.set(file.pattern, { linkedPhase, file, task });
  };

  for (const task of claims) {
    for (const file of task.files) add(file, task);
  }
  if (completes && phase.status !== "done") {
    for (const file of phase.files) add(file);
  }
  return [...byPattern.values()];
}

/** A list outranks a sentence, and a step that deletes a file outranks the one that made it. */
function outranks(later: DeclaredFile, earlier: DeclaredFile): boolean {
  return isListed(later) && (earlier.origin === "prose" || later.action === "delete");
}

/**
 * A sentence also names files to read or to leave alone. If the task were about this file, the
 * task would have no evidence.
 */
function isOnlyMentioned(input: SpecInput, due: DueFile, shortfall: Shortfall): boolean {
  const { linkedPhase, file, task } = due;
  if (isListed(file)) return false;
  if (boundaryPatternsOf(linkedPhase.phase).includes(file.pattern)) return true;
  if (shortfall === "renamed" || shortfall === "removed") return file.action === "change";
  if (shortfall === "remains") return false;
  // Only a bare name that no file has is often a user's file, or a library such as `Chart.js`.
  if (shortfall === "absent" && HAS_FOLDER.test(file.pattern)) return false;
  if (hasEvidence(task, input.diff)) return true;
  const isBareName = !HAS_FOLDER.test(file.pattern) && !isSource(file.pattern);
  return isBareName && isHandledByCode(file.pattern, input.diff);
}

/** A file under a nearby name is no missing work. */
function describeRelocation(input: SpecInput, due: DueFile): SpecObservation | undefined {
  const { linkedPhase, file, task } = due;
  const declared = input.linkedPhases.flatMap((each) => declaredFilesOf(input, each));
  const planned = new Set(declared.map(({ pattern }) => pattern));
  const written = input.diff.files.filter(({ status }) => status !== "removed");
  const unplanned = written.map(({ path }) => path).filter((path) => !planned.has(path));
  // A heading capitalises `package.json`, which the plan may also list as it is spelled.
  const recased = written.find(({ path }) => path.toLowerCase() === file.pattern.toLowerCase());
  const relocated = isLiteral(file.pattern) && findRelocated(file.pattern, unplanned);
  const found = recased?.path ?? relocated;
  if (!found) return undefined;
  const name = `${codeSpan(file.pattern)}, found as ${codeSpan(found)}`;
  return {
    ...planLine(linkedPhase, { path: file.path ?? task?.path, line: file.line }),
    aside: true,
    message: `${ownerOf(due)} names ${name}.`,
    series: { subjects: "files", predicate: "were found under another name", name, namesAll: true },
    fix: "Correct the plan, if the code is right.",
  };
}

function ownerOf({ linkedPhase, task }: DueFile): string {
  return task ? taskName(task.id) : phaseName(linkedPhase.phase.id);
}

function describeShortfall(input: SpecInput, due: DueFile, shortfall: Shortfall): SpecObservation {
  const { linkedPhase, file, task } = due;
  const owner = ownerOf(due);
  const verb = isListed(file) ? `is to ${VERBS[file.action]}` : "names";
  return {
    ...planLine(linkedPhase, { path: file.path ?? task?.path, line: file.line }),
    mild: !isCertain(due, shortfall) || isStaleGuess(input, due, shortfall),
    message: `${owner} ${verb} ${codeSpan(file.pattern)}, but ${WORDS[shortfall]}.`,
    series: {
      subjects: "files",
      predicate: WORDS_FOR_SEVERAL[shortfall],
      name: `${codeSpan(file.pattern)} (${owner})`,
      namesAll: true,
    },
    fix: "Do that work here, claim fewer tasks, or correct the plan in a pull request of its own.",
  };
}

function isCertain(due: DueFile, shortfall: Shortfall): boolean {
  if (due.file.tentative) return false;
  if (isListed(due.file)) return shortfall !== "unknown" && shortfall !== "renamed";
  return shortfall === "absent" && isLastChance(due);
}

/** The phase declares the file too, and no task is left that could make it. */
function isLastChance({ linkedPhase, file }: DueFile): boolean {
  const { phase, claims } = linkedPhase;
  const declaresFile = ({ files }: Pick<Item, "files">): boolean =>
    files.some(({ pattern }) => pattern === file.pattern);
  const claimedIds = new Set(claims.map(({ id }) => id));
  const itemsLeft = phase.items.filter(({ id, done }) => !done && !claimedIds.has(id));
  return declaresFile(phase) && !itemsLeft.some(declaresFile);
}
