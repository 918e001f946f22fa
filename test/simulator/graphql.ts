import { isUtf8 } from "node:buffer";
import { Refusal } from "./model/refusal.js";
import type { World } from "./model/types.js";
import { authorize, visibleRepo } from "./rest/access.js";
import type { Call, Reply } from "./rest/route.js";

export const GRAPHQL_PATH = "/graphql";
export const GRAPHQL_ROUTE = `POST ${GRAPHQL_PATH}`;

const MAX_TEXT_BYTES = 512_000;
const QUERY =
  /^query \((?<declared>[^)]+)\) \{ repository\((?<place>[^)]+)\) \{(?<fields>.+) \} \}$/;
const PLACE = /^owner: \$(?<owner>\w+), name: \$(?<name>\w+)$/;
const FIELD = / (?<alias>\w+): object\(oid: \$(?<oid>\w+)\) \{ \.{3} on Blob \{ text \} \}/g;

/** Enterprise Server has it beside `/api/v3`, and not below. */
export function isGraphql({ url, apiUrl }: World, method: string, path: string): boolean {
  const endpoint = apiUrl === url ? GRAPHQL_PATH : `/api${GRAPHQL_PATH}`;
  return method === "POST" && path === endpoint;
}

/** Knows one query, for the text of blobs by id. Any other is a violation. */
export function answerGraphql({ world, credential, body }: Call, permissions: string[]): Reply {
  if (credential.kind === "anonymous") throw new Refusal(401, "Requires authentication");
  const query = body.query.replace(/\s+/g, " ");
  const { declared = "", place = "", fields = "" } = QUERY.exec(query)?.groups ?? {};
  const { owner, name } = PLACE.exec(place)?.groups ?? {};
  if (!owner || !name || fields.replace(FIELD, "") !== "") {
    throw new Error(`unknown query: ${query}`);
  }
  const variable = (key: string, type: string): string => {
    const isGiven = declared.split(", ").includes(`$${key}: ${type}`) && key in body.variables;
    if (!isGiven) throw new Error(`the query lacks $${key}: ${type}`);
    return body.variables[key];
  };

  permissions.push("contents:read");
  try {
    const fullName = `${variable(owner, "String!")}/${variable(name, "String!")}`;
    const repo = visibleRepo(world, credential, fullName);
    authorize(credential, repo, ["contents"], "read");
    const blobs = [...fields.matchAll(FIELD)].map(({ groups: { alias, oid = "" } = {} }) => {
      const content = repo.store.blobs.get(variable(oid, "GitObjectID!"));
      return [alias, content ? { text: textOf(content) } : null];
    });
    return { body: { data: { repository: Object.fromEntries(blobs) } } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // GraphQL refuses with a status of 200.
    return { body: { data: { repository: null }, errors: [{ message: error.message }] } };
  }
}

function textOf(content: Buffer): string | null {
  if (content.includes(0)) return null;
  return content.subarray(0, MAX_TEXT_BYTES).toString(isUtf8(content) ? "utf8" : "latin1");
}
