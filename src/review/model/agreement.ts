import { codeSpan } from "../../text/escape.js";
import { listed, sentence } from "../../text/wording.js";
import type { Observation } from "../types.js";
import type { ModelFinding } from "./answer.js";

interface Answer {
  model: string;
  findings: ModelFinding[];
}

interface ReportedFault extends ModelFinding {
  model: string;
}

const LEAST_CONFIDENCE = 80;
/** A second model that only half believes a finding does not back it. */
const LEAST_BACKING = 50;
const BACKING_BONUS = 5;
/** Two models rarely pin one fault to the very same line. */
const NEARBY_LINES = 2;

/**
 * One observation for each fault, in the words of the surest model. A model that is silent on a
 * fault does not clear it.
 */
export function mergeAnswers(rule: Observation["rule"], answers: Answer[]): Observation[] {
  const models = answers.map(({ model }) => model);
  const surestFirst = answers
    .flatMap(({ model, findings }) => findings.map((finding) => ({ ...finding, model })))
    .filter(({ confidence }) => confidence >= LEAST_BACKING)
    .sort((a, b) => b.confidence - a.confidence);

  const unmerged = new Set(surestFirst);
  const observations: Observation[] = [];
  for (const report of unmerged) {
    if (report.confidence < LEAST_CONFIDENCE) break;
    unmerged.delete(report);
    const agreeing = takeAgreeing(report, unmerged);
    const message = `${sentence(report.message)} ${describeAgreement(report, agreeing, models)}`;
    observations.push({ rule, path: report.path, line: report.line, message, fix: report.fix });
  }
  return observations;
}

/** The models that report this fault. Takes their reports out of `unmerged`. */
function takeAgreeing(report: ReportedFault, unmerged: Set<ReportedFault>): string[] {
  const agreeing = [report.model];
  for (const other of unmerged) {
    const isNear = other.path === report.path && Math.abs(other.line - report.line) <= NEARBY_LINES;
    if (!isNear || agreeing.includes(other.model)) continue;
    agreeing.push(other.model);
    unmerged.delete(other);
  }
  return agreeing;
}

function describeAgreement(report: ReportedFault, agreeing: string[], models: string[]): string {
  const bonus = BACKING_BONUS * (agreeing.length - 1);
  const confidence = Math.min(100, Math.round(report.confidence) + bonus);
  const silent = models.filter((model) => !agreeing.includes(model));
  const dissent = silent.length > 0 ? `; not by ${listed(silent.map(codeSpan))}` : "";
  return `Reported by ${listed(agreeing.map(codeSpan))} with confidence ${confidence}${dissent}.`;
}
