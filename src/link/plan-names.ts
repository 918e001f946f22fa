import { folderOf, MARKDOWN_EXTENSION, nameOf } from "../files/paths.js";
import { either } from "../text/regex.js";

const GENERIC_WORD = either(
  "docs?",
  "plans?",
  "specs?",
  "tasks?",
  "todo",
  "roadmap",
  "backlog",
  "phases?",
  "features?",
  "changes",
  "tracks",
  "stories",
  "main",
  "implementation-plan",
);
const HIDDEN_NAME = /\..*/;
/** A name that says nothing of what a plan is about. */
const GENERIC_NAME = new RegExp(`^${either(GENERIC_WORD, HIDDEN_NAME)}$`);
const LEADING_DATE = /^\d{4}-?\d\d-?\d\d-/;
/**
 * `007` in `007-chat`, and `back-7` in `back-7 - Title`. A short bare number is too often just a
 * number.
 */
const LEADING_NUMBER = /^(?:\d{3,}|(?!phase|fase|stage|milestone)[a-z]+-\d+(?:\.\d+)*)(?=-|$)/;
const TRAILING_KIND = /[.-](?:implementation-)?(?:plan|tasks)$/;
const SHORTEST_NAME = 4;

function slug(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}.]+/gu, "-");
}

/**
 * What a branch or a title would call a plan: its file's name or, where that is `tasks.md` or the
 * like, its folder's. Without a date.
 */
export function planSlug(path: string): string | undefined {
  const fileName = slug(nameOf(path).replace(MARKDOWN_EXTENSION, ""));
  const folderName = slug(nameOf(folderOf(path)));
  for (const name of [fileName, folderName]) {
    if (name !== "" && !GENERIC_NAME.test(name)) return name.replace(LEADING_DATE, "");
  }
  return undefined;
}

/**
 * `007-chat` names `specs/007-chat/tasks.md`, and `feature/login` names `plans/feature-login.md`.
 */
export function isNamedByBranch(path: string, branch: string | undefined): boolean {
  if (branch === undefined) return false;
  const names = [slug(branch), slug(nameOf(branch))].filter((name) => !GENERIC_NAME.test(name));
  return path
    .replace(/\.\w+$/, "")
    .split("/")
    .some((part) => names.includes(slug(part)));
}

/** Whether a title or a branch holds the plan's name or its number, as whole words. */
export function isEchoedIn(text: string, path: string): boolean {
  const name = planSlug(path);
  if (name === undefined) return false;
  // `#123` is an issue or a pull request.
  const withoutIssues = text.replace(/#\d+/g, " ");
  // A dot stays only inside a number such as `2.1`.
  const dashed = slug(withoutIssues).replace(/\.(?!\d)/g, "-");
  const words = `-${dashed}-`;
  const number = LEADING_NUMBER.exec(name)?.[0];
  if (number && words.includes(`-${number}-`)) return true;
  const subject = name.replace(LEADING_NUMBER, "").replace(/^-/, "").replace(TRAILING_KIND, "");
  return subject.length >= SHORTEST_NAME && words.includes(`-${subject}-`);
}
