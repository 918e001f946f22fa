import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openWorkspace, openWorkspaceFor } from "../../src/cli/workspace.js";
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

/** Its index is that of a large repository, though the other files are not on disk. */
function largeRepository(files: Record<string, string>) {
  const repo = repository(files);
  const blob = repo.git("rev-parse", `HEAD:${Object.keys(files)[0]}`);
  const entries = Array.from(
    { length: 2500 },
    (_, n) => `100644 ${blob}\t${"x".repeat(200)}/${n}\n`,
  );
  execFileSync("git", ["update-index", "--index-info"], {
    cwd: repo.root,
    input: entries.join(""),
  });
  return repo;
}

it("lists only what a named plan needs in a large repository, and reads it the same", async () => {
  const state = "work/implementation-state.md";
  const repo = largeRepository({
    [state]: "# Work\n\n## Phase 1: Cart\n\n- [ ] Begin\n\n## Phase 2: Pay\n\n- [ ] End\n",
    "work/phase-01-cart/tasks.md": "- [ ] Add the cart\n",
    "work/phase-02-pay/tasks.md": "- [ ] Take the money\n",
    "docs/PHASE_01.md": "# Phase 1\n\n- [ ] One\n",
    "src/cart.js": "",
  });
  repo.write({ "work/phase-02-pay/tasks.md": null, "work/phase-02-pay/new.md": "- [ ] Refund\n" });
  const whole = await openWorkspace(repo.root);
  const open = (name: string) => openWorkspaceFor([name], { cwd: join(repo.root, "work") });

  for (const name of ["implementation-state.md", "phase-01-cart/tasks.md"]) {
    const { tree, plans, pathOf } = await open(name);
    const plan = await plans.read(tree, pathOf(name));
    expect(plan).toEqual(await whole.plans.read(whole.tree, state));
    expect(plan?.sources).toEqual([
      state,
      "work/phase-01-cart/tasks.md",
      "work/phase-02-pay/new.md",
    ]);
  }
  expect([...(await open("implementation-state.md")).tree.blobs.keys()]).toHaveLength(3);
  // A folder is searched for plans, and a file of one phase may depend on any other.
  for (const name of ["phase-01-cart", "../docs/PHASE_01.md"]) {
    expect((await open(name)).tree.blobs.has("src/cart.js")).toBe(true);
  }
});
