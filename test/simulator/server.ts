import { createHash } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { requestMismatches, responseMismatches } from "./description.js";
import { answerGraphql, GRAPHQL_PATH, GRAPHQL_ROUTE, isGraphql } from "./graphql.js";
import { Refusal } from "./model/refusal.js";
import type { World } from "./model/types.js";
import { authenticate } from "./rest/access.js";
import { STORAGE, storedFile } from "./rest/downloads.js";
import type { Reply } from "./rest/route.js";
import { findRoute } from "./rest/router.js";
import { type LoggedRequest, refusalOf, type Traffic } from "./traffic.js";

const API_VERSION = "2022-11-28";
const HOURLY_LIMIT = 5000;

interface Site {
  world: World;
  traffic: Traffic;
  validate: boolean;
}

interface Exchange {
  request: IncomingMessage;
  url: URL;
  entry: LoggedRequest;
  match: ReturnType<typeof findRoute>;
  /** Records what should fail the test. */
  violate(problems: string[]): void;
}

export async function serve(
  site: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { world, traffic } = site;
  const { method = "GET" } = request;
  const url = new URL(world.url + request.url);
  if (url.pathname.startsWith(STORAGE)) return serveStorage(site, url, request, response);
  const { path, match } = locate(world, method, url.pathname);
  const entry = traffic.begin({ method, path: path + url.search, route: match?.route });
  const violate = (problems: string[]) =>
    traffic.violations.push(...problems.map((problem) => `${method} ${request.url}: ${problem}`));

  let reply: Reply;
  try {
    reply = await replyDespiteFaults(site, { request, url, entry, match, violate });
  } catch (error) {
    if (!request.readableAborted)
      violate([`the simulator failed: ${error instanceof Error ? error.stack : error}`]);
    reply = { status: 500, body: { message: "Server Error" } };
  }
  traffic.end(entry, send(site, request, response, reply));
}

function locate(world: World, method: string, pathname: string) {
  if (isGraphql(world, method, pathname)) {
    const match = { route: GRAPHQL_ROUTE, answer: answerGraphql, params: {} };
    return { path: GRAPHQL_PATH, match };
  }
  const prefix = world.apiUrl.slice(world.url.length);
  if (!pathname.startsWith(`${prefix}/`)) return { path: pathname, match: undefined };
  const path = pathname.slice(prefix.length);
  return { path, match: findRoute(method, path) };
}

/** GitHub's description covers REST alone. */
function isValidated({ validate }: Site, route: string): boolean {
  return validate && route !== GRAPHQL_ROUTE;
}

/** What storage serves costs no quota, and is not in the traffic. */
function serveStorage(site: Site, url: URL, request: IncomingMessage, response: ServerResponse) {
  if (request.headers.authorization) site.traffic.violations.push("storage was sent a token");
  const content = storedFile(site.world, url.pathname);
  response.writeHead(content ? 200 : 404).end(content);
}

async function replyDespiteFaults(site: Site, exchange: Exchange): Promise<Reply> {
  const raw = await text(exchange.request);
  const fault = site.traffic.takeFault(exchange.entry) ?? {};
  const delay = site.traffic.latencyMs + (fault.delayMs ?? 0);
  if (delay > 0) await sleep(delay);
  await fault.before?.();
  const refusal = refusalOf(fault);
  if (!refusal) return checkedReply(site, exchange, raw);
  if (fault.applied) checkedReply(site, exchange, raw);
  return replyTo(refusal);
}

function checkedReply(site: Site, exchange: Exchange, raw: string): Reply {
  const { match, violate } = exchange;
  let reply: Reply;
  try {
    reply = answer(site, exchange, raw);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reply = replyTo(error);
  }
  if (match && isValidated(site, match.route) && !Buffer.isBuffer(reply.body)) {
    violate(responseMismatches(match.route, reply.status ?? 200, reply.body));
  }
  return reply;
}

function answer(site: Site, { request, url, entry, match, violate }: Exchange, raw: string): Reply {
  const { world } = site;
  const refuse = (status: number, problems: string[]) => {
    violate(problems);
    return new Refusal(status, problems.join("; "));
  };
  if (!match) throw refuse(404, ["the simulator serves no such route"]);
  const {
    accept = "",
    authorization,
    "x-github-api-version": version = API_VERSION,
  } = request.headers;
  if (version !== API_VERSION)
    throw refuse(400, [`the simulator speaks API version ${API_VERSION}, not ${version}`]);
  const body = raw === "" ? undefined : JSON.parse(raw);
  const query = Object.fromEntries(url.searchParams);
  entry.body = body;
  const problems = isValidated(site, match.route)
    ? requestMismatches(match.route, query, body)
    : [];
  if (problems.length > 0) throw refuse(422, problems);
  const credential = authenticate(world, authorization);
  entry.credential = credential.kind;
  const call = { world, credential, url, accept, query, params: match.params, body: body ?? {} };
  return match.answer(call, entry.permissions);
}

function replyTo({ status, message, errors, headers }: Refusal): Reply {
  const documentation_url = "https://docs.github.com/rest";
  return { status, headers, body: { message, errors, documentation_url, status: String(status) } };
}

/** Returns the status that was sent. */
function send(
  { world, traffic }: Site,
  request: IncomingMessage,
  response: ServerResponse,
  reply: Reply,
): number {
  const { status = 200, body, headers } = reply;
  if (status === 0) {
    response.destroy();
    return status;
  }
  const raw = Buffer.isBuffer(body);
  const content = raw ? body : (JSON.stringify(body) ?? "");
  const cacheable = request.method === "GET" && status === 200;
  // The ETag covers the body alone: a full page stays "not modified" when a next page appears.
  const hash = createHash("sha1").update(String(traffic.etagEpoch)).update(content);
  const etag = cacheable ? `W/"${hash.digest("hex")}"` : undefined;
  const common = {
    date: new Date(world.clock.now()).toUTCString(),
    "x-ratelimit-limit": HOURLY_LIMIT,
    "x-ratelimit-remaining": HOURLY_LIMIT - 1,
    "x-ratelimit-reset": Math.ceil(Date.now() / 3_600_000) * 3600,
    ...(etag && { etag }),
  };
  if (etag && request.headers["if-none-match"] === etag)
    return response.writeHead(304, common).end().statusCode;
  const type = raw ? "application/vnd.github.raw" : "application/json; charset=utf-8";
  return response.writeHead(status, { ...common, "content-type": type, ...headers }).end(content)
    .statusCode;
}
