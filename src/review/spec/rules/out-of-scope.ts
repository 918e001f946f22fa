import { isLockFile, isSource, isTestSupport } from "../../../files/kinds.js";
import { createPathSearch, createRootTest } from "../../../files/path-search.js";
import { nameOf } from "../../../files/paths.js";
import type { FileTree } from "../../../files/tree.js";
import { groupBy } from "../../../group-by.js";
import type { DeclaredFile } from "../../../plan/types.js";
import { codeSpan } from "../../../text/escape.js";
import { findAllChanges, locateChange, type PathChange } from "../changes.js";
import {
  boundaryPatternsOf,
  declaredFilesOf,
  isListed,
  isWithinBoundary,
  planFilesOf,
} from "../declared.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";

const TEST_AFFIX = /^test_|(?:[_-](?:test|spec)|Tests?)$/;
const CHANGELOG = /(?:^|\/)(?:changelog\.md$|\.changeset\/|changelog\.d\/)/i;
/** `.planning/`, `_bmad-output/`, `openspec/`. Unlike `docs/`, it holds nothing of the product. */
const TOOL_FOLDER = /^(?:(?!\.github)[._][^/]+|openspec|thoughts|backlog)\//;

/** The PR changes a file that none of its phases declares. */
export const outOfScope: SpecRule<"out-of-scope"> = {
  id: "out-of-scope",
  defaultSeverity: "warning",
  check,
};

function check(input: SpecInput): SpecObservation[] {
  const scopes = input.linkedPhases.map((linkedPhase) => declaredFilesOf(input, linkedPhase));
  // Paths in sentences are examples. Only a list says what else a phase leaves alone.
  if (!scopes.every((files) => files.some(isListed))) return [];

  const isOwnList = input.linkedPhases.every(({ newPlan }) => newPlan);
  const whose = input.linkedPhases.length > 1 ? "these phases'" : "this phase's";
  return findStrayChanges(input, scopes.flat()).map((change) => ({
    ...locateChange(change),
    // A list that comes with its code was agreed with nobody, and is seldom about more than code.
    aside: isOwnList && !isSource(change.path),
    message: `${codeSpan(change.path)} is outside ${whose} files.`,
    series: {
      subjects: "files",
      predicate: `are outside ${whose} files`,
      name: codeSpan(change.path),
    },
    fix: "Move it to its own pull request, or add it to the plan on the target branch.",
  }));
}

function findStrayChanges(input: SpecInput, scope: DeclaredFile[]): PathChange[] {
  const changes = findAllChanges(input);
  const changedPaths = changes.map(({ path }) => path);
  const testedByStem = findTestedFiles(changedPaths.filter(isTestSupport), input.head);
  const testedPaths = [...testedByStem.values()].flat();
  const inScope = keepDeclared(input, scope, changedPaths.concat(testedPaths));
  const boundaries = input.linkedPhases.flatMap(({ phase }) => boundaryPatternsOf(phase));
  const planFiles = planFilesOf(input);
  const toolFolders = input.linkedPhases.flatMap(({ plan }) => TOOL_FOLDER.exec(plan.path) ?? []);

  return changes.filter(({ path, renamedTo }) => {
    if (planFiles.has(path) || isLockFile(path) || isPaperwork(path, toolFolders)) return false;
    if (inScope.has(path) || (renamedTo && inScope.has(renamedTo))) return false;
    // `boundary-crossed` reports these.
    if (boundaries.some((boundary) => isWithinBoundary(input, boundary, path))) return false;
    if (!isTestSupport(path)) return true;
    // A test strays only if it is named for other code. Fixtures are named for none.
    const tested = testedByStem.get(stemOf(path));
    return tested !== undefined && !tested.some((file) => inScope.has(file));
  });
}

/** What goes with any change: a changelog's entry, and the planning tool's own notes. */
function isPaperwork(path: string, toolFolders: string[]): boolean {
  if (CHANGELOG.test(path)) return true;
  return !isSource(path) && toolFolders.some((folder) => path.startsWith(folder));
}

function keepDeclared(input: SpecInput, scope: DeclaredFile[], paths: string[]): Set<string> {
  const search = createPathSearch([...new Set(paths)], createRootTest(input.target, input.head));
  const patterns = new Set(scope.map(({ pattern }) => pattern));
  return new Set([...patterns].flatMap(search));
}

/** The source files that the tests are named for, by the stem that they share. */
function findTestedFiles(tests: string[], head: FileTree): Map<string, string[]> {
  const stems = new Set(tests.map(stemOf));
  const isTested = (path: string): boolean =>
    stems.has(stemOf(path)) && isSource(path) && !isTestSupport(path);
  return groupBy([...head.blobs.keys()].filter(isTested), stemOf);
}

/** `cart` for `src/Cart.ts`, `cart.test.ts` and `test_cart.py` alike. */
function stemOf(path: string): string {
  const [name = ""] = nameOf(path).split(".");
  return name.replace(TEST_AFFIX, "").toLowerCase();
}
