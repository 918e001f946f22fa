import { extname } from "node:path";
import { isBinary } from "../files/kinds.js";
import { keepIfSlow } from "./kept.js";
import { git, gitFailure, type Repository, splitRecords, tryGit } from "./spawn.js";

const NO_MATCH = 1;
/** These settings would change what `git grep` prints, or where it looks. */
const PLAIN_OUTPUT = ["--no-color", "--no-line-number", "--no-column", "--no-recurse-submodules"];
const WHOLE_WORDS = ["-I", "-z", "--full-name", "--only-matching", "--word-regexp", "-F"];
const CHANGED_NAMES = ["-z", "--name-only", "--no-renames", "--ignore-submodules"];
/** Markdown is never taken for code, and among many plans it is half of the search. */
const MARKDOWN = ".md";
/** Unpacking is most of a search. With fewer files, it is quicker than asking what is on disk. */
const FILES_WORTH_THE_DISK = 500;
/** Each is an argument, and Windows allows a command 32,000 characters. */
const MOST_NAMED_CHARACTERS = 24_000;
/** Git rewrites the others on their way to the disk. */
const CHECKED_OUT_AS_STORED = ":(attr:!filter !working-tree-encoding)";
/** The tag of a file that is neither in conflict nor left out of a sparse checkout. */
const PLAIN_TAG = "H ";

export interface SearchedCommit {
  id: string;
  /** Its files, in git's order. */
  paths: string[];
}

interface Hit {
  path: string;
  text: string;
}

interface Search {
  repository: Repository;
  texts: string[];
  /** Pathspecs that leave out what is never code. */
  exclusions: string[];
}

/** The files of a commit that hold each text as a whole word. */
export async function searchCommit(
  repository: Repository,
  commit: SearchedCommit,
  texts: string[],
): Promise<Map<string, string[]>> {
  if (texts.length === 0) return new Map();
  const question = ["search", commit.id, texts];
  const answer = await keepIfSlow(repository, question, async () =>
    JSON.stringify(await findHits(repository, commit, texts)),
  );
  const holders = new Map<string, string[]>(texts.map((text) => [text, []]));
  for (const { path, text } of JSON.parse(answer) as Hit[]) holders.get(text)?.push(path);
  return holders;
}

async function findHits(
  repository: Repository,
  commit: SearchedCommit,
  texts: string[],
): Promise<Hit[]> {
  const skipped = [...new Set([MARKDOWN, ...commit.paths.filter(isBinary).map(extname)])];
  const endings = skipped.filter(Boolean);
  const paths = commit.paths.filter((path) => !endings.some((ending) => path.endsWith(ending)));
  const search: Search = {
    repository: { ...repository, env: { ...repository.env, GIT_LITERAL_PATHSPECS: "0" } },
    texts,
    exclusions: endings.map((ending) => `:(exclude)*${ending}`),
  };
  const mayUseDisk = repository.hasWorkingTree && paths.length >= FILES_WORTH_THE_DISK;
  const hits = mayUseDisk && (await searchMostlyOnDisk(search, { id: commit.id, paths }));
  return hits || searchStored(search, commit.id, search.exclusions);
}

/**
 * Searches the working tree's copy of each file that is the same there, and unpacks only the rest.
 * Undefined when too many differ.
 */
async function searchMostlyOnDisk(
  search: Search,
  { id, paths }: SearchedCommit,
): Promise<Hit[] | undefined> {
  const [fromDisk, onDisk] = await Promise.all([
    grep(search, ["--", ...search.exclusions]),
    listPlainFiles(search),
  ]);
  // Asked after the search, so that a file which is edited meanwhile counts as changed.
  for (const path of await listChanged(search, id)) onDisk.delete(path);
  const others = paths.filter((path) => !onDisk.has(path)).map((path) => `:(literal)${path}`);
  if (others.join(" ").length > MOST_NAMED_CHARACTERS) return undefined;

  const stored = others.length > 0 ? await searchStored(search, id, others) : [];
  const hits = fromDisk.filter(({ path }) => onDisk.has(path)).concat(stored);
  const places = new Map(paths.map((path, index) => [path, index]));
  return hits.sort((a, b) => (places.get(a.path) ?? 0) - (places.get(b.path) ?? 0));
}

/** The tracked files that lie on disk as git stores them, unless they were edited. */
async function listPlainFiles({ repository, exclusions }: Search): Promise<Set<string>> {
  const args = ["ls-files", "-z", "-t", "--", CHECKED_OUT_AS_STORED, ...exclusions];
  const records = splitRecords(await git(repository, args));
  const plain = records.filter((record) => record.startsWith(PLAIN_TAG));
  return new Set(plain.map((record) => record.slice(PLAIN_TAG.length)));
}

async function listChanged({ repository, exclusions }: Search, commit: string): Promise<string[]> {
  const args = ["diff-index", ...CHANGED_NAMES, commit, "--", ...exclusions];
  return splitRecords(await git(repository, args));
}

async function searchStored(search: Search, commit: string, pathspecs: string[]): Promise<Hit[]> {
  const hits = await grep(search, [commit, "--", ...pathspecs]);
  return hits.map(({ path, text }) => ({ path: path.slice(`${commit}:`.length), text }));
}

/** One `git grep` looks for all the texts. */
async function grep({ repository, texts }: Search, scope: string[]): Promise<Hit[]> {
  const args = ["grep", ...PLAIN_OUTPUT, ...WHOLE_WORDS, "-f", "-", ...scope];
  const { code, stdout, stderr } = await tryGit(repository, args, texts.join("\n"));
  if (code !== 0 && code !== NO_MATCH) throw gitFailure("git grep", stderr);
  return readHits(stdout);
}

function readHits(output: string): Hit[] {
  const records = new Set(output.split("\n").filter(Boolean));
  return Array.from(records, (record) => {
    const [path = "", text = ""] = record.split("\0");
    return { path, text };
  });
}
