import { type Call, UNKNOWN, withNested } from "../commands/call.js";
import { weakness } from "../commands/compare.js";
import { ambientEnv, differingVariable } from "../commands/environment.js";
import { usageOf } from "../commands/tools.js";
import { type Kind, kindsNamed } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { describe } from "./command-proof.js";
import { isNamedScript, sitesOfKind } from "./kind-sites.js";
import { holdsSource, isWithin, type Project, projectsOf } from "./projects.js";
import { NO_PROOF, type Proof, type Site } from "./proof.js";

export interface KindProof extends Proof {
  /** Why the steps of this kind that CI has are not enough. */
  objection?: string;
}

const WHOLE_TREE = /^(\.\/)?(\.|\.\.\.|src|lib|app|tests?|__tests__|spec)$|^(\.\/)?((src|tests?)\/)?\*\*?[/.][^/]*$/;
const EVERY_PACKAGE = /^(-r|--recursive|--workspaces|-ws|run|--parallel|--if-present)$/;
const SELECTS_TESTS =
  /^(-[kmtg]|-run|-short|-tags|--(grep|shard|project|filter|changed|only\w*|test\w*Pattern|lib|package))\b/;
const REWRITES = /^(--fix|--write|--apply)$/;

/** Finds the steps that are clearly of a kind, and that between them cover the projects which `changed` touches. */
export function kindProof(kind: Kind, pipeline: Pipeline, changed: string[]): KindProof {
  const rated = sitesOfKind(kind, pipeline).map((site) => ({
    site,
    flaw: flawOf(kind, site),
    weak: weakness(site.call),
  }));
  const whole = rated.filter(({ flaw, weak }) => !flaw && !weak).map(({ site }) => site);
  const related = rated.filter(({ weak }) => !weak).map(({ site }) => site);
  // A suite whose failure is hidden may be failing, whatever the others say.
  const hidden = rated.find(({ site, weak }) => weak && !whole.some(({ call }) => isRepeat(call, site.call)));
  const flawed = hidden ?? (whole.length === 0 ? rated[0] : undefined);
  if (flawed) return { parts: [], related, objection: describe(flawed.site, flawed.weak ?? flawed.flaw ?? "") };
  if (whole.length === 0) return NO_PROOF;

  const atRoot = whole.filter(({ call }) => call.dir === ".");
  const projects = projectsOf(pipeline.tree);
  const touched = projects.filter((project) => changed.some((path) => holdsSource(project, path)));
  const covering = (project: Project): Site[] => whole.filter(({ call }) => covers(call, project));
  const left = (atRoot.length > 0 ? touched : projects).find((project) => covering(project).length === 0);
  if (left) {
    const where = left.dir === "." ? "the root" : `\`${left.dir}\``;
    return { parts: [], related, objection: `No step of this kind covers the ${left.stack} project in ${where}.` };
  }
  return { parts: touched.length > 0 ? touched.map(covering) : [whole], related };
}

/** Why a call of the kind is less than the whole of it. */
function flawOf(kind: Kind, { call }: Site): string | undefined {
  const nested = withNested(call);
  const tools = nested.filter(({ words }) => usageOf(words).kinds.includes(kind));
  // What the repository's script sets is part of its definition, but for tests it may still leave some out.
  const inner = isTesting(kind) ? tools.map(({ env }) => ambientEnv(env)) : [];
  const variable = differingVariable({}, Object.assign({}, call.env, ...inner));
  if (variable) return `\`${variable}\` may change what it runs`;
  if (call.dir.includes(UNKNOWN)) return "its folder is only known when it runs";
  const rewrites = nested.some(({ words }) => words.some((word) => REWRITES.test(word)));
  if (rewrites && (kind === "lint" || kind === "format")) return "it rewrites files";
  const weak = tools.map(weakness).find(Boolean);
  if (weak) return weak;
  const checks = tools.length > 0 && !tools.some(({ words }) => usageOf(words).lacking);
  if (kind === "format" && !checks) return "nothing shows that it only checks";
  return isWhole(kind, call, tools) ? undefined : "that may be only a part of it";
}

function isWhole(kind: Kind, call: Call, tools: Call[]): boolean {
  const { kinds, selection, lacking } = usageOf(call.words);
  if (kinds.includes(kind)) return !lacking && selection.every((word) => WHOLE_TREE.test(word));
  if (call.script === undefined) {
    return selection.every((word) => EVERY_PACKAGE.test(word) || kindsNamed(word).includes(kind));
  }
  // The repository's own `test` script may name its folders, but may not pick among the tests in them.
  const picks = isTesting(kind) && tools.some(({ words }) => words.some((word) => SELECTS_TESTS.test(word)));
  const added = call.words.slice(call.words.indexOf(call.script) + 1);
  const tool = usageOf(tools.at(-1)?.words ?? []).tool.split(" ");
  const narrowed = usageOf([...tool, ...added]).rest.length > 0;
  // `test:unit` says that there are other tests, unless it leaves the choice to the tool.
  const unit = /unit/i.test(call.script) && !(tools.length > 0 && tools.every((inner) => isWhole(kind, inner, [])));
  return isNamedScript(kind, call) && !picks && !narrowed && !unit;
}

function isTesting(kind: Kind): boolean {
  return kind === "tests" || kind === "e2e";
}

function isRepeat(a: Call, b: Call): boolean {
  const key = ({ dir, words }: Call): string => JSON.stringify([dir, usageOf(words).tool, usageOf(words).rest]);
  return key(a) === key(b);
}

function covers(call: Call, project: Project): boolean {
  const tools = withNested(call).filter(({ words }) => usageOf(words).stack !== undefined);
  if (tools.length === 0)
    return isWithin(project.dir, call.dir) && (call.words[0] !== "npm" || project.stack === "node");
  return tools.some(
    ({ words, dir }) =>
      usageOf(words).stack === project.stack && (isWithin(project.dir, dir) || call.dir === project.dir),
  );
}
