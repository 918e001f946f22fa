import { blocks } from "../review/findings.js";
import { partsOf } from "../review/grouping.js";
import type { Finding } from "../review/types.js";
import { capitalised, count, figure } from "../text/wording.js";
import { type GateState, gateStateOf } from "./gate-wording.js";
import { subjectOf } from "./subject.js";
import type { PhaseReport, Report, Settlement } from "./types.js";

type Phrases = [state: GateState, one: string, many: string][];

export const UNLINKED = "nothing to prove: no phase linked";

const OPEN_GATES: Phrases = [
  ["failed", "failed", "failed"],
  ["unproven", "is unproven", "are unproven"],
  ["person", "needs a person", "need a person"],
  ["not-run", "was not run", "were not run"],
  ["pending", "waits for CI", "wait for CI"],
];

const SETTLED_GATES: Phrases = [
  ["passed", "passed", "passed"],
  ["waived", "waived", "waived"],
  ["deferred", "deferred", "deferred"],
  ["queued", "left to the merge queue", "left to the merge queue"],
];

const SETTLEMENTS: Record<Settlement["state"], string> = {
  ticked: "merged and ticked",
  proposed: "merged, and the plan's change waits in a pull request",
  waiting: "merged, and the ticks wait for CI",
  withheld: "merged, but not ticked",
  unticked: "merged while failing, so its boxes were unticked",
  reverted: "reverted, so its ticks no longer stand",
  refused: "merged, but the plan could not be changed",
  nothing: "merged, with nothing to tick",
};

/** "Not ticked" would be false of a pull request that brought its ticks with it. */
const SETTLEMENTS_OF_OWN_TICKS: Partial<typeof SETTLEMENTS> = {
  waiting: "merged, and its own ticks wait for CI",
  withheld: "merged, with its own ticks unproven",
};

/** The verdict in one line of plain text: "Phase 02 · Cart: 1 gate failed, 1 needs a person". */
export function headline(report: Report): string {
  const subject = subjectOf(isAdvisory(report) ? report.phases : judgedPhases(report));
  const state = describeState(report);
  return subject ? `${subject}: ${state}` : capitalised(state);
}

export function judgedPhases(report: Report): PhaseReport[] {
  return report.phases.filter(({ advisory }) => !advisory);
}

/** The PR has ticked all that it claims, so the merge has no task left to tick. */
export function arrivesTicked(phases: PhaseReport[]): boolean {
  const isAllTicked = phases.every(({ claims }) => claims.every(({ ticked }) => ticked));
  return isAllTicked && phases.some(({ selfTicked }) => selfTicked);
}

/** The PR mentions phases, claims nothing of any, and has nothing else against it. */
export function isAdvisory(report: Report): boolean {
  const passes = report.verdict === "pass" || report.verdict === "unlinked";
  return passes && report.phases.length > 0 && judgedPhases(report).length === 0;
}

export function findingsOf(report: Report): Finding[] {
  return report.stages.flatMap(({ findings }) => findings);
}

/** "2 blocking findings", "1 warning", and so on, leaving out what there is none of. */
export function findingCounts(findings: Finding[]): string[] {
  const unwaived = findings.filter(({ waiver }) => !waiver);
  const byNoun = {
    "blocking finding": findings.filter(blocks),
    warning: unwaived.filter(({ severity }) => severity === "warning"),
    note: unwaived.filter(({ severity }) => severity === "note"),
    "waived finding": findings.filter(({ waiver }) => waiver),
  };
  return Object.entries(byNoun)
    .filter(([, group]) => group.length > 0)
    .map(([noun, group]) => count(group.length, noun));
}

export function isOpenWarning({ severity, waiver }: Finding): boolean {
  return severity === "warning" && !waiver;
}

function describeState(report: Report): string {
  const { settlement, verdict } = report;
  if (verdict === "error") return "could not be checked";
  if (settlement) return describeMerged(report, settlement);
  if (isAdvisory(report)) return "mentioned, but not claimed";

  const warnings = findingCounts(findingsOf(report).filter(isOpenWarning));
  switch (verdict) {
    case "unlinked":
      return [UNLINKED, ...warnings].join(", ");
    case "fail":
      return problemsOf(report).join(", ") || "failed";
    case "pending":
      return problemsOf(report).join(", ") || "pending";
    case "pass":
      return gatePhrases(report, SETTLED_GATES).concat(warnings).join(", ") || "all clear";
  }
}

function describeMerged(report: Report, settlement: Settlement): string {
  const outcome = describeOutcome(report, settlement);
  const problems = problemsOf(report);
  if (settlement.state !== "withheld" || problems.length === 0) return outcome;
  return `${outcome} (${problems.join(", ")})`;
}

function describeOutcome(report: Report, { state }: Settlement): string {
  if (!arrivesTicked(judgedPhases(report))) return SETTLEMENTS[state];
  const isProven = report.verdict === "pass" && !report.noTicks;
  if (state === "nothing" && isProven) return "merged, and its own ticks stand";
  return SETTLEMENTS_OF_OWN_TICKS[state] ?? SETTLEMENTS[state];
}

/** What keeps the report from passing, worst first: "blocked", "1 gate failed". */
export function problemsOf(report: Report): string[] {
  const obstacles = report.obstacles.map(({ verdict }) => verdict);
  const problems = blockingPhrases(report).concat(gatePhrases(report, OPEN_GATES));
  if (obstacles.includes("fail")) return ["blocked", ...problems];
  if (obstacles.includes("pending") && problems.length === 0) return ["on hold"];
  return problems;
}

/** An untrue tick is called that, since "1 blocking finding" would not say what to mend. */
function blockingPhrases(report: Report): string[] {
  const findings = findingsOf(report);
  const blocking = findings.filter(blocks);
  const others = findingCounts(blocking.filter((finding) => !isUnbackedTick(finding)));
  if (!blocking.some(isUnbackedTick)) return others;
  // Those that only warn count too, as they do in stage 1's "2 not".
  const standing = findings.filter(({ severity, waiver }) => severity !== "note" && !waiver);
  const unbacked = standing.filter(isUnbackedTick).flatMap(partsOf);
  const ticks = new Set(unbacked.map(({ path, line }) => `${path}:${line}`)).size;
  const verb = ticks === 1 ? "is" : "are";
  return [`${count(ticks, "tick")} ${verb} not backed by the code`, ...others];
}

function isUnbackedTick({ rule }: Finding): boolean {
  return rule === "unbacked-tick";
}

/** Only the first phrase says "gate": "1 gate failed", "2 need a person". */
function gatePhrases(report: Report, phrases: Phrases): string[] {
  const said: string[] = [];
  for (const [state, one, many] of phrases) {
    const amount = report.gates.filter((gate) => gateStateOf(gate) === state).length;
    if (amount === 0) continue;
    const subject = said.length === 0 ? count(amount, "gate") : figure(amount);
    const predicate = amount === 1 ? one : many;
    said.push(`${subject} ${predicate}`);
  }
  return said;
}
