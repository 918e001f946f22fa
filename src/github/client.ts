import { Octokit } from "@octokit/rest";
import { ACTIONS_BOT, Forbidden, type Host } from "../engine/ports.js";
import { InputError } from "../errors.js";
import { type Api, createApi } from "./api.js";
import { createCache } from "./cache.js";
import { createHost } from "./host.js";
import type { Self } from "./self.js";
import { DEFAULT_API_URL, webUrlOf, withoutTrailingSlash } from "./urls.js";

export interface TokenOptions {
  /** `owner/repo`. */
  repository: string;
  /** Only an App can keep a check of its own up to date. A token posts a commit status. */
  verdicts: "check" | "status";
  /** The pauses before a failed read is sent again. */
  readRetryMs?: number[];
  /** Without one, only a public repository can be read. */
  token?: string;
  apiUrl?: string;
  webUrl?: string;
  /** The Action's own job. */
  self?: Self["job"];
  /** Hears how many requests the token has left this hour. */
  onQuota?(remaining: number): void;
  /** Hears of each write that GitHub accepted. */
  onWrite?(): void;
}

const REPOSITORY_NAME = /^[\w.-]+\/(?!\.\.?$)[\w.-]+$/;
const INSTALLATION_TOKEN_PREFIX = "ghs_";

/** Octokit would print each failed request, even a 304. Failures are thrown instead. */
const SILENT = { debug(): void {}, info(): void {}, warn(): void {}, error(): void {} };

/**
 * The person whose token this is. GitHub does not tell an installation token which App it belongs
 * to.
 */
async function readTokenOwner(api: Api, token: string): Promise<string | undefined> {
  if (token.startsWith(INSTALLATION_TOKEN_PREFIX)) return undefined;
  try {
    const user = await api.send("GET /user", {});
    return user.login;
  } catch (error) {
    if (error instanceof Forbidden) return undefined;
    throw error;
  }
}

/** The Host of `check --pr`, and of those who use the engine as a library. */
export async function hostForToken(options: TokenOptions): Promise<Host> {
  const { host } = await connectWithToken(options);
  return host;
}

/** The Action's Host, and the API beneath it for what only the Action asks. */
export async function connectWithToken(options: TokenOptions): Promise<{ host: Host; api: Api }> {
  const { repository, verdicts, readRetryMs, onQuota, onWrite, self: job } = options;
  const token = options.token?.trim();
  if (!REPOSITORY_NAME.test(repository)) {
    throw new InputError(
      `\`${repository}\` is not a repository's name.`,
      "Write it as `owner/repo`.",
    );
  }
  const apiUrl = withoutTrailingSlash(options.apiUrl || DEFAULT_API_URL);
  if (!/^https?:/.test(apiUrl) || !URL.canParse(apiUrl)) {
    throw new InputError(
      "GITHUB_API_URL is not a web address.",
      "Write it as `https://HOST/api/v3`, or unset it.",
    );
  }
  const octokit = new Octokit({
    auth: token,
    baseUrl: apiUrl,
    userAgent: "phase-gate",
    log: SILENT,
  });
  octokit.hook.after("request", (_, { method, url }) => {
    // GraphQL goes by POST, and we only read with it.
    const isRead = method === "GET" || url.endsWith("/graphql");
    if (!isRead) onWrite?.();
  });
  const connection = { octokit, cache: createCache(), readRetryMs, onQuota };
  const owner = token ? await readTokenOwner(createApi(connection), token) : undefined;
  // Outside the Action, a person's token only looks on, and must read the receipts that a bot left.
  const self = { login: owner ?? ACTIONS_BOT, markedBots: !owner || !job, job };
  const webUrl = withoutTrailingSlash(options.webUrl || webUrlOf(apiUrl));
  const host = createHost({ ...connection, repository, webUrl, self, verdicts });
  return { host, api: createApi({ ...connection, repository }) };
}
