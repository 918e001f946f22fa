import { blocks } from "../../review/findings.js";
import { partsOf } from "../../review/grouping.js";
import type { Finding, Severity } from "../../review/types.js";
import { clipProse } from "../../text/escape.js";
import { count, sentence } from "../../text/wording.js";
import { findingCounts, isOpenWarning, judgedPhases } from "../headline.js";
import { placeAndRest, splitByRule } from "../stage-wording.js";
import { isCrowded } from "./gates.js";
import { bullets, fileUrl, folded, link, type Page, paragraphs, pathCode, text } from "./markup.js";

export const SEVERITY_ICONS: Record<Severity, string> = {
  blocking: "❌",
  warning: "⚠️",
  note: "💬",
};

/** A grouped finding's message may be cut short: the fold tells each of its places in full. */
const LONGEST_GROUPED_MESSAGE = 220;

/**
 * A stage's most pressing findings in the open, and one fold for the others and for every place of
 * a group.
 */
export function findingLists(page: Page, findings: Finding[]): string {
  const open = mostPressing(page, findings);
  const rest = findings.filter((finding) => !open.includes(finding));
  const grouped = open.concat(rest).filter(({ places }) => places);
  const parts = grouped.flatMap(partsOf);

  const openList = bullets(open, open.length, (finding) => entry(page, finding));
  if (rest.length === 0 && parts.length === 0) return openList;

  const listed = rest.length > page.rows ? splitByRule(rest, 1).flat() : rest;
  const restList = bullets(listed, page.rows, (finding) => entry(page, finding));
  const partList = bullets(parts, page.rows, (part) => placedMessage(page, part));
  const divider = restList && partList ? "One by one:" : "";
  const fold = folded(foldSummary(open, rest, parts), restList, divider, partList);
  return paragraphs(openList, fold);
}

function foldSummary(open: Finding[], rest: Finding[], parts: Finding[]): string {
  const places = `${count(parts.length, "place")}, one by one`;
  if (rest.length === 0) return `The ${places}`;
  let summary = findingCounts(rest).join(", ");
  if (open.length > 0) summary = `Also ${summary}`;
  if (parts.length > 0) summary += `, and ${places}`;
  return summary;
}

/** What blocks, and a few warnings while there is room. */
function mostPressing(page: Page, findings: Finding[]): Finding[] {
  const { layout } = page;
  const room = isCrowded(page) ? 0 : layout.warnings;
  const blocking = mostVaried(findings.filter(blocks), layout.blocking);
  const roomLeft = Math.max(room - blocking.length, 0);
  const warnings = findings.filter(isOpenWarning);
  // The comment has counted the ticks that are not backed, so it names them however full it is.
  const doubts = hasUnbackedTask(page) ? warnings.filter(doubtsATick) : [];
  const unbacked = doubts.slice(0, layout.unbacked);
  const others = warnings.filter((finding) => !unbacked.includes(finding));
  return blocking.concat(unbacked, mostVaried(others, Math.max(roomLeft - unbacked.length, 0)));
}

function hasUnbackedTask({ report }: Page): boolean {
  const tasks = judgedPhases(report).flatMap(({ claims }) => claims);
  return tasks.some(({ backing }) => backing === "unbacked");
}

function doubtsATick({ rule }: Finding): boolean {
  return rule === "unbacked-tick" || rule === "file-missing";
}

/** Every rule gets a turn before any gets a second. */
function mostVaried(findings: Finding[], most: number): Finding[] {
  const [firstOfEachRule, others] = splitByRule(findings, 1);
  const chosen = new Set([...firstOfEachRule, ...others].slice(0, most));
  return findings.filter((finding) => chosen.has(finding));
}

function entry(page: Page, finding: Finding): string {
  const { waiver, rule, places, severity, fix } = finding;
  const message = places ? clipProse(finding.message, LONGEST_GROUPED_MESSAGE) : finding.message;
  const problem = placedMessage(page, { ...finding, message });
  if (!waiver) return `${SEVERITY_ICONS[severity]} ${problem} ${text(fix)} *(${rule})*`;
  const decision = `${link("Waived", waiver.url)} by ${text(waiver.by)}`;
  return `🟡 ${problem} ${decision}: ${text(waiver.reason)} *(${rule})*`;
}

function placedMessage(page: Page, finding: Finding): string {
  const { path, line, onTarget } = finding;
  const { place, joint, rest } = placeAndRest(finding);
  const message = text(sentence(rest));
  if (!path || !place) return message;
  const url = fileUrl(page, { path, line, onTarget });
  return link(pathCode(place), url) + joint + message;
}
