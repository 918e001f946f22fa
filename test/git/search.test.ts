import { expect, it, vi } from "vitest";
import { openCheckout } from "../../src/git/checkout.js";
import * as spawn from "../../src/git/spawn.js";
import { repository } from "./repository.js";

const CODE = "export const addItem = 1;\n";
const FILLER = Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`lib/${n}.js`, "x\n"]));

it("finds a commit's words in a large repository, whatever lies on disk", async () => {
  const holders = ["deleted", "edited", "filtered", "hidden", "same", "sparse", "staged", "wide"];
  const paths = holders.map((name) => `src/${name}.js`);
  const repo = repository({
    ...FILLER,
    ...Object.fromEntries(paths.map((path) => [path, CODE])),
    "src/gains.js": "",
    "src/longer.js": "addItems\n",
    "notes.md": CODE,
    "logo.png": CODE,
  });
  const commit = repo.git("rev-parse", "HEAD");

  repo.git("config", "filter.shout.smudge", "tr a-z A-Z");
  repo.git("config", "filter.shout.clean", "sed 's/.*/export const addItem = 1;/'");
  repo.write({
    ".git/info/attributes": "filtered.js filter=shout\nwide.js working-tree-encoding=UTF-16\n",
    "src/filtered.js": null,
    "src/wide.js": null,
  });
  repo.git("checkout", "--", "src");
  repo.git("update-index", "--skip-worktree", "src/sparse.js");
  repo.git("update-index", "--assume-unchanged", "src/hidden.js");
  repo.write({ "src/staged.js": "", "src/added.js": CODE, "src/sparse.js": null });
  repo.git("add", "src/staged.js", "src/added.js");
  repo.write({ "src/deleted.js": null, "src/edited.js": "", "src/hidden.js": "" });
  repo.write({ "src/gains.js": CODE });

  const tree = await (await openCheckout(repo.root)).history.tree(commit);
  const run = vi.spyOn(spawn, "tryGit");
  const found = await tree.search!(["addItem", "dropItem"]);

  expect(Object.fromEntries(found!)).toEqual({ addItem: paths, dropItem: [] });
  const greps = run.mock.calls.map(([, args]) => args).filter(([name]) => name === "grep");
  const unpacked = greps.find((args) => args.includes(commit));
  expect(unpacked).toContain(":(literal)src/edited.js");
  expect(unpacked).not.toContain(":(literal)src/same.js");
});
