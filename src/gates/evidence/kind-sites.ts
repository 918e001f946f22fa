import { type Call, isInert, withNested } from "../commands/call.js";
import { usageOf } from "../commands/tools.js";
import { type Kind, kindsNamed, readKinds } from "../kinds.js";
import type { Pipeline } from "../workflows/types.js";
import { type Site, sitesOf } from "./proof.js";

const TASK_RUNNERS = new Set(["npm", "pnpm", "turbo", "lerna", "just", "task"]);
const CHORES = new Set(
  "npm pnpm yarn bun pip pip3 uv poetry go cargo sudo apt-get git gh cp mv rm cat chmod curl touch source test [".split(
    " ",
  ),
);

/**
 * The outermost calls that are of a kind: by their tool or their script's name, or for a program that we do not
 * know, by the name of its step or job. `build` is what any job is called by default, so that takes `anyJob`.
 */
export function sitesOfKind(kind: Kind, pipeline: Pipeline, anyJob = false): Site[] {
  const all = sitesOf(pipeline);
  const known = all.filter(
    ({ call, path }) => isOfKind(kind, call) && !path.some((outer) => isNamedScript(kind, outer)),
  );
  const work = all.filter(({ call, path }) => path.length === 1 && !isChore(call));
  const ofSteps = [...new Map(work.map((site) => [site.step, site])).values()].filter(({ step }) =>
    kindsNamed(step.name).includes(kind),
  );
  const ofJobs = [...new Map(work.map((site) => [site.step.job, site])).values()].filter(
    ({ step }) =>
      (anyJob || kind !== "build") &&
      kindsNamed(step.job.label).includes(kind) &&
      !known.some((site) => site.step.job === step.job),
  );
  const named = [...new Set([...ofSteps, ...ofJobs])].filter(
    ({ step, call }) => isUnknown(call) && !known.some((site) => site.step === step),
  );
  return [...known, ...named];
}

export function isNamedScript(kind: Kind, { script }: Call): boolean {
  return script !== undefined && kindsNamed(script).includes(kind);
}

function isOfKind(kind: Kind, call: Call): boolean {
  if (call.script === undefined) return usageOf(call.words).kinds.includes(kind) || namesTask(kind, call);
  // `test:integration` is of the kind, though only a part of it. Where it runs a tool that we know, that says more.
  const { kinds } = readKinds(call.script);
  return isNamedScript(kind, call) || (kinds.length === 1 && kinds[0] === kind && isUnknown(call));
}

/** Such as `pnpm -r test`, `turbo run lint` or `just test`. */
function namesTask(kind: Kind, { words: [tool = "", ...args] }: Call): boolean {
  return TASK_RUNNERS.has(tool) && args.some((word) => !word.startsWith("-") && kindsNamed(word).includes(kind));
}

function isUnknown(call: Call): boolean {
  return withNested(call).every(({ words }) => usageOf(words).kinds.length === 0);
}

function isChore(call: Call): boolean {
  return isInert(call) || (call.script === undefined && isUnknown(call) && CHORES.has(call.words[0] ?? ""));
}
