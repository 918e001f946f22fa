import { backItems, type TickedItem } from "../../backing/back-tasks.js";
import { readPromises } from "../../backing/promises/read.js";
import type { CheckedPromise, Promised } from "../../backing/types.js";
import { createPathSearch, createRootTest, isLiteral } from "../../files/path-search.js";
import type { FileTree } from "../../files/tree.js";
import { groupBy } from "../../group-by.js";
import type { Item } from "../../plan/types.js";
import { createDeclarationReader } from "../../review/quality/declarations.js";
import type { SyntaxLoader } from "../../review/quality/types.js";
import type { Archive } from "./archive.js";

/** A ticked task, and the commit that ticked it. */
export interface OldTick extends Pick<TickedItem, "item" | "plan" | "phase"> {
  sha: string;
}

/** Each costs a search of a whole tree. Ticks of further commits are left unchecked. */
const MOST_COMMITS = 40;

/**
 * The names that each task promises, and that the code had neither when it was ticked nor has
 * today. Either alone would blame a later renaming, or a tick that came before its work.
 */
export async function findMissingNames(
  { history, head }: Archive,
  ticks: OldTick[],
  syntax?: SyntaxLoader,
): Promise<Map<Item, string[]>> {
  const missing = new Map<Item, string[]>();
  const makers = ticks.filter(({ item }) => readPromises(item).some(isMadeName));
  if (makers.length === 0) return missing;
  const tree = await history.tree(head);
  const today = await findAbsent(tree, await withoutFoundAtHome(tree, makers, syntax), syntax);
  const inDoubt = makers.filter(({ item }) => today.get(item)?.length);
  const byCommit = [...groupBy(inDoubt, ({ sha }) => sha)].slice(0, MOST_COMMITS);

  for (const [sha, ofCommit] of byCommit) {
    const then = sha === head ? today : await findAbsent(await history.tree(sha), ofCommit, syntax);
    for (const { item } of ofCommit) {
      const names = then.get(item)?.filter((name) => today.get(item)?.includes(name));
      missing.set(item, names ?? []);
    }
  }
  return missing;
}

/** With no diff, a name that the task only reworked cannot be told from one that never was. */
function isMadeName({ kind, isMade, weight }: Promised): boolean {
  return kind !== "file" && isMade && weight !== "hint";
}

/** Most names are in the files that the plan gives, which spares a search of the whole tree. */
async function withoutFoundAtHome(
  tree: FileTree,
  ticks: OldTick[],
  syntax?: SyntaxLoader,
): Promise<OldTick[]> {
  const findPaths = createPathSearch([...tree.blobs.keys()], createRootTest(tree));
  const declared = ticks.flatMap(({ item, phase }) => [...item.files, ...phase.files]);
  const patterns = new Set(declared.map(({ pattern }) => pattern).filter(isLiteral));
  const homes = new Set([...patterns].flatMap(findPaths));
  const blobs = new Map([...tree.blobs].filter(([path]) => homes.has(path)));
  const names = await checkMadeNames({ ...tree, blobs, search: undefined }, ticks, syntax);
  return ticks.filter(({ item }) =>
    names.get(item)?.some(({ outcome }) => outcome.state !== "kept"),
  );
}

async function findAbsent(
  tree: FileTree,
  ticks: OldTick[],
  syntax?: SyntaxLoader,
): Promise<Map<Item, string[]>> {
  const absent = new Map<Item, string[]>();
  for (const [item, names] of await checkMadeNames(tree, ticks, syntax)) {
    const certain = names.filter(({ outcome }) => outcome.state === "broken" && outcome.isCertain);
    absent.set(
      item,
      certain.map(({ subject }) => subject),
    );
  }
  return absent;
}

async function checkMadeNames(
  tree: FileTree,
  ticks: OldTick[],
  syntax?: SyntaxLoader,
): Promise<Map<Item, CheckedPromise[]>> {
  const noChange = {
    diff: { files: [], complete: true },
    target: tree,
    head: tree,
    findStubs: async () => [],
    readDeclarations: syntax && createDeclarationReader(syntax),
    changedEarlier: async () => true,
  };
  const ticked = ticks.map((tick) => ({ ...tick, wording: tick.item, isNewWork: false }));
  const backings = [...(await backItems(noChange, ticked))];
  return new Map(backings.map(([item, { promises }]) => [item, promises.filter(isMadeName)]));
}
