import type { Diff, FileChange } from "../../../files/diff.js";
import { isFixture, isVendored } from "../../../files/kinds.js";
import { folderOf, nameOf } from "../../../files/paths.js";
import type { FileTree } from "../../../files/tree.js";
import { groupBy } from "../../../group-by.js";
import { codeSpan } from "../../../text/escape.js";
import type { SettingLoosening } from "../types.js";
import { CHECKERS, SHARED_FILES } from "./checkers.js";
import { COMPARISONS } from "./compare.js";
import type { SettingEntry } from "./entries.js";
import { findGovernedFiles, type GovernedFiles } from "./paths.js";
import { readSettingsEdit, type SettingsEdit } from "./read.js";
import type { Checker, LooseningDirection } from "./types.js";

/** Each file costs a request. */
const MOST_FILES = 20;
const PART_OF_STRICT = /^(?:strict.|noImplicit(?:Any|This)|disallow_|check_untyped|warn_return)/;
const BOOLEAN = /^(?:true|false)$/i;

interface Trees {
  target: FileTree;
  head: FileTree;
}

interface KnownSetting {
  checker: Checker;
  direction: LooseningDirection;
  key: RegExp;
}

interface KnownEntry extends SettingEntry {
  setting: KnownSetting;
  side: "before" | "after";
  change: FileChange;
}

const SETTINGS: KnownSetting[] = CHECKERS.flatMap((checker) =>
  Object.entries(checker.settings).map(([direction, patterns]) => {
    const source = patterns
      .replaceAll(".", "\\.")
      .replaceAll("*", "[^.]{0,100}")
      .replaceAll(" ", "|");
    return {
      checker,
      direction: direction as LooseningDirection,
      key: new RegExp(`(?:^|[.:])(?:${source})$`),
    };
  }),
);

/** How a change loosens the settings of test runners, linters, type checkers and coverage. */
export async function findLoosenedSettings(diff: Diff, trees: Trees): Promise<SettingLoosening[]> {
  const changes = diff.files.filter(holdsSettings).slice(0, MOST_FILES);
  const edits = await Promise.all(changes.map((change) => readSettingsEdit(change, trees.head)));
  const entries = edits.flatMap(findKnownEntries);
  const sameAnywhere = groupBy(entries, identityOf);
  const bySetting = groupBy(entries, ({ change, keys }) => [change.path, ...keys].join("\n"));
  return [...bySetting.values()].flatMap((ofSetting) => {
    const changed = ofSetting.filter(
      (entry) => !isKept(entry, sameAnywhere.get(identityOf(entry))),
    );
    const first = changed.find(({ side }) => side === "after") ?? changed[0];
    if (!first || isRetired(first, changes, trees.head) || isImplied(first, entries)) return [];
    return compareSetting(first, ofSetting, trees) ?? [];
  });
}

function holdsSettings({ path, patch, status }: FileChange): boolean {
  if (patch === undefined || isFixture(path) || isVendored(path)) return false;
  const name = nameOf(path);
  // A manifest comes and goes with its package.
  if (SHARED_FILES.test(name)) return status !== "added" && status !== "removed";
  if (name === "conftest.py") return patch.includes("collect_ignore");
  return CHECKERS.some(({ files }) => files?.test(name));
}

function findKnownEntries(edit: SettingsEdit): KnownEntry[] {
  const { change } = edit;
  return (["before", "after"] as const).flatMap((side) =>
    edit[side].flatMap((entry) => {
      const setting = findSetting(nameOf(change.path), entry.keys);
      const value = BOOLEAN.test(entry.value) ? entry.value.toLowerCase() : entry.value;
      return setting ? { ...entry, value, setting, side, change } : [];
    }),
  );
}

function findSetting(fileName: string, keys: string[]): KnownSetting | undefined {
  // A dot in a key that is a path, as under `per-file-ignores`, separates nothing.
  const plainKeys = keys.map((key) => (/[/*]|\.py$/.test(key) ? key.replaceAll(".", "") : key));
  const key = plainKeys.join(".").toLowerCase().replace(/[-_]/g, "");
  const isShared = SHARED_FILES.test(fileName);
  return SETTINGS.find(({ checker, key: pattern }) => {
    const isOwn = isShared ? checker.section?.test(key) : checker.files?.test(fileName);
    return isOwn && pattern.test(key);
  });
}

function identityOf({ setting, keys, value }: KnownEntry): string {
  return [SETTINGS.indexOf(setting), keys.at(-1), value].join("\n");
}

/** The value stands on both sides, though it may have moved to another file or section. */
function isKept({ side }: KnownEntry, same: KnownEntry[] = []): boolean {
  const onOwnSide = same.filter((other) => other.side === side).length;
  return onOwnSide <= same.length - onOwnSide;
}

/** A deleted file goes with its package, or gives way to another. A threshold must move along. */
function isRetired(
  { change, setting }: KnownEntry,
  changes: FileChange[],
  head: FileTree,
): boolean {
  if (change.status !== "removed") return false;
  const folder = folderOf(change.path);
  if (folder && ![...head.blobs.keys()].some((path) => path.startsWith(`${folder}/`))) return true;
  return setting.direction !== "floor" && changes.some(({ status }) => status !== "removed");
}

/** An option is left out because `strict` in the same file turns it on. */
function isImplied({ keys, side, change }: KnownEntry, entries: KnownEntry[]): boolean {
  if (side === "after" || !PART_OF_STRICT.test(keys.at(-1) ?? "")) return false;
  const remaining = entries.filter((entry) => entry.change === change && entry.side === "after");
  return remaining.some((entry) => entry.keys.at(-1) === "strict" && entry.value === "true");
}

function compareSetting(
  { setting, change, keys, line, side }: KnownEntry,
  entries: KnownEntry[],
  trees: Trees,
): SettingLoosening | undefined {
  const { path, status } = change;
  const valuesOn = (wanted: KnownEntry["side"]): string[] =>
    entries.filter((entry) => entry.side === wanted).map(({ value }) => value);
  let governed: GovernedFiles | undefined;
  const action = COMPARISONS[setting.direction]({
    name: codeSpan(keys.slice(-2).join(".")),
    before: valuesOn("before"),
    after: valuesOn("after"),
    isNewFile: status === "added",
    files() {
      governed ??= findGovernedFiles(setting.checker, path, trees);
      return governed;
    },
  });
  if (!action) return undefined;
  return {
    action: `${action} in ${codeSpan(path)}`,
    path,
    line: side === "after" ? line : undefined,
    programs: setting.checker.programs,
    checks: setting.checker.checks,
  };
}
