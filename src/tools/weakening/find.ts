import type { Diff } from "../../files/diff.js";
import type { FileTree } from "../../files/tree.js";
import { findLoosenedSteps } from "./ci-steps.js";
import { findLoosenedSettings } from "./settings/find.js";
import { findLiftedDemands, findLoosenedRustFlags } from "./strictness.js";
import { findLoosenedTests } from "./tests/find.js";
import type { SettingLoosening, TestLoosening } from "./types.js";

export interface Loosenings {
  tests: TestLoosening[];
  settings: SettingLoosening[];
}

/** Stage 1 and every gate ask about the same diff. */
const known = new WeakMap<Diff, Promise<Loosenings>>();

/** All the strength that a change takes out of tests, checkers' settings and CI's steps. */
export function findLoosenings(diff: Diff, target: FileTree, head: FileTree): Promise<Loosenings> {
  const loosenings = known.get(diff) ?? search(diff, target, head);
  known.set(diff, loosenings);
  return loosenings;
}

async function search(diff: Diff, target: FileTree, head: FileTree): Promise<Loosenings> {
  const underKeys = await findLoosenedSettings(diff, { target, head });
  const settings = underKeys.concat(findLoosenedRustFlags(diff));
  const inCommands = findLoosenedSteps(diff).concat(findLiftedDemands(diff));
  return { tests: [...findLoosenedTests(diff), ...inCommands], settings };
}
