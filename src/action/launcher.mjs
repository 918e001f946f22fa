// The file that action.yml names. A release tag carries the bundle; on any other ref it is built
// first.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../", import.meta.url));
const bundle = new URL("../../dist/action.js", import.meta.url);
const nodeFolder = dirname(process.execPath);

/** What it takes to reach a registry. Inputs and tokens are not among them. */
const BUILD_VARIABLES = [
  /^(HOME|USERPROFILE|(LOCAL)?APPDATA|SYSTEMROOT|COMSPEC|PATHEXT)$/i,
  /^(TMPDIR|TE?MP)$/i,
  /^(HTTPS?|NO)_PROXY$/i,
  /^(NODE_EXTRA_CA_CERTS|SSL_CERT_(FILE|DIR))$/i,
  /^NPM_CONFIG_(REGISTRY|CACHE|CAFILE)$/i,
];

/** The `dependencies` that only the App uses. */
const UNUSED = ["bullmq", "ioredis", "prom-client"];
/** The `devDependencies` that build the bundle, or go into it. */
const NEEDED = [
  "esbuild",
  "tsx",
  "@actions/core",
  "@anthropic-ai/sdk",
  "@octokit/rest",
  "@vscode/tree-sitter-wasm",
  "openai",
];

const INSTALL = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier"];

function succeeds(command, args, options) {
  const env = {};
  for (const [name, value] of Object.entries(process.env)) {
    if (BUILD_VARIABLES.some((pattern) => pattern.test(name))) env[name] = value;
  }
  // The runner's folder comes last, so that a broken `npm` there hides no other.
  env.PATH = [process.env.PATH, nodeFolder].join(delimiter);
  return spawnSync(command, args, { env, stdio: "inherit", ...options }).status === 0;
}

/**
 * A runner that has updated itself has a copy of `bin/npm` in place of the link, and the copy
 * cannot find its own modules. So npm's script is started directly, where Unix or Windows keeps it.
 */
function runNpm(args, options) {
  const scripts = ["../lib", "."].map((folder) =>
    join(nodeFolder, folder, "node_modules/npm/bin/npm-cli.js"),
  );
  const script = scripts.find((path) => fs.existsSync(path));
  if (script) return succeeds(process.execPath, [script, ...args], options);
  return succeeds(["npm", ...args].join(" "), [], { ...options, shell: true });
}

/** The project's manifest, without the tools that only test and lint. */
function trimmedManifest() {
  const manifest = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const used = Object.entries(manifest.dependencies ?? {}).filter(
    ([name]) => !UNUSED.includes(name),
  );
  const tools = Object.entries(manifest.devDependencies ?? {});
  const needed = tools.filter(([name]) => NEEDED.includes(name));
  return { dependencies: Object.fromEntries([...used, ...needed]) };
}

/** npm takes the versions from the lock file, and leaves out what the manifest does not name. */
function install() {
  const cwd = fs.mkdtempSync(join(root, ".install-"));
  try {
    fs.writeFileSync(join(cwd, "package.json"), JSON.stringify(trimmedManifest()));
    fs.copyFileSync(join(root, "package-lock.json"), join(cwd, "package-lock.json"));
    fs.mkdirSync(join(cwd, "node_modules"));
    if (!runNpm(INSTALL, { cwd })) return false;
    fs.rmSync(join(root, "node_modules"), { recursive: true, force: true });
    fs.renameSync(join(cwd, "node_modules"), join(root, "node_modules"));
    return true;
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** Returns what went wrong, if anything did. */
function build() {
  if (!install()) {
    const hasNpm = runNpm(["--version"], { stdio: "ignore" });
    if (!hasNpm) return "This runner has no npm that works. Run actions/setup-node first";
    return "npm could not install its dependencies. Let this runner reach an npm registry";
  }
  if (succeeds(process.execPath, ["scripts/build.mjs", "--action"], { cwd: root }))
    return undefined;
  return "Its source does not build at this ref. Use another commit";
}

let problem;
if (!fs.existsSync(bundle)) {
  console.log("::group::Building phase-gate, because this ref is not a release");
  problem = build();
  console.log("::endgroup::");
}
if (problem) {
  console.log(`::error::phase-gate could not be built. ${problem}, or use a release tag.`);
  process.exitCode = 1;
} else {
  await import(bundle.href);
}
