import type { Endpoints } from "@octokit/types";
import type { Cache } from "./cache.js";
import { createRequester, NOT_MODIFIED, type Query, type RequesterOptions } from "./request.js";

const NEXT_LINK = /<(?<url>[^<>]+)>; *rel="next"/;
export const PAGE_SIZE = 100;

type Route = keyof Endpoints;
type Read = Extract<Route, `GET ${string}`>;
type Params<R extends Route> = Omit<Endpoints[R]["parameters"], "owner" | "repo">;
export type Data<R extends Route> = Endpoints[R]["response"]["data"];

export interface ApiOptions extends RequesterOptions {
  cache: Cache;
}

/**
 * `get` and `list` ask GitHub every time, with an ETag, so they are never stale and cost nothing
 * when nothing changed. Only what `pick` returns is kept, so a URL must always be read with the
 * same `pick`.
 */
export interface Api {
  get<R extends Read, T>(route: R, params: Params<R>, pick: (data: Data<R>) => T): Promise<T>;
  /**
   * Reads every page, or up to the first with an item for which `until` holds. `pick` returns one
   * item for each row.
   */
  list<R extends Read, T>(
    route: R,
    params: Params<R>,
    pick: (data: Data<R>) => T[],
    until?: (item: T) => boolean,
  ): Promise<T[]>;
  /** A write, or a read that the caller caches by SHA. */
  send<R extends Route>(route: R, params: Params<R>): Promise<Data<R>>;
  /** Where a download redirects to. The redirect is not followed. */
  locate<R extends Read>(route: R, params: Params<R>): Promise<string>;
  /** A GraphQL read, sent once. The repository fills `$owner` and `$repo`. */
  query<T>(text: string, variables: Query): Promise<T>;
}

interface Answer<T> {
  etag: string | undefined;
  value: T;
  /** The query of the next page. */
  next: Query | undefined;
}

function nextQuery(link: string | undefined): Query | undefined {
  const url = NEXT_LINK.exec(link ?? "")?.groups?.url;
  return url ? Object.fromEntries(new URL(url).searchParams) : undefined;
}

/**
 * An ETag covers the body alone: a full last page is "not modified" even when a new page follows
 * it.
 */
function nextQueryOfUnchanged(page: Answer<unknown>, query: Query): Query | undefined {
  if (page.next) return page.next;
  const isFull = Array.isArray(page.value) && page.value.length === PAGE_SIZE;
  if (!isFull) return undefined;
  return { page: Number(query.page ?? 1) + 1 };
}

export function createApi(options: ApiOptions): Api {
  const { cache } = options;
  const { urlOf, request, locate, graphql } = createRequester(options);

  async function revalidate<D, T>(
    route: string,
    query: Query,
    pick: (data: D) => T,
  ): Promise<Answer<T>> {
    const url = urlOf(route, query);
    const cached = cache.get<Answer<T>>(url);
    const { status, headers, data } = await request(route, query, cached?.etag);
    if (cached && status === NOT_MODIFIED) {
      return {
        etag: cached.etag,
        value: structuredClone(cached.value),
        next: nextQueryOfUnchanged(cached, query),
      };
    }
    const answer = { etag: headers.etag, value: pick(data as D), next: nextQuery(headers.link) };
    if (answer.etag) cache.set(url, structuredClone(answer));
    return answer;
  }

  return {
    locate,
    query: graphql,

    async get(route, params, pick) {
      const answer = await revalidate(route, params, pick);
      return answer.value;
    },

    async list(route, params, pick, until) {
      const items: ReturnType<typeof pick> = [];
      let page: Query | undefined = {};
      while (page) {
        const query: Query = { ...params, per_page: PAGE_SIZE, ...page };
        const answer = await revalidate(route, query, pick);
        items.push(...answer.value);
        if (until && answer.value.some(until)) break;
        page = answer.next;
      }
      return items;
    },

    async send(route, params) {
      const response = await request(route, params);
      return response.data as Data<typeof route>;
    },
  };
}
