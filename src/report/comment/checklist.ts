import type { GateResult } from "../../gates/types.js";
import { OWN_MARKER } from "../../own-name.js";
import { clipProse } from "../../text/escape.js";
import { count, nonEmpty } from "../../text/wording.js";
import { gateLabel } from "../gate-wording.js";
import { describeHelp, suggestTest } from "./box-help.js";
import { andMore, folded, gateUrl, link, type Page, paragraphs, text } from "./markup.js";

const LONGEST_OPEN_LABEL = 180;
const GIVEN_CLAUSE = /^Given .{1,300}? (?=when )/i;

/** No user's text can open an HTML comment, so none can pass for a box. */
const BOX_MARKER = `${OWN_MARKER}:box`;
const BOX_LINE = new RegExp(
  String.raw`^- \[(?<mark>[ xX])\] (?<id>G\d+) .*${BOX_MARKER} -->$`,
  "gm",
);
const TICKED_BOX = /^- \[[xX]\] /gm;

/** Whether each box of a comment is ticked, by its gate's id. */
export function readBoxes(markdown: string): Map<string, boolean> {
  const boxes = new Map<string, boolean>();
  for (const { groups } of markdown.matchAll(BOX_LINE)) {
    if (groups?.id) boxes.set(groups.id, groups.mark !== " ");
  }
  return boxes;
}

export function withoutTicks(markdown: string): string {
  return markdown.replace(TICKED_BOX, "- [ ] ");
}

/**
 * A box for each gate that is left to a person. They keep the plan's order, ticked or not: a box
 * that moved under the pointer would get a click that was meant for another.
 */
export function checklist(page: Page): string {
  const { boxes = [], rows } = page;
  if (boxes.length === 0) return "";
  const shown = boxes.slice(0, rows);
  const open = boxLines(page, shown.slice(0, page.layout.boxes), LONGEST_OPEN_LABEL);
  const rest = shown.slice(page.layout.boxes);
  const leftOut = boxes.length - shown.length;
  const more = paragraphs(boxLines(page, rest, Infinity), leftOut > 0 ? andMore(leftOut) : "");
  if (page.layout.boxes === 0) {
    return folded(`👤 ${describeRest(boxes, "gate")}`, describeUse(page, boxes), more);
  }
  const fold =
    rest.length > 0
      ? folded(describeRest(boxes.slice(page.layout.boxes), "more gate"), more)
      : more;
  return paragraphs(describeUse(page, boxes), open, fold);
}

function isTicked({ status }: GateResult): boolean {
  return status === "passed";
}

/**
 * It always names a command: every workflow that `init` has written starts for the edit of a
 * comment only if that holds `/phase-gate`.
 */
function describeUse(page: Page, boxes: GateResult[]): string {
  const unticked = boxes.filter((gate) => !isTicked(gate));
  const [next] = unticked;
  if (!next) return "👤 Checked by a person. Untick a box to withdraw its `/phase-gate confirm`.";

  // The command confirms only what stands in the open, which a person has then read.
  const inSight = boxes.slice(0, page.layout.boxes).filter((gate) => !isTicked(gate));
  const ids = inSight.map(({ id }) => id).join(" ") || next.id;
  const request = unticked.length === 1 ? "Check this" : "Check each";
  const sentences = [
    `👤 **${request}, then tick its box**, or comment \`/phase-gate confirm ${ids}\`.`,
    "It counts once your name shows.",
    suggestTest(page, unticked),
  ];
  return nonEmpty(sentences).join(" ");
}

function describeRest(gates: GateResult[], noun: string): string {
  const summary = `${count(gates.length, noun)} for a person`;
  const confirmed = gates.filter(isTicked).length;
  return confirmed > 0 ? `${summary}, ${confirmed} confirmed` : summary;
}

function boxLines(page: Page, gates: GateResult[], longest: number): string {
  const lines: string[] = [];
  let lastHelp: string[] = [];
  for (const gate of gates) {
    const label = labelOf(gate, longest);
    const url = gateUrl(page, gate);
    const help = isTicked(gate) ? [] : describeHelp(page, gate);
    // The gates of one phase mostly share their help, which is then said once.
    const parts = [
      label,
      url && link("plan", url),
      ...help.filter((part) => !lastHelp.includes(part)),
    ];
    if (!isTicked(gate)) lastHelp = help;
    if (gate.decidedBy) parts.push(`**Confirmed by ${text(gate.decidedBy.by)}**`);
    const mark = isTicked(gate) ? "x" : " ";
    lines.push(`- [${mark}] ${gate.id} ${nonEmpty(parts).join(" · ")} ${BOX_MARKER} -->`);
  }
  return lines.join("\n");
}

/** Of a long "Given…, when…, then…" the setting goes first, so that the outcome is not cut off. */
function labelOf(gate: GateResult, longest: number): string {
  const isLong = gate.text.length > longest;
  const wording = isLong ? gate.text.replace(GIVEN_CLAUSE, "…") : gate.text;
  return text(clipProse(gateLabel({ ...gate, text: wording }), longest));
}
