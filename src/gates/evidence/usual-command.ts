import { type FileTree, readText } from "../../files/tree.js";
import { parseMakefile } from "../commands/makefile.js";
import { readScripts } from "../commands/manifest.js";
import { joinCommands } from "../demand.js";
import type { Kind } from "../kinds.js";

/** Not `format`, which is what a script that rewrites files is called. */
const NAMES: Record<Kind, string[]> = {
  tests: ["test"],
  e2e: ["test:e2e", "e2e", "test-e2e"],
  lint: ["lint"],
  format: ["format:check", "fmt:check", "format-check", "fmt-check"],
  types: ["typecheck", "type-check", "check-types"],
  build: ["build"],
};
const BY_MANIFEST: Record<string, Partial<Record<Kind, string>>> = {
  "go.mod": { tests: "go test ./...", lint: "go vet ./...", build: "go build ./..." },
  "Cargo.toml": { tests: "cargo test", lint: "cargo clippy", format: "cargo fmt --check", build: "cargo build" },
};
const MANAGERS = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun" };

/** The command by which this repository would check all these kinds, if it has one for each. */
export async function usualCommand(kinds: Kind[], tree: FileTree): Promise<string | undefined> {
  const read = async (path: string): Promise<string | undefined> =>
    tree.blobs.has(path) ? readText(tree, path) : undefined;
  const [manifest, makefile] = await Promise.all([read("package.json"), read("Makefile")]);
  const [scripts, { rules }] = [readScripts(manifest), parseMakefile(makefile ?? "")];
  const manager = Object.entries(MANAGERS).find(([lockFile]) => tree.blobs.has(lockFile))?.[1] ?? "npm";
  const commands = kinds.map((kind) => {
    const target = NAMES[kind].find((name) => rules.has(name));
    const script = NAMES[kind].find((name) => scripts.has(name));
    if (script) return `${manager} run ${script}`;
    if (target) return `make ${target}`;
    return Object.entries(BY_MANIFEST).find(([path]) => tree.blobs.has(path))?.[1][kind];
  });
  return commands.every((command) => command !== undefined) ? joinCommands(commands) : undefined;
}
