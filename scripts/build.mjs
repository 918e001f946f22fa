import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { tsImport } from "tsx/esm/api";

/** Large, and needed only by the App, a model reviewer or a syntax rule. */
const EXTERNAL = ["probot", "bullmq", "ioredis", "prom-client", "openai", "@anthropic-ai/sdk", "web-tree-sitter"];

const MAX_ACTION_BYTES = 1_000_000;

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

function bundleLibrary(outdir) {
  return bundle({ entryPoints: ["src/index.ts"], outdir, chunkNames: "index-[hash]", packages: "external" });
}

/** @actions/core imports its OIDC client, and with it 400 kB of undici, even for those who never call it. */
const dropUnusedOidc = {
  name: "drop-unused-oidc",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/oidc-utils\.js$/ }, ({ resolveDir, path }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    }));
  },
};

/** A runner has no node_modules, so every dependency is inside. */
async function bundleAction(outdir) {
  const entryPoints = { action: "src/action/main.ts" };
  const { metafile } = await bundle({
    entryPoints,
    outdir,
    chunkNames: "action-[hash]",
    minify: true,
    metafile: true,
    plugins: [dropUnusedOidc],
  });
  const atStartUp = new Set(Object.keys(metafile.outputs).filter((path) => basename(path) === "action.js"));
  let bytes = 0;
  for (const path of atStartUp) {
    const output = metafile.outputs[path];
    bytes += output.bytes;
    for (const { path, kind, external } of output.imports)
      if (kind === "import-statement" && !external) atStartUp.add(path);
  }
  if (bytes > MAX_ACTION_BYTES) {
    throw new Error(`The Action loads ${bytes} bytes at start-up, and may load ${MAX_ACTION_BYTES}. Use import().`);
  }
  console.log(`The Action loads ${Math.round(bytes / 1000)} kB at start-up.`);
}

/** `npm run typecheck` does the checking. */
function writeDeclarations(outdir) {
  const tsc = ["node_modules/typescript/bin/tsc", "--noCheck", "--outDir", join(outdir, "types")];
  return promisify(execFile)(process.execPath, tsc);
}

async function writeSchema(outdir) {
  const { configJsonSchema } = await source("config/schema.ts");
  writeFileSync(join(outdir, "schema.json"), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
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

await Promise.all(
  [bundlePackage, bundleLibrary, bundleAction, writeDeclarations, writeSchema, copyGrammars].map((step) =>
    step(outdir),
  ),
);
if (existsSync("dist")) renameSync("dist", join(staging, "old"));
renameSync(outdir, "dist");
