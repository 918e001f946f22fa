import { isFixture, isVendored } from "../files/kinds.js";
import { folderOf, nameOf } from "../files/paths.js";
import { anyOf, either, sequence } from "../text/regex.js";

const SAMPLE_FOLDER = /(?:^|\/)(?:vendor|third_party|fixtures?|testdata|examples?|samples?)\//i;
const TEMPLATE_FOLDER = /(?:^|\/)(?:[._]?templates?|(?:issue|pull_request)_template)\//i;
/** `000-template/` and `FEATURE_TEMPLATE/`, but not a feature such as `012-email-template/`. */
const BLANK_FEATURE = /(?:^|\/)(?:[0x]+[_-]template|[A-Z_-]{0,50}TEMPLATE[A-Z_-]*)\//;
const TEMPLATE_FILE = /(?:^|[/ ._-])(?:template|example)\.\w+$|_[NX]{1,2}\.md$/;
/** `1-2-add-the-email-template.md` has a number and a title, and is work on a template. */
const NUMBERED_WORK = /^(?:[a-z]+-)?0*[1-9][\d.-]{0,20} ?[ ._-] ?[a-z]+[ _-][a-z].*[ _-]/i;
const GITHUB_TEMPLATE = /(?:^|\/)(?:issue|pull_request)_template\.\w+$/i;

const AGENT_TOPIC = either(
  "commands?|agents?|prompts|rules|workflows",
  "chatmodes|instructions|personas|steering|facets",
);
const DOT_FOLDER = /(?:^|\/)\.[\w-]+\//;
/** Under `specs/` or `plans/`, a word such as "commands" names a feature. */
const SUBFOLDER = /(?:(?!specs\/|plans\/|epics\/)[\w-]+\/)?/;
/** Such as `.claude/commands/` and `.takt/en/facets/`. */
const AGENT_FOLDER = sequence([DOT_FOLDER, SUBFOLDER, AGENT_TOPIC, "/"]);
const AGENT_LIBRARY = anyOf([
  /(?:^|\/)(?:skills|facets|\.?bmad[\w-]*core)\//,
  /^(?:commands|agents|prompts|instructions)\//,
]);
const AGENT_FILE = anyOf([
  /\.(?:instructions|prompt|agent|chatmode)\.md$/,
  /(?:^|\/)(?:CLAUDE|AGENTS|GEMINI|SKILL)\.md$/,
]);

const NEVER_A_PLAN = [
  SAMPLE_FOLDER,
  TEMPLATE_FOLDER,
  BLANK_FEATURE,
  GITHUB_TEMPLATE,
  AGENT_FOLDER,
  AGENT_LIBRARY,
  AGENT_FILE,
];

const ARCHIVE_WORDS = "archived?s?|completed?|done|finished|shipped|implemented";
/** `archive`, `_done`, `3-done` and `TASK_ARCHIVE`, but not a feature such as `add-archive`. */
const ARCHIVE_FOLDER = new RegExp(
  `^(?:[._]|\\d[_-]|(?:task|plan|spec)s?[_-])?(?:${ARCHIVE_WORDS})$`,
  "i",
);
/** A quick first test, since every path of a large tree is asked about. */
const MENTIONS_ARCHIVE = new RegExp(`(?:${ARCHIVE_WORDS})/`, "i");
const LEADING_DATE = /\/\d{4}-?\d\d-?\d\d[-_]/;

/** A template, a sample, vendored code or an agent's instructions. Its boxes are nobody's work. */
export function isNeverAPlan(path: string): boolean {
  if (TEMPLATE_FILE.test(path) && !NUMBERED_WORK.test(nameOf(path))) return true;
  return isVendored(path) || isFixture(path) || NEVER_A_PLAN.some((pattern) => pattern.test(path));
}

/** In a folder for finished work, which is judged when a PR ticks it, and never offered. */
export function isArchived(path: string): boolean {
  return beforeArchiving(path) !== path;
}

/** Where a file would lie outside its archive: `plans/done/2026/a.md` gives `plans/a.md`. */
export function beforeArchiving(path: string): string {
  if (!MENTIONS_ARCHIVE.test(path)) return path;
  const folders = folderOf(path).split("/");
  const archive = folders.findIndex((folder) => ARCHIVE_FOLDER.test(folder));
  if (archive < 0) return path;
  return [...folders.slice(0, archive), nameOf(path)].join("/");
}

/** The archive that holds an archived file: `plans/done/2026/a.md` gives `plans/done`. */
export function archiveOf(path: string): string {
  const depth = beforeArchiving(path).split("/").length;
  return path.split("/").slice(0, depth).join("/");
}

/**
 * Whether a path in an archive is where a file went. Archiving may put a date before its folder's
 * name: `changes/cart/a.md` goes to `changes/archive/2026-05-06-cart/a.md`.
 */
export function isArchivedAs(path: string, archived: string): boolean {
  if (isArchived(path) || !isArchived(archived)) return false;
  const home = folderOf(beforeArchiving(archived));
  const prefix = home ? `${home}/` : "";
  if (!path.startsWith(prefix)) return false;
  const ending = `/${path.slice(prefix.length)}`;
  return archived.endsWith(ending) || archived.replace(LEADING_DATE, "/").endsWith(ending);
}
