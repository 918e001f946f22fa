import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";
import { groupBy } from "../../group-by.js";
import type { Roadmap } from "../../plan/roadmap/roadmap.js";
import type { Role } from "../../plan/types.js";
import { clip, terminalText } from "../../text/escape.js";
import { count, figure, listed, nonEmpty, shortSha } from "../../text/wording.js";
import {
  fitOnScreen,
  fitsOnScreen,
  foldNote,
  type Listing,
  type ScreenSection,
  sectionText,
} from "./screen.js";
import { NO_PLAN } from "./status.js";

export interface Audit {
  shallow: boolean;
  /** In the plans' order. */
  ticks: AuditedTick[];
}

export interface AuditedTick {
  plan: string;
  phase: { id: string; title: string };
  /** Missing for the phase's own "done". */
  item?: { id: string; role: Role; text: string };
  line: number;
  /** `before-history` is a tick that is older than a shallow clone. */
  status: "proven" | "no-proof" | "uncommitted" | "before-history";
  /** The commit that made the tick, and the PR that brought that commit in. */
  commit?: { sha: string; author: string; date: string; pull?: number };
  /** What the trailers of phase-gate's own commit record. */
  proof?: { pull: number; head: string; evidence: string[]; waived: string[] };
  /** Its declared files that no commit ever held. */
  neverExisted: string[];
  /** Those files, and the names that the code had neither at the tick nor has today. */
  missing: string[];
}

interface Totals {
  ticks: number;
  proven: number;
  noProof: number;
  missingFiles: number;
  missingNames: number;
}

const IDS_SHOWN = 12;
const NO_PROOF_NOTE = "Proof starts once phase-gate runs on GitHub. A ✗ marks what the code lacks.";
const SHALLOW_NOTE =
  "This clone is shallow, so files were not checked. Run `git fetch --unshallow` to see all.";

export function auditJson({ shallow, ticks }: Audit, { refused }: Roadmap): object {
  return { version: 1, shallow, totals: totalsOf(ticks), ticks, refused };
}

function totalsOf(ticks: AuditedTick[]): Totals {
  const proven = ticks.filter(({ proof }) => proof).length;
  const missingFiles = ticks.filter(namesMissingFiles).length;
  const missingNames = ticks.filter(lacksNames).length;
  const noProof = ticks.length - proven;
  return { ticks: ticks.length, proven, noProof, missingFiles, missingNames };
}

function namesMissingFiles({ neverExisted }: AuditedTick): boolean {
  return neverExisted.length > 0;
}

function missingNamesOf({ missing, neverExisted }: AuditedTick): string[] {
  return missing.filter((name) => !neverExisted.includes(name));
}

function lacksNames(tick: AuditedTick): boolean {
  return missingNamesOf(tick).length > 0;
}

export function renderAudit(audit: Audit, { plans }: Roadmap, { color, all }: Listing): string {
  if (plans.length === 0) return NO_PLAN;
  if (audit.ticks.length === 0) return "Nothing is ticked yet.";
  const colors = picocolors.createColors(color);
  const byPlan = groupBy(audit.ticks, ({ plan }) => plan);
  const sections = Array.from(byPlan, ([path, ticks]) => planSection(path, ticks, colors));
  const length = sections.reduce((sum, { lines }) => sum + lines.length, 0);
  if (all || fitsOnScreen(sections.length, length)) {
    return [...sections.map(sectionText), summarise(audit)].join("\n\n");
  }

  const folded = Array.from(byPlan, ([path, ticks]) => foldedSection(path, ticks, colors));
  const worstFirst = folded.sort((a, b) => b.lines.length - a.lines.length);
  const withFaults = worstFirst.filter(({ lines }) => lines.length > 0);
  const shown = fitOnScreen(withFaults.length > 0 ? withFaults : worstFirst, colors);
  const note = foldNote([[folded.length - shown.length, "plan"]], colors);
  return [...shown, `${summarise(audit)}\n${note}`].join("\n\n");
}

/** Only the ticks that the code contradicts. The others are counted. */
function foldedSection(path: string, ticks: AuditedTick[], colors: Colors): ScreenSection {
  const lines: string[] = [];
  for (const [id, inPhase] of groupBy(ticks, ({ phase }) => phase.id)) {
    for (const line of faultLines(inPhase, colors)) lines.push(`  ${terminalText(id)}  ${line}`);
  }
  return {
    heading: `${colors.bold(terminalText(path))}  ${colors.dim(countProofs(ticks))}`,
    lines,
  };
}

