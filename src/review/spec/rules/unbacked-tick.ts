import type { CheckedPromise, Flaw, TaskBacking } from "../../../backing/types.js";
import { groupBy } from "../../../group-by.js";
import type { LinkedPhase } from "../../../link/types.js";
import type { Item } from "../../../plan/types.js";
import { codeSpan } from "../../../text/escape.js";
import { taskName } from "../../../text/wording.js";
import { planLine } from "../declared.js";
import { isLeftToFileMissing } from "../file-owner.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";
import { quote, quoteCode } from "../quote.js";

/** What is wrong with some of a task's promises, in words for one task and for several. */
interface Complaint {
  level: "blocking" | "warning" | "note";
  verb: string;
  trouble: string;
  predicate: string;
  fix: string;
}

const FIX = "Do the work, untick the task, or correct the plan.";
const FIX_THE_PLAN = "Correct the plan, if the code is right.";

const FLAWS: Record<Flaw, Pick<Complaint, "verb" | "trouble" | "predicate">> = {
  absent: {
    verb: "promises",
    trouble: ", which the code lacks",
    predicate: "promise what the code lacks",
  },
  unchanged: {
    verb: "is to change",
    trouble: ", which has not changed",
    predicate: "are to change what has not changed",
  },
  commented: {
    verb: "is to change",
    trouble: ", of which only the comments have changed",
    predicate: "are to change what has only new comments",
  },
  remains: {
    verb: "is to remove",
    trouble: ", which the code still has",
    predicate: "are to remove what the code still has",
  },
  stub: {
    verb: "promises",
    trouble: ", of which the code has only a stub",
    predicate: "promise what is empty or a stub",
  },
};

const NEARBY: Complaint = {
  level: "note",
  verb: "names",
  trouble: "",
  predicate: "name what was found under another name or path",
  fix: FIX_THE_PLAN,
};

const IN_PASSING: Complaint = {
  level: "note",
  verb: "mentions",
  trouble: FLAWS.absent.trouble,
  predicate: "mention what the code lacks",
  fix: FIX_THE_PLAN,
};

const UNUSED: Complaint = {
  level: "note",
  verb: "adds",
  trouble: ", which nothing uses, not even a test",
  predicate: "add what nothing uses, not even a test",
  fix: "Use it or test it, unless a later task does.",
};

/** A task that is ticked, or is to be, names something that the code does not bear out. */
export const unbackedTick: SpecRule<"unbacked-tick"> = {
  id: "unbacked-tick",
  defaultSeverity: "blocking",
  checksUnlinked: true,
  check(input) {
    const inPhases = input.linkedPhases.flatMap((linkedPhase) => checkPhase(input, linkedPhase));
    return inPhases.concat(checkLooseTicks(input));
  },
};

function checkPhase(input: SpecInput, linkedPhase: LinkedPhase): SpecObservation[] {
  const items = new Set([...linkedPhase.claims, ...linkedPhase.phase.items]);
  return [...items].flatMap((item) => {
    const backing = input.backings.get(item);
    if (!backing) return [];
    const place = planLine(linkedPhase, item);
    const promises = backing.promises.filter(
      (promised) => !isLeftToFileMissing(input, linkedPhase, promised),
    );
    const observations = [...describeAdmission(item, backing), ...describePromises(item, promises)];
    return observations.map((observation) => ({ ...place, ...observation }));
  });
}

function checkLooseTicks({ backings, linkedPhases }: SpecInput): SpecObservation[] {
  // A phase that is only mentioned never holds a change up.
  const softening = linkedPhases.length === 0 ? { mild: true } : {};
  const loose = [...backings].filter(([{ role }]) => role === "other");
  return loose.flatMap(([item, { promises }]) => {
    const { path, line } = item;
    const observations = describePromises(item, promises);
    return observations.map((observation) => ({ path, line, ...observation, ...softening }));
  });
}

function describeAdmission({ id, role }: Item, backing: TaskBacking): SpecObservation[] {
  const { admission, excuse } = backing;
  const words = admission ?? excuse;
  if (!words || role !== "task") return [];
  const name = `${taskName(id)} (${quote(words)})`;
  const message = `${taskName(id)} is ticked, but says ${quote(words)}.`;
  if (admission) {
    const predicate = "are ticked, but say that they were not done";
    return [{ mild: true, message, series: { subjects: "tasks", predicate, name }, fix: FIX }];
  }
  const predicate = "are ticked, but say that there was nothing to do";
  const fix = "If that is right, nothing is to be done. The tick does not count as backed.";
  return [{ aside: true, message, series: { subjects: "tasks", predicate, name }, fix }];
}

function describePromises(item: Item, promises: CheckedPromise[]): SpecObservation[] {
  const isLoose = item.role === "other";
  const owner = isLoose ? `The tick at line ${item.line}` : taskName(item.id);
  const shortOwner = isLoose ? `line ${item.line}` : owner;
  const subjects = isLoose ? "other ticks" : `${item.role}s`;
  const complaints = promises.flatMap((promised) => {
    const complaint = complaintAbout(promised);
    return complaint ? [{ complaint, name: nameInMessage(promised) }] : [];
  });
  const groups = groupBy(
    complaints,
    ({ complaint }) => `${complaint.level} ${complaint.predicate}`,
  );
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const { level, verb, trouble, predicate, fix } = first.complaint;
    const names = group.map(({ name }) => name).join(", ");
    return {
      mild: level === "warning",
      aside: level === "note",
      message: `${owner} ${verb} ${names}${trouble}.`,
      series: { subjects, predicate, name: `${shortOwner} (${names})`, namesAll: true },
      fix,
    };
  });
}

function complaintAbout({ outcome, weight }: CheckedPromise): Complaint | undefined {
  if (outcome.state === "nearby") return NEARBY;
  if (outcome.state === "kept") return outcome.isUnused ? UNUSED : undefined;
  if (outcome.state === "unchecked") return undefined;
  if (weight === "hint") return IN_PASSING;
  const level = weight === "main" && outcome.isCertain ? "blocking" : "warning";
  return { level, ...FLAWS[outcome.flaw], fix: FIX };
}

function nameInMessage({ subject, outcome }: CheckedPromise): string {
  const name = quoteCode(subject);
  if (outcome.state !== "nearby") return name;
  const { foundAs, place } = outcome;
  if (foundAs === place.path) return `${name}, found in ${codeSpan(place.path)}`;
  return `${name}, found as ${quoteCode(foundAs)} in ${codeSpan(place.path)}`;
}
