import { createCommentStripper } from "../../backing/code/comments.js";
import {
  type Diff,
  type FileChange,
  isEmptyFile,
  type PatchLine,
  patchLines,
} from "../../files/diff.js";
import { isBinary, isDocs, isLockFile, isSource } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import type { Item } from "../../plan/types.js";
import { taskEvidence } from "../../review/spec/evidence.js";
import { anyOf, anyWord, either, sequence } from "../../text/regex.js";

/** What a build reads, for all its extension. */
const BUILD_INPUT = /(?:^|\/)(?:CMakeLists|(?:requirements|constraints)[\w./-]*)\.txt$/;
const BARE_DOCUMENT = /(?:^|\/)(?:README|CHANGELOG|CHANGES|NEWS|TODO)$/;
const TOOL_FOLDER = either(
  /vscode|idea|claude|cursor|codex|gemini|windsurf/,
  /planning|specify|kiro|beads|taskmaster|changeset/,
);
/** What editors, agents and git keep for themselves. It changes as a side effect of any session. */
const HOUSEKEEPING = anyOf([
  sequence([/(?:^|\/)\./, TOOL_FOLDER, /\//]),
  /(?:^|\/)(?:\.git(?:ignore|keep|attributes)|\.editorconfig|\.DS_Store)$/,
  /\.log$/,
]);
const VERSION_LINE = /^\s*"?version"? ?[:=] ?"[\w.+-]+",?$/;
const RELEASE_NOTES = /changelog|\.changeset\//i;
const DOCUMENTS = anyOf(
  [/^document\b/, /^(?:add|write|update) (?:\w+ ){0,2}(?:readme|docs|documentation|guide)\b/],
  "i",
);
const UPGRADES = /^(?:upgrade|bump)\b|\b(?:dependencies|lock ?file)\b/i;
const ABOUT_REMARKS = anyWord(
  [/\w*docs?|document\w*|docstrings?|comments?|notes?|headers?|todos?/, /version|bump|explain/],
  "i",
);
const ABOUT_MODES = /\b(?:executable|chmod|permissions?|(?:exec|file) (?:bit|mode)s?)\b/i;

/** A file that keeps its content changes only its mode, which is work only if a task asks for it. */
export function withoutModeChanges(
  files: FileChange[],
  target: FileTree,
  tasks: Item[],
): FileChange[] {
  if (tasks.some(({ text }) => ABOUT_MODES.test(text))) return files;
  return files.filter(({ path, patch, blob }) => {
    const keepsContent = !patch && blob !== undefined && blob === target.blobs.get(path);
    return !keepsContent;
  });
}

/** Whether a change to files other than plans could be the work that these tasks ask for. */
export function showsWork(diff: Diff, tasks: Item[]): boolean {
  if (diff.files.some(isCodeChange)) return true;

  const writesDocs = diff.files.some(({ path }) => isDocs(path) && !RELEASE_NOTES.test(path));
  const asksOnlyForDocs = tasks.length > 0 && tasks.every(({ text }) => DOCUMENTS.test(text));
  if (writesDocs && asksOnlyForDocs) return true;

  const updatesLocks = diff.files.some(({ path }) => isLockFile(path));
  if (updatesLocks && tasks.some(({ text }) => UPGRADES.test(text))) return true;

  const beyondRemarks = { ...diff, files: diff.files.filter((file) => !changesOnlyRemarks(file)) };
  return tasks.some((task) => {
    const counted = ABOUT_REMARKS.test(task.text) ? diff : beyondRemarks;
    return taskEvidence(task, counted).length > 0;
  });
}

/** Whether a changed file could deliver a task that does not name it. */
function isCodeChange(change: FileChange): boolean {
  const { path } = change;
  if (BUILD_INPUT.test(path)) return true;
  if (isDocs(path) || BARE_DOCUMENT.test(path) || isLockFile(path)) return false;
  if (isBinary(path)) return !/^docs?\//.test(path);
  if (HOUSEKEEPING.test(path) && !isSource(path)) return false;
  if (change.status === "added" && isEmptyFile(change)) return false;
  return !changesOnlyRemarks(change);
}

/** The code is the same apart from comments, blank lines and a version number. */
function changesOnlyRemarks(change: FileChange): boolean {
  const { path, patch, status } = change;
  if (patch === undefined || status === "removed" || status === "renamed" || isDocs(path))
    return false;
  const lines = patchLines(change);
  return codeWithout("added", lines, path) === codeWithout("removed", lines, path);
}

function codeWithout(kind: PatchLine["kind"], lines: PatchLine[], path: string): string {
  const texts = lines.filter((line) => line.kind !== kind).map(({ text }) => text);
  const strip = createCommentStripper(path, texts);
  const code = texts.map((text) => strip(text).trimEnd());
  return code.filter((text) => text !== "" && !VERSION_LINE.test(text)).join("\n");
}
