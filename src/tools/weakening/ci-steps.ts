import {
  addedLines,
  type Diff,
  type FileChange,
  type PatchLine,
  patchLines,
} from "../../files/diff.js";
import { isDocs, isSource, isTest } from "../../files/kinds.js";
import { codeSpan } from "../../text/escape.js";
import { anyWord } from "../../text/regex.js";
import type { Loosening } from "./types.js";

const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;
const RUN_LINE = /^\s*(?:- )?run: (?<command>\w.{0,200})/;
const STEP_START = /^\s*- /;
const CHECKER = anyWord([
  /test|lint|typecheck|type-check/,
  /vitest|jest|mocha|eslint|biome|tsc/,
  /pytest|mypy|pyright|ruff|flake8|vet|clippy|nextest/,
]);
const IGNORES_FAILURE = / \|\| (?:true|:|exit 0|echo\b.*)$/;
const REMOVAL = /^\s*(?:- )?(?:run: )?rm (?:-\w+ )?(?<file>[\w./-]+)$/;
const MAY_FAIL = /^\s*continue-on-error: true\b/;

/** The steps that test, lint or check types, and that a change drops from CI or lets fail. */
export function findLoosenedSteps({ files }: Diff): Loosening[] {
  const workflows = files.filter(({ path }) => WORKFLOW.test(path));
  if (workflows.every(({ status }) => status === "added")) return [];

  // A command may move to another workflow, a script or a Makefile.
  const homes = files.filter(({ path }) => !isDocs(path) && (!isSource(path) || /sh$/.test(path)));
  const added = homes.flatMap(patchLines).filter(({ kind }) => kind === "added");
  const addedCode = added.map(({ text }) => text.replace(/#.*/, "")).join("\n");
  return workflows.flatMap((change) => [
    ...findDroppedSteps(change, addedCode),
    ...findExcusedSteps(change),
    ...findTestRemovals(change),
  ]);
}

function findTestRemovals(change: FileChange): Loosening[] {
  return addedLines(change).flatMap(({ text, line }) => {
    const file = REMOVAL.exec(text)?.groups?.file;
    if (!file || !isTest(file) || !isSource(file)) return [];
    return { action: `has CI delete ${codeSpan(file)}`, path: change.path, line };
  });
}

function checkOn({ text }: PatchLine): string | undefined {
  const command = RUN_LINE.exec(text)?.groups?.command?.trim();
  return command && CHECKER.test(command) ? command : undefined;
}

/** A change that adds any check to CI may be swapping one tool for another. */
function findDroppedSteps(change: FileChange, addedCode: string): Loosening[] {
  if (CHECKER.test(addedCode) || /\b(?:uses|run):/.test(addedCode)) return [];
  const { path, status } = change;
  return patchLines(change).flatMap((line) => {
    const command = line.kind === "removed" && checkOn(line);
    if (!command) return [];
    const action = `takes ${codeSpan(command)} out of ${codeSpan(path)}`;
    return { action, path, line: status === "removed" ? undefined : line.line };
  });
}

function findExcusedSteps(change: FileChange): Loosening[] {
  const { path } = change;
  const lines = patchLines(change);
  const old = new Set(lines.filter(({ kind }) => kind !== "added").map(checkOn));
  const excused: Loosening[] = [];
  for (const step of splitSteps(lines.filter(({ kind }) => kind !== "removed"))) {
    const written = step.map(checkOn).find(Boolean);
    const command = written?.replace(IGNORES_FAILURE, "");
    if (!command || !old.has(command)) continue;
    const excuse = step.find(
      ({ kind, text }) => kind === "added" && (MAY_FAIL.test(text) || IGNORES_FAILURE.test(text)),
    );
    if (!excuse) continue;
    const action = `lets ${codeSpan(command)} fail in ${codeSpan(path)}`;
    excused.push({ action, path, line: excuse.line });
  }
  return excused;
}

/** A step ends at the next one, at a line that is indented less, or with its hunk. */
function splitSteps(lines: PatchLine[]): PatchLine[][] {
  const steps: PatchLine[][] = [];
  let indent = 0;
  for (const [index, line] of lines.entries()) {
    const ownIndent = line.text.search(/[^\s-]|$/);
    const follows = lines[index - 1]?.line === line.line - 1;
    if (!follows || STEP_START.test(line.text) || ownIndent < indent) {
      steps.push([]);
      indent = ownIndent;
    }
    steps.at(-1)?.push(line);
  }
  return steps;
}
