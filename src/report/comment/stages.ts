import type { Stage, Unscanned } from "../../review/types.js";
import { count } from "../../text/wording.js";
import { STAGE_NAMES, stageSummaryWithoutTicks, UNSCANNED_REASONS } from "../stage-wording.js";
import { findingLists } from "./findings.js";
import { bullets, folded, type Page, paragraphs, pathCode } from "./markup.js";
import { foldedTasks } from "./tasks.js";

const STAGE_ICONS: Record<Stage["verdict"], string> = {
  pass: "✅",
  fail: "❌",
  waiting: "⏸️",
  skipped: "➖",
};

export function stageSections(page: Page, stages: Stage[]): string {
  const lists = stages.map((stage) => stageLists(page, stage));
  const headings = stages.map(stageHeading);
  if (page.layout.joinsLines && !lists.every(Boolean))
    return paragraphs(headings.join(" · "), ...lists);
  return paragraphs(...headings.flatMap((heading, index) => [heading, lists[index]]));
}

function stageHeading(stage: Stage): string {
  const summary = stageSummaryWithoutTicks(stage);
  return `**${STAGE_NAMES[stage.id]}** ${STAGE_ICONS[stage.verdict]} ${summary}`;
}

function stageLists(page: Page, stage: Stage): string {
  const findings = findingLists(page, stage.findings);
  if (stage.id === "quality") return paragraphs(findings, foldedUnscanned(page, stage));
  return page.layout.joinsLines ? findings : paragraphs(findings, foldedTasks(page));
}

function foldedUnscanned(page: Page, { unscanned = [] }: Stage): string {
  if (unscanned.length === 0) return "";
  const summary = `${count(unscanned.length, "file")} not scanned in full`;
  return folded(summary, bullets(unscanned, page.rows, unscannedEntry));
}

function unscannedEntry({ path, reason }: Unscanned): string {
  return `${pathCode(path)}: ${UNSCANNED_REASONS[reason]}`;
}
