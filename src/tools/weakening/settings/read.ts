import { type FileChange, patchLines } from "../../../files/diff.js";
import { nameOf } from "../../../files/paths.js";
import { type FileTree, readText } from "../../../files/tree.js";
import { groupBy } from "../../../group-by.js";
import { readBracketed, readToml } from "./bracketed.js";
import { readIgnoreList, readIni, readYaml, type SettingEntry } from "./entries.js";

const COMMAND_KEY = /^(?:scripts|addopts|commands)$/;
const LISTS_PROJECTS = /^vitest\.(?:workspace|projects)\./;
const FLAG = /(?<=^|\s)--?(?<flag>[a-z][\w.-]*)(?:[= ](?!-)(?<value>"[^"]*"|'[^']*'|\S+))?/gi;

export interface SettingsEdit {
  change: FileChange;
  before: SettingEntry[];
  after: SettingEntry[];
}

/**
 * A patch seldom shows which list a line is in, so the head's file is read, and the patch undone.
 */
export async function readSettingsEdit(change: FileChange, head: FileTree): Promise<SettingsEdit> {
  const lines = patchLines(change);
  let text = "";
  if (change.status === "added") text = lines.map((line) => line.text).join("\n");
  else if (change.status !== "removed") text = (await readText(head, change.path)) ?? "";

  const changed = groupBy(lines, ({ line }) => Math.max(line, 1));
  const oldLines = [...text.split("\n"), ""].flatMap((current, index) => {
    const here = changed.get(index + 1) ?? [];
    const removed = here.filter(({ kind }) => kind === "removed").map((line) => line.text);
    return here.some(({ kind }) => kind === "added") ? removed : [...removed, current];
  });
  const before = readEntries(change.previousPath ?? change.path, oldLines.join("\n"));
  // A new script takes nothing from those that CI has run so far.
  const oldScripts = new Set(before.map(scriptOf)).add(undefined);
  const after = readEntries(change.path, text).filter((entry) => oldScripts.has(scriptOf(entry)));
  return { change, before: withFlagsSplit(before), after: withFlagsSplit(after) };
}

function scriptOf({ keys }: SettingEntry): string | undefined {
  return keys[0] === "scripts" ? keys[1] : undefined;
}

function withFlagsSplit(entries: SettingEntry[]): SettingEntry[] {
  return entries.flatMap((entry, index) => splitFlags(entry, entries[index + 1]));
}

function readEntries(path: string, text: string): SettingEntry[] {
  const read = chooseReader(nameOf(path), text);
  return read(text);
}

function chooseReader(name: string, text: string): (text: string) => SettingEntry[] {
  if (LISTS_PROJECTS.test(name)) return readProjects;
  if (name.endsWith(".toml")) return readToml;
  if (name.endsWith("ignore")) return readIgnoreList;
  if (/\.ya?ml$/.test(name)) return readYaml;
  if (/\.(?:[cm]?[jt]s|jsonc?|py)$/.test(name) || /^\s*\{/.test(text)) return readBracketed;
  return readIni;
}

/** The whole file is one list, with no key, so the words around it are left out. */
function readProjects(text: string): SettingEntry[] {
  const start = Math.max(text.indexOf("["), 0);
  const blankLines = text.slice(0, start).replace(/[^\n]/g, "");
  return readBracketed(`${blankLines}projects: ${text.slice(start)}`);
}

/** Each flag of a command is a setting of its own. In a list, its value is the next member. */
function splitFlags(entry: SettingEntry, next: SettingEntry | undefined): SettingEntry[] {
  if (!entry.keys.some((key) => COMMAND_KEY.test(key))) return [entry];
  const isBareFlag = /^-[\w-]+$/.test(entry.value) && next?.keys.at(-1) === entry.keys.at(-1);
  const takesNext = isBareFlag && !next?.value.startsWith("-");
  const command = takesNext ? `${entry.value} "${next?.value}"` : entry.value;
  return [...command.matchAll(FLAG)].map(({ groups }) => ({
    keys: [...entry.keys, groups?.flag ?? ""],
    value: groups?.value?.replace(/["'\\]/g, "") ?? "true",
    line: entry.line,
  }));
}
