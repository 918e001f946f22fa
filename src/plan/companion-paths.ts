import { folderOf, nameOf } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { groupBy } from "../group-by.js";
import { locatePlan } from "./file-phase.js";
import type { Companion, PlanLocation } from "./format.js";
import { COMPANIONS, FORMATS } from "./formats/registry.js";
import { beforeArchiving, isArchived } from "./places.js";

export interface CompanionPath {
  kind: Companion["kind"];
  path: string;
}

const LOG_NAMES = ["implemented.md", "IMPLEMENTED.md", "LOG.md"];

const listings = new WeakMap<FileTree["blobs"], Map<string, string[]>>();

/** The Markdown files in a folder. */
export function filesIn(tree: FileTree, folder: string): string[] {
  return listingOf(tree).get(folder) ?? [];
}

/** The Markdown files in the archives inside a folder and beside it. */
export function archivedNear(tree: FileTree, folder: string): string[] {
  const holders = [folder, folderOf(folder)];
  return [...listingOf(tree)].flatMap(([other, files]) => {
    const [sample = ""] = files;
    if (other === folder || !isArchived(sample)) return [];
    const holder = folderOf(beforeArchiving(sample));
    // In `epics/archived/cart/`, the files are another epic's unless the names agree.
    const isPlainArchive = folderOf(other) === holder || nameOf(other) === nameOf(folder);
    return holders.includes(holder) && isPlainArchive ? files : [];
  });
}

function listingOf(tree: FileTree): Map<string, string[]> {
  let listing = listings.get(tree.blobs);
  if (!listing) {
    const markdown = [...tree.blobs.keys()].filter((path) => path.endsWith(".md"));
    listing = groupBy(markdown.sort(), folderOf);
    listings.set(tree.blobs, listing);
  }
  return listing;
}

/** A plan's companions that exist. A truncated tree may hold any of them. */
export function findCompanions(tree: FileTree, planPath: string): CompanionPath[] {
  const plan = locatePlan(planPath);
  return COMPANIONS.flatMap((companion) => {
    const paths = findPaths(tree, companion, plan);
    return paths.map((path) => ({ kind: companion.kind, path }));
  });
}

function findPaths(tree: FileTree, companion: Companion, plan: PlanLocation): string[] {
  const folder = companion.folder?.(plan);
  if (folder !== undefined) return filesIn(tree, folder);

  const matches = companion.matcher?.(plan);
  if (matches) return [...tree.blobs.keys()].filter(matches).sort();

  const possible = [...new Set(companion.paths?.(plan))].filter((path) => path !== plan.path);
  return possible.filter((path) => tree.truncated || tree.blobs.has(path));
}

/**
 * The files and folders that a tree must list for a plan to be read from it, whether or not they
 * exist. The root folder is `.`.
 */
export function placesOfPlan(named: string): string[] {
  const owners = FORMATS.flatMap((format) => format.ownerOf?.(named) ?? []);
  const places = [named, ...owners].flatMap((path) => {
    const plan = locatePlan(path);
    return [path, ...COMPANIONS.flatMap((companion) => placesOfCompanion(companion, plan))];
  });
  return [...new Set(places)].map((place) => place || ".");
}

function placesOfCompanion(companion: Companion, plan: PlanLocation): string[] {
  const folder = companion.matcher?.(plan) ? folderOf(plan.path) : companion.folder?.(plan);
  if (folder !== undefined) return [folder];
  return companion.paths?.(plan) ?? [];
}

/** Whether `companionTest` could hold for this path and any plan at all. */
export function mayBeCompanion(path: string): boolean {
  return LOG_NAMES.includes(nameOf(path)) || COMPANIONS.some(({ mayBeAt }) => mayBeAt(path));
}

/** Tells whether a file, which need not exist, could change the plan or is its log. */
export function companionTest(planPath: string): (path: string) => boolean {
  const plan = locatePlan(planPath);
  const deciding = COMPANIONS.filter(({ onlyFollows }) => !onlyFollows);
  const paths = deciding.flatMap((companion) => companion.paths?.(plan) ?? []);
  const folders = COMPANIONS.flatMap((companion) => companion.folder?.(plan) ?? []);
  const matchers = COMPANIONS.flatMap((companion) => companion.matcher?.(plan) ?? []);
  const named = new Set(paths.concat(logPaths(planPath)));

  return (path) => {
    if (named.has(path)) return true;
    if (path.endsWith(".md") && folders.includes(folderOf(path))) return true;
    return matchers.some((matches) => matches(path));
  };
}

/** The plan that a file in a phase's folder is part of. */
export function ownerOfFolderFile(tree: FileTree, path: string): string | undefined {
  for (const format of FORMATS) {
    const owner = format.ownerOf?.(path);
    if (owner && tree.blobs.has(owner)) return owner;
  }
  return undefined;
}

/** Where a plan's implementation log may be, nearest first. */
export function logPaths(planPath: string): string[] {
  const own = folderOf(planPath);
  const folders = [own];
  if (own === "") folders.push("docs");
  if (own === "docs") folders.push("");
  const prefixes = folders.map((folder) => folder && `${folder}/`);
  return prefixes.flatMap((prefix) => LOG_NAMES.map((name) => prefix + name));
}
