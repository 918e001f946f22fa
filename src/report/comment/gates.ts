import type { GateResult } from "../../gates/types.js";
import {
  type GateStanding,
  gateExcuse,
  gateFix,
  gateLabel,
  grounds,
  holdsBack,
  standingOf,
  worstFirst,
} from "../gate-wording.js";
import { clip, markdownBlock, markdownCode } from "../text.js";
import { count, shortSha } from "../wording.js";
import { andMore, fileUrl, folded, link, type Page, paragraphs, text } from "./markup.js";

const ICONS: Record<GateStanding, string> = {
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

const EVIDENCE_SHOWN = 3;
const LONGEST_BLOCK = 2000;

/** Gates that need attention, and waivers, stand in the open. */
export function openGates(page: Page): string {
  const open = worstFirst(page.report.gates.filter((gate) => holdsBack(gate) || gate.status === "waived"));
  return paragraphs(table(page, open), ...open.slice(0, page.rows).filter(holdsBack).flatMap(attachments));
}

export function foldedGates(page: Page): string {
  const { gates, head } = page.report;
  const later = gates.filter((gate) => gateExcuse(gate));
  const passed = gates.filter(({ status }) => status === "passed");
  const commit = shortSha(head).replace(/\W/g, "");
  return paragraphs(
    later.length > 0 ? folded(`⏭️ ${count(later.length, "gate")} left for later`, table(page, later)) : "",
    passed.length > 0
      ? folded(`✅ ${count(passed.length, "gate")} passed on <code>${commit}</code>`, table(page, passed))
      : "",
  );
}

function table(page: Page, gates: GateResult[]): string {
  if (gates.length === 0) return "";
  const rows = gates.slice(0, page.rows).map((gate) => {
    return `| ${ICONS[standingOf(gate)]} | ${gateCell(page, gate)} | ${evidenceCell(gate)} |`;
  });
  if (gates.length > page.rows) rows.push(`| | ${andMore(gates.length - page.rows)} | |`);
  return ["| | Gate | Evidence |", "|---|---|---|", ...rows].join("\n");
}

function gateCell(page: Page, gate: GateResult): string {
  const { source } = gate;
  const onTarget = !page.report.phases.some(({ plan, newPlan }) => newPlan && plan === source?.plan);
  return `${link(text(gate.id), source && fileUrl(page, { ...source, onTarget }))} ${text(gateLabel(gate))}`;
}

function evidenceCell(gate: GateResult): string {
  const { evidence, detail } = grounds(gate);
  const lines = evidence.slice(0, EVIDENCE_SHOWN).map((entry) => {
    return `${link(text(clip(entry.name, 160)), entry.url)} ${text(entry.words)}`;
  });
  if (evidence.length > EVIDENCE_SHOWN) lines.push(andMore(evidence.length - EVIDENCE_SHOWN));
  if (gate.decidedBy) {
    const { by, reason, url } = gate.decidedBy;
    const decision = `${link(gate.status === "waived" ? "Waived" : "Confirmed", url)} by ${text(by)}`;
    return [...lines, reason ? `${decision}: ${text(reason)}` : decision].join("<br>");
  }
  const words = [detail, gateFix(gate)].flatMap((plain) => (plain ? [text(plain)] : []));
  return [...lines, ...words].join("<br>") || (gate.vacuous ? "Nothing to prove" : gate.status);
}

/** What a table cell cannot hold: the lines that would prove a gate, and a failed command's output. */
function attachments({ id, snippet, evidence }: GateResult): string[] {
  const name = id.replace(/\W/g, "");
  const outputs = evidence.slice(0, EVIDENCE_SHOWN).flatMap(({ output }) => {
    return output ? [folded(`The end of ${name}'s output`, markdownBlock(output.slice(-LONGEST_BLOCK)))] : [];
  });
  if (!snippet) return outputs;
  const lines = markdownBlock(clip(snippet.text, LONGEST_BLOCK), /\.ya?ml$/.test(snippet.path) ? "yaml" : "");
  return [...outputs, folded(`How CI could prove ${name}`, `Add to ${markdownCode(clip(snippet.path, 200))}:`, lines)];
}
