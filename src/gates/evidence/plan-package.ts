import { posix } from "node:path";
import { isSource } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import { WORKSPACE_RUNNERS } from "../../tools/task-runners.js";
import { type Call, definitionsIn, withNested } from "../commands/call.js";
import { expandCommand } from "../commands/expand.js";
import type { Gate } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { findCommandProof } from "./command-proof.js";
import { stepCommandsOfKind } from "./kind-steps.js";
import { isWithin, packageAround } from "./projects.js";

const NODE_TESTS = "npm test";
/** Any other name would have to be quoted for the shell. */
const PLAIN_FOLDER = /^[\w@.][\w@./+-]*$/;
const PICKS_ITS_PLACE =
  /(?:^|\s)(?:cd|-C|-w|-r|--(?:filter|workspaces?|prefix|dir|cwd))(?:[\s=]|$)/;

/** The folder of the package that holds a gate's plan, unless that is the repository's root. */
function packageOf({ source }: Gate, tree: FileTree): string | undefined {
  return packageAround(posix.dirname(source?.plan ?? "."), tree);
}

/**
 * A plan inside a package means that package's `npm test`, and not the root's. A command that says
 * where it runs, or that only the root knows, stays as it is.
 */
export async function commandInPackage(
  gate: Gate,
  command: string,
  pipelines: Pipeline[],
): Promise<string> {
  if (PICKS_ITS_PLACE.test(command)) return command;
  for (const pipeline of pipelines) {
    const dir = packageOf(gate, pipeline.tree);
    if (dir === undefined || !PLAIN_FOLDER.test(dir) || command.includes(`${dir}/`)) continue;

    const scoped = `cd ${dir} && ${command}`;
    const proof = await findCommandProof(scoped, pipeline);
    if (proof.parts.length > 0 || (await isDefinedIn(dir, scoped, pipeline.tree))) return scoped;
  }
  return command;
}

/** The same for a command that we run ourselves, where only the package's own files can tell. */
export function commandToRun(gate: Gate, command: string, trees: FileTree[]): Promise<string> {
  const pipelines = trees.map((tree) => ({ tree, workflows: [], steps: [] }));
  return commandInPackage(gate, command, pipelines);
}

/**
 * The command that runs the tests of a plan's package, where the package has one of its own and
 * CI's tests all run elsewhere. "All tests pass" must then not rest on those alone.
 */
export async function findPackageTestsLeftOut(
  gate: Gate,
  pipeline: Pipeline,
): Promise<string | undefined> {
  const dir = packageOf(gate, pipeline.tree);
  if (dir === undefined) return undefined;
  const calls = stepCommandsOfKind("tests", pipeline).flatMap(({ call }) => withNested(call));
  if (calls.length === 0 || calls.some((call) => mayReach(call, dir))) return undefined;
  const command = await commandToRun(gate, NODE_TESTS, [pipeline.tree]);
  return command === NODE_TESTS ? undefined : command;
}

/**
 * A source file of the plan's package, where all the code that a change touches lies elsewhere. The
 * tests have to cover it as if it had changed, or another package's would prove this one's plan.
 */
export function findUntouchedSource(
  gate: Gate,
  tree: FileTree,
  changed: string[],
): string | undefined {
  const dir = packageOf(gate, tree);
  const changedSources = changed.filter(isSource);
  const [elsewhere] = changedSources;
  if (dir === undefined || elsewhere === undefined) return undefined;
  if (changedSources.some((path) => isWithin(path, dir))) return undefined;
  const inside = [...tree.blobs.keys()].filter((path) => isWithin(path, dir) && isSource(path));
  const own = inside.find((path) => packageAround(posix.dirname(path), tree) === dir);
  // A package with no code yet is asked about as if the changed file had been put there.
  return own ?? posix.join(dir, posix.basename(elsewhere));
}

/** A workspace runner that we could not follow may run any package. */
function mayReach(call: Call, dir: string): boolean {
  if (isWithin(call.dir, dir) || call.words.some((word) => word.includes(dir))) return true;
  return call.runs.length === 0 && WORKSPACE_RUNNERS.has(call.words[0] ?? "");
}

/** The package has a script or Make target of its own for the command, or is a Go module. */
async function isDefinedIn(dir: string, scoped: string, tree: FileTree): Promise<boolean> {
  const calls = withNested(await expandCommand(scoped, tree));
  if (calls.some(({ words }) => words[0] === "go")) return tree.blobs.has(`${dir}/go.mod`);
  return definitionsIn(calls.filter(({ doubt }) => doubt !== "missing")).length > 0;
}
