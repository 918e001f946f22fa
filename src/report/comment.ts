import { foldedGates, openGates } from "./comment/gates.js";
import { overrulingHint } from "./comment/hint.js";
import { bullets, fileUrl, link, type Page, paragraphs, text } from "./comment/markup.js";
import { stageSection } from "./comment/stages.js";
import { headline, isAdvisory, judgedPhases } from "./headline.js";
import { advisoryWords, mergeForecast, settlementWords } from "./merge-wording.js";
import { shownStages } from "./stage-wording.js";
import { clip, markdownCode } from "./text.js";
import type { Links, Obstacle, Report, Settlement, Verdict } from "./types.js";
import { sentence, shortSha } from "./wording.js";

const ICONS: Record<Verdict, string> = { pass: "✅", fail: "❌", pending: "⏳", unlinked: "➖", error: "🚫" };
const SETTLEMENT_ICONS: Partial<Record<Settlement["state"], string>> = {
  proposed: "⏳",
  waiting: "⏳",
  reverted: "↩️",
  refused: "⚠️",
};
const ROW_LIMITS = [100, 40, 15, 5, 1];
const SHORTENED = "The rest is too long to show here. `phase-gate check --pr OWNER/REPO#N --json` prints all of it.";

/**
 * The report as Markdown of at most `maxLength` bytes, which GitHub's limits in characters then also allow.
 * It is shortened by showing fewer entries of each list, never by cutting, so counts stay true and markup whole.
 */
export function renderComment(report: Report, links: Links, maxLength: number): string {
  const fits = (markdown: string): boolean => Buffer.byteLength(markdown) <= maxLength;
  for (const rows of ROW_LIMITS) {
    const markdown = paragraphs(heading(report), ...sections({ report, links, rows }));
    if (fits(markdown)) return markdown;
  }
  return [paragraphs(heading(report), SHORTENED), heading(report)].find(fits) ?? "";
}

function heading(report: Report): string {
  return `### ${iconOf(report)} ${text(headline(report))}`;
}

function iconOf(report: Report): string {
  const { settlement, verdict, gates } = report;
  if (isAdvisory(report)) return "💡";
  // An hourglass would say that waiting helps.
  const stalled = verdict === "pending" && !gates.some(({ status }) => status === "pending");
  return (settlement && SETTLEMENT_ICONS[settlement.state]) ?? (stalled ? "👤" : ICONS[verdict]);
}

function sections(page: Page): string[] {
  const { report, rows } = page;
  const advisories = report.phases.filter(({ advisory }) => advisory);
  const stages = shownStages(report);
  const review = stages.map((stage) => stageSection(page, stage));
  return [
    settlement(page),
    entries(report.obstacles, rows, obstacle),
    openGates(page),
    ...(stages.some(({ verdict }) => verdict === "fail")
      ? [...review, foldedGates(page)]
      : [foldedGates(page), ...review]),
    forecast(page),
    entries(advisories, rows, (phase) => text(advisoryWords(phase))),
    entries([...newPlans(page), ...report.notices.map(text)], rows, (notice) => `ℹ️ ${notice}`),
    overrulingHint(report),
  ];
}

/** One entry is a paragraph, and several are a list. */
function entries<T>(all: T[], rows: number, render: (entry: T) => string): string {
  return all.length === 1 ? all.map(render).join("") : bullets(all, rows, render);
}

function obstacle({ verdict, message, fix }: Obstacle): string {
  return `${ICONS[verdict]} ${text(sentence(message))}<br>${text(fix)}`;
}

function settlement({ report, links }: Page): string {
  if (!report.settlement) return "";
  const { commit, pull, detail } = report.settlement;
  const places = [
    commit && link(markdownCode(shortSha(commit)), `${links.repository}/commit/${commit}`),
    pull && link(`#${pull}`, `${links.repository}/pull/${pull}`),
  ].filter(Boolean);
  const where = places.length > 0 ? ` (${places.join(", ")})` : "";
  return `${text(settlementWords(report.settlement))}${where}.${detail ? ` ${text(sentence(detail))}` : ""}`;
}

function forecast({ report, rows }: Page): string {
  const merge = mergeForecast(report);
  if (!merge) return "";
  return `**${merge.lead}:**${merge.effects.length === 1 ? " " : "\n\n"}${entries(merge.effects, rows, text)}`;
}

function newPlans(page: Page): string[] {
  const paths = new Set(judgedPhases(page.report).flatMap(({ plan, newPlan }) => (newPlan ? [plan] : [])));
  return [...paths].map((path) => {
    const plan = link(markdownCode(clip(path, 200)), fileUrl(page, { path }));
    return `${plan} is new in this pull request, so the plan was read from it. Review the plan too.`;
  });
}
