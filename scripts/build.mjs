import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { tsImport } from "tsx/esm/api";

/** Large, and needed only by the App, a model reviewer or a syntax rule. */
const EXTERNAL = ["probot", "bullmq", "ioredis", "prom-client", "openai", "@anthropic-ai/sdk", "web-tree-sitter"];

const source = (path) => tsImport(`../src/${path}`, import.meta.url);

function bundle(options) {
  return build({
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.20",
    // The CommonJS packages in a bundle still require Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    logLevel: "warning",
    ...options,
  });
}

function bundlePackage(outdir) {
  const workers = readdirSync("src/app").filter((name) => name.endsWith("-worker.ts"));
  const entryPoints = [
    { in: "src/cli/main.ts", out: "cli" },
    ...workers.map((name) => ({ in: `src/app/${name}`, out: basename(name, ".ts") })),
  ];
  return bundle({ entryPoints, outdir, external: EXTERNAL });
}

async function copyGrammars(outdir) {
  const { ASSET_FOLDER, syntaxAssets } = await source("syntax/assets.ts");
  mkdirSync(join(outdir, ASSET_FOLDER));
  for (const path of syntaxAssets()) copyFileSync(path, join(outdir, ASSET_FOLDER, basename(path)));
}

// Built aside and then moved, so that a failed build leaves the last good one.
const staging = `node_modules/.cache/phase-gate-${process.pid}`;
const outdir = join(staging, "dist");
mkdirSync(outdir, { recursive: true });
process.on("exit", () => rmSync(staging, { recursive: true, force: true }));

await Promise.all([bundlePackage, copyGrammars].map((step) => step(outdir)));
rmSync("dist", { recursive: true, force: true });
renameSync(outdir, "dist");
