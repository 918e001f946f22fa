import { type Call, isInert, UNKNOWN, withNested } from "../commands/call.js";
import { weakness } from "../commands/compare.js";
import { differingVariable } from "../commands/environment.js";
import { usageOf } from "../commands/tools.js";
import { type Kind, kindsNamed, readKinds } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { describe } from "./command-proof.js";
import { holdsSource, isWithin, type Project, projectsOf } from "./projects.js";
import { NO_PROOF, type Proof, type Site, sitesOf } from "./proof.js";

export interface KindProof extends Proof {
  /** Why the steps of this kind that CI has are not enough. */
  objection?: string;
}

const WHOLE_TREE = /^(\.\/)?(\.|\.\.\.|src|lib|app|tests?|__tests__|spec)$|^(\.\/)?((src|tests?)\/)?\*\*?[/.][^/]*$/;
const EVERY_PACKAGE = /^(-r|--recursive|--workspaces|-ws|run|--parallel|--if-present)$/;
const WORKSPACE_RUNNERS = new Set(["npm", "pnpm", "turbo", "lerna", "just", "task"]);
const SELECTS_TESTS =
  /^(-[kmtg]|-run|-short|-tags|--(grep|shard|project|filter|changed|only\w*|test\w*Pattern|lib|package))\b/;
const REWRITES = /^(--fix|--write|-w|--apply)$/;
const CHORES =
  /^(npm|pnpm|yarn|bun|pip3?|uv|poetry|go|cargo|sudo|apt(-get)?|git|cp|mv|rm|cat|chmod|curl|touch|test|\[)$/;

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

/** The outermost calls that are of a kind, by their tool, their script's name or their step's. */
export function sitesOfKind(kind: Kind, pipeline: Pipeline): Site[] {
  const all = sitesOf(pipeline);
  const known = all.filter(
    ({ call, path }) => isOfKind(kind, call) && !path.some((outer) => isNamedScript(kind, outer)),
  );
  const named = all.filter(
    ({ step, call, path }) =>
      path.length === 1 &&
      path[0]?.runs.findLast((inner) => !isInert(inner) && !CHORES.test(inner.words[0] ?? "")) === call &&
      !step.name.startsWith(`Run ${step.scripts[0]?.text.split("\n")[0]}`) &&
      kindsNamed(step.name).includes(kind) &&
      withNested(call).every(({ words }) => usageOf(words).kinds.length === 0) &&
      !known.some((site) => site.step === step),
  );
  return [...known, ...named];
}

function isOfKind(kind: Kind, call: Call): boolean {
  if (call.script === undefined) return usageOf(call.words).kinds.includes(kind) || fansOut(kind, call);
  // `test:integration` is of the kind, though only a part of it. What a script runs says more than its name.
  const tools = withNested(call).flatMap(({ words }) => usageOf(words).kinds);
  const part = readKinds(call.script.split(/[:_-]/)[0] ?? "").kinds.includes(kind) && call.runs.length === 0;
  return isNamedScript(kind, call) || (part && tools.length === 0 && !readKinds(call.script).kinds.includes("e2e"));
}

function isNamedScript(kind: Kind, { script }: Call): boolean {
  return script !== undefined && kindsNamed(script).includes(kind);
}

/** Such as `pnpm -r test`, `turbo run lint` or `just test`. */
function fansOut(kind: Kind, { words: [tool = "", ...args] }: Call): boolean {
  return WORKSPACE_RUNNERS.has(tool) && args.some((word) => !word.startsWith("-") && kindsNamed(word).includes(kind));
}

/** Why a call of the kind is less than the whole of it. */
function flawOf(kind: Kind, { call }: Site): string | undefined {
  const variable = differingVariable({}, call.env);
  if (variable) return `\`${variable}\` may change what it runs`;
  if (call.dir.includes(UNKNOWN)) return "its folder is only known when it runs";
  const nested = withNested(call);
  const tools = nested.filter(({ words }) => usageOf(words).kinds.includes(kind));
  if (kind !== "build" && nested.some(({ words }) => words.some((word) => REWRITES.test(word))))
    return "it rewrites files";
  const doubted = tools.map(weakness).find(Boolean);
  if (doubted) return doubted;
  if (kind === "format" && !(tools.length > 0 && tools.every(hasNeededWords)))
    return "nothing shows that it only checks";
  return isWhole(kind, call, tools) ? undefined : "that may be only a part of it";
}

function isWhole(kind: Kind, call: Call, tools: Call[]): boolean {
  const { kinds, rest, needs } = usageOf(call.words);
  if (kinds.includes(kind))
    return hasNeededWords(call) && rest.every((word) => needs.includes(word) || WHOLE_TREE.test(word));
  if (call.script === undefined) return rest.every((word) => EVERY_PACKAGE.test(word) || kindsNamed(word).length > 0);
  if (!isNamedScript(kind, call)) return false;

  // The repository's own `test` script may name its folders, but may not pick among the tests in them.
  const picks = tools.some(({ words }) => words.some((word) => SELECTS_TESTS.test(word)));
  const extra =
    call.words[0] === "npm"
      ? usageOf([...usageOf(tools.at(-1)?.words ?? [""]).tool.split(" "), ...call.words.slice(3)]).rest
      : [];
  return extra.length === 0 && !(picks && (kind === "tests" || kind === "e2e"));
}

function hasNeededWords({ words }: Call): boolean {
  const { needs } = usageOf(words);
  return needs.length === 0 || words.some((word) => needs.includes(word));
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