function countProofs(ticks: AuditedTick[]): string {
  const { proven, noProof } = totalsOf(ticks);
  const shares = `${figure(proven)} with proof, ${figure(noProof)} with no proof`;
  return `${count(ticks.length, "tick")}: ${shares}.`;
}

function planSection(path: string, ticks: AuditedTick[], colors: Colors): ScreenSection {
  const lines: string[] = [];
  const byPhase = groupBy(ticks, ({ phase }) => `${phase.id}  ${clip(phase.title, 80)}`);
  for (const [name, inPhase] of byPhase) {
    lines.push(`  ${terminalText(name)}`);
    for (const line of phaseLines(inPhase, colors)) lines.push(`    ${line}`);
  }
  return { heading: colors.bold(terminalText(path)), lines };
}

function summarise({ shallow, ticks }: Audit): string {
  const { missingFiles, missingNames, proven } = totalsOf(ticks);
  const lines = [countProofs(ticks)];
  if (proven === 0) lines.push(NO_PROOF_NOTE);
  if (missingFiles > 0) {
    lines.push(`Files that never existed are named by ${count(missingFiles, "tick")}.`);
  }
  if (missingNames > 0) {
    lines.push(`Names that the code lacks are promised by ${count(missingNames, "tick")}.`);
  }
  if (shallow) lines.push(SHALLOW_NOTE);
  return lines.join("\n");
}

function phaseLines(ticks: AuditedTick[], colors: Colors): string[] {
  const lines: string[] = [];
  for (const [origin, together] of groupBy(ticks, describeOrigin)) {
    const proof = together[0]?.proof;
    const mark = proof ? colors.green("✓") : colors.yellow("?");
    const names = nameTicks(together);
    lines.push(`${mark} ${terminalText(`${names}: ${origin}`)}`);
    for (const evidence of describeProof(proof)) {
      lines.push(`    ${colors.dim(terminalText(evidence))}`);
    }
  }
  return lines.concat(faultLines(ticks, colors));
}

function faultLines(ticks: AuditedTick[], colors: Colors): string[] {
  const lines: string[] = [];
  for (const tick of ticks.filter(namesMissingFiles)) {
    const files = listed(tick.neverExisted, 5);
    const line = `✗ ${nameTicks([tick])}: ${files} never existed (line ${tick.line})`;
    lines.push(colors.red(terminalText(line)));
  }
  for (const tick of ticks.filter(lacksNames)) {
    const names = listed(missingNamesOf(tick), 5);
    const line = `✗ ${nameTicks([tick])}: the code lacks ${names} (line ${tick.line})`;
    lines.push(colors.red(terminalText(line)));
  }
  return lines;
}

function describeProof(proof: AuditedTick["proof"]): string[] {
  if (!proof) return [];
  const waivers = proof.waived.map((waiver) => `waived: ${waiver}`);
  return proof.evidence.concat(waivers);
}

function nameTicks(ticks: AuditedTick[]): string {
  const ids = ticks.flatMap(({ item }) => item?.id ?? []);
  const names = [listed(asRanges(ids), IDS_SHOWN)];
  if (ticks.some(({ item }) => !item)) names.push("the phase");
  return nonEmpty(names).join(", ");
}

/** `1, 2, 3, 4, 7` as `1–4, 7`. */
function asRanges(ids: string[]): string[] {
  const runs: string[][] = [];
  for (const id of ids) {
    const run = runs.at(-1);
    if (run && idAfter(run.at(-1) ?? "") === id) run.push(id);
    else runs.push([id]);
  }
  return runs.flatMap((run) => {
    if (run.length <= 3) return run;
    return `${run[0]}–${run.at(-1)}`;
  });
}

/** `T010` after `T009`. */
function idAfter(id: string): string {
  return id.replace(/(?<!\d)\d+$/, (digits) => {
    const next = String(Number(digits) + 1);
    return next.padStart(digits.length, "0");
  });
}

function describeOrigin({ status, commit, proof }: AuditedTick): string {
  if (proof) return `PR #${proof.pull}, proven on ${shortSha(proof.head)}`;
  if (status === "uncommitted") return "no proof, not committed";
  if (!commit) return "no proof, ticked before this clone's history starts";
  const pull = commit.pull === undefined ? "" : ` (PR #${commit.pull})`;
  return `no proof, ticked by ${commit.author} in ${shortSha(commit.sha)}${pull} on ${commit.date}`;
}
