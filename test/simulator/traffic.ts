import { STATUS_CODES } from "node:http";
import { GRAPHQL_PATH } from "./graphql.js";
import { Refusal } from "./model/refusal.js";

export interface LoggedRequest {
  method: string;
  /** With its query, and without the `/api/v3` prefix. */
  path: string;
  /** As in GitHub's description, such as `GET /repos/{owner}/{repo}/pulls`. */
  route: string | undefined;
  /** The kind of token. */
  credential?: string;
  /** What the route asked of the token, such as `contents:read`. Any one of them is enough. */
  permissions: string[];
  body?: unknown;
  /** 0 until it is answered, and for ever if the connection was cut. */
  status: number;
  /** On a counter that orders the starts and ends of all requests. */
  started: number;
  ended?: number;
}

export interface Usage {
  requests: LoggedRequest[];
  /** Those not answered with 304. */
  costing: number;
  /** Attempts to change something. Asking for a token is not one, nor is a GraphQL query. */
  writes: number;
  /** The longest chain of requests in which each began after the one before had ended. */
  depth: number;
}

export interface Fault {
  /** Tested against `METHOD /path?query`. Every request, unless given. */
  on?: RegExp;
  /** Once, unless given. */
  times?: number;
  /** 0 cuts the connection. */
  status?: number;
  /** GitHub's words for the status. */
  message?: string;
  /** Seconds. Makes it a secondary rate limit. */
  retryAfter?: number;
  /** Seconds. Makes it an exhausted hourly limit. */
  resetsIn?: number;
  delayMs?: number;
  /** Runs just before the request is handled, to stage a race. */
  before?(): unknown;
  /** The request takes effect, and only its answer is lost. */
  applied?: boolean;
}

export function usageOf(requests: LoggedRequest[]): Usage {
  // Greedy by end, as in scheduling the most meetings in one room.
  let [depth, free] = [0, 0];
  for (const { started, ended = Infinity } of requests.toSorted(
    (a, b) => (a.ended ?? 2 ** 53) - (b.ended ?? 2 ** 53),
  )) {
    if (started > free) [depth, free] = [depth + 1, ended];
  }
  return {
    requests,
    costing: requests.filter(({ status }) => status !== 304).length,
    writes: requests.filter(
      ({ method, path }) =>
        method !== "GET" && !path.endsWith("/access_tokens") && path !== GRAPHQL_PATH,
    ).length,
    depth,
  };
}

export function refusalOf({
  status,
  message: words,
  retryAfter,
  resetsIn,
}: Fault): Refusal | undefined {
  if (retryAfter !== undefined) {
    const message =
      "You have exceeded a secondary rate limit. Please wait a few minutes before you try again.";
    return new Refusal(status ?? 403, message, undefined, { "retry-after": String(retryAfter) });
  }
  if (resetsIn !== undefined) {
    const reset = String(Math.ceil(Date.now() / 1000 + resetsIn));
    const headers = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset };
    return new Refusal(status ?? 403, "API rate limit exceeded", undefined, headers);
  }
  if (status === undefined) return undefined;
  if (words) return new Refusal(status, words);
  return new Refusal(
    status,
    status === 403 ? "Resource not accessible by integration" : (STATUS_CODES[status] ?? ""),
  );
}

/** What has been asked of the server, and what it has been told to get wrong. */
export class Traffic {
  log: LoggedRequest[] = [];
  readonly violations: string[] = [];
  latencyMs = 0;
  /** Part of every ETag. Raise it for what the hourly change of token does to them. */
  etagEpoch = 0;
  /** Counts the start and the end of each request. */
  moment = 0;
  private readonly faults = new Map<Fault, number>();

  begin(request: Pick<LoggedRequest, "method" | "path" | "route">): LoggedRequest {
    const entry = { ...request, permissions: [], status: 0, started: ++this.moment };
    this.log.push(entry);
    return entry;
  }

  end(entry: LoggedRequest, status: number): void {
    Object.assign(entry, { status, ended: ++this.moment });
  }

  addFault(fault: Fault): () => void {
    this.faults.set(fault, fault.times ?? 1);
    return () => this.faults.delete(fault);
  }

  takeFault({ method, path }: LoggedRequest): Fault | undefined {
    for (const [fault, left] of this.faults) {
      if (left === 0 || fault.on?.test(`${method} ${path}`) === false) continue;
      this.faults.set(fault, left - 1);
      return fault;
    }
    return undefined;
  }
}
