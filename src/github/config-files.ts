import { isOwnersRepository } from "../config-file/inherit.js";
import { HOUR_MS } from "../durations.js";
import { Forbidden, type Host } from "../engine/ports.js";
import { type Api, type ApiOptions, createApi } from "./api.js";
import { isRefused } from "./errors.js";

/** A 404 has no ETag, so each costs a request. Most owners have no config, and never will. */
const ABSENCE_HOLDS_MS = HOUR_MS;
/** 451 is a repository that GitHub has blocked. */
const ABSENT = [404, 451];

/** When each file of a repository was found missing. */
type Absences = Record<string, number>;

/**
 * Reads other repositories' configs, each at most once for a Host. `options.cache` is the whole
 * installation's, so all its repositories share an answer.
 */
export function createConfigReader(
  options: ApiOptions & { repository: string },
): NonNullable<Host["readConfigFile"]> {
  const cacheOf = (repository: string) => options.cache.scope(`config ${repository.toLowerCase()}`);
  const answers = new Map<string, Promise<Uint8Array | undefined>>();
  // Work in the owner's repository may be for the push that adds its config.
  if (isOwnersRepository(options.repository)) cacheOf(options.repository).set("absences", {});

  async function read(repository: string, path: string): Promise<Uint8Array | undefined> {
    const cache = cacheOf(repository);
    const absences = cache.get<Absences>("absences") ?? {};
    if (Date.now() - (absences[path] ?? 0) < ABSENCE_HOLDS_MS) return undefined;

    const bytes = await readFile(createApi({ ...options, repository, cache }), path);
    // A file that we have seen may be gone only for a moment, so it is asked for every time.
    if (bytes) cache.set(`seen ${path}`, {});
    else if (isOwnersRepository(repository) && !cache.get(`seen ${path}`)) {
      cache.set("absences", { ...absences, [path]: Date.now() });
    }
    return bytes;
  }

  return (repository, path) => {
    const key = `${repository}:${path}`;
    const known = answers.get(key);
    if (known) return known;
    const answer = read(repository, path);
    answers.set(key, answer);
    // The Action retries with the same Host.
    answer.catch(() => answers.delete(key));
    return answer;
  };
}

/** An outage or a rate limit rejects: to go on without the file would loosen the rules. */
async function readFile(api: Api, path: string): Promise<Uint8Array | undefined> {
  try {
    const file = await api.get("GET /repos/{owner}/{repo}/contents/{path}", { path }, (data) =>
      "content" in data ? { content: data.content, size: data.size } : undefined,
    );
    if (!file) return undefined;
    // GitHub leaves out the content of a file over 1 MB. Its size alone gets it refused.
    if (!file.content) return new Uint8Array(file.size);
    return Buffer.from(file.content, "base64");
  } catch (error) {
    if (error instanceof Forbidden || isRefused(error, ...ABSENT)) return undefined;
    throw error;
  }
}
