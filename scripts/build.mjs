import { execFile } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { bundleAction } from "./build/action.mjs";
import { bundleModules, importSource } from "./build/bundle.mjs";
import { bundleCli } from "./build/cli.mjs";

/**
 * What is not among `dependencies` goes inside. Installed, Octokit and the model clients would
 * take 140 MB, nearly all of it types.
 */
function bundleLibrary(outdir) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return bundleModules({
    entryPoints: ["src/index.ts"],
    outdir,
    chunkNames: "index-[hash]",
    external: Object.keys(dependencies),
  });
}

/** `npm run typecheck` does the checking. */
function writeDeclarations(outdir) {
  const tsc = ["node_modules/typescript/bin/tsc", "--noCheck", "--outDir", join(outdir, "types")];
  return promisify(execFile)(process.execPath, tsc);
}

async function writeSchema(outdir) {
  const { configJsonSchema } = await importSource("config-file/schema.ts");
  writeFileSync(join(outdir, "schema.json"), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
}

async function copyGrammars(outdir) {
  const { ASSET_FOLDER, syntaxAssets } = await importSource("syntax/assets.ts");
  mkdirSync(join(outdir, ASSET_FOLDER));
  for (const path of syntaxAssets()) copyFileSync(path, join(outdir, ASSET_FOLDER, basename(path)));
}

const ACTION_STEPS = [bundleAction];
const PACKAGE_STEPS = [copyGrammars, bundleCli, bundleLibrary, writeDeclarations, writeSchema];
// The Action's launcher passes `--action`, and has installed only what those steps need. The
// grammars are among that, so its bundle needs no copy of them.
const steps = process.argv.includes("--action") ? ACTION_STEPS : ACTION_STEPS.concat(PACKAGE_STEPS);

// Built aside and then moved, so that a failed build leaves the last good one.
const staging = `node_modules/.cache/phase-gate-${process.pid}`;
const outdir = join(staging, "dist");
mkdirSync(outdir, { recursive: true });
try {
  const results = await Promise.allSettled(steps.map((step) => step(outdir)));
  const failure = results.find(({ status }) => status === "rejected");
  if (failure) throw failure.reason;
  if (existsSync("dist")) renameSync("dist", join(staging, "old"));
  renameSync(outdir, "dist");
} finally {
  rmSync(staging, { recursive: true, force: true });
}
