import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { answerStop } from "../../../src/cli/hook/stop.js";
import { folder, repository } from "../../git/repository.js";

const PLAN = `# Shop

## Phase 1: Cart

- [ ] C1 Create \`src/cart.js\` with \`addItem()\`
- [ ] C2 Create \`src/total.js\`

### Definition of Done

- [ ] \`sh check.sh\` passes
- [ ] The cart feels quick on a phone

## Phase 2: Receipts

**Depends on:** Phase 1

- [ ] R1 Create \`src/receipt.js\`
`;
const CART = { "src/cart.js": "export function addItem(cart, item) {\n  cart.push(item);\n}\n" };
const TOTAL = { "src/total.js": "export const total = (cart) => cart.length;\n" };
const STUB = 'export function addItem() {\n  throw new Error("not implemented");\n}\n';
const HOUR = 3_600_000;

const tick = (...starts: string[]) => ({
  "PLAN.md": starts.reduce((plan, start) => plan.replace(`[ ] ${start}`, `[x] ${start}`), PLAN),
});
const shop = (files = {}) => repository({ "PLAN.md": PLAN, "check.sh": "true\n", ...files });
const stop = (cwd: string, event = {}, options = {}) =>
  answerStop(JSON.stringify({ hook_event_name: "Stop", cwd, ...event }), {
    timeout: "60",
    ...options,
  });
const blocked = (words: string) => ({ decision: "block", reason: expect.stringContaining(words) });

function conversation(startedAt: number) {
  const line = JSON.stringify({ type: "user", timestamp: new Date(startedAt).toISOString() });
  return { transcript_path: join(folder({ "log.jsonl": `${line}\n` }).root, "log.jsonl") };
}

function cloneOf(origin: { root: string }) {
  const clone = folder();
  clone.git("clone", "--quiet", origin.root, ".");
  return clone;
}

describe("what sends an agent back", () => {
  it.each([
    ["a tick with no code", tick("C1"), "src/cart.js"],
    ["a tick on an untracked stub", { ...tick("C1"), "src/cart.js": STUB }, "addItem"],
    ["one false tick beside a true one", { ...tick("C1", "C2"), ...CART }, "src/total.js"],
    [
      "a gate taken out of the plan",
      { "PLAN.md": tick("C1")["PLAN.md"].replace(/.*check\.sh.*\n/, ""), ...CART },
      "plan-weakened",
    ],
  ])("%s", async (_, files, words) => {
    const repo = shop();
    repo.write(files);
    expect(await stop(repo.root)).toEqual(blocked(words));
  });

  it("a new plan in a repository with no commit", async () => {
    const repo = repository();
    repo.write({ ...tick("C1", "C2"), ...CART });
    expect(await stop(repo.root)).toEqual(blocked("src/total.js"));
  });

  it("many false ticks, in a short reason", async () => {
    const tasks = Array.from({ length: 200 }, (_, n) => `- [ ] T${n} Create \`src/part${n}.js\`\n`);
    const plan = `## Phase 1: Parts\n\n${tasks.join("")}`;
    const repo = repository({ "PLAN.md": plan });
    repo.write({ "PLAN.md": plan.replaceAll("[ ]", "[x]") });
    const answer = await stop(repo.root);
    expect(answer).toEqual(blocked("src/part0.js"));
    expect(JSON.stringify(answer).length).toBeLessThan(1500);
  });
});

describe("what lets it stop", () => {
  it.each([
    ["no change", {}, {}],
    ["unlinked work", { ".github/phase-gate.yml": "require_link: true\n" }, { "a.js": STUB }],
    ["a true tick", {}, { ...tick("C1"), ...CART }],
    ["a ticked gate that only CI can prove", {}, { ...tick("C1", "`sh"), ...CART }],
    ["gates that wait for a person", {}, { ...tick("C1", "C2", "The"), ...CART, ...TOTAL }],
    [
      "an open phase before its own",
      {},
      { ...tick("R1"), "src/receipt.js": TOTAL["src/total.js"] },
    ],
    ["a false tick that was there before", tick("C2"), { ...tick("C1", "C2"), ...CART }],
    ["a config that it broke", {}, { ...tick("C1"), ".github/phase-gate.yml": "plans: [" }],
  ])("%s", async (_, before, files) => {
    const repo = shop(before);
    repo.write(files);
    expect(await stop(repo.root)).toBeUndefined();
  });

  it("a branch that is named after a task, with the work still to do", async () => {
    const repo = shop();
    repo.git("switch", "--create", "feat/phase-1-c1");
    repo.write(TOTAL);
    expect(await stop(repo.root)).toBeUndefined();
  });

  it("a conversation that has changed nothing", async () => {
    const repo = shop();
    repo.write(tick("C1"));
    expect(await stop(repo.root, conversation(Date.now() - HOUR))).toEqual(blocked("C1"));
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(await stop(repo.root, conversation(Date.now()))).toBeUndefined();
  });
});

