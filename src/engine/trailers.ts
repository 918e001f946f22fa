import { isFullSha } from "../text/wording.js";

/** The proof that a tick commit carries, which outlives CI's logs. */
export interface Trailers {
  pull: number;
  head: string;
  phases: TrailerPhase[];
  evidence: string[];
  waived: string[];
  /** The gates that were left to a later pull request. Missing where there are none. */
  deferred?: string[];
}

export interface TrailerPhase {
  plan: string;
  phase: string;
  action: "tick" | "untick";
  /** Item ids at the time of the commit. */
  items: string[];
  /** The phase's own status changed too. */
  status: boolean;
}

const FORMAT = 1;
const TRAILER_LINE = /^[ \t]*Phase-Gate-(?<key>\w+): *(?<value>.*)/gm;
/** For example `tick docs/plan.md#02 items=B1,G1 status=yes`. */
const PHASE_VALUE = new RegExp(
  [
    "^(?<action>tick|untick)",
    String.raw`(?<plan>\S+)#(?<phase>[^\s#]+)`,
    String.raw`items=(?<items>\S*)`,
    "status=(?<status>yes|no)",
  ].join(" "),
);

export function formatTrailers(trailers: Trailers): string {
  const { pull, head, phases, evidence, waived, deferred = [] } = trailers;
  const lines = [
    `Phase-Gate-PR: ${pull}`,
    `Phase-Gate-Format: ${FORMAT}`,
    `Phase-Gate-Head: ${head}`,
  ];
  for (const phase of phases) lines.push(`Phase-Gate-Phase: ${formatPhase(phase)}`);
  for (const text of evidence) lines.push(`Phase-Gate-Evidence: ${commitText(text)}`);
  for (const text of waived) lines.push(`Phase-Gate-Waived: ${commitText(text)}`);
  for (const text of deferred) lines.push(`Phase-Gate-Deferred: ${commitText(text)}`);
  return lines.join("\n");
}

function formatPhase({ action, plan, phase, items, status }: TrailerPhase): string {
  const place = `${encode(plan)}#${encode(phase)}`;
  const itemList = items.map(encode).join(",");
  return `${action} ${place} items=${itemList} status=${status ? "yes" : "no"}`;
}

/** Reads every block of trailers: a squashed tick PR holds one for each PR that it settles. */
export function parseTrailers(message: string): Trailers[] {
  const blocks: Trailers[] = [];
  for (const match of message.matchAll(TRAILER_LINE)) {
    const { key = "", value = "" } = match.groups ?? {};
    const block = blocks.at(-1);
    if (key === "PR") {
      blocks.push({ pull: Number(value), head: "", phases: [], evidence: [], waived: [] });
    } else if (block) {
      addTrailer(block, key, value);
    }
  }
  return blocks.filter(isWellFormed);
}

function addTrailer(block: Trailers, key: string, value: string): void {
  if (key === "Head") block.head = value;
  if (key === "Evidence") block.evidence.push(value);
  if (key === "Waived") block.waived.push(value);
  if (key === "Deferred") {
    block.deferred ??= [];
    block.deferred.push(value);
  }
  if (key === "Phase") {
    const phase = parsePhase(value);
    if (phase) block.phases.push(phase);
  }
}

function parsePhase(value: string): TrailerPhase | undefined {
  const groups = PHASE_VALUE.exec(value)?.groups;
  if (!groups) return undefined;
  const { action, plan = "", phase = "", items = "", status } = groups;
  return {
    plan: decode(plan),
    phase: decode(phase),
    action: action === "tick" ? "tick" : "untick",
    items: items.split(",").filter(Boolean).map(decode),
    status: status === "yes",
  };
}

function isWellFormed({ pull, head }: Trailers): boolean {
  return Number.isSafeInteger(pull) && pull > 0 && isFullSha(head);
}

/** Keeps a user's text on one line, where it cannot close an issue, mention anyone or skip CI. */
export function commitText(text: string): string {
  return text
    .replace(/[\s\p{C}]+/gu, " ")
    .replace(/#(?=\d)/g, "# ")
    .replace(/\bGH-(?=\d)/gi, "GH ")
    .replace(/\/(?<kind>issues|pull)\/(?=\d)/gi, "/$<kind>/ ")
    .replace(/@(?=\w)/g, "@ ")
    .replace(/\[(?<words>[^[\]]*\b(?:ci|actions)\b[^[\]]*)\]/gi, "($<words>)")
    .trim();
}

/** Percent-encodes whatever could end a field, mention a person or refer to an issue. */
function encode(text: string): string {
  return text.replace(/[\s%#@,\p{C}]/gu, (character) => encodeURIComponent(character));
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
