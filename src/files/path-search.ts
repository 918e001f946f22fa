import { oncePerObject } from "../once.js";
import { matchesPattern } from "./patterns.js";
import type { FileTree } from "./tree.js";

/** What a plan writes for the part of a name that it cannot know yet. */
const PLACEHOLDER = /<[\w -]+>|X{3,}|N{3,}|YYYY[MDHS_-]*|(?<=migrat(?:ions?|e)\/)\d+(?=[_-])/g;
const WILDCARD = /[*?{}]/;
const CHOICES = /\{[^{}]*\}/g;
/** To build the index takes as long as to go through the paths this many times. */
const SEARCHES_WORTH_AN_INDEX = 30;

/** Finds the paths that a declared file's pattern means. */
export type PathSearch = (pattern: string) => string[];

/** Whether a name is a file or folder at the top of the repository. */
type RootTest = (name: string) => boolean;

/**
 * Plans write `cart.js` or `components/Cart.tsx` for a file further down, so a pattern that does
 * not start at the root may match the end of a path.
 */
export function createPathSearch(paths: string[], isAtRoot: RootTest): PathSearch {
  const candidatesFor = createCandidateSearch(paths);
  return (pattern) => {
    const glob = pattern.replace(PLACEHOLDER, "*");
    const spellings = isAtRoot(firstSegment(glob)) ? [glob] : [glob, `**/${glob}`];
    return candidatesFor(glob).filter((path) =>
      spellings.some((spelling) => matchesPattern(spelling, path)),
    );
  };
}

/** Finds the paths that are worth trying a glob on, wherever in them it may match. */
export function createCandidateSearch(paths: string[]): (glob: string) => string[] {
  let bySegment: Map<string, string[]> | undefined;
  let searches = 0;
  return (glob) => {
    const plain = glob.replace(CHOICES, "*");
    const segments = plain.split("/").filter((segment) => segment && !WILDCARD.test(segment));
    searches += 1;
    if (searches > SEARCHES_WORTH_AN_INDEX) bySegment ??= indexBySegment(paths);

    let candidates = (bySegment && withRarestSegment(segments, bySegment)) ?? paths;
    for (const text of fixedTextsOf(plain)) {
      candidates = candidates.filter((path) => path.includes(text));
    }
    return candidates.filter((path) => segments.every((name) => `/${path}/`.includes(`/${name}/`)));
  };
}

/** What a path must hold in order to match, longest first. Of nested choices, nothing is sure. */
function fixedTextsOf(glob: string): string[] {
  if (/[{}]/.test(glob)) return [];
  const texts = glob.split(/[*?/\\]/).filter(Boolean);
  return texts.sort((a, b) => b.length - a.length);
}

function indexBySegment(paths: string[]): Map<string, string[]> {
  const bySegment = new Map<string, string[]>();
  for (const path of paths) {
    for (const segment of path.split("/")) {
      const sharing = bySegment.get(segment);
      if (!sharing) bySegment.set(segment, [path]);
      else if (sharing.at(-1) !== path) sharing.push(path);
    }
  }
  return bySegment;
}

/**
 * A plan may list thousands of files, so each is tried only on the paths with its
 * rarest segment.
 */
function withRarestSegment(
  segments: string[],
  bySegment: Map<string, string[]>,
): string[] | undefined {
  const pathLists = segments.map((segment) => bySegment.get(segment) ?? []);
  const [shortest] = pathLists.sort((a, b) => a.length - b.length);
  return shortest;
}

export function createRootTest(...trees: FileTree[]): RootTest {
  return (name) => trees.some((tree) => rootsOf(tree).has(name));
}

const rootsOf = oncePerObject(
  ({ blobs }: FileTree) => new Set(Array.from(blobs.keys(), firstSegment)),
);

/** Whether one pattern matches all that another does. */
export function coversPattern(outer: string, inner: string): boolean {
  return outer === inner || matchesPattern(outer, samplePath(inner));
}

/** A pattern as a path, which only a pattern at least as wide matches. */
export function samplePath(pattern: string): string {
  return pattern.endsWith("/") ? `${pattern}_` : pattern;
}

export function isLiteral(pattern: string): boolean {
  return !WILDCARD.test(pattern) && !pattern.endsWith("/");
}

function firstSegment(path: string): string {
  const slash = path.indexOf("/");
  return slash < 0 ? path : path.slice(0, slash);
}
