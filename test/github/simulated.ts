import { Octokit } from "@octokit/rest";
import { createCache } from "../../src/github/cache.js";
import { createHost } from "../../src/github/host.js";
import type { SimulatorOptions } from "../simulator/github.js";
import { simulate } from "../simulator/simulate.js";

/** The simulator, and the Host that the App would have on it. */
export async function simulatedHost(
  options: SimulatorOptions = { fixture: "shop" },
  verdicts: "check" | "status" = "check",
) {
  const github = await simulate(options);
  const { repo } = github;
  const auth = repo.token(verdicts === "check" ? "installation" : "workflow");
  const log = { debug() {}, info() {}, warn() {}, error() {} };
  const host = createHost({
    octokit: new Octokit({ auth, baseUrl: github.apiUrl, log }),
    repository: repo.name,
    webUrl: github.url,
    self: { login: github.app.login },
    verdicts,
    cache: createCache(),
  });
  return { github, repo, host };
}

export const manyFiles = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`many/${index}.txt`, "same\n"]));
