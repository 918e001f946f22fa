import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import type { OctokitResponse } from "@octokit/types";
import pLimit from "p-limit";
import { Unavailable } from "../engine/ports.js";
import { isOctokitError, translateError } from "./errors.js";

/** Later versions drop `merge_commit_sha`. */
const API_VERSION = "2022-11-28";
const TIMEOUT_MS = 30_000;
const REQUESTS_AT_ONCE = 8;
const READ_RETRY_MS = [200, 800];
const UNFOLLOWED = { redirect: "manual", parseSuccessResponseBody: false };
const NO_CONTENT = 204;
export const NOT_MODIFIED = 304;

export type Query = Record<string, unknown>;
type Response = OctokitResponse<unknown>;

export interface RequesterOptions {
  /**
   * Its own retries and throttling must be off: they would repeat a POST, and sleep through a rate
   * limit.
   */
  octokit: Pick<Octokit, "request" | "graphql">;
  /** `owner/repo`, which fills those two parameters of every route. */
  repository?: string;
  /** The pauses before a failed read is sent again. Writes are never sent again. */
  readRetryMs?: number[];
  onQuota?(remaining: number): void;
  /** Called when GitHub says that the token lacks a permission. */
  onMissingPermission?(): void;
}

/** Sends a few requests at a time, and turns Octokit's failures into our own errors. */
interface Requester {
  urlOf(route: string, query: Query): string;
  request(route: string, query: Query, etag?: string): Promise<Response>;
  locate(route: string, query: Query): Promise<string>;
  graphql<T>(text: string, variables: Query): Promise<T>;
}

export function createRequester(options: RequesterOptions): Requester {
  const { octokit, repository, readRetryMs = READ_RETRY_MS, onQuota } = options;
  const [owner, repo] = repository?.split("/") ?? [];
  const scope = repository ? { owner, repo } : {};
  const limit = pLimit(REQUESTS_AT_ONCE);

  function urlOf(route: string, query: Query): string {
    return octokit.request.endpoint(route, { ...scope, ...query }).url;
  }

  function describe(route: string, query: Query): string {
    const [method] = route.split(" ");
    const { pathname } = new URL(urlOf(route, query));
    return `${method} ${pathname}`;
  }

  async function send(route: string, query: Query, etag?: string): Promise<Response> {
    const headers: Record<string, string> = { "x-github-api-version": API_VERSION };
    if (etag) headers["if-none-match"] = etag;
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const request = { ...(query.request as object | undefined), signal };
    try {
      return await octokit.request(route, { ...scope, ...query, headers, request });
    } catch (error) {
      if (isOctokitError(error) && error.status === NOT_MODIFIED) return error.response as Response;
      if (lacksPermission(error)) options.onMissingPermission?.();
      throw translateError(error, describe(route, query));
    }
  }

  async function requestOnce(route: string, query: Query, etag?: string): Promise<Response> {
    const response = await send(route, query, etag);
    const remaining = response.headers["x-ratelimit-remaining"];
    if (remaining !== undefined) onQuota?.(Number(remaining));
    if (isCutShort(response)) {
      throw new Unavailable(`GitHub's answer to ${describe(route, query)} was not whole JSON.`);
    }
    return response;
  }

  async function request(route: string, query: Query, etag?: string): Promise<Response> {
    const attempt = (): Promise<Response> => limit(requestOnce, route, query, etag);
    const pauses = route.startsWith("GET ") ? readRetryMs : [];
    for (const pause of pauses) {
      try {
        return await attempt();
      } catch (error) {
        if (!isBriefOutage(error)) throw error;
        await sleep(pause);
      }
    }
    return attempt();
  }

  async function locate(route: string, query: Query): Promise<string> {
    const { headers, data } = await request(route, { ...query, request: UNFOLLOWED });
    if (data instanceof ReadableStream) await data.cancel();
    if (headers.location) return new URL(headers.location, urlOf(route, query)).href;
    throw new Unavailable(`GitHub's answer to ${describe(route, query)} was no redirect.`);
  }

  /**
   * Octokit finds the endpoint from the API's address, and rejects an answer that holds errors.
   * GraphQL has a quota of its own, so `onQuota` hears nothing of it.
   */
  function graphql<T>(text: string, variables: Query): Promise<T> {
    return limit(() => {
      const signal = AbortSignal.timeout(TIMEOUT_MS);
      return octokit.graphql<T>(text, { ...scope, ...variables, request: { signal } });
    }).catch((error: unknown) => {
      throw translateError(error, "a GraphQL query");
    });
  }

  return { urlOf, request, locate, graphql };
}

function lacksPermission(error: unknown): boolean {
  return isOctokitError(error) && error.status === 403 && /not accessible by/i.test(error.message);
}

/** Octokit hands back a body that was cut short as a string, with no error. */
function isCutShort({ data, status }: Response): boolean {
  return typeof data === "string" && status !== NO_CONTENT && status !== NOT_MODIFIED;
}

/** When GitHub names a time to wait, the waiting is left to the queue. */
function isBriefOutage(error: unknown): boolean {
  return error instanceof Unavailable && error.retryAfterMs === undefined;
}
