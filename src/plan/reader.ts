import { ignoreInputError } from "../errors.js";
import { folderOf } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { archivedNear, companionTest, filesIn } from "./companion-paths.js";
import { discover, looksLikePlan, mayHoldPlan } from "./discover.js";
import { filePhase } from "./file-phase.js";
import { FORMATS } from "./formats/registry.js";
import { canonicalId, sameId } from "./identity.js";
import type { Decoded } from "./markdown/encoding.js";
import { parseShared } from "./markdown/source.js";
import type { PlannedPhase } from "./phase.js";
import { interpret, type PlanFiles } from "./reading/interpret.js";
import { mayHavePhase } from "./reading/scan.js";
import { sharedCache } from "./reading/shared-cache.js";
import {
  loadText,
  prepare,
  type ReadMany,
  readPlan,
  readWithMarks,
  type Store,
} from "./reading/store.js";
import type { PlanReading } from "./reading/types.js";
import type { DeclaredCommand, Phase, Plan } from "./types.js";

/** Reads plans, and remembers them by blob id. What it returns is shared: never change it. */
export interface PlanReader {
  /** It has a cache on disk, so a search through thousands of plans costs little. */
  readonly readsManyCheaply?: boolean;
  /** By path alone. `globs` replaces the built-in guess. */
  discover(tree: FileTree, globs?: string[]): string[];
  /** Undefined when there is no such file. A file over a limit is refused with an InputError. */
  read(tree: FileTree, path: string): Promise<Plan | undefined>;
  /** Announces that all these plans will be read, which a reader may do faster together. */
  prepare?(tree: FileTree, paths: string[]): Promise<void>;
  /** The plan, with the places where it keeps progress. */
  reading(tree: FileTree, path: string): Promise<PlanReading | undefined>;
  /** The readable plans among `paths` that have the phase, under its plain or qualified id. */
  withPhase(tree: FileTree, paths: string[], id: string): Promise<Plan[]>;
  /** The plans among `paths` whose own file or possible companions changed. */
  affectedBy(paths: string[], changedPaths: string[]): string[];
  /** Looks in the same plan, then in the phase files beside it, then in their archive. */
  findPhase(tree: FileTree, from: Plan, id: string): Promise<PlannedPhase | undefined>;
  declaredCommands(tree: FileTree): Promise<DeclaredCommand[]>;
}

export interface ReaderOptions {
  /** Lets a server run `interpret` in a worker thread. */
  interpret?(files: PlanFiles): Promise<PlanReading>;
  /** Lets the CLI use its cache and every core. */
  readMany?: ReadMany;
}

const CACHED_CHARACTERS = 8_000_000;
const CACHED_ITEMS = 40_000;
const MAY_BE_A_COMPANION = /\.(?:md|markdown|json|ya?ml)$/i;

const phaseIndexes = new WeakMap<Plan, Map<string, Phase>>();

export function createPlanReader(options: ReaderOptions = {}): PlanReader {
  return createPlanReaders(options)("");
}

/** Readers under one memory bound, none of which sees what another scope has read. */
export function createPlanReaders(options: ReaderOptions): (scope: string) => PlanReader {
  const texts = sharedCache<Decoded>(CACHED_CHARACTERS, ({ text }) => text.length + 200);
  const readings = sharedCache<PlanReading>(CACHED_ITEMS, ({ plan }) =>
    plan.phases.reduce((size, { items }) => size + items.length + 5, 5),
  );
  return (scope) => {
    const store: Store = {
      scope,
      texts,
      readings,
      prepared: new WeakMap(),
      interpret: options.interpret ?? interpret,
      readMany: options.readMany,
    };
    return {
      readsManyCheaply: options.readMany !== undefined,
      discover,
      affectedBy,
      read: (tree, path) => readPlan(store, tree, path),
      prepare: (tree, paths) => prepare(store, tree, paths),
      reading: (tree, path) => readWithMarks(store, tree, path),
      withPhase: (tree, paths, id) => findPlansWithPhase(store, tree, paths, id),
      findPhase: (tree, from, id) => findPhase(store, tree, from, id),
      declaredCommands: (tree) => readDeclaredCommands(store, tree),
    };
  };
}

async function findPlansWithPhase(
  store: Store,
  tree: FileTree,
  paths: string[],
  id: string,
): Promise<Plan[]> {
  await prepare(store, tree, paths);
  async function readIfLikely(path: string): Promise<Plan | undefined> {
    const prepared = store.prepared.get(tree)?.get(path);
    if (prepared) return prepared;
    const isLikely = await mayHavePhase(path, id, () => loadText(store, tree, path));
    return isLikely ? readPlan(store, tree, path) : undefined;
  }
  const plans = await Promise.all(paths.map((path) => readIfLikely(path).catch(ignoreInputError)));
  return plans.filter((plan) => plan !== undefined).filter((plan) => hasPhase(plan, id));
}

function hasPhase(plan: Plan, id: string): boolean {
  return plan.phases.some((phase) => {
    const unqualified = phase.id.replace(/^.*\//, "");
    return sameId(phase.id, id) || sameId(unqualified, id);
  });
}

async function findPhase(
  store: Store,
  tree: FileTree,
  from: Plan,
  id: string,
): Promise<PlannedPhase | undefined> {
  const own = phaseById(from, id);
  if (own) return { plan: from, phase: own };
  if (!filePhase(from.path)) return undefined;

  const folder = folderOf(from.path);
  const isNamed = (path: string): boolean => sameId(filePhase(path)?.id ?? "", id);
  let named = filesIn(tree, folder).filter(isNamed);
  if (named.length === 0) named = archivedNear(tree, folder).filter(isNamed);
  // `PHASE_01_NOTES.md` gives way to `PHASE_01.md`, but in an archive no file looks like a plan.
  const likely = named.filter(looksLikePlan);
  const candidates = likely.length > 0 ? likely : named;

  const [plan, another] = await findPlansWithPhase(store, tree, candidates, id);
  if (!plan || another) return undefined;
  const phase = phaseById(plan, id);
  return phase && { plan, phase };
}

async function readDeclaredCommands(store: Store, tree: FileTree): Promise<DeclaredCommand[]> {
  const commandFiles = FORMATS.flatMap((format) => format.commandFile ?? []);
  const present = commandFiles.filter(({ path }) => tree.truncated || tree.blobs.has(path));
  const lists = await Promise.all(
    present.map(async ({ path, read }) => {
      const file = await loadText(store, tree, path);
      return file ? read(parseShared(file)) : [];
    }),
  );
  return lists.flat().map(({ name, command }) => ({ name, command }));
}

/** False for a file that can be neither a plan nor a companion. */
export function mayAffectPlans(path: string): boolean {
  return MAY_BE_A_COMPANION.test(path) || mayHoldPlan(path);
}

function affectedBy(paths: string[], changedPaths: string[]): string[] {
  const changed = new Set(changedPaths);
  const possibleCompanions = changedPaths.filter(mayAffectPlans);
  if (possibleCompanions.length === 0) return [];
  return paths.filter((path) => changed.has(path) || possibleCompanions.some(companionTest(path)));
}

function phaseById(plan: Plan, id: string): Phase | undefined {
  let index = phaseIndexes.get(plan);
  if (!index) {
    index = new Map(plan.phases.map((phase) => [canonicalId(phase.id), phase]));
    phaseIndexes.set(plan, index);
  }
  return index.get(canonicalId(id));
}
