import { posix } from "node:path";
import { isSource } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import type { Stack } from "../commands/tools.js";

/** A folder with a manifest, and the packages of the same stack below it. */
export interface Project {
  dir: string;
  stack: Stack;
}

const STACKS: { stack: Stack; manifest: RegExp; source: RegExp }[] = [
  { stack: "node", manifest: /(^|\/)package\.json$/, source: /\.([cm]?[jt]sx?|vue|svelte|astro)$/ },
  { stack: "python", manifest: /(^|\/)(pyproject\.toml|setup\.py|requirements\.txt)$/, source: /\.py$/ },
  { stack: "go", manifest: /(^|\/)go\.mod$/, source: /\.go$/ },
  { stack: "rust", manifest: /(^|\/)Cargo\.toml$/, source: /\.rs$/ },
];
const NOT_THE_PRODUCT = /(^|\/)(\.[^/]+|node_modules|vendor|docs?|examples?|fixtures|testdata|templates?)\//;

export function projectsOf({ blobs }: FileTree): Project[] {
  const paths = [...blobs.keys()].filter((path) => !NOT_THE_PRODUCT.test(path));
  return STACKS.flatMap(({ stack, manifest }) => {
    const dirs = [...new Set(paths.filter((path) => manifest.test(path)).map(posix.dirname))];
    return dirs
      .filter((dir) => !dirs.some((outer) => outer !== dir && isWithin(dir, outer)))
      .map((dir) => ({ dir, stack }));
  });
}

export function holdsSource({ dir, stack }: Project, path: string): boolean {
  return (
    isWithin(path, dir) && isSource(path) && STACKS.some((known) => known.stack === stack && known.source.test(path))
  );
}

export function isWithin(path: string, dir: string): boolean {
  return dir === "." || path === dir || path.startsWith(`${dir}/`);
}
