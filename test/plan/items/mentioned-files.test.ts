import { expect, test } from "vitest";
import { phaseOf, planOf } from "../plans.js";

const patternsOf = ({ files }) => files.map(({ pattern }) => pattern);

test.each([
  ["Update `Makefile`: `bin/a.sh` → `bin/old/a.sh`", ["Makefile"]],
  ["Rename `src/a.ts`: `src/b.ts` → `src/c.ts`", ["src/a.ts", "src/b.ts", "src/c.ts"]],
  ["Split `src/a.ts`, and keep `src/b.ts` as it is", ["src/a.ts"]],
  ["Have `src/build.ts` write to `dist/<deck>/`", ["src/build.ts"]],
  ["Create `db/<timestamp>/migration.sql`", ["db/*/migration.sql"]],
  ["Cart.svelte, Total.svelte lose their colours", ["Cart.svelte", "Total.svelte"]],
  ["Add totals to cart.py, following order.py", ["cart.py"]],
  ["Move to Next.js, as quickstart.md says", []],
  ["Have `src/cart.py:total()` round up", ["src/cart.py"]],
  ["Export the cart from `src/index.ts`", ["src/index.ts"]],
  ["Write each page to `dist/index.html`", []],
  ["Add a setting for the routes (default `src/routes.ts`)", []],
  ["Accept `text/*` in `total/1`", []],
  ["Study `node_modules/next/docs/script.md`", []],
])("%s works on %j", async (text, patterns) => {
  const { items } = await phaseOf(`- [ ] ${text}`);
  expect(patternsOf(items[0])).toEqual(patterns);
});

test.each([
  ["- `cart/README.md`", "cart/README.md"],
  ["- `cart/README.md`\n- `shop/README.md`", "README.md"],
])("a bare name is the listed file if only one has it: %s", async (list, pattern) => {
  const { items } = await phaseOf(`- [ ] Write \`README.md\`\n### Files\n${list}`);
  expect(patternsOf(items[0])).toEqual([pattern]);
});

test("the key files of the current state are not the plan's", async () => {
  const list = (heading, file) => `## ${heading}\n### Key Files\n- \`${file}\`\n`;
  const lists = list("Current State Analysis", "old.ts") + list("Design", "cart.ts");
  const { phases } = await planOf(`# Plan\n${lists}## Phase 1: A\n- [ ] A\n## Phase 2: B\n- [ ] B`);
  expect(patternsOf(phases[1])).toEqual(["cart.ts"]);
});

test("a table's column of files may say which kind they are", async () => {
  const table = "| Route file | Purpose |\n|---|---|\n| `app/cart.tsx` | Update — show the total |";
  expect((await phaseOf(table)).files).toMatchObject([
    { pattern: "app/cart.tsx", action: "modify" },
  ]);
});

const TREE = `\`\`\`text
src/
├── cart/
│   ├── total.ts     # NEW: sums the lines
│   └── order.ts     # Handles new orders
├── types.ts         # Update nothing, read-only
└── shop/
    └── page.ts      # Already exists, extend
test/
└── total.test.ts    (new)
\`\`\``;

test.each([
  ["in a phase", `## Phase 1: Cart\n- [ ] A\n## Phase 2: Total\n${TREE}\n- [ ] B`],
  ["above the phases", `## Layout\n${TREE}\n## Phase 1: Cart\n- [ ] A\n## Phase 2: Total\n- [ ] B`],
])("a tree %s mentions the files that it marks", async (_, text) => {
  const { phases } = await planOf(`# Plan\n${text}`);
  expect(phases[1].files.map(({ pattern, action, origin }) => [pattern, action, origin])).toEqual([
    ["src/cart/total.ts", "create", "prose"],
    ["src/shop/page.ts", "modify", "prose"],
    ["test/total.test.ts", "create", "prose"],
  ]);
});
