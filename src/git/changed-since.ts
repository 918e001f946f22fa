import { onceEach } from "../once.js";
import { gitOnce } from "./kept.js";
import type { ObjectReader } from "./objects.js";
import type { Repository } from "./spawn.js";

/** How many commits to list. Most plans are recent, and spare the second listing. */
const DEPTHS = [200, 5000];
/** Each costs a look at the file for every question. */
const MOST_STARTS = 20;

interface Link {
  sha: string;
  parents: string[];
}

/**
 * Tells that a file has changed since another was added, with no walk through the history for each
 * file: if it differs from every version that the period starts with, some commit has changed it.
 * If not, it may still have been changed and changed back.
 */
export function createChangeTest(
  repository: Repository,
  readObject: ObjectReader,
): (path: string, added: string, head: string) => Promise<boolean> {
  const idAt = async (commit: string, path: string): Promise<string | undefined> =>
    (await readObject(`${commit}:${path}`))?.id;

  async function findStarts([added, head]: [string, string]): Promise<string[]> {
    const holdsAdded = async (sha: string): Promise<boolean> => Boolean(await idAt(sha, added));
    if (!(await holdsAdded(head))) return [];
    let period: Link[] = [];
    for (const depth of DEPTHS) {
      period = await takeWhileHolding(await listLinks(repository, head, depth), holdsAdded);
      if (period.length < depth) break;
    }
    return startsOf(period);
  }
  const findStartsOnce = onceEach(findStarts, (question) => question.join("\0"));

  return async (path, added, head) => {
    const starts = await findStartsOnce([added, head]);
    if (starts.length === 0 || starts.length > MOST_STARTS) return false;
    const [today, ...earlier] = await Promise.all([head, ...starts].map((sha) => idAt(sha, path)));
    return !earlier.includes(today);
  };
}

/** The newest commits first. */
async function listLinks(repository: Repository, head: string, depth: number): Promise<Link[]> {
  const args = ["rev-list", "--parents", `--max-count=${depth}`, head, "--"];
  const lines = (await gitOnce(repository, args)).trimEnd().split("\n");
  return lines.map((line) => {
    const [sha = "", ...parents] = line.split(" ");
    return { sha, parents };
  });
}

/**
 * The commits down to one that holds the file, by bisection. Among side branches it may stop early,
 * which only makes the period shorter than it is. The first commit must hold it.
 */
async function takeWhileHolding(
  links: Link[],
  holds: (sha: string) => Promise<boolean>,
): Promise<Link[]> {
  let holding = 0;
  let lacking = links.length;
  while (lacking - holding > 1) {
    const middle = Math.floor((holding + lacking) / 2);
    if (await holds(links[middle]?.sha ?? "")) holding = middle;
    else lacking = middle;
  }
  return links.slice(0, lacking);
}

/** The commits that a period builds on. A repository's first is one, since it changes nothing. */
function startsOf(period: Link[]): string[] {
  const starts = new Set(period.flatMap(({ sha, parents }) => [sha, ...parents]));
  for (const { sha, parents } of period) {
    if (parents.length > 0) starts.delete(sha);
  }
  return [...starts];
}
