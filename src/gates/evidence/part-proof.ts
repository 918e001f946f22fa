import { posix } from "node:path";
import type { Ask } from "../asks.js";
import type { Call } from "../commands/call.js";
import { weakness } from "../commands/compare.js";
import { kindsNamed } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { describe } from "./command-proof.js";
import { flawOf } from "./kind-flaws.js";
import { sitesAsked } from "./kind-sites.js";
import { type KindProof, type Site, sitesOf } from "./proof.js";

/** Finds the steps for one part of a kind: "Backend tests pass", "Integration tests pass". */
export function partProof(ask: Ask, part: string, pipeline: Pipeline, changed: string[]): KindProof {
  const inFolder = sitesAsked(ask, pipeline).filter(({ call }) => posix.basename(call.dir) === part);
  const rated = [
    ...inFolder.map((site) => ({ site, call: site.call })),
    ...sitesOf(pipeline).flatMap((site) => asWholeScript(site, ask, part)),
  ].map(({ site, call }) => ({ site, flaw: weakness(call) ?? flawOf(ask, call, changed) }));
  const flawed = rated.find(({ flaw }) => flaw);
  const sites = rated.map(({ site }) => site);
  if (flawed) return { parts: [], related: sites, objection: describe(flawed.site, flawed.flaw ?? "") };
  return { parts: sites.length > 0 ? [sites] : [], related: [] };
}

/** `test:integration` is to the integration tests what `test` is to all of them. */
function asWholeScript(site: Site, { kind }: Ask, part: string): { site: Site; call: Call }[] {
  const { script = "", words } = site.call;
  const whole = script.replace(part, "");
  if (whole === script || !kindsNamed(whole).includes(kind)) return [];
  return [
    { site, call: { ...site.call, script: whole, words: words.map((word) => (word === script ? whole : word)) } },
  ];
}
