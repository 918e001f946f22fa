import type { LinkedPhase } from "../../link/types.js";
import { sameId } from "../../plan/identity.js";
import { replaceSpans } from "../../plan/markdown/inline.js";
import { isFinished, phaseIn, tasksOf } from "../../plan/phase.js";
import { anyOf, anyWord, sequence } from "../../text/regex.js";
import type { Observation } from "../types.js";

/** Stands for the function in a task's text. */
const IT = "<it>";
const STUB = /stub|placeholder|no-op/;
const MAKES = /\b(?:add|create|define|call|keep|leave) (?:an? )?/;
const STUB_BEFORE = sequence([STUB, / (?:for )?/, IT]);
const STUB_AFTER = sequence([IT, / (?:as an? )?/, STUB, /\b/]);
const ASKS_FOR_STUB = sequence([MAKES, anyOf([STUB_BEFORE, STUB_AFTER])], "i");
const FILLS_IN = anyWord(["replace|implement|fill|finish|complete"], "i");

/**
 * Scaffolding that the plan expects: the claimed tasks ask for a stub, or it names the later work
 * which fills it in.
 */
export function excusePlannedStub(found: Observation, linkedPhases: LinkedPhase[]): Observation {
  const { leftTo = [], stubName } = found;
  const isLater = (id: string): boolean =>
    isOpenWork(id, linkedPhases) && !isClaimed(id, linkedPhases);
  const isLeftToLater = leftTo.length > 0 && leftTo.every(isLater);
  if (!isLeftToLater && !(stubName && isAskedFor(stubName, linkedPhases))) return found;
  return { ...found, mild: true, fix: "Check that nothing relies on it before it is filled in." };
}

/** Each claimed task that names the function wants a stub, in the target branch's words. */
function isAskedFor(name: string, linkedPhases: LinkedPhase[]): boolean {
  const claims = linkedPhases.flatMap((linkedPhase) => linkedPhase.claims);
  const texts = claims.map((task) => markName((task.rewords ?? task).text, name));
  const naming = texts.filter((text) => text.includes(IT));
  const asksForStub = (text: string): boolean => ASKS_FOR_STUB.test(text) && !FILLS_IN.test(text);
  return naming.length > 0 && naming.every(asksForStub);
}

function markName(text: string, name: string): string {
  return replaceSpans(text, (code) => (code.split(/\W+/).includes(name) ? IT : ""));
}

function isOpenWork(id: string, linkedPhases: LinkedPhase[]): boolean {
  return linkedPhases.some(({ plan }) => {
    const phase = phaseIn(plan, id);
    if (phase) return !isFinished(phase);
    const tasks = plan.phases.filter((each) => !isFinished(each)).flatMap(tasksOf);
    return tasks.some((task) => task.named && !task.done && sameId(task.id, id));
  });
}

function isClaimed(id: string, linkedPhases: LinkedPhase[]): boolean {
  return linkedPhases.some(({ phase, claims }) => {
    return sameId(phase.id, id) || claims.some((task) => task.named && sameId(task.id, id));
  });
}
