import type { Diff } from "../../files/diff.js";
import { createPathSearch, type PathSearch } from "../../files/path-search.js";
import type { Item } from "../../plan/types.js";
import { listChanges, type PathChange } from "./changes.js";

interface DiffSearches {
  written: PathSearch;
  removed: PathSearch;
}

/** A diff is searched once for each claimed task, so it is indexed only the first time. */
const searchesByDiff = new WeakMap<Diff, DiffSearches>();

/** The files that the plan names for a task and that the diff changes as planned. */
export function taskEvidence(task: Pick<Item, "files">, diff: Diff): string[] {
  const { written, removed } = searchesOf(diff);
  const paths = task.files.flatMap(({ pattern, action }) => {
    const search = action === "delete" ? removed : written;
    return search(pattern);
  });
  return [...new Set(paths)];
}

export function hasEvidence(work: Pick<Item, "files"> | undefined, diff: Diff): boolean {
  return work !== undefined && taskEvidence(work, diff).length > 0;
}

function searchesOf(diff: Diff): DiffSearches {
  const known = searchesByDiff.get(diff);
  if (known) return known;
  const changes = listChanges(diff);
  const searches = {
    written: indexChanges(changes.filter(({ removed }) => !removed)),
    removed: indexChanges(changes.filter(({ removed }) => removed)),
  };
  searchesByDiff.set(diff, searches);
  return searches;
}

/** With no tree to say where the root is, every pattern with a folder is taken to start there. */
function indexChanges(changes: PathChange[]): PathSearch {
  const paths = changes.map(({ path }) => path);
  return createPathSearch(paths, () => true);
}
