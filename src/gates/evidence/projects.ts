import { posix } from "node:path";
import { isSource } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import { anyOf, sequence } from "../../text/regex.js";
import type { CheckKind } from "../../tools/kinds.js";
import type { Stack } from "../../tools/types.js";

/** A folder with a manifest, and the packages of the same stack below it. */
export interface Project {
  dir: string;
  stack: Stack;
  /** It lies in another project, whose plain commands stop at its border. */
  nested: boolean;
}

const STACKS: { stack: Stack; manifest: RegExp; source: RegExp }[] = [
  {
    stack: "node",
    manifest: /(^|\/)(package\.json|deno\.jsonc?)$/,
    source: /\.([cm]?[jt]sx?|vue|svelte|astro)$/,
  },
  {
    stack: "python",
    manifest: /(^|\/)(pyproject\.toml|setup\.py|requirements\.txt)$/,
    source: /\.py$/,
  },
  { stack: "go", manifest: /(^|\/)go\.mod$/, source: /\.go$/ },
  { stack: "rust", manifest: /(^|\/)Cargo\.toml$/, source: /\.rs$/ },
  { stack: "dotnet", manifest: /\.(slnx?|(cs|fs|vb)proj)$/, source: /\.(cs|fs|vb)$/ },
  {
    stack: "jvm",
    manifest: /(^|\/)(pom\.xml|(build|settings)\.gradle(\.kts)?|build\.sbt)$/,
    source: /\.(java|kt|scala)$/,
  },
  { stack: "ruby", manifest: /(^|\/)Gemfile$/, source: /\.rb$/ },
  { stack: "php", manifest: /(^|\/)composer\.json$/, source: /\.php$/ },
  { stack: "swift", manifest: /(^|\/)Package\.swift$/, source: /\.swift$/ },
  { stack: "elixir", manifest: /(^|\/)mix\.exs$/, source: /\.exs?$/ },
];
const MANIFESTS = ["package.json", "pyproject.toml", "setup.py", "go.mod", "Cargo.toml"];
const CRATE_ROOTS = ["src/lib.rs", "src/main.rs"];
const HIDDEN_FOLDER = /\.[^/]+/;
const SIDE_FOLDER = /node_modules|vendor|docs?|examples?|fixtures|testdata|templates?/;
const NOT_THE_PRODUCT = sequence([/^|\//, anyOf([HIDDEN_FOLDER, SIDE_FOLDER]), /\//]);

export function projectsOf(tree: FileTree, kind: CheckKind): Project[] {
  const paths = [...tree.blobs.keys()].filter((path) => !NOT_THE_PRODUCT.test(path));
  const projects: Project[] = [];
  for (const { stack, manifest } of STACKS) {
    const manifests = paths.filter((path) => manifest.test(path));
    const dirs = [...new Set(manifests.map(posix.dirname))];
    for (const dir of dirs) {
      const outerDirs = dirs.filter((other) => other !== dir && isWithin(dir, other));
      const standsAlone = outerDirs.every((outer) => leavesOutNested(tree, outer, stack, kind));
      if (standsAlone) projects.push({ dir, stack, nested: outerDirs.length > 0 });
    }
  }
  return projects;
}

/**
 * `./...` leaves out other Go modules, and `cargo test` in a package leaves out its workspace's
 * other members.
 */
function leavesOutNested(tree: FileTree, dir: string, stack: Stack, kind: CheckKind): boolean {
  if (stack === "go") return true;
  if (stack !== "rust" || kind !== "tests") return false;
  return CRATE_ROOTS.some((root) => tree.blobs.has(posix.join(dir, root)));
}

/** The nearest folder with a manifest, from this one upwards, unless that is the root. */
export function packageAround(folder: string, tree: FileTree): string | undefined {
  for (let dir = folder; posix.dirname(dir) !== dir; dir = posix.dirname(dir)) {
    if (MANIFESTS.some((name) => tree.blobs.has(`${dir}/${name}`))) return dir;
  }
  return undefined;
}

export function holdsSource({ dir, stack }: Project, path: string): boolean {
  if (!isWithin(path, dir) || !isSource(path)) return false;
  return STACKS.some((known) => known.stack === stack && known.source.test(path));
}

export function isWithin(path: string, dir: string): boolean {
  return dir === "." || path === dir || path.startsWith(`${dir}/`);
}
