#!/usr/bin/env node
import { CODE_CACHE, SCRIPT } from "./compiled.js";

// An `import` of Node's own modules would also load their lazy parts.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

/** Most of a short run is loading code, so the build compiles the local commands ahead of time. */
function runCompiled(): void {
  const cache = new URL(CODE_CACHE, import.meta.url);
  const script = new Script(readFileSync(new URL(SCRIPT, import.meta.url), "utf8"), {
    filename: SCRIPT,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  script.runInThisContext()(createRequire(import.meta.url), import.meta);
}

// The same CLI as plain modules has the commands that talk to GitHub, and stack traces that can be read.
const talksToGitHub = process.argv.some((word) => word === "serve" || word.startsWith("--pr"));
if (talksToGitHub || process.env.PHASE_GATE_DEBUG) await import("./main.js");
else runCompiled();
