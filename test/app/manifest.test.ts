import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { HANDLED_EVENTS } from "../../src/engine/events.js";

const manifest = parse(readFileSync("app.yml", "utf8"));

/** From GitHub's "Permissions required for GitHub Apps". The first pattern that matches decides. */
const ROUTE_PERMISSIONS = [
  [/^\/actions\//, "actions"],
  [/check-runs/, "checks"],
  [/^\/statuses\/|\/status$/, "statuses"],
  [/^\/pulls|\/pulls$/, "pull_requests"],
  [/^\/issues/, "issues"],
  [/^\/(git|commits|compare|contents|activity|zipball)\b/, "contents"],
  [/^$|^\/collaborators\//, "metadata"],
] as const;

const REPOSITORY_ROUTE = /"([A-Z]+) \/repos\/\{owner\}\/\{repo\}([^"]*)"/g;
/** The Action's way of showing a verdict. The App has its check. */
const NOT_THE_APPS = "/statuses/{sha}";

test("the App subscribes to exactly the events that the engine handles", () => {
  expect(manifest.default_events).toEqual([...HANDLED_EVENTS].sort());
});

test("the App asks for exactly the permissions that the adapter's routes need", () => {
  const source = readdirSync("src/github").map((name) =>
    readFileSync(`src/github/${name}`, "utf8"),
  );
  // No route needs this one, but the merge_group event does.
  const needed = { merge_queues: "read" };
  for (const [, method, path] of source.join("").matchAll(REPOSITORY_ROUTE)) {
    if (path === NOT_THE_APPS) continue;
    const permission =
      ROUTE_PERMISSIONS.find(([pattern]) => pattern.test(path))?.[1] ?? `unknown for ${path}`;
    if (needed[permission] !== "write") needed[permission] = method === "GET" ? "read" : "write";
  }
  expect(manifest.default_permissions).toEqual(needed);
});
