import type { GateResult } from "../gates/types.js";
import { count, sentence } from "../text/wording.js";
import { checklist } from "./comment/checklist.js";
import { foldedGates, openGates } from "./comment/gates.js";
import { fitsScreen } from "./comment/height.js";
import { chooseLayout, type Layout } from "./comment/layout.js";
import {
  bullets,
  commitLink,
  folded,
  link,
  type Page,
  paragraphs,
  text,
} from "./comment/markup.js";
import { overrulingHint } from "./comment/overruling.js";
import { planSources } from "./comment/plans.js";
import { reviewHints } from "./comment/review-hints.js";
import { stageSections } from "./comment/stages.js";
import { backingLine } from "./comment/tasks.js";
import { mergeForecast } from "./forecast.js";
import { waitsForCi } from "./gate-wording.js";
import { headline, isAdvisory } from "./headline.js";
import { describeAdvisory, describeSettlement } from "./merge-wording.js";
import { shownStages } from "./stage-wording.js";
import type { Links, Obstacle, Report, Settlement, Verdict } from "./types.js";

const ICONS: Record<Verdict, string> = {
  pass: "✅",
  fail: "❌",
  pending: "⏳",
  unlinked: "➖",
  error: "🚫",
};
const SETTLEMENT_ICONS: Partial<Record<Settlement["state"], string>> = {
  proposed: "⏳",
  waiting: "⏳",
  reverted: "↩️",
  refused: "⚠️",
};
/** How many entries a list may show, tried in turn until the comment fits. */
const ROW_LIMITS = [100, 40, 15, 5, 1];
/** No list has more entries than this outside a fold. */
const OPEN_ROWS = 7;
const OPEN_ENTRIES = 3;
const SHORTENED =
  "The rest is too long to show here. " +
  "`phase-gate check --pr OWNER/REPO#N --json` prints all of it.";

/**
 * The report as Markdown of at most `maxLength` bytes, which GitHub's limits in characters then
 * also allow. It is shortened by showing fewer entries of each list, never by cutting, so counts
 * stay true and markup whole. The gates in `boxes` get a checkbox in place of a row, which is of
 * use only where a click is heard.
 */
export function renderComment(
  report: Report,
  links: Links,
  maxLength: number,
  boxes: GateResult[] = [],
): string {
  const fits = (markdown: string): boolean => Buffer.byteLength(markdown) <= maxLength;
  const heading = `### ${iconOf(report)} ${text(headline(report))}`;
  const render = (layout: Layout, rows: number): string =>
    paragraphs(heading, ...sections({ report, links, rows, layout, boxes }));
  const layout = chooseLayout(report, (each) => fitsScreen(render(each, OPEN_ROWS)));
  for (const rows of ROW_LIMITS) {
    const markdown = render(layout, rows);
    if (fits(markdown)) return markdown;
  }
  const fallbacks = [paragraphs(heading, SHORTENED), heading];
  return fallbacks.find(fits) ?? "";
}

function iconOf(report: Report): string {
  const { settlement, verdict, gates } = report;
  if (isAdvisory(report)) return "💡";
  const settlementIcon = settlement && SETTLEMENT_ICONS[settlement.state];
  if (settlementIcon) return settlementIcon;
  // An hourglass would say that waiting helps.
  if (verdict === "pending" && !waitsForCi(gates)) return "👤";
  return ICONS[verdict];
}

function sections(page: Page): string[] {
  const { report, rows } = page;
  const advisories = report.phases.filter(({ advisory }) => advisory);
  return [
    settlementLine(page),
    backingLine(page),
    entries(report.obstacles, rows, "obstacle", obstacleEntry),
    ...gatesAndStages(page),
    reviewHints(page),
    planSources(page),
    forecastLine(page),
    entries(advisories, rows, "mentioned phase", (phase) => text(describeAdvisory(phase))),
    entries(report.notices, rows, "notice", (notice) => `ℹ️ ${text(notice)}`),
    overrulingHint(report),
  ];
}

/** What has failed comes first, then what is still open, then what has passed. */
function gatesAndStages(page: Page): string[] {
  const stages = shownStages(page.report);
  const review = stageSections(page, stages);
  const open = openGates(page);
  const boxes = checklist(page);
  const settled = foldedGates(page);

  const hasFailedStage = stages.some(({ verdict }) => verdict === "fail");
  const hasFailedGate = page.report.gates.some(({ status }) => status === "failed");
  if (!hasFailedStage) return [open, boxes, settled, review];
  if (hasFailedGate) return [open, review, boxes, settled];
  return [review, open, boxes, settled];
}

/** One entry is a paragraph, a few are a list, and of many all but the first fold away. */
function entries<T>(all: T[], rows: number, noun: string, render: (entry: T) => string): string {
  const [first, ...rest] = all;
  if (first === undefined) return "";
  if (rest.length === 0) return render(first);
  if (all.length <= OPEN_ENTRIES) return bullets(all, rows, render);
  const fold = folded(count(rest.length, `more ${noun}`), bullets(rest, rows, render));
  return paragraphs(render(first), fold);
}

function obstacleEntry({ verdict, message, fix }: Obstacle): string {
  return `${ICONS[verdict]} ${text(sentence(message))}<br>${text(fix)}`;
}

function settlementLine({ report, links }: Page): string {
  const { settlement } = report;
  if (!settlement) return "";
  let line = text(describeSettlement(report, settlement));
  const places = settlementLinks(settlement, links);
  if (places.length > 0) line += ` (${places.join(", ")})`;
  line += ".";
  if (settlement.detail) line += ` ${text(sentence(settlement.detail))}`;
  return line;
}

function settlementLinks({ commit, pull }: Settlement, links: Links): string[] {
  const places: string[] = [];
  if (commit) places.push(commitLink(commit, links));
  if (pull) places.push(link(`#${pull}`, `${links.repository}/pull/${pull}`));
  return places;
}

function forecastLine({ report }: Page): string {
  const merge = mergeForecast(report);
  return merge ? `**${merge.lead}:** ${text(merge.effect)}` : "";
}
