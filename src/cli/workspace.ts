import { randomUUID } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import type { Config } from "../config/types.js";
import { loadConfig } from "../config-file/load.js";
import type { FileTree } from "../files/tree.js";
import { findCheckout, type OpenCheckout } from "../git/checkout.js";
import { type FolderListing, listWorkingFiles, readFromDisk, walkFolder } from "../git/folder.js";
import { createPlanReader, type PlanReader } from "../plan/reader.js";
import { openUserCache } from "./cache.js";
import { findPlacesToList } from "./places-to-list.js";
import { readManyPlans } from "./plans/read-many.js";

/**
 * The files around the user, byte for byte as they are on disk. In a bare repository, those of its
 * HEAD.
 */
export interface Workspace {
  /** The top of the repository, or outside git the current folder. */
  root: string;
  tree: FileTree;
  /** False when `tree` lists only what the named plans need. It can still read any file. */
  isListedWhole: boolean;
  config: Config;
  plans: PlanReader;
  checkout?: OpenCheckout;
  /**
   * Turns a path typed in the current folder into a path in `tree`. Naming an ignored file adds it
   * to the tree.
   */
  pathOf(argument: string): string;
}

interface WorkspaceOptions {
  cwd?: string;
  /** The command also looks at the files beside the named plans. */
  withFolders?: boolean;
}

/** Git's index has about this size at 5,000 files. Fewer are listed in no time. */
const LARGE_INDEX_BYTES = 600_000;

export function openWorkspace(cwd = process.cwd()): Promise<Workspace> {
  return openWorkspaceFor([], { cwd });
}

/** For a command that reads only the plans that are named, or with none named, any. */
export async function openWorkspaceFor(
  named: string[],
  { cwd = process.cwd(), withFolders = false }: WorkspaceOptions = {},
): Promise<Workspace> {
  const here = realpathSync(cwd);
  const checkout = await findCheckout(here, openUserCache("git"));
  const plans = checkout && findFilesAmongMany(checkout, here, named);
  const places = plans && findPlacesToList(plans, withFolders);
  const { tree, pathOf } = await openFiles(here, checkout, places);
  return {
    root: checkout?.root ?? here,
    tree,
    isListedWhole: places === undefined,
    config: await loadConfig(tree),
    plans: createPlanReader({ readMany: readManyPlans }),
    checkout,
    pathOf,
  };
}

/** The paths of what is named, if that is only files and the repository is large. */
function findFilesAmongMany(
  checkout: OpenCheckout,
  cwd: string,
  named: string[],
): string[] | undefined {
  const namesOnlyFiles = named.length > 0 && named.every((name) => isFile(resolve(cwd, name)));
  if (checkout.bare || !namesOnlyFiles) return undefined;
  const indexBytes = statSync(checkout.indexFile, { throwIfNoEntry: false })?.size ?? 0;
  if (indexBytes < LARGE_INDEX_BYTES) return undefined;
  return named.map((name) => pathFromRoot(checkout.root, cwd, name));
}

type Files = Pick<Workspace, "tree" | "pathOf">;

async function openFiles(
  cwd: string,
  checkout: OpenCheckout | undefined,
  places: string[] | undefined,
): Promise<Files> {
  if (!checkout) return filesOnDisk(cwd, cwd, walkFolder(cwd));
  if (checkout.bare) {
    const tree = await checkout.history.tree(checkout.head);
    return { tree, pathOf: (argument) => argument };
  }
  const listing = await listWorkingFiles(checkout.root, places);
  return filesOnDisk(checkout.root, cwd, listing);
}

function filesOnDisk(root: string, cwd: string, { paths, truncated }: FolderListing): Files {
  // Real blob ids would mean reading every file. Ids that no other file shares are just as safe as
  // cache keys.
  const prefix = randomUUID();
  const blobs = new Map(paths.map((path) => [path, `${prefix}:${path}`]));
  return {
    tree: { blobs, truncated, read: (path) => readFromDisk(root, path) },
    pathOf(argument) {
      const path = pathFromRoot(root, cwd, argument);
      if (isFile(resolve(cwd, argument))) blobs.set(path, `${prefix}:${path}`);
      return path;
    },
  };
}

function pathFromRoot(root: string, cwd: string, argument: string): string {
  return relative(root, resolve(cwd, argument)).replaceAll(sep, "/");
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
