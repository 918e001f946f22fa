import { posix } from "node:path";
import { isTest } from "../../files/kinds.js";
import { type FileTree, readText } from "../../files/tree.js";
import { type Call, changeDir } from "./call.js";
import { callsOf } from "./shell.js";
import { withFlags } from "./shell-state.js";

const SHELLS = new Set(["sh", "bash"]);
const INTERPRETERS = new Set(["node", "python", "tsx", "ts-node", "bun", "ruby"]);
const SHELL_FLAG = /^(-[euxlco]+|pipefail|errexit)$/;
const SHELL_SHEBANG = /^#!.*\b(?:ba)?sh\b(.*)/;
/** Not `run-test.sh` or `tests/run.sh`, which run the tests rather than are one. */
const SHELL_TEST = /\.(test|spec)\.(ba)?sh$/;
const FIRST_CD = /^[ \t]*(?:cd|pushd) .*/m;
const OWN_FOLDER = /\$\(dirname "?\$(?:0|\{0\}|\{BASH_SOURCE\[0\]\})"?\)/;
const PLAIN = { errexit: false, pipefail: false };

/** Follows `bash -c '…'` and the repository's own scripts. Undefined for any other command. */
export async function followScriptFile(call: Call, tree: FileTree): Promise<Call | undefined> {
  const [name = "", ...args] = call.words;
  const start = SHELLS.has(name) ? args.findIndex((word) => !SHELL_FLAG.test(word)) : 0;
  const flags = args.slice(0, Math.max(start, 0));
  const launched = SHELLS.has(name) || INTERPRETERS.has(name);
  const [file = "", ...rest] = launched ? args.slice(start) : call.words;
  if (flags.some((flag) => /^-\w*c/.test(flag))) {
    return rest.length > 0
      ? undefined
      : { ...call, runs: callsOf(file, call, withFlags(PLAIN, flags)), transparent: true };
  }

  const path = changeDir(call.dir, file);
  const blob = tree.blobs.get(path);
  if (blob === undefined || !(launched || file.includes("/"))) return undefined;
  const definition = { name: `\`${path}\``, text: `${path} ${blob}` };
  // A test file is the work under review, not the definition of a check.
  if (INTERPRETERS.has(name)) return isTest(path) ? undefined : { ...call, definition };

  const named = { ...call, words: [`./${path}`, ...rest], definition };
  if (rest.length > 0 || SHELL_TEST.test(path)) return named;
  const text = (await readText(tree, path)) ?? "";
  const shebang = SHELL_SHEBANG.exec(text);
  if (!launched && !shebang && text.startsWith("#!")) return named;
  // `bash script` does not read the flags on the script's first line.
  const options = withFlags(PLAIN, launched ? flags : (shebang?.[1]?.trim().split(/\s+/) ?? []));
  return { ...named, runs: callsOf(withOwnFolder(text, path, call.dir), call, options) };
}

/** Resolves the `cd "$(dirname "$0")/.."` that many scripts open with. */
function withOwnFolder(script: string, path: string, from: string): string {
  const folder = posix.relative(`/${from}`, posix.dirname(`/${path}`)) || ".";
  return script.replace(FIRST_CD, (line) => line.replace(OWN_FOLDER, () => folder));
}
