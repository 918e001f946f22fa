import type { Node } from "web-tree-sitter";
import type { Observation, RuleId } from "../types.js";
import { basesIn } from "./inheritance.js";
import { LIMITS } from "./limits.js";
import { withoutTokens } from "./secrets.js";
import type { ChangedFile, ParsedFile, QualityObservation, QualityRule, Suspect } from "./types.js";

/** What one rule's cheap scan found in a file. */
export interface Lead {
  rule: QualityRule<RuleId>;
  suspects: Suspect[];
}

type CappedObservation = QualityObservation & Pick<Observation, "leftOut">;

export function findLeads(file: ChangedFile, rules: QualityRule<RuleId>[]): Lead[] {
  return rules
    .map((rule) => ({ rule, suspects: rule.suspects(file) }))
    .filter(({ suspects }) => suspects.length > 0);
}

/** Lets each rule judge its suspects: on the syntax tree if there is one, or else by the patch. */
export function judge(file: ChangedFile, leads: Lead[], root?: Node): Observation[] {
  const parsed = root && withTree(file, root);
  const coveredRanges: [number, number][] = [];
  const isCovered = ({ line }: QualityObservation): boolean =>
    coveredRanges.some(([first, last]) => first <= line && line <= last);

  const observations: Observation[] = [];
  for (const lead of leads) {
    const found = judgeLead(lead, file, parsed).filter((each) => !isCovered(each));
    for (const { covers } of found) {
      if (covers) coveredRanges.push(covers);
    }
    for (const { covers: _covers, message, ...rest } of applyCap(found)) {
      // Messages quote only names, but a name can be anything.
      const safeMessage = withoutTokens(message);
      observations.push({ rule: lead.rule.id, path: file.path, message: safeMessage, ...rest });
    }
  }
  return observations;
}

function judgeLead(
  { rule, suspects }: Lead,
  file: ChangedFile,
  parsed: ParsedFile | undefined,
): QualityObservation[] {
  if (parsed && rule.inTree) return rule.inTree(suspects.slice(0, LIMITS.suspects), parsed);
  return rule.inLines?.(suspects, file) ?? [];
}

export function withTree(file: ChangedFile, root: Node): ParsedFile | undefined {
  const { language, extendedInDiff } = file;
  if (!language) return undefined;
  const lines = new Map(file.lines.map((line) => [line.number, line]));
  const extendedHere = new Set(root.text.split("\n").flatMap(basesIn));
  return {
    ...file,
    language,
    root,
    lineAt: (number) => lines.get(number),
    isExtended: (name) => extendedHere.has(name) || extendedInDiff.has(name),
  };
}

/** Keeps the first few. The last of them says how many more there are. */
function applyCap(observations: QualityObservation[]): CappedObservation[] {
  const kept = observations.toSorted(mildLast).slice(0, LIMITS.findings);
  const leftOut = observations.length - kept.length;
  const last = kept.at(-1);
  if (leftOut === 0 || !last) return kept;
  const message = `${last.message} This file has ${leftOut} more.`;
  const summary: CappedObservation = { ...last, leftOut, message };
  return kept.with(-1, summary);
}

/** So that the cap never hides an observation that blocks. */
function mildLast(a: QualityObservation, b: QualityObservation): number {
  const byMildness = Number(a.mild ?? false) - Number(b.mild ?? false);
  return byMildness || a.line - b.line;
}
