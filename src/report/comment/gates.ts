import type { GateResult } from "../../gates/types.js";
import { clipProse } from "../../text/escape.js";
import { count, shortSha } from "../../text/wording.js";
import { byCause, byRepeat, type GateGroup, groupFix } from "../gate-groups.js";
import {
  describeDeferral,
  type GateState,
  gateFix,
  gateLabel,
  gateStateOf,
  holdsBack,
  worstFirst,
} from "../gate-wording.js";
import type { Report } from "../types.js";
import { attachments, evidenceCell, IN_BRIEF, IN_FULL } from "./gate-evidence.js";
import { andMore, folded, gateUrl, link, type Page, paragraphs, text } from "./markup.js";

const ICONS: Record<GateState, string> = {
  failed: "❌",
  unproven: "❓",
  person: "👤",
  "not-run": "❓",
  pending: "⏳",
  queued: "🚦",
  deferred: "⏭️",
  waived: "🟡",
  passed: "✅",
};

const HEADER = ["| | Gate | Evidence |", "|---|---|---|"];
const CONFIRM_ALL =
  "Once you have checked them all, " +
  "`/phase-gate confirm all` confirms every gate that is unproven.";

/** With more text than this, a digest stands in the open and the table folds away. */
const OPEN_CHARACTERS = 750;
const LONGEST_DIGEST_LABEL = 110;
const IDS_SHOWN = 4;

/** Gates that need attention, and waivers, stand in the open. */
export function openGates(page: Page): string {
  const open = gatesInTheOpen(page.report).filter((gate) => !page.boxes?.includes(gate));
  const shown = byRow(open)
    .slice(0, page.rows)
    .map(([gate]) => gate);
  const attached = paragraphs(...shown.filter(holdsBack).flatMap(attachments));
  if (!isTooMany(page, open)) return paragraphs(table(page, open), attached);

  const summary = `All ${count(open.length, "gate")} to look at`;
  const whole = folded(summary, table(page, open), confirmAllHint(page), attached);
  return paragraphs(digest(page, open), whole);
}

/** So many gates need attention that they take most of a screen, even as a digest. */
export function isCrowded(page: Page): boolean {
  return isTooMany(page, gatesInTheOpen(page.report));
}

function isTooMany({ layout }: Page, gates: GateResult[]): boolean {
  const rows = byRepeat(gates);
  const characters = rows.reduce((sum, [gate]) => sum + wordsOf(gate).length, 0);
  return rows.length > layout.gateRows || characters > OPEN_CHARACTERS;
}

function wordsOf(gate: GateResult): string {
  return [gateLabel(gate), gate.detail, gateFix(gate)].join("");
}

function gatesInTheOpen({ gates }: Report): GateResult[] {
  return worstFirst(gates.filter((gate) => holdsBack(gate) || gate.status === "waived"));
}

/** Gates that hold nothing back fold away. */
export function foldedGates(page: Page): string {
  const { gates, head } = page.report;
  const later = gates.filter((gate) => describeDeferral(gate));
  const passed = gates.filter(({ status }) => status === "passed");
  const commit = `<code>${shortSha(head).replace(/\W/g, "")}</code>`;
  return paragraphs(
    foldedTable(page, later, `⏭️ ${count(later.length, "gate")} left for later`),
    foldedTable(page, passed, `✅ ${count(passed.length, "gate")} passed on ${commit}`),
  );
}

function foldedTable(page: Page, gates: GateResult[], summary: string): string {
  if (gates.length === 0) return "";
  return folded(summary, table(page, gates));
}

function table(page: Page, gates: GateResult[]): string {
  if (gates.length === 0) return "";
  const repeats = byRepeat(gates);
  const shown = repeats.slice(0, page.rows).flat();
  const rows = byRow(shown).map((group) => {
    const lines = byRepeat(group).map((copies) => gateLine(page, copies));
    const evidence = evidenceCell(group[0], groupFix(group), IN_FULL);
    return row(group, lines.join("<br>"), evidence);
  });
  return tableOf(rows, repeats.slice(page.rows));
}

/** One step that fails, or still runs, is told once, however many gates rest on it. */
function byRow(gates: GateResult[]): GateGroup[] {
  const rows = byCause(gates).flatMap((cause) => {
    const [{ status, evidence }] = cause;
    const sharesAStep = (status === "failed" || status === "pending") && evidence.length > 0;
    return sharesAStep ? [cause] : byRepeat(cause);
  });
  const positions = new Map(gates.map((gate, position) => [gate, position]));
  const positionOf = ([first]: GateGroup): number => positions.get(first) ?? 0;
  return rows.sort((a, b) => positionOf(a) - positionOf(b));
}

/** A row for each of the worst causes. */
function digest(page: Page, gates: GateResult[]): string {
  const causes = byCause(gates);
  const shown = causes.slice(0, Math.min(page.layout.digestRows, page.rows));
  // Each row names one gate, and the worst causes take the room that is left.
  let spare = Math.min(page.layout.digestGates, page.rows) - shown.length;
  const rows: string[] = [];
  for (const cause of shown) {
    const named = byRepeat(cause).slice(0, 1 + spare);
    spare -= named.length - 1;
    rows.push(digestRow(page, cause, named));
  }
  // The fold below counts the rest too.
  return tableOf(rows, page.layout.joinsLines ? [] : causes.slice(shown.length));
}

function digestRow(page: Page, cause: GateGroup, named: GateGroup[]): string {
  const lines = named.map((repeats) => gateLine(page, repeats, LONGEST_DIGEST_LABEL));
  const rest = cause.length - named.flat().length;
  if (rest > 0) lines.push(`${andMore(rest)}, listed below`);
  // The fix confirms only the gates that the row shows, which a person has then read.
  const fix = groupFix(named.flat());
  return row(cause, lines.join("<br>"), evidenceCell(cause[0], fix, IN_BRIEF));
}

function row([gate]: GateGroup, label: string, evidence: string): string {
  return `| ${ICONS[gateStateOf(gate)]} | ${label} | ${evidence} |`;
}

function tableOf(rows: string[], leftOut: GateGroup[]): string {
  const lines = HEADER.concat(rows);
  const rest = leftOut.flat();
  if (rest.length > 0) {
    const icons = new Set(rest.map((gate) => ICONS[gateStateOf(gate)]));
    lines.push(`| ${[...icons].join(" ")} | ${andMore(rest.length)} | |`);
  }
  return lines.join("\n");
}

function confirmAllHint({ report, boxes = [] }: Page): string {
  const forPeople = report.gates.filter((gate) => gateStateOf(gate) === "person");
  if (forPeople.length < 2 || report.pushed || boxes.length > 0) return "";
  return CONFIRM_ALL;
}

function gateLine(page: Page, repeats: GateGroup, longest = Infinity): string {
  const links = repeats.slice(0, IDS_SHOWN).map((gate) => link(text(gate.id), gateUrl(page, gate)));
  const ids = links.join(", ");
  const label = text(clipProse(gateLabel(repeats[0]), longest));
  if (repeats.length <= IDS_SHOWN) return `${ids} ${label}`;
  return `${ids} ${andMore(repeats.length - IDS_SHOWN)}: ${label}`;
}
