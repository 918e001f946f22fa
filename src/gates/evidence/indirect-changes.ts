import { posix } from "node:path";
import { type Diff, type FileChange, type PatchLine, patchLines } from "../../files/diff.js";
import { type FileTree, readText } from "../../files/tree.js";
import { TASK_FILES, WORKSPACE_RUNNERS } from "../../tools/task-runners.js";
import type { Call } from "../commands/call.js";
import { parseManifest } from "../commands/manifest.js";
import { type Usage, usageOf } from "../commands/usage.js";
import type { GateInput } from "../types.js";
import { findLoosenedTool } from "./loosened-proof.js";

/**
 * Lines of a tool's settings that can turn its command into one that runs something else, or
 * nothing.
 */
const SWITCHES = [
  {
    tool: "npm",
    file: /^(\.npmrc|\.yarnrc(\.yml)?|pnpm-workspace\.yaml)$/,
    line: /^\s*(script-?shell|node-?options)\b/i,
  },
  {
    tool: "pytest",
    file: /^(pytest\.(ini|toml)|pyproject\.toml|setup\.cfg|tox\.ini)$/,
    line: /^\s*(addopts|testpaths)\b/,
  },
  { tool: "cargo", file: /^config(\.toml)?$/, line: /^\s*(runner|clippy|fmt) ?=/ },
];
const FLAGS_ON_ONE_LINE = /^\s*addopts ?= ?(?<flags>\[?["']?-.*)/;

/** What the PR does behind calls that we cannot follow, such as `pnpm -r test` or `just test`. */
export async function findIndirectChange(
  calls: Call[],
  input: GateInput,
  mergedTree: FileTree,
): Promise<string | undefined> {
  const switched = findChangedSwitch(calls, input.diff) ?? (await findLoosenedTool(calls, input));
  if (switched) return switched;

  const unfollowed = calls.filter(
    ({ script, transparent }) => script === undefined && !transparent,
  );
  const runners = unfollowed.filter(({ words }) => WORKSPACE_RUNNERS.has(words[0] ?? ""));
  // Any word after a workspace runner may name a script of any package.
  const scriptNames = runners.flatMap(({ words }) => words.slice(1));

  for (const { path, status, deletions } of input.diff.files) {
    const fileName = posix.basename(path);
    if (deletions > 0 && isTaskFileOf(unfollowed, fileName)) return `changes \`${path}\``;
    if (fileName !== "package.json" || status !== "modified" || scriptNames.length === 0) continue;

    const [before, after] = await Promise.all([
      readText(input.targetTree, path),
      readText(mergedTree, path),
    ]);
    const script = findChangedScript(scriptNames, before, after);
    if (script !== undefined) return `changes the \`${script}\` script in \`${path}\``;
  }
  return undefined;
}

function findChangedSwitch(calls: Call[], diff: Diff): string | undefined {
  for (const { tool, file, line } of SWITCHES) {
    if (!runsTool(calls, tool)) continue;
    const settings = diff.files.filter(({ path }) => file.test(posix.basename(path)));
    const changed = settings.find((change) => changesUsage(change, line, tool));
    if (changed) return `changes how \`${tool}\` runs in \`${changed.path}\``;
  }
  return undefined;
}

/** Flags that only change the output, or that ask for more, switch nothing off. */
function changesUsage(change: FileChange, line: RegExp, tool: string): boolean {
  const lines = patchLines(change).filter(({ text }) => line.test(text));
  const usageOn = (side: PatchLine["kind"]): Usage => {
    const words = lines.flatMap(({ kind, text }) => (kind === side ? wordsOn(text) : []));
    return usageOf([tool, ...words]);
  };
  const before = usageOn("removed");
  const after = usageOn("added");
  const keptFlags = after.stricter.map(flagNameOf);
  const losesFlag = before.stricter.some((flag) => !keptFlags.includes(flagNameOf(flag)));
  return losesFlag || before.rest.join(" ") !== after.rest.join(" ");
}

/** A list that goes on below its key is not read here, so its line counts whole. */
function wordsOn(text: string): string[] {
  const flags = FLAGS_ON_ONE_LINE.exec(text)?.groups?.flags;
  return flags?.split(/[\s"',[\]]+/).filter(Boolean) ?? [text];
}

function flagNameOf(flag: string): string {
  return flag.replace(/=.*/, "");
}

function isTaskFileOf(calls: Call[], fileName: string): boolean {
  return Object.entries(TASK_FILES).some(
    ([tool, file]) => file.test(fileName) && runsTool(calls, tool),
  );
}

function runsTool(calls: Call[], tool: string): boolean {
  return calls.some(({ words }) => words[0] === tool);
}

function findChangedScript(
  names: string[],
  manifestBefore: string | undefined,
  manifestAfter: string | undefined,
): string | undefined {
  const before = parseManifest(manifestBefore).scripts;
  const after = parseManifest(manifestAfter).scripts;
  return names.find((name) => before.has(name) && before.get(name) !== after.get(name));
}
