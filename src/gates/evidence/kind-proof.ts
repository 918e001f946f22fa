import { type Call, withNested } from "../commands/call.js";
import { weakness } from "../commands/compare.js";
import { usageOf } from "../commands/usage.js";
import type { Kind } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { describe } from "./command-proof.js";
import { flawOf } from "./kind-flaws.js";
import { sitesOfKind } from "./kind-sites.js";
import { holdsSource, isWithin, type Project, projectsOf } from "./projects.js";
import { NO_PROOF, type Proof, type Site } from "./proof.js";

export interface KindProof extends Proof {
  /** Why the steps of this kind that CI has are not enough. */
  objection?: string;
}

/** Finds the steps that are clearly of a kind, and that between them cover the projects which `changed` touches. */
export function kindProof(kind: Kind, pipeline: Pipeline, changed: string[]): KindProof {
  const rated = sitesOfKind(kind, pipeline).map((site) => ({
    site,
    flaw: flawOf(kind, site.call, changed),
    weak: weakness(site.call),
  }));
  const whole = rated.filter(({ flaw, weak }) => !flaw && !weak).map(({ site }) => site);
  const related = rated.filter(({ weak }) => !weak).map(({ site }) => site);
  // A suite whose failure is hidden may be failing, whatever the others say.
  const hidden = rated.find(({ site, weak }) => weak && !whole.some((other) => isRepeat(other, site)));
  const flawed = hidden ?? (whole.length === 0 ? rated[0] : undefined);
  if (flawed) return { parts: [], related, objection: describe(flawed.site, flawed.weak ?? flawed.flaw ?? "") };
  if (whole.length === 0) return NO_PROOF;

  const atRoot = whole.filter(({ call }) => call.dir === ".");
  const projects = projectsOf(pipeline.tree);
  const touched = projects.filter((project) => changed.some((path) => holdsSource(project, path)));
  const covering = (project: Project): Site[] => whole.filter(({ call }) => covers(call, project));
  if (atRoot.length === 0 && projects.length === 0) {
    return { parts: [], related, objection: "No step of this kind runs in the root folder." };
  }
  const left = (atRoot.length > 0 ? touched : projects).find((project) => covering(project).length === 0);
  if (left) {
    const where = left.dir === "." ? "the root" : `\`${left.dir}\``;
    return { parts: [], related, objection: `No step of this kind covers the ${left.stack} project in ${where}.` };
  }
  return {
    parts: touched.length > 0 ? touched.map(covering) : [atRoot.length > 0 ? atRoot : projects.flatMap(covering)],
    related,
  };
}

function isRepeat(a: Site, b: Site): boolean {
  const key = ({ dir, words }: Call): string => JSON.stringify([dir, usageOf(words).tool, usageOf(words).rest]);
  return a.step.workflow === b.step.workflow && key(a.call) === key(b.call);
}

function covers(call: Call, project: Project): boolean {
  const tools = withNested(call).filter(({ words }) => usageOf(words).stack !== undefined);
  const mayCover = call.words[0] !== "npm" || project.stack === "node";
  if (tools.length === 0) return mayCover && isWithin(project.dir, call.dir);
  return tools.some(
    ({ words, dir }) =>
      usageOf(words).stack === project.stack && (isWithin(project.dir, dir) || call.dir === project.dir),
  );
}