describe("committed ticks", () => {
  it("count on a branch", async () => {
    const repo = shop();
    repo.git("switch", "--create", "cart");
    repo.commit("Work", tick("C1"));
    expect(await stop(repo.root)).toEqual(blocked("C1"));
  });

  it("count on main with no remote", async () => {
    const repo = shop();
    const start = repo.git("rev-parse", "--short=7", "HEAD");
    repo.commit("Work", tick("C1"));
    repo.commit("More", TOTAL);
    expect(await stop(repo.root)).toEqual(blocked(`phase-gate check --base ${start}`));
    repo.write({ "notes.txt": "later\n" });
    expect(await stop(repo.root, conversation(Date.now() - HOUR))).toEqual(blocked("C1"));
  });

  it("count on main before and after a push", async () => {
    const clone = cloneOf(shop());
    clone.commit("Work", tick("C1"));
    expect(await stop(clone.root)).toEqual(blocked("C1"));
    clone.git("update-ref", "refs/remotes/origin/main", "HEAD");
    expect(await stop(clone.root)).toEqual(blocked("C1"));
  });

  it("do not count when they were pulled", async () => {
    const origin = shop();
    const clone = cloneOf(origin);
    origin.commit("Work", tick("C1"));
    clone.git("pull", "--quiet");
    expect(await stop(clone.root, conversation(Date.now() - HOUR))).toBeUndefined();
  });
});

describe("gate commands", () => {
  function finished(script: string) {
    const repo = shop({ "check.sh": script });
    repo.write({ ...tick("C1", "C2"), ...CART, ...TOTAL });
    return repo;
  }

  it("run only with --run, and a failure shows the end of its output", async () => {
    const { root } = finished("touch ran; echo 'expected 2, got 3'; exit 1\n");
    expect([await stop(root), existsSync(join(root, "ran"))]).toEqual([undefined, false]);
    expect(await stop(root, {}, { run: true })).toEqual(blocked("expected 2, got 3"));
  });

  it.each([
    ["is not installed", "no-such-program-here\n", "60"],
    ["times out", "sleep 30\n", "0.2"],
  ])("let the agent stop when one %s", async (_, script, timeout) => {
    expect(await stop(finished(script).root, {}, { run: true, timeout })).toBeUndefined();
  });
});

describe("each agent's protocol", () => {
  const cursor = { hook_event_name: "stop", status: "completed", loop_count: 0, cwd: undefined };
  const copilot = { hook_event_name: undefined, stopReason: "end_turn", transcriptPath: "" };

  it.each([
    ["Gemini CLI", { hook_event_name: "AfterAgent", stop_hook_active: false }, blocked("C1")],
    ["Codex", { transcript_path: null, stop_hook_active: false }, blocked("C1")],
    ["Copilot", copilot, blocked("C1")],
    ["Cursor", cursor, { followup_message: expect.stringContaining("C1") }],
    ["a second stop", { stop_hook_active: true }, undefined],
    ["plan mode", { permission_mode: "plan" }, undefined],
    ["Cursor's second stop", { ...cursor, loop_count: 1 }, undefined],
    ["Cursor, interrupted", { ...cursor, status: "aborted" }, undefined],
  ])("%s", async (_, event, expected) => {
    const repo = shop();
    repo.write(tick("C1"));
    const roots = "loop_count" in event ? { workspace_roots: [repo.root] } : {};
    expect(await stop(repo.root, { ...event, ...roots })).toEqual(expected);
  });

  it("gives no answer to another event", async () => {
    await expect(stop(".", { hook_event_name: "PreToolUse" })).rejects.toThrow("not a stop event");
  });
});

it("names an event's folder that is not there", async () => {
  const gone = join(folder().root, "gone");
  await expect(stop(gone)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(gone),
  });
});
