import { stemOf } from "../../backing/look/nearby-file.js";
import { isSource, isTestSupport } from "../../files/kinds.js";
import { createPathSearch, createRootTest, isLiteral } from "../../files/path-search.js";
import { folderOf, nameOf } from "../../files/paths.js";
import type { LinkedPhase } from "../../link/types.js";
import type { DeclaredFile, Item } from "../../plan/types.js";
import { declaredFilesOf } from "./declared.js";
import { hasEvidence } from "./evidence.js";
import type { SpecInput } from "./input.js";
import type { Shortfall } from "./shortfall.js";

/** One or two new files that the plan lacks may be work of their own. */
const FEWEST_UNPLANNED = 3;
/** Kept, because every absent file asks. */
const builtElsewhere = new WeakMap<SpecInput, boolean>();

/** A file that is due with this PR, for a claimed task or else for the finished phase. */
export interface DueFile {
  linkedPhase: LinkedPhase;
  file: DeclaredFile;
  task?: Item;
}

/**
 * A plan lists the files that its author expected to touch. Where the work shows in others, the
 * list is what is out of date, above all in a plan that arrives with its code. A file that is to
 * be created or deleted is more than a guess.
 */
export function isStaleGuess(input: SpecInput, due: DueFile, shortfall: Shortfall): boolean {
  const { linkedPhase, file, task } = due;
  if (file.action === "delete" || isPromisedByTick(input, due)) return false;
  // The plan is wrong about a file to modify that never was.
  if (file.action === "modify" && shortfall === "absent") return true;
  if (shortfall === "removed" && isGivenUpLater(input, due)) return true;
  if (!task && shortfall === "absent" && isBuiltElsewhere(input)) return true;
  if (shortfall === "unchanged" && isSecondOfModule(due)) return true;
  const isBacked = task !== undefined && Boolean(input.backings.get(task)?.found.length);
  const work = task ? [task] : [linkedPhase.phase, ...linkedPhase.claims];
  const showsElsewhere = isBacked || work.some((each) => hasEvidence(each, input.diff));
  const isVague = !isLiteral(file.pattern);
  if (!linkedPhase.newPlan) return isVague && file.action !== "create" && showsElsewhere;
  if (isVague) return true;
  if (file.action === "create") return hasShorterName(input, file.pattern);
  // Beside the plan that its code is for, a PR may bring the record of work that is long merged.
  const hasOtherPlan = input.linkedPhases.some(({ plan }) => plan.path !== linkedPhase.plan.path);
  return showsElsewhere || (hasOtherPlan && shortfall === "unchanged");
}

/** The task's own sentence names the file, and nothing in the change could be it. */
function isPromisedByTick({ backings }: SpecInput, { file, task }: DueFile): boolean {
  if (!task?.text.includes(file.pattern) || !isSource(file.pattern)) return false;
  const promised = backings.get(task)?.promises.find(({ subject }) => subject === file.pattern);
  const outcome = promised?.outcome;
  return outcome?.state === "broken" && outcome.flaw === "absent" && outcome.isCertain;
}

/** One step edits a file, and a later one deletes it, renames it or can do without it. */
function isGivenUpLater(input: SpecInput, { linkedPhase, file }: DueFile): boolean {
  const ofSamePlan = input.linkedPhases.filter(({ plan }) => plan.path === linkedPhase.plan.path);
  const declared = ofSamePlan.flatMap((each) => declaredFilesOf(input, each));
  const later = declared.filter(
    ({ pattern, line }) => pattern === file.pattern && line > file.line,
  );
  return later.some(({ action, tentative }) => action === "delete" || tentative);
}

/** `codec.c/h` names one module, whose header need not change with its code. */
function isSecondOfModule({ linkedPhase, file, task }: DueFile): boolean {
  const { files } = task ?? linkedPhase.phase;
  const isSameModule = ({ line, pattern }: DeclaredFile): boolean =>
    line === file.line &&
    folderOf(pattern) === folderOf(file.pattern) &&
    stemOf(pattern) === stemOf(file.pattern);
  const first = files.find(isSameModule) ?? file;
  return first.pattern !== file.pattern;
}

/** The work took another shape than the phase's list foresaw, which no claimed task repeats. */
function isBuiltElsewhere(input: SpecInput): boolean {
  const known = builtElsewhere.get(input);
  if (known !== undefined) return known;
  const added = input.diff.files.filter(({ status }) => status === "added").map(({ path }) => path);
  const code = added.filter((path) => isSource(path) && !isTestSupport(path));
  const search = createPathSearch(code, createRootTest(input.head));
  const declared = input.linkedPhases.flatMap((each) => declaredFilesOf(input, each));
  const planned = new Set(declared.flatMap(({ pattern }) => search(pattern)));
  const unplanned = code.length - planned.size;
  const answer = unplanned >= FEWEST_UNPLANNED && unplanned > planned.size;
  builtElsewhere.set(input, answer);
  return answer;
}

/** The PR adds `search_test.go` where the plan has `model_search_test.go`. */
function hasShorterName({ diff }: SpecInput, planned: string): boolean {
  return diff.files.some(({ path, status }) => {
    if (status !== "added" || folderOf(path) !== folderOf(planned)) return false;
    return ["_", "-"].some((joiner) => planned.endsWith(joiner + nameOf(path)));
  });
}
