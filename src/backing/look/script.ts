/** "Add a `lint` script" is kept by an entry of a manifest or a task runner, or by a file. */
import { isDocs } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { anyOf, capture, either, literal, optional, repeated, sequence } from "../../text/regex.js";
import type { MergedCode } from "../code/merged-code.js";
import { type CodeLine, splitName } from "../code/words.js";
import { LEADING_TAGS } from "../promises/wording.js";
import type { CheckedPromise, PromiseOutcome } from "../types.js";
import { placeOf, type TaskContext, UNCHECKED } from "./context.js";

const NAME = /`(?:npm run )?(?<name>[a-z][\w:-]{1,60})`/g;
const LISTED = /`(?:npm run )?[a-z][\w:-]{1,60}`(?:,? and |, )?/;
const ADDS_SCRIPTS = sequence([
  LEADING_TAGS,
  /(?:Add|Create|Define) (?:an? |the )?(?:new )?/,
  capture("names", repeated(LISTED, "{1,8}")),
  optional(/ (?:npm|package|package\.json|composer)/),
  / scripts?(?:$|[,.:;]| (?:to|in|that|which|for|with|running)\b| \()/,
]);
const LEAVES_IT_OPEN = /\b(?:if|optional|or|not needed)\b/i;
const HOLDS_SCRIPTS = anyOf([
  /^(?:package|composer|deno)\.jsonc?$/,
  /^(?:pyproject\.toml|setup\.cfg|Pipfile|Makefile|[jJ]ustfile|Taskfile\.ya?ml)$/,
]);
const MOST_MANIFESTS = 5;

export async function checkScripts(code: MergedCode, task: TaskContext): Promise<CheckedPromise[]> {
  const { role, text } = task.item;
  const listed = ADDS_SCRIPTS.exec(text)?.groups?.names;
  if (role !== "task" || !listed || LEAVES_IT_OPEN.test(text)) return [];
  const checked: CheckedPromise[] = [];
  for (const { groups } of listed.matchAll(NAME)) {
    const subject = groups?.name ?? "";
    const outcome = await lookForScript(code, task, subject);
    checked.push({
      kind: "text",
      subject,
      expects: "present",
      weight: "main",
      isMade: true,
      outcome,
    });
  }
  return checked;
}

async function lookForScript(
  code: MergedCode,
  { homes }: TaskContext,
  name: string,
): Promise<PromiseOutcome> {
  const key = either(`"${literal(name)}"`, `^\\s*${literal(name)}`);
  const entry = sequence([key, / {0,40}[:=]/]);
  const isEntry = (line: CodeLine): boolean => line.state !== "removed" && entry.test(line.code);
  const all = code.paths.filter((path) => HOLDS_SCRIPTS.test(nameOf(path)));
  const named = all.filter((path) => homes.includes(path));
  const manifests = named.length > 0 ? named : all;

  const shown = manifests.flatMap(code.linesIn).find(isEntry);
  if (shown) return { state: "kept", places: [placeOf(shown)], isNew: shown.state === "added" };
  const file = named.length === 0 && code.paths.find((path) => isFileFor(name, path, code));
  if (file) {
    const isNew = code.written.has(file);
    return { state: "kept", places: [{ path: file, onTarget: !isNew }], isNew };
  }
  if (!code.isListedWhole || manifests.length > MOST_MANIFESTS) return UNCHECKED;
  for (const path of manifests) {
    const lines = await code.readRest(path);
    if (!lines) return UNCHECKED;
    const line = lines.find(isEntry);
    if (line) return { state: "kept", places: [placeOf(line)], isNew: false };
  }
  // Another script that the change adds may be this one under another name.
  const [word = name] = splitName(name);
  const hasLookAlike = code.patchLines.some(
    (line) => line.state === "added" && all.includes(line.path) && line.code.includes(`"${word}`),
  );
  return { state: "broken", flaw: "absent", isCertain: manifests.length > 0 && !hasLookAlike };
}

/** A file of that name is the script if it is new, or lies where scripts do. */
function isFileFor(name: string, path: string, { added }: MergedCode): boolean {
  if (!added.has(path) && !/(?:^|\/)(?:scripts?|bin|tools)\//.test(path)) return false;
  const stem = nameOf(path).replace(/\.\w+$/, "");
  return !isDocs(path) && splitName(stem).join() === splitName(name).join();
}
