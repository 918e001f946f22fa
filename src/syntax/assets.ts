import { createRequire } from "node:module";
import type { Grammar } from "../review/quality/types.js";

/** The folder beside a bundle into which the build copies the assets. */
export const ASSET_FOLDER = "grammars";

export const RUNTIME_ASSET = "web-tree-sitter/web-tree-sitter.wasm";

const GRAMMARS: Grammar[] = [
  "typescript",
  "tsx",
  "javascript",
  "python",
  "go",
  "rust",
  "java",
  "ruby",
  "bash",
  "c-sharp",
  "php",
  "cpp",
];

export function grammarAsset(grammar: Grammar): string {
  return `@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`;
}

export function installedPath(asset: string): string {
  return createRequire(import.meta.url).resolve(asset);
}

/**
 * The paths of the WASM files that a bundle needs in its `ASSET_FOLDER`, each under its own file
 * name.
 */
export function syntaxAssets(): string[] {
  return [RUNTIME_ASSET, ...GRAMMARS.map(grammarAsset)].map(installedPath);
}
