import type { Finding, Severity, Stage } from "../../review/types.js";
import { findingCounts, judgedPhases } from "../headline.js";
import { placeAndRest, STAGE_NAMES, splitByRule, stageSummary, UNSCANNED_REASONS } from "../stage-wording.js";
import { clip, markdownCode } from "../text.js";
import type { TaskReport } from "../types.js";
import { count, listed, phaseName, sentence } from "../wording.js";
import { andMore, bullets, fileUrl, folded, link, type Page, paragraphs, text } from "./markup.js";

export const SEVERITY_ICONS: Record<Severity, string> = { blocking: "❌", warning: "⚠️", note: "💬" };

const STAGE_ICONS: Record<Stage["verdict"], string> = { pass: "✅", fail: "❌", waiting: "⏸️", skipped: "➖" };
const OPEN_PER_RULE = 5;
const FILES_PER_TASK = 3;

export function stageSection(page: Page, stage: Stage): string {
  const pressing = (finding: Finding): boolean => finding.severity !== "note" && !finding.waiver;
  const [open, overflow] = splitByRule(stage.findings.filter(pressing), Math.min(OPEN_PER_RULE, page.rows));
  const rest = [...overflow, ...stage.findings.filter((finding) => !pressing(finding))];
  const list = (findings: Finding[], rows: number): string => bullets(findings, rows, (each) => entry(page, each));
  const more = `${open.length > 0 ? "Also " : ""}${findingCounts(rest).join(", ")}`;
  return paragraphs(
    `**${STAGE_NAMES[stage.id]}** ${STAGE_ICONS[stage.verdict]} ${stageSummary(stage, page.report)}`,
    list(open, open.length),
    rest.length > 0 ? folded(more, list(rest, page.rows)) : "",
    stage.id === "spec" ? tasks(page) : unscanned(page, stage),
  );
}

function entry(page: Page, finding: Finding): string {
  const { path, waiver, rule } = finding;
  const { place, joint, rest } = placeAndRest(finding);
  const where = path && place ? link(markdownCode(clip(place, 200)), fileUrl(page, { ...finding, path })) + joint : "";
  const next = waiver
    ? `${link("Waived", waiver.url)} by ${text(waiver.by)}: ${text(waiver.reason)}`
    : text(finding.fix);
  return `${waiver ? "🟡" : SEVERITY_ICONS[finding.severity]} ${where}${text(sentence(rest))} ${next} *(${rule})*`;
}

function tasks(page: Page): string {
  const phases = judgedPhases(page.report);
  const claims = phases.flatMap(({ id, claims }) => {
    return claims.map((task) => ({ ...task, id: phases.length > 1 ? `${phaseName(id)} › ${task.id}` : task.id }));
  });
  if (claims.length === 0) return "";
  const via = [...new Set(phases.flatMap((phase) => phase.via))];
  return folded(
    `What backs ${claims.length === 1 ? "the task" : `the ${count(claims.length, "task")}`}`,
    bullets(claims, page.rows, (task) => `**${text(task.id)}** ${text(clip(task.text, 160))}<br>${support(task)}`),
    via.length > 0 ? text(`Linked by ${listed(via, 5)}.`) : "",
  );
}

function support({ evidence }: TaskReport): string {
  if (evidence.length === 0) return "Only claimed: no changed file is one that the plan names for it";
  const files = evidence.slice(0, FILES_PER_TASK).map((path) => markdownCode(clip(path, 200)));
  const rest = evidence.length > FILES_PER_TASK ? ` ${andMore(evidence.length - FILES_PER_TASK)}` : "";
  return `Evidenced by ${files.join(", ")}${rest}`;
}

function unscanned(page: Page, { unscanned: files = [] }: Stage): string {
  if (files.length === 0) return "";
  return folded(
    `${count(files.length, "file")} not scanned in full`,
    bullets(files, page.rows, ({ path, reason }) => `${markdownCode(clip(path, 200))}: ${UNSCANNED_REASONS[reason]}`),
  );
}
