import { gitFailure, type Repository, tryGit } from "./spawn.js";

const NO_MATCH = 1;
/** These settings would change what `git grep` prints, or where it looks. */
const PLAIN_OUTPUT = ["--no-color", "--no-line-number", "--no-column", "--no-recurse-submodules"];
const WHOLE_WORDS = ["-I", "-z", "--full-name", "--only-matching", "--word-regexp", "-F"];
/** Markdown is never taken for code, and among many plans it is half of the search. */
const NO_MARKDOWN = ["--", ":(exclude)*.md"];

/** The files of a commit that hold each text as a whole word, with one `git grep` for all. */
export async function searchCommit(
  repository: Repository,
  commit: string,
  texts: string[],
): Promise<Map<string, string[]>> {
  if (texts.length === 0) return new Map();
  const args = ["grep", ...PLAIN_OUTPUT, ...WHOLE_WORDS, "-f", "-", commit, ...NO_MARKDOWN];
  const env = { ...repository.env, GIT_LITERAL_PATHSPECS: "0" };
  const { code, stdout, stderr } = await tryGit({ ...repository, env }, args, texts.join("\n"));
  if (code !== 0 && code !== NO_MATCH) throw gitFailure("git grep", stderr);

  const holders = new Map(texts.map((text) => [text, new Set<string>()]));
  for (const record of stdout.split("\n")) {
    const [place = "", text = ""] = record.split("\0");
    holders.get(text)?.add(place.slice(`${commit}:`.length));
  }
  return new Map([...holders].map(([text, paths]) => [text, [...paths]]));
}
