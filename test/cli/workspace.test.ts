import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openWorkspace } from "../../src/cli/workspace.js";
import { readText } from "../../src/files/tree.js";
import { walkFolder } from "../../src/git/folder.js";
import { folder, repository } from "../git/repository.js";

it("holds a repository's files as they are on disk, from any folder in it", async () => {
  const repo = repository({ ".gitignore": "private/\n", "docs/PLAN.md": "a\n", "gone.md": "x" });
  repo.git("config", "core.autocrlf", "true");
  repo.write({ "docs/PLAN.md": "a\r\n", "gone.md": null, "new.md": "n", "private/PLAN.md": "p" });

  const { tree, pathOf } = await openWorkspace(join(repo.root, "docs"));

  expect([...tree.blobs.keys()]).toEqual([".gitignore", "docs/PLAN.md", "new.md"]);
  expect(await readText(tree, pathOf("PLAN.md"))).toBe("a\r\n");
  expect(tree.blobs.has(pathOf("../private/PLAN.md"))).toBe(true);
});

it("walks a plain folder, without dependencies or links", async () => {
  const { root } = folder({ "docs/PLAN.md": "a", "node_modules/x/PLAN.md": "b" });
  symlinkSync(root, join(root, "docs/loop"));
  const { tree, checkout } = await openWorkspace(root);
  expect([checkout, [...tree.blobs.keys()]]).toEqual([undefined, ["docs/PLAN.md"]]);
});

it("cuts a long walk short at its deepest files", () => {
  const { root } = folder({ "a/b/deep.md": "", "z.md": "" });
  expect(walkFolder(root, 3)).toEqual({ paths: ["z.md"], truncated: true });
});
