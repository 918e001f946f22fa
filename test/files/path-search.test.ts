import fc from "fast-check";
import { expect, it } from "vitest";
import { createPathSearch } from "../../src/files/path-search.js";
import { matchesPattern } from "../../src/files/patterns.js";

const NAMES = ["a", "ab", "a.js", "b.test.js", "[id]"];
const GLOBS = ["*", "**", "a*", "*.js", "?b", "{a,ab}", "{a,{b,ab}}", "{a/ab,b}"];
const joined = (parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((all) => all.join("/"));

it("finds every path that matches, before it has an index and with one", () => {
  const paths = fc.uniqueArray(joined(NAMES), { minLength: 30, maxLength: 40 });
  const patterns = fc.array(joined([...NAMES, ...GLOBS]), { minLength: 50, maxLength: 50 });
  const property = fc.property(paths, patterns, (paths, patterns) => {
    const search = createPathSearch(paths, () => true);
    for (const pattern of patterns) {
      expect(search(pattern), pattern).toEqual(
        paths.filter((path) => matchesPattern(pattern, path)),
      );
    }
  });
  fc.assert(property, { seed: 17, numRuns: 30 });
});
