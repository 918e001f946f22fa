import { expect, it } from "vitest";
import { openRoadmap } from "../../../src/cli/roadmap.js";
import { openWorkspace } from "../../../src/cli/workspace.js";
import { audit } from "../../../src/engine/audit/audit.js";
import { formatTrailers } from "../../../src/engine/trailers.js";
import { localArchive } from "../../../src/git/archive.js";
import { auditJson } from "../../../src/report/roadmap/audit.js";
import { folder, repository } from "../../git/repository.js";

const TASKS = ["T1 One", "T2 Two", "T3 Three", "T4 Four"];
const plan = (...ticked: string[]) =>
  `# Plan\n\n${TASKS.map((task) => `- [${ticked.includes(task.slice(0, 2)) ? "x" : " "}] ${task}\n`).join("")}`;

function tickMessage(pull: number, items: string[]) {
  const phases = [{ plan: "PLAN.md", phase: "1", action: "tick" as const, items, status: false }];
  return `Tick\n\n${formatTrailers({ pull, head: "a".repeat(40), phases, evidence: ["G1 CI / test"], waived: [] })}`;
}

async function ticksIn(root: string) {
  const workspace = await openWorkspace(root);
  const { checkout, plans: reader } = workspace;
  return (
    await audit({ archive: localArchive(checkout!), reader }, await openRoadmap(workspace, [], {}))
  ).ticks;
}

it("tells proof from a person's tick, and finds the PR of a squash and of a merge", async () => {
  const repo = repository({ "PLAN.md": plan() });
  repo.commit(tickMessage(5, ["T1"]), { "PLAN.md": plan("T1") });
  const squashed = repo.commit("Do two (#6)", { "PLAN.md": plan("T1", "T2") });
  repo.git("switch", "--quiet", "--create", "work");
  const branched = repo.commit("Do three (#99)", { "PLAN.md": plan("T1", "T2", "T3") });
  repo.git("switch", "--quiet", "main");
  repo.git("merge", "--no-ff", "--message", "Merge pull request #7 from acme/work", "work");
  repo.write({ "PLAN.md": plan("T1", "T2", "T3", "T4") });

  expect(await ticksIn(repo.root)).toMatchObject([
    { status: "proven", proof: { pull: 5, evidence: ["G1 CI / test"] } },
    { status: "no-proof", commit: { sha: squashed, pull: 6, author: "maintainer" } },
    { status: "no-proof", commit: { sha: branched, pull: 7 } },
    { status: "uncommitted" },
    { status: "uncommitted", item: undefined },
  ]);
});

it("lends no proof to a box that was ticked again by hand, or that the trailers do not name", async () => {
  const repo = repository({ "PLAN.md": plan() });
  repo.commit(tickMessage(5, ["T1"]), { "PLAN.md": plan("T1", "T2") });
  repo.commit("Untick", { "PLAN.md": plan("T2") });
  repo.commit("Tick again", { "PLAN.md": plan("T1", "T2") });
  expect((await ticksIn(repo.root)).map(({ status }) => status)).toEqual(["no-proof", "no-proof"]);
});

it("credits a PR's own tick once that PR is settled, and not a later one that only cites it", async () => {
  const repo = repository({ "PLAN.md": plan() });
  repo.commit("Do the work (#5)", { "PLAN.md": plan("T1") });
  repo.commit(tickMessage(5, ["T2"]), { "PLAN.md": plan("T1", "T2") });
  repo.commit("Follow up (#5)", { "PLAN.md": plan("T1", "T2", "T3") });
  expect((await ticksIn(repo.root)).map(({ status }) => status)).toEqual([
    "proven",
    "proven",
    "no-proof",
  ]);
});

