import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Parser } from "web-tree-sitter";
import { once, onceEach } from "../once.js";
import type { Grammar, Parse, SyntaxLoader } from "../review/quality/types.js";
import { ASSET_FOLDER, grammarAsset, installedPath, RUNTIME_ASSET } from "./assets.js";

/**
 * tree-sitter reports progress once in a hundred operations. Counting those reports, and not
 * milliseconds, bounds error recovery on garbled text and still gives the same verdict on a slow
 * machine.
 */
const MAX_PROGRESS_REPORTS = 20_000;

type Runtime = typeof import("web-tree-sitter");

const runtime = once(loadRuntime);

/** A grammar cannot be unloaded from WASM memory, so each is loaded once. */
export const loadSyntax: SyntaxLoader = onceEach(loadGrammar);

async function loadGrammar(grammar: Grammar): Promise<Parse> {
  const { Language, Parser } = await runtime();
  const language = await Language.load(await readFile(locate(grammarAsset(grammar))));
  return parseWith(new Parser().setLanguage(language));
}

async function loadRuntime(): Promise<Runtime> {
  const treeSitter = await import("web-tree-sitter");
  await treeSitter.Parser.init({ locateFile: () => locate(RUNTIME_ASSET) });
  return treeSitter;
}

function parseWith(parser: Parser): Parse {
  return (text, read) => {
    let reports = 0;
    const tree = parser.parse(text, null, {
      progressCallback: () => ++reports > MAX_PROGRESS_REPORTS,
    });
    if (!tree) {
      // A cancelled parse would otherwise resume on the next file's text.
      parser.reset();
      return undefined;
    }
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}

/** A release of the Action has no node_modules, only the copies beside its bundle. */
function locate(asset: string): string {
  const bundled = join(import.meta.dirname, ASSET_FOLDER, basename(asset));
  return existsSync(bundled) ? bundled : installedPath(asset);
}
