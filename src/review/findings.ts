import type { Config } from "../config/types.js";
import { groupFindings, type UngroupedFinding } from "./grouping.js";
import { severityOf } from "./rule.js";
import { DEFAULT_SEVERITY } from "./rules.js";
import type { Finding, Observation, Severity, Stage } from "./types.js";

const WORST_FIRST: Severity[] = ["blocking", "warning", "note"];

/** Gives each observation its severity, and groups those of one cause. The worst come first. */
export function toFindings(observations: Observation[], config: Config): Finding[] {
  const ungrouped: UngroupedFinding[] = [];
  for (const {
    mild,
    aside,
    leftTo: _leftTo,
    stubName: _stubName,
    ...observation
  } of observations) {
    const id = observation.rule;
    const setting = severityOf({ id, defaultSeverity: DEFAULT_SEVERITY[id] }, config);
    if (setting === "off") continue;
    const softened = mild && setting === "blocking" ? "warning" : setting;
    const severity = aside ? "note" : softened;
    ungrouped.push({ ...observation, severity });
  }
  return groupFindings(ungrouped).sort((a, b) => rankOf(a) - rankOf(b));
}

function rankOf(finding: Finding): number {
  return WORST_FIRST.indexOf(finding.severity);
}

export function blocks(finding: Finding): boolean {
  return finding.severity === "blocking" && !finding.waiver;
}

export function stageOf(id: Stage["id"], findings: Finding[]): Stage {
  const verdict = findings.some(blocks) ? "fail" : "pass";
  return { id, verdict, findings };
}
