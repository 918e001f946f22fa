import { addedLines, type Diff, type FileChange, patchLines } from "../../files/diff.js";
import type { GateSource } from "../../gates/types.js";
import type { LinkedPhase } from "../../link/types.js";
import { type CriterionId, carriesId, criterionIdOf, isSameId } from "../../plan/criterion-id.js";
import { itemsOf, type PlannedPhase } from "../../plan/phase.js";
import type { Item } from "../../plan/types.js";
import type { TestContext } from "../context.js";
import { mayHoldTests } from "../source/read.js";
import { type TestInFile, testsIn, textsOf } from "../source/types.js";
import { listOtherPlans, mayAnotherHaveId, mayHaveId, shortNameOf } from "./other-plans.js";
import { changedTestFiles, hasPhrase, likelyTestFiles } from "./search.js";

/** A gate that has an id, where its plan states it. */
export interface Criterion {
  id: CriterionId;
  item: Item;
  linkedPhase: LinkedPhase;
}

const PHASE_WORDS = ["phase", "story", "us", "p"];

export function findCriterion(
  linkedPhases: LinkedPhase[],
  source: GateSource | undefined,
): Criterion | undefined {
  const linkedPhase = linkedPhases.find(
    ({ plan, phase }) => plan.path === source?.plan && phase.id === source.phase,
  );
  const item = linkedPhase?.phase.items.find(({ id }) => id === source?.item);
  const id = item && criterionIdOf(item);
  return linkedPhase && item && id && { id, item, linkedPhase };
}

/**
 * The tests that carry a criterion's id and are this plan's. Every plan has an `AC2`, so a test is
 * this plan's when the change adds it, when its name says so, or when no other plan has the id.
 */
export async function findById(context: TestContext, criterion: Criterion): Promise<TestInFile[]> {
  const { input, linkedPhases, readFile } = context;
  const { id, linkedPhase } = criterion;
  const { plan } = linkedPhase;
  const ownName = shortNameOf(plan.path);

  // A test that is older than its plan was written for another.
  const isOnlyOwner = !linkedPhase.newPlan && !(await mayAnotherHaveId(input, plan, id));
  const changed = changedTestFiles(input).map(({ path }) => path);
  const likely = likelyTestFiles(input, ownName);
  const paths = likely.filter(
    (path) => isOnlyOwner || changed.includes(path) || hasPhrase(path, ownName),
  );
  const declared = testsIn(await Promise.all(paths.map(readFile)));
  const carriers = declared.filter(({ test }) => carriesId(textsOf(test).join(" › "), id));
  if (carriers.length === 0) return [];

  const otherPlans = listOtherPlans(input, plan);
  const allPhases = plan.phases.map((phase) => ({ plan, phase }));
  const rivalsInChange = findRivals(linkedPhases, criterion);
  const rivalsInPlan = findRivals(allPhases, criterion);

  async function isOurs(candidate: TestInFile): Promise<boolean> {
    const title = textsOf(candidate.test).join(" ");
    const fullName = `${candidate.file.path} ${title}`;
    if (rivalsInPlan.some((rival) => namesPhase(fullName, rival))) return false;
    const named = otherPlans.filter((path) => hasPhrase(fullName, shortNameOf(path)));
    const namesOwnPlan = hasPhrase(fullName, ownName);
    if (!namesOwnPlan && (await mayHaveId(input, named, id))) return false;

    const isToldApart = (rival: PlannedPhase): boolean => {
      if (rival.plan.path === plan.path) return namesPhase(fullName, linkedPhase);
      return namesOwnPlan && !named.includes(rival.plan.path);
    };
    if (!rivalsInChange.every(isToldApart)) return false;
    if (isAddedBy(input.diff, candidate, id)) return true;

    if (linkedPhase.newPlan || !rivalsInPlan.every(isToldApart)) return false;
    return isOnlyOwner || (hasPhrase(title, ownName) && !(await mayHaveId(input, named, id)));
  }

  const verdicts = await Promise.all(carriers.map(isOurs));
  return carriers.filter((_, index) => verdicts[index]);
}

/** The phases in which the same id stands for something else. One may be the criterion's own. */
function findRivals(phases: PlannedPhase[], { id, item, linkedPhase }: Criterion): PlannedPhase[] {
  const original = item.rewords ?? item;
  return phases.filter(({ plan, phase }) => {
    const isOwnPlan = plan.path === linkedPhase.plan.path;
    return itemsOf(phase, "gate").some((other) => {
      const isSameGate = isOwnPlan && (other.rewords ?? other).text === original.text;
      return !isSameGate && isSameId(id, criterionIdOf(other));
    });
  });
}

function namesPhase(text: string, { phase }: PlannedPhase): boolean {
  const numbers = phase.id.match(/\d+[a-z]?/g)?.map((part) => part.replace(/^0+(?=\d)/, ""));
  if (!numbers) return false;
  return PHASE_WORDS.some((prefix) => carriesId(text, { written: "", prefix, numbers }));
}

/** A test that is only moved or reworded stays what it was. */
function isAddedBy(diff: Diff, { test, file }: TestInFile, id: CriterionId): boolean {
  const change = diff.files.find(({ path }) => path === file.path);
  const title = test.titles.find(({ text }) => carriesId(text, id));
  if (!change || !title) return false;
  const testChanges = diff.files.filter(({ path }) => mayHoldTests(path));
  if (testChanges.flatMap(removedLines).some((line) => line.includes(title.text))) return false;
  if (change.status === "added") return true;
  if (removedLines(change).some((line) => carriesId(line, id))) return false;
  return addedLines(change).some(({ line }) => line === title.line);
}

function removedLines(change: FileChange): string[] {
  const removed = patchLines(change).filter(({ kind }) => kind === "removed");
  return removed.map(({ text }) => text);
}
