import {
  isFixture,
  isGenerated,
  isSource,
  isSupport,
  isTest,
  isVendored,
} from "../../../files/kinds.js";
import { folderOf } from "../../../files/paths.js";
import { matchesPattern } from "../../../files/patterns.js";
import type { FileTree } from "../../../files/tree.js";
import { anyOf, anyWord } from "../../../text/regex.js";
import type { Checker } from "./types.js";

/** What nobody means to check: output, other people's code and tools' own folders. */
const NOT_OUR_CODE = anyOf([
  anyWord(["node_modules", "dist", "build", "out", "coverage", "target", "vendor", "venv"]),
  anyWord(["generated", "fixtures?", "testdata", "worktrees", "__pycache__", "tmp", "archived?"]),
  /(?:^|\/)\.[a-z][\w-]*(?:\/|$)|\.d\.ts$|\.config\.|\.min\.js$/,
  // A spread, such as `...configDefaults.exclude`, and a pattern that takes files back in.
  /^\.\.\.|^!/,
]);
const NAMES_TESTS = /test|spec|mock|e2e|stories/i;
const END_TO_END = /e2e|playwright|cypress/i;
const ROOT_PREFIX = /^(?:<rootDir>|\.)?\//;

/** The files that a settings file governs. */
export interface GovernedFiles {
  /** Whether leaving this pattern out takes anything from the checker. */
  mindsSkipping(pattern: string, isNewFile: boolean): boolean;
  /** A file that the old patterns cover and the new ones do not. No patterns cover everything. */
  findUncovered(before: string[], after: string[]): string | undefined;
}

export function findGovernedFiles(
  { checks }: Checker,
  settingsPath: string,
  trees: { target: FileTree; head: FileTree },
): GovernedFiles {
  const folder = folderOf(settingsPath);
  const prefix = folder && `${folder}/`;
  // Tests are neither measured nor shipped.
  const sparesTests = checks === "coverage" || settingsPath.endsWith(".build.json");
  const isChecked = (path: string): boolean =>
    path.startsWith(prefix) && isOwnSource(path) && (checks !== "tests" || isTest(path));
  const atHead = [...trees.head.blobs.keys()].filter(isChecked);
  const old = atHead.filter((path) => trees.target.blobs.has(path));
  // To leave out the very code that a change adds is the quickest way past a checker.
  const oldOrShipped = atHead.filter((path) => trees.target.blobs.has(path) || !isSupport(path));
  const covers = (pattern: string, path: string): boolean =>
    isCovered(pattern, path.slice(prefix.length));

  const isIn = (patterns: string[], path: string): boolean => {
    const exceptions = patterns.filter((pattern) => pattern.startsWith("!"));
    if (exceptions.some((exception) => covers(exception.slice(1), path))) return false;
    return patterns.some((pattern) => covers(pattern, path));
  };

  return {
    mindsSkipping(pattern, isNewFile) {
      if (NOT_OUR_CODE.test(pattern)) return false;
      if (sparesTests && NAMES_TESTS.test(pattern)) return false;
      // Browser tests have a runner of their own.
      if (checks === "tests" && END_TO_END.test(pattern)) return false;
      const minded = isNewFile ? old : oldOrShipped;
      if (minded.some((path) => covers(pattern, path))) return true;
      return !isNewFile && checks === "tests";
    },
    findUncovered(before, after) {
      if (after.length === 0 || (before.length === 0 && checks !== "tests")) return undefined;
      const wasCovered = (path: string): boolean => {
        if (before.length === 0)
          return !END_TO_END.test(path) && /\.(?:test|spec)\.|test_/.test(path);
        return isIn(before, path) && !(sparesTests && isTest(path));
      };
      const minded = before.length === 0 ? old : oldOrShipped;
      return minded.find((path) => wasCovered(path) && !isIn(after, path));
    },
  };
}

function isOwnSource(path: string): boolean {
  return isSource(path) && !isVendored(path) && !isGenerated(path) && !isFixture(path);
}

/** Tools take globs, folders or regular expressions. An expression is read for its plain text. */
function isCovered(written: string, path: string): boolean {
  const plain = written.replace(ROOT_PREFIX, "").replace(/[\\^$]/g, "");
  const pattern = plain.replace(/\/$/, "");
  if (pattern === "" || pattern === ".") return true;
  if (`/${path}`.includes(`/${pattern}`)) return true;
  return matchesPattern(pattern, path) || matchesPattern(`**/${pattern}`, path);
}
