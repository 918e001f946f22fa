import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { InputError } from "../errors.js";
import type { DiskCache } from "../files/cache.js";

/** Where git runs, and what is added to its environment. */
export interface Repository {
  root: string;
  env?: Record<string, string>;
  hasWorkingTree?: boolean;
  /** Where slow answers about commits are kept between runs. */
  cache?: DiskCache;
}

export interface GitResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

/**
 * Plumbing commands ignore most of a user's config (colour, prefixes, external diff). These they
 * would obey.
 */
const SETTINGS = [
  "core.bigFileThreshold=8m",
  "core.fsmonitor=false",
  "core.hooksPath=/dev/null",
  "core.safecrlf=false",
  "core.splitIndex=false",
  "diff.indentHeuristic=true",
  "diff.renameLimit=3000",
  "diff.suppressBlankEmpty=false",
  "i18n.logOutputEncoding=UTF-8",
].flatMap((setting) => ["-c", setting]);

const ENVIRONMENT = {
  GIT_DIFF_OPTS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
  GIT_LITERAL_PATHSPECS: "1",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_TERMINAL_PROMPT: "0",
  LC_ALL: "C",
};

export function startGit(
  { root, env }: Repository,
  args: string[],
): ChildProcessWithoutNullStreams {
  const child = spawn("git", [...SETTINGS, ...args], {
    cwd: root,
    env: { ...process.env, ...ENVIRONMENT, ...env },
  });
  // A git that has gone away is reported by its exit, which says why.
  child.stdin.on("error", () => {});
  return child;
}

/** Resolves whatever the exit code. Git that cannot be started has the code null. */
export function tryGit(repository: Repository, args: string[], input = ""): Promise<GitResult> {
  const child = startGit(repository, args);
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdin.end(input);
  child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
  return new Promise((resolve) => {
    child.on("error", (error) => resolve({ code: null, stdout: "", stderr: error.message }));
    child.on("close", (code) =>
      resolve({
        code,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString(),
      }),
    );
  });
}

export async function git(repository: Repository, args: string[], input = ""): Promise<string> {
  const { code, stdout, stderr } = await tryGit(repository, args, input);
  if (code !== 0) throw gitFailure(`git ${args[0]}`, stderr);
  return stdout;
}

export function gitFailure(command: string, stderr: string): InputError {
  return new InputError(
    `${command} failed: ${stderr.trim()}`,
    "Check that git is installed and that `git status` works here. A partial clone may need `git fetch`.",
  );
}

/** The records of a `-z` listing. */
export function splitRecords(output: string): string[] {
  return output.split("\0").filter(Boolean);
}
