import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

const ENV = {
  ...process.env,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "maintainer",
  GIT_AUTHOR_EMAIL: "1+maintainer@users.noreply.github.com",
  GIT_COMMITTER_NAME: "maintainer",
  GIT_COMMITTER_EMAIL: "maintainer@example.com",
};

/** `null` deletes a file. */
export type Files = Record<string, string | Uint8Array | null>;

/** A temporary folder that is removed when the test ends. */
export function folder(files: Files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "phase-gate-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const git = (...args: string[]) =>
    execFileSync("git", args, { cwd: root, env: ENV, encoding: "utf8", stdio: "pipe" }).trim();
  const write = (changes: Files) => {
    for (const [path, content] of Object.entries(changes)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), content);
    }
  };
  const commit = (message: string, changes: Files = {}) => {
    write(changes);
    git("add", "--all");
    git("commit", "--quiet", "--allow-empty", "--message", message);
    return git("rev-parse", "HEAD");
  };
  write(files);
  return { root, git, write, commit };
}

/** A repository on `main`, with one commit if it is given files. */
export function repository(files?: Files) {
  const made = folder();
  made.git("init", "--quiet", "--initial-branch=main");
  if (files) made.commit("Start", files);
  return made;
}
