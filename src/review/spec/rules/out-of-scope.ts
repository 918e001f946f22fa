import { isLockFile, isSource, isTestSupport } from "../../../files/kinds.js";
import { codeSpan } from "../../../report/text.js";
import { changesOf, placeOf } from "../changes.js";
import { guards, matcherFor, planFilesOf, rootsOf, scopeOf } from "../declared.js";
import type { Sighting, SpecFacts } from "../facts.js";

const TEST_AFFIX = /^test_|(?:[_-](?:test|spec)|Tests?)$/;

export function outOfScope(facts: SpecFacts): Sighting[] {
  const scopes = facts.deliveries.map((delivery) => scopeOf(facts, delivery));
  // Paths in sentences are examples. Only a list says what else a phase leaves alone.
  if (!scopes.every((files) => files.some(({ origin }) => origin === "list"))) return [];
  const roots = rootsOf(facts.target, facts.head);
  const matchers = [...new Set(scopes.flat().map(({ pattern }) => pattern))].map((each) => matcherFor(each, roots));
  const declared = (path: string): boolean => matchers.some((matches) => matches(path));
  const boundaries = facts.deliveries.flatMap(({ phase }) => phase.boundaries.flatMap(({ pattern }) => pattern ?? []));
  const planFiles = planFilesOf(facts);

  const strays = changesOf(facts).filter(({ path, renamedTo }) => {
    if (planFiles.has(path) || isLockFile(path) || declared(path) || (renamedTo && declared(renamedTo))) return false;
    return !boundaries.some((pattern) => guards(facts, pattern, path));
  });
  const subjects = strays.some(({ path }) => isTestSupport(path)) ? sourcesByStem(facts) : undefined;
  const testsOtherCode = (path: string): boolean =>
    subjects?.get(stemOf(path))?.every((each) => !declared(each)) ?? false;
  const whose = facts.deliveries.length > 1 ? "these phases'" : "this phase's";
  return strays
    .filter(({ path }) => !isTestSupport(path) || testsOtherCode(path))
    .map((change) => ({
      ...placeOf(change),
      message: `${codeSpan(change.path)} is outside ${whose} files.`,
      fix: "Move it to its own pull request, or add it to the plan on the target branch.",
    }));
}

/** A test is in scope unless it is plainly named for other code: fixtures and end-to-end tests are named for none. */
function sourcesByStem({ head }: SpecFacts): Map<string, string[]> {
  const sources = new Map<string, string[]>();
  for (const path of head.blobs.keys()) {
    if (!isSource(path) || isTestSupport(path)) continue;
    const namesakes = sources.get(stemOf(path));
    if (namesakes) namesakes.push(path);
    else sources.set(stemOf(path), [path]);
  }
  return sources;
}

function stemOf(path: string): string {
  const [name = ""] = path.slice(path.lastIndexOf("/") + 1).split(".");
  return name.replace(TEST_AFFIX, "").toLowerCase();
}