it("follows a tick through a rewrite and a move of the plan", async () => {
  const repo = repository({ "PLAN.md": plan() });
  const sha = repo.commit(tickMessage(5, ["T2"]), { "PLAN.md": plan("T2") });
  const rewritten = plan("T2")
    .replace("# Plan\n", "# Plan\n\nAn introduction.\n")
    .replace("Two", "Second");
  repo.commit("Rewrite", { "PLAN.md": rewritten });
  repo.commit("Move", { "PLAN.md": null, "docs/PLAN.md": rewritten });
  expect(await ticksIn(repo.root)).toMatchObject([
    { plan: "docs/PLAN.md", status: "proven", commit: { sha } },
  ]);
});

it("finds files that never existed, and not those that were deleted, ignored or named from a subfolder", async () => {
  const files = ["src/never.ts", "src/deleted.ts", "dist/out.js", "lib/here.ts"];
  const repo = repository({
    ".gitignore": "dist/\n",
    "src/deleted.ts": "",
    "packages/a/lib/here.ts": "",
  });
  const tasks = files.map((file) => `- [x] Create \`${file}\`\n`).join("");
  repo.commit("Plan", {
    "src/deleted.ts": null,
    "PLAN.md": `# Plan\n\n${tasks}- [ ] Create \`src/later.ts\`\n`,
  });
  expect((await ticksIn(repo.root)).map(({ neverExisted }) => neverExisted)).toEqual([
    ["src/never.ts"],
    [],
    [],
    [],
  ]);
});

it.each([
  ["Support browser/Node.js", []],
  ["Add examples in React/Vue.js and Deno/Bun/Node.js", []],
  ["Create `src/tree/Node.js`", ["src/tree/Node.js"]],
  ["Create `adapters/node.js`", ["adapters/node.js"]],
  ["Create browser/Cart.js", ["browser/Cart.js"]],
])("tells a product's name from a missing file in: %s", async (task, neverExisted) => {
  const repo = repository({ "PLAN.md": `# Plan\n\n- [x] ${task}\n` });
  const [tick] = await ticksIn(repo.root);
  expect(tick!.missing).toEqual(neverExisted);
});

it("blames nobody for what is older than a shallow clone", async () => {
  const repo = repository({ "PLAN.md": plan("T1") });
  repo.commit("Unrelated", { "a.txt": "a" });
  const clone = folder();
  clone.git("clone", "--quiet", "--depth=1", `file://${repo.root}`, ".");
  expect((await ticksIn(clone.root)).map(({ status, commit }) => [status, commit])).toEqual([
    ["before-history", undefined],
  ]);
});

it("works before the first commit", async () => {
  const repo = repository();
  repo.write({ "PLAN.md": plan("T1").replace("One", "Create `src/a.ts`") });
  expect(await ticksIn(repo.root)).toMatchObject([
    { status: "uncommitted", neverExisted: ["src/a.ts"] },
  ]);
});

it("finds a promised name that the code never had, and spares one that was renamed later", async () => {
  const tasks = "# Plan\n\n- [x] T1 Add `addItem()`\n- [x] T2 Add `emptyCart()`\n";
  const repo = repository({ "PLAN.md": tasks, "cart.js": "function addItem() {} // emptyCart\n" });
  repo.commit("Rename", { "cart.js": "function put() {}\n" });
  const ticks = await ticksIn(repo.root);
  expect(ticks.filter(({ item }) => item).map(({ missing }) => missing)).toEqual([
    [],
    ["emptyCart"],
  ]);
});

it("counts the ticks that lack a name apart from those that lack a file", async () => {
  const tasks = ["Add `total()` to `src/cart.js`", "Add `applyCoupon()` to `src/cart.js`"];
  const { root } = repository({
    "PLAN.md": `# Plan\n\n${tasks.map((task) => `- [x] ${task}\n`).join("")}`,
    "src/cart.js": "export const total = (items) => items.length;\n",
  });
  const ticks = await ticksIn(root);
  expect(auditJson({ shallow: false, ticks }, { plans: [], refused: [] })).toMatchObject({
    totals: { missingFiles: 0, missingNames: 1 },
  });
});

