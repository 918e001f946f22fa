import { LRUCache } from "lru-cache";
import { InputError } from "../errors.js";
import type { FileTree } from "../files/tree.js";
import { assemble } from "./assemble.js";
import { namedCommands, stackCommands } from "./companions/declared-commands.js";
import {
  companionsOf,
  couldAccompany,
  filesIn,
  NAMES_PATH,
  ownerOfFolderFile,
  STACK_PATH,
} from "./companions/locations.js";
import { discover } from "./discover.js";
import { parseDocument } from "./document.js";
import { sameId } from "./identity.js";
import { filePhase, folderOf } from "./phases/file-phase.js";
import { mayHavePhase } from "./phases/scan.js";
import type { Reading } from "./reading.js";
import { cached, createSources, type Parse } from "./sources.js";
import type { DeclaredCommand, Phase, Plan } from "./types.js";

/** Reads plans, and remembers them by blob id. What it returns is shared: never change it. */
export interface PlanReader {
  /** By path alone. `globs` replaces the built-in guess. */
  discover(tree: FileTree, globs?: string[]): string[];
  /** Undefined when there is no such file. Rejects with an InputError for a file that is over a limit. */
  read(tree: FileTree, path: string): Promise<Plan | undefined>;
  /** The plan, with the places where it keeps progress. */
  reading(tree: FileTree, path: string): Promise<Reading | undefined>;
  /** The plans among `paths` that have the phase, under its plain or its qualified id. Skips refused plans. */
  withPhase(tree: FileTree, paths: string[], id: string): Promise<Plan[]>;
  /** The plans among `paths` whose own file or possible companions changed. */
  affectedBy(paths: string[], changedPaths: string[]): string[];
  /** Looks in the same plan, then in the phase files beside it. */
  findPhase(tree: FileTree, from: Plan, id: string): Promise<{ plan: Plan; phase: Phase } | undefined>;
  declaredCommands(tree: FileTree): Promise<DeclaredCommand[]>;
}

const CACHED_ITEMS = 40_000;

/** `parse` replaces the Markdown step, so that a server can run `parseDocument` in a worker thread. */
export function createPlanReader({ parse = async (text) => parseDocument(text) }: { parse?: Parse } = {}): PlanReader {
  const sources = createSources(parse);
  const readings = new LRUCache<string, Reading>({
    maxSize: CACHED_ITEMS,
    sizeCalculation: ({ plan }) => plan.phases.reduce((size, { items }) => size + items.length + 5, 5),
  });

  async function reading(tree: FileTree, named: string): Promise<Reading | undefined> {
    const path = ownerOfFolderFile(tree, named) ?? named;
    const companions = companionsOf(tree, path);
    const files = [path, ...companions.map((companion) => companion.path)];
    const key = files.every((file) => tree.blobs.has(file))
      ? files.map((file) => `${file}\0${tree.blobs.get(file)}`).join("\0")
      : undefined;
    return cached(readings, key, async () => {
      const [own, ...others] = await Promise.all(files.map((file) => sources.source(tree, file)));
      return (
        own &&
        assemble(
          own,
          companions.flatMap(({ kind }, at) => (others[at] ? { ...others[at], kind } : [])),
        )
      );
    });
  }

  async function read(tree: FileTree, path: string): Promise<Plan | undefined> {
    return (await reading(tree, path))?.plan;
  }

  async function withPhase(tree: FileTree, paths: string[], id: string): Promise<Plan[]> {
    const hasPhase = (plan: Plan): boolean =>
      plan.phases.some((phase) => sameId(phase.id, id) || sameId(phase.id.replace(/^.*\//, ""), id));
    const readIfLikely = async (path: string): Promise<Plan | undefined> =>
      (await mayHavePhase(path, id, () => sources.text(tree, path))) ? read(tree, path) : undefined;
    const plans = await Promise.all(paths.map((path) => readIfLikely(path).catch(skipRefusal)));
    return plans.filter((plan) => plan !== undefined).filter(hasPhase);
  }

  async function findPhase(tree: FileTree, from: Plan, id: string): ReturnType<PlanReader["findPhase"]> {
    const siblings = filePhase(from.path)
      ? filesIn(tree, folderOf(from.path)).filter((path) => sameId(filePhase(path)?.id ?? "", id))
      : [];
    const candidates = discover({ ...tree, blobs: new Map(siblings.map((path) => [path, ""])) });
    const own = from.phases.find((phase) => sameId(phase.id, id));
    if (own) return { plan: from, phase: own };
    const [plan, another] = await withPhase(tree, candidates.length > 0 ? candidates : siblings, id);
    const phase = another ? undefined : plan?.phases.find((candidate) => sameId(candidate.id, id));
    return plan && phase && { plan, phase };
  }

  async function declaredCommands(tree: FileTree): Promise<DeclaredCommand[]> {
    const load = (path: string) => (tree.truncated || tree.blobs.has(path) ? sources.source(tree, path) : undefined);
    const [stack, names] = await Promise.all([load(STACK_PATH), load(NAMES_PATH)]);
    return [...(stack ? stackCommands(stack) : []), ...(names ? namedCommands(names) : [])].map(
      ({ name, command }) => ({ name, command }),
    );
  }

  return { discover, read, reading, withPhase, affectedBy, findPhase, declaredCommands };
}

function affectedBy(paths: string[], changedPaths: string[]): string[] {
  const changed = changedPaths.filter((path) => /\.(?:md|markdown|json)$/i.test(path));
  return paths.filter((path) => changedPaths.includes(path) || changed.some((other) => couldAccompany(path, other)));
}

function skipRefusal(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
