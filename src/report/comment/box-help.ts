import { DEFAULT_CONFIG } from "../../config/defaults.js";
import { isSource } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { isLeftToTests } from "../../gates/test-link.js";
import type { GateResult } from "../../gates/types.js";
import { clipProse, codeSpan } from "../../text/escape.js";
import { nonEmpty } from "../../text/wording.js";
import { judgedPhases } from "../headline.js";
import { fileUrl, link, type Page, pathCode, text } from "./markup.js";

const FILES_SHOWN = 2;
const LONGEST_TEST_NAME = 80;
/** The line above the boxes says this once for all. */
const ADVICE_TO_CONFIRM = /(?:Check|Try) it, then comment `\/phase-gate confirm G\d+`\.?/;

/** What may help a person to decide a gate. */
export function describeHelp(page: Page, gate: GateResult): string[] {
  const fix = gate.fix?.replace(ADVICE_TO_CONFIRM, "").trim();
  const advice = nonEmpty([gate.detail, fix]).map(text);
  const files = filesOf(page, gate).map((path) => {
    const label = page.layout.joinsLines ? nameOf(path) : path;
    return link(pathCode(label), fileUrl(page, { path }));
  });
  return nonEmpty([...advice, describeLikelyTest(page, gate), files.join(", ")]);
}

/** How a test could spare the person, told for the first gate that it could prove. */
export function suggestTest({ report }: Page, gates: GateResult[]): string {
  for (const gate of gates) {
    const { criterion, source } = gate;
    const isTestable = gate.cause === "needs-person" && isLeftToTests(gate, DEFAULT_CONFIG);
    if (!criterion || !source || !isTestable) continue;
    // Several phases may each have an AC1.
    const hasRivals = judgedPhases(report).length > 1;
    const name = hasRivals ? `phase ${source.phase} ${criterion}` : criterion;
    return text(`A test can prove ${gate.id} instead: put ${codeSpan(name)} in its name.`);
  }
  return "";
}

function describeLikelyTest(page: Page, { likelyTest }: GateResult): string | undefined {
  if (!likelyTest) return undefined;
  const { name, path, line } = likelyTest;
  const url = path && fileUrl(page, { path, line });
  return `likely test: ${link(text(clipProse(name, LONGEST_TEST_NAME)), url)}`;
}

/** The changed files of the gate's phase: those that it names, or else the first few with code. */
function filesOf({ report }: Page, gate: GateResult): string[] {
  const { source } = gate;
  const phase = report.phases.find(({ plan, id }) => plan === source?.plan && id === source.phase);
  const files = [...new Set(phase?.claims.flatMap(({ evidence }) => evidence))];
  const named = files.filter((path) => gate.text.includes(path));
  return (named.length > 0 ? named : files.filter(isSource)).slice(0, FILES_SHOWN);
}
