import { expect, it } from "vitest";
import { openCheckout } from "../../src/git/checkout.js";
import { repository } from "./repository.js";

async function surelyChanged(repo, paths: string[], added = "PLAN.md") {
  const { history, head } = await openCheckout(repo.root);
  const answers = await Promise.all(
    paths.map((path) => history.hasSurelyChanged!(path, added, head)),
  );
  return paths.filter((_, index) => answers[index]);
}

it("is sure of the files that differ from before the plan", async () => {
  const repo = repository({ before: "0", with: "0", after: "0", back: "0", never: "0" });
  repo.commit("Before", { before: "1" });
  repo.commit("Plan", { "PLAN.md": "a", with: "1" });
  repo.commit("After", { after: "1", back: "1", new: "1" });
  repo.commit("Back", { back: "0", "PLAN.md": "b" });

  const paths = ["before", "with", "after", "back", "never", "new"];
  expect(await surelyChanged(repo, paths)).toEqual(["with", "after", "new"]);
  expect(await surelyChanged(repo, paths, "NOT-THERE.md")).toEqual([]);
});

it("takes a repository's first commit for no change", async () => {
  const repo = repository({ "PLAN.md": "a", first: "0", later: "0" });
  repo.commit("Later", { later: "1" });
  expect(await surelyChanged(repo, ["first", "later"])).toEqual(["later"]);
});

it("is not sure of work that is older than the plan and was merged after it", async () => {
  const repo = repository({ old: "0", later: "0" });
  repo.git("switch", "--quiet", "--create", "work");
  repo.commit("Old work", { old: "1" });
  repo.git("switch", "--quiet", "main");
  repo.commit("Plan", { "PLAN.md": "a" });
  repo.git("merge", "--no-ff", "--message", "Merge", "work");
  repo.commit("Later", { later: "1" });
  expect(await surelyChanged(repo, ["old", "later"])).toEqual(["later"]);
});