it("finds the PR of an old branch that was merged late, and lists no older commit", async () => {
  const repo = repository({ "PLAN.md": plan() });
  repo.commit("Prepare (#1)", { "a.js": "" });
  repo.git("switch", "--quiet", "--create", "work");
  const early = repo.commit("Do one", { "PLAN.md": plan("T1") });
  repo.git("switch", "--quiet", "main");
  repo.commit("Other work (#2)", { "b.js": "" });
  repo.git("merge", "--no-ff", "--message", "Merge pull request #3 from acme/work", "work");
  const late = repo.commit("Do two (#4)", { "PLAN.md": plan("T1", "T2") });

  expect((await ticksIn(repo.root)).map(({ commit }) => commit?.pull)).toEqual([3, 4]);
  const { checkout } = await openWorkspace(repo.root);
  const listed = await localArchive(checkout!).commitsFrom([early, late]);
  expect(listed.map(({ subject }) => subject)).not.toContain("Prepare (#1)");
  expect(listed.map(({ subject }) => subject)).toContain("Do one");
});

it("searches the whole tree only for names that are not in the plan's own files", async () => {
  const tasks = ["`addItem()` in `src/cart.js`", "`dropItem()`", "`clearCart()` in `src/cart.js`"];
  const repo = repository({
    "PLAN.md": `# Plan\n\n${tasks.map((task) => `- [x] Implement ${task}\n`).join("")}`,
    "src/cart.js": "export function addItem(cart, item) {\n  cart.push(item);\n}\n",
    "src/drop.js": "export function dropItem(cart) {\n  cart.pop();\n}\n",
  });
  const workspace = await openWorkspace(repo.root);
  const local = localArchive(workspace.checkout!);
  const searched: string[] = [];
  const tree = async (sha) => {
    const files = await local.history.tree(sha);
    const search = (texts) => {
      searched.push(...texts);
      return files.search!(texts);
    };
    return { ...files, search };
  };
  const archive = { ...local, history: { ...local.history, tree } };
  const sources = { archive, reader: workspace.plans };
  const { ticks } = await audit(sources, await openRoadmap(workspace, [], {}));

  expect(ticks.flatMap(({ missing }) => missing)).toEqual(["clearCart"]);
  expect(searched).toContain("dropItem");
  expect(searched).not.toContain("addItem");
});

it("needs no whole tree and no second walk for a squashed plan that has moved", async () => {
  const repo = repository({ "old/PLAN.md": plan() });
  repo.commit("Do one (#4)", { "old/PLAN.md": plan("T1") });
  repo.commit("Move the plan (#5)", { "old/PLAN.md": null, "PLAN.md": plan("T1") });
  const workspace = await openWorkspace(repo.root);
  const local = localArchive(workspace.checkout!);
  const refuse = () => Promise.reject(new Error("This costs too much."));
  const archive = { ...local, commitsFrom: refuse, history: { ...local.history, tree: refuse } };

  const roadmap = await openRoadmap(workspace, [], {});
  const { ticks } = await audit({ archive, reader: workspace.plans }, roadmap);
  expect(ticks.map(({ commit }) => commit?.pull)).toEqual([4]);
});

it("finds the PR of a branch that ticked a plan and then moved it", async () => {
  const repo = repository({ "old/PLAN.md": plan() });
  repo.git("switch", "--quiet", "--create", "work");
  repo.commit("Do one (#99)", { "old/PLAN.md": plan("T1") });
  repo.commit("Move the plan", { "old/PLAN.md": null, "PLAN.md": plan("T1") });
  repo.git("switch", "--quiet", "main");
  repo.git("merge", "--no-ff", "--message", "Merge pull request #7 from acme/work", "work");
  expect((await ticksIn(repo.root)).map(({ commit }) => commit?.pull)).toEqual([7]);
});
