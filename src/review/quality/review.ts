import { setImmediate as letOthersRun } from "node:timers/promises";
import type { Config } from "../../config/types.js";
import type { Diff, FileChange } from "../../files/diff.js";
import { isSource } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import { severityOf } from "../findings.js";
import type { Observation, Unscanned } from "../types.js";
import { changedFiles } from "./changed-file.js";
import { judge, type Lead, leadsIn } from "./judge.js";
import { grammarOf } from "./languages.js";
import { LIMITS } from "./limits.js";
import { RULES } from "./rules.js";
import { inScope, lacksPatch, saysGenerated } from "./scope.js";
import { readSources, type Source } from "./sources.js";
import type { ChangedFile, SyntaxLoader } from "./types.js";

export interface QualityInput {
  diff: Diff;
  head: FileTree;
  config: Config;
  syntax: SyntaxLoader;
}

export interface QualityReview {
  observations: Observation[];
  /** How many files every rule has seen in full. */
  scanned: number;
  unscanned: Unscanned[];
}

interface Scan {
  file: ChangedFile;
  leads: Lead[];
  /** Why the scan is partial, whatever the rules make of it. */
  gap?: Unscanned["reason"];
}

interface Outcome {
  path: string;
  observations: Observation[];
  gap?: Unscanned["reason"];
}

/** Stage 2. Rejects when `head` does, so that a file which GitHub failed to serve never passes as clean. */
export async function reviewQuality({ diff, head, config, syntax }: QualityInput): Promise<QualityReview> {
  const { readable, oversized } = splitBySize(diff.files);
  const scans = await scanPatches(readable, config);
  const sources = await readSources(worthParsing(scans, config), head);

  const outcomes: Outcome[] = oversized.map(({ path }) => ({ path, observations: [], gap: "too-large" }));
  for (const scan of scans) {
    const source = sources.get(scan.file);
    if (source?.text !== undefined && saysGenerated(source.text.split("\n", LIMITS.headerLines))) continue;
    outcomes.push(await conclude(scan, source, syntax));
    if (source) await letOthersRun();
  }

  const unscanned = outcomes.flatMap(({ path, gap }) => (gap ? [{ path, reason: gap }] : []));
  const observations = outcomes.flatMap((outcome) => outcome.observations);
  return { observations, scanned: outcomes.length - unscanned.length, unscanned };
}

/** Keeps the changes that add lines to judge, and those whose removed lines may have moved there. */
function splitBySize(changes: FileChange[]): { readable: FileChange[]; oversized: FileChange[] } {
  const readable: FileChange[] = [];
  const oversized: FileChange[] = [];
  let room = LIMITS.patchCharacters;
  for (const change of [...changes.filter(inScope), ...changes.filter((other) => !inScope(other) && other.deletions)]) {
    const size = change.patch?.length ?? 0;
    if (size <= room) {
      room -= size;
      readable.push(change);
    } else if (inScope(change)) {
      oversized.push(change);
    }
  }
  return { readable, oversized };
}

async function scanPatches(changes: FileChange[], config: Config): Promise<Scan[]> {
  const rules = RULES.filter(({ id }) => severityOf(id, config) !== "off");
  const scans: Scan[] = [];
  for (const [change, file] of changedFiles(changes)) {
    const header = file.lines.filter(({ number }) => number <= LIMITS.headerLines).map(({ text }) => text);
    if (!inScope(change) || saysGenerated(header)) continue;
    scans.push({ file, leads: lacksPatch(change) ? [] : leadsIn(file, rules), gap: gapIn(change, file) });
    await letOthersRun();
  }
  return scans;
}

function gapIn(change: FileChange, file: ChangedFile): Scan["gap"] {
  if (lacksPatch(change)) return "no-patch";
  if (file.lines.filter(({ state }) => state !== "context").length < change.additions) return "too-large";
  return isSource(file.path) && !file.language ? "line-rules-only" : undefined;
}

/** The files whose suspects need a syntax tree. Those that might block come first, in case the limits are reached. */
function worthParsing(scans: Scan[], config: Config): ChangedFile[] {
  const mightBlock = ({ leads }: Scan): boolean => leads.some(({ rule }) => severityOf(rule.id, config) === "blocking");
  return scans
    .filter(({ file, leads }) => file.language && leads.some(({ rule }) => rule.inTree))
    .sort((a, b) => Number(mightBlock(b)) - Number(mightBlock(a)))
    .map(({ file }) => file);
}

async function conclude(
  { file, leads, gap }: Scan,
  source: Source | undefined,
  syntax: SyntaxLoader,
): Promise<Outcome> {
  const { path } = file;
  const grammar = grammarOf(path);
  if (source?.text === undefined || !grammar)
    return { path, observations: judge(file, leads), gap: source?.gap ?? gap };
  const parse = await syntax(grammar);
  const observations = parse(source.text, (root) => judge(file, leads, root));
  if (!observations) return { path, observations: judge(file, leads), gap: "too-large" };
  const isPartial = leads.some(({ rule, suspects }) => rule.inTree && suspects.length > LIMITS.suspects);
  return { path, observations, gap: isPartial ? "too-large" : gap };
}
