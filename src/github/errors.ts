import { Forbidden, Unavailable } from "../engine/ports.js";
import { InputError } from "../errors.js";

/**
 * GitHub understood the request and said no. The caller often knows what that means, such as "no
 * such branch".
 */
class Refused extends InputError {
  constructor(
    readonly status: number,
    message: string,
    fix: string,
  ) {
    super(message, fix);
  }
}

export function isRefused(error: unknown, ...statuses: number[]): error is Refused {
  return error instanceof Refused && statuses.includes(error.status);
}

/** GitHub gives one status for many causes, which only its words tell apart. */
export function isRefusedWith(error: unknown, status: number, words: RegExp): error is Refused {
  return isRefused(error, status) && words.test(error.message);
}

/** A `catch` handler that turns some refusals into an answer. */
export function whenRefused<T>(
  statuses: number[],
  answer: (refusal: Refused) => T,
): (error: unknown) => T {
  return (error) => {
    if (isRefused(error, ...statuses)) return answer(error);
    throw error;
  };
}

/** A webhook can arrive before the API shows its commit. */
export function whenCommitMissing(sha: string): (error: unknown) => never {
  return whenRefused([404, 422], () => {
    throw new Unavailable(`GitHub does not show commit ${sha} yet.`);
  });
}

/** For a list that belongs to something which GitHub has just named, and so exists. */
export function whenNotShownYet(error: unknown): never {
  throw isRefused(error, 404) ? new Unavailable(error.message) : error;
}

type Headers = Record<string, string | number | undefined>;

/** The shape of Octokit's errors. One with no response is a network failure or a time-out. */
interface OctokitError extends Error {
  status: number;
  response?: { headers: Headers };
}

export function isOctokitError(error: unknown): error is OctokitError {
  return error instanceof Error && "status" in error && typeof error.status === "number";
}

const RATE_LIMITED = /rate limit|abuse detection|submitted too quickly/i;
const DOCUMENTATION_LINK = / - https?:\/\/\S+$/;
/** What GitHub asks for when it names no time. */
const DEFAULT_WAIT_MS = 60_000;
const MAX_REASON_LENGTH = 300;

const USUAL_FIX = "Try again, and report it if it keeps happening.";
const FIXES: Record<number, string> = {
  401: "Give a token that is valid and has not expired, in GITHUB_TOKEN or the Action's `github-token`.",
  404: "Check the name and the number. GitHub also answers 404 when the token may not see a private repository.",
};

/** How long GitHub wants us to stay away, or undefined when this is no rate limit. */
function rateLimitWait({ status, message }: OctokitError, headers: Headers): number | undefined {
  const retryAfter = Number(headers["retry-after"]);
  if (retryAfter >= 0) return retryAfter * 1000;
  if (status !== 429 && !RATE_LIMITED.test(message)) return undefined;
  if (String(headers["x-ratelimit-remaining"]) !== "0") return DEFAULT_WAIT_MS;
  // The reset time is on GitHub's clock, which ours may not match.
  const resetAt = Number(headers["x-ratelimit-reset"]) * 1000;
  const now = Date.parse(String(headers.date)) || Date.now();
  const wait = resetAt - now;
  return Number.isNaN(wait) ? DEFAULT_WAIT_MS : Math.max(wait, 0) + 1000;
}

/**
 * Octokit's error carries the request and its body. The result carries only a message, so it is
 * safe to log.
 */
export function translateError(error: unknown, request: string): unknown {
  if (!isOctokitError(error)) return error;
  const { status, response } = error;
  const reason = shortenReason(error.message);
  if (!response) return new Unavailable(`GitHub could not be reached for ${request}: ${reason}`);

  const answer = `GitHub answered ${status} to ${request}`;
  const wait = rateLimitWait(error, response.headers);
  if (status >= 500 || status === 408) return new Unavailable(`${answer}.`, wait);
  if (wait !== undefined) {
    return new Unavailable(
      `GitHub's rate limit stopped ${request}. It lifts in ${Math.ceil(wait / 1000)} s.`,
      wait,
    );
  }
  if (status === 403) {
    const permissions = response.headers["x-accepted-github-permissions"];
    const hint = permissions ? ` (it needs ${permissions})` : "";
    return new Forbidden(`${answer}: ${reason}${hint}`);
  }
  return new Refused(status, `${answer}: ${reason}`, FIXES[status] ?? USUAL_FIX);
}

/** An outage is answered with a whole HTML page. */
function shortenReason(message: string): string {
  const oneLine = message.replace(DOCUMENTATION_LINK, "").replace(/\s+/g, " ");
  return oneLine.slice(0, MAX_REASON_LENGTH);
}
