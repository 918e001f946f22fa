import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { run } from "../../../src/cli/commands/brief.js";
import type { InputError } from "../../../src/errors.js";
import { folder } from "../../git/repository.js";

afterEach(() => vi.restoreAllMocks());

async function brief(root: string, ...args: string[]) {
  vi.spyOn(process, "cwd").mockReturnValue(root);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await run(args[0], args.slice(1), {});
  return String(write.mock.lastCall?.[0]);
}

/** Each `@` becomes a word that stands nowhere else. */
const PIECES = [
  "**Goal:** @\n@\n@\n@ @",
  "### Goal\n\n@\n@\n@\n@\n\n@",
  "- [ ] @ @\n  @\n\n  ```make\n  @:\n  \t@\n  ```",
  "- [x] @\n  - [ ] @\n    - @",
  "| @ | @ |\n|---|---|\n| @ | `@` |",
  "````md\n## Phase 9: @\n```\n@\n```\n````",
  "~~~\n@\n\n@\n~~~",
  "<!-- @\n\n@ -->",
  "> @\n> @",
  "    @ @",
  "<details><summary>@</summary>\n\n@\n\n</details>",
  "### Definition of Done\n\n- [ ] @ <!-- @ -->",
  "#### @\n\n1. [@](https://example.com/@) ![@](@.png)",
  "[@]: https://example.com/@",
  "---",
];

it("loses no word of a phase, and takes none from another", async () => {
  const { root, write } = folder();
  const body = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 });
  const bodies = fc.array(body, { minLength: 2, maxLength: 3 });
  const lineEnds = fc.constantFrom("\n", "\r\n");
  const wordsIn = (text: string) => new Set(text.match(/word\d+x/g));
  await fc.assert(
    fc.asyncProperty(bodies, lineEnds, fc.nat(), async (pieces, lineEnd, pick) => {
      let words = 0;
      const phases = pieces.map((own, index) =>
        [`## Phase ${index + 1}: @`, "- [ ] @", ...own]
          .join("\n\n")
          .replaceAll("@", () => `word${words++}x`),
      );
      write({ "PLAN.md": `# Plan\n\n${phases.join("\n\n")}`.replaceAll("\n", lineEnd) });
      const index = pick % phases.length;
      const output = await brief(root, String(index + 1));
      expect(output).toContain(phases[index]);
      expect(wordsIn(output)).toEqual(wordsIn(phases[index]!));
    }),
    { seed: 18, numRuns: 50 },
  );
});

const plan = (name: string) =>
  `## Phase 1: Old\n\n- [x] Begin\n\n## Phase 2: ${name}\n\n- [ ] T1 Create \`src/${name}.js\`\n\n` +
  "### Definition of Done\n\n- [ ] `npm test` passes\n- [ ] It feels quick\n";

it("takes the first phase that is ready when it has no id, and says how it is checked", async () => {
  const output = await brief(folder({ "PLAN.md": plan("cart") }).root);
  expect(output).toMatch(/^# Phase 2: cart/);
  expect(output).toContain(
    "- T1: the code must have `src/cart.js`.\n- G1: `npm test` must pass in CI.\n- G2: a person",
  );
  expect(output).toContain("`phase-gate check 2 --run`");
});

it.each([[["2"]], [[]]])("gives advice among several plans that works, for %j", async (args) => {
  const { root } = folder({ "plans/a b.md": plan("cart"), "plans/c.md": plan("chat") });
  const { fix } = (await brief(root, ...args).catch((error) => error)) as InputError;
  const advice = [...fix.matchAll(/`(?:phase-gate brief )?(\S+) (.+?)`/g)];
  const titles: string[] = [];
  for (const [, id = "", option = ""] of advice) {
    const asShellSplits = await brief(root, id, option.replaceAll('"', ""));
    expect(await brief(root, `${id} ${option}`)).toBe(asShellSplits);
    titles.push(asShellSplits.split("\n")[0]!);
  }
  expect(titles).toEqual(["# Phase 2: cart", "# Phase 2: chat"]);
});

it("carries the whole of a task-master task, and no other", async () => {
  const task = (id: number) => ({
    id,
    title: "Work",
    details: `details${id}`,
    subtasks: [{ id: 1, title: "Part", status: "pending" }],
  });
  const tasks = JSON.stringify({ tasks: [task(1), task(2)] }, null, 2);
  const output = await brief(folder({ ".taskmaster/tasks/tasks.json": tasks }).root, "1");
  expect(output.match(/details\d/g)).toEqual(["details1"]);
});

it("offers a test in place of a person only where a test could prove the gate", async () => {
  const gates = ["AC1: It reloads", "It feels quick", "AC2: Manually check the print view"];
  const boxes = gates.map((gate) => `- [ ] ${gate}\n`).join("");
  const text = `## Phase 1: Cart\n\n- [ ] T1 Begin\n\n### Acceptance criteria\n\n${boxes}`;
  expect(await brief(folder({ "PLAN.md": text }).root)).toContain(
    "- G1: a person confirms it, unless a test that is named for it passes in CI.\n" +
      "- G2, G3: a person confirms it.\n",
  );
});
