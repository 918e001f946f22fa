import { isSource } from "../../files/kinds.js";
import { anyWord, sequence } from "../../text/regex.js";
import type { MergedCode } from "../code/merged-code.js";
import { LEADING_TAGS } from "../promises/wording.js";
import type { CheckedPromise } from "../types.js";

const IS_ABOUT_COMMENTS = anyWord(
  [
    /comment\w*|\w*doc\w*|notes?|notices?|todos?|fixme/,
    /header\w*|licen[cs]e|typos?|wording|mention\w*|references?/,
    /annotat\w+|mark\w*|deprecat\w+|lint\w*|format\w*|examples?/,
  ],
  "i",
);
const CHANGES_CODE = sequence(
  [LEADING_TAGS, /(?:update|modify|change|fix|refactor|implement|extend)\b/],
  "i",
);

/** A task whose only evidence is an edit of its file is not backed by a comment there. */
export function withoutCommentedFiles(
  code: MergedCode,
  text: string,
  promises: CheckedPromise[],
): CheckedPromise[] {
  const [file, ...others] = promises.filter(({ weight }) => weight !== "mention");
  if (file?.kind !== "file" || others.length > 0 || file.outcome.state !== "kept") return promises;
  if (!CHANGES_CODE.test(text) || IS_ABOUT_COMMENTS.test(text)) return promises;
  const { places, isNew } = file.outcome;
  if (!isNew || !places.every(({ path }) => hasOnlyNewComments(code, path))) return promises;
  const outcome = {
    state: "broken",
    flaw: "commented",
    isCertain: false,
    place: places[0],
  } as const;
  return promises.map((each) => (each === file ? { ...file, outcome } : each));
}

function hasOnlyNewComments(code: MergedCode, path: string): boolean {
  const lines = code.linesIn(path);
  const codeOf = (state: string): string => {
    const changed = lines.filter((line) => line.state === state).map((line) => line.code.trimEnd());
    return changed.filter(Boolean).join("\n");
  };
  const isEdited = isSource(path) && !code.added.has(path) && lines.length > 0;
  return isEdited && codeOf("added") === codeOf("removed");
}

/**
 * A file that a task was to work on must have changed, here or in an earlier change. Ask this only
 * of a task for which nothing else speaks: its work may have gone into another file.
 */
export async function withUnchangedFiles(
  promises: CheckedPromise[],
  changedEarlier: (path: string) => Promise<boolean | undefined>,
): Promise<CheckedPromise[]> {
  const checked: CheckedPromise[] = [];
  for (const promised of promises) {
    const { kind, weight, outcome, subject } = promised;
    const [place] = outcome.state === "kept" ? outcome.places : [];
    const wasToChange = kind === "file" && weight === "main" && place?.path === subject;
    const hasChanged = wasToChange ? await changedEarlier(subject) : undefined;
    if (hasChanged !== false) {
      checked.push(promised);
      continue;
    }
    const unchanged = { state: "broken", flaw: "unchanged", isCertain: false, place } as const;
    checked.push({ ...promised, outcome: unchanged });
  }
  return checked;
}
