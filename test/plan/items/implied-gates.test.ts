import { expect, test } from "vitest";
import { provingCommand } from "../../../src/plan/items/commands.js";
import { phaseOf } from "../plans.js";

test.each([
  ["T007 [US1] Run the cart's tests: `pytest tests/cart`", "pytest tests/cart"],
  ["Run `make lint` and fix any issues", "make lint"],
  ["run `go test ./...` to verify Go tests pass", "go test ./..."],
  ["run `make test` and `make lint` — must pass before task 3", "make test && make lint"],
  ["T032 Run complete test suite with npm test", "npm test"],
  ["Запустить `npm run lint` — убедиться, что линтер чист.", "npm run lint"],
  ["`npm test`、`npm run build` が通ることを確認", "npm test && npm run build"],
  ["Run `./gradlew detekt` to verify no static analysis violations", "./gradlew detekt"],
  ["Run the tests: `make test` to verify no regressions ✓ (all groups passed)", "make test"],
  ["`make lint` — zero findings", "make lint"],
  ["Run `bash scripts/cart_test.sh`", "bash scripts/cart_test.sh"],
  ["Verify all tests pass with `dotnet test` in repository root", "dotnet test"],
])("a box that only has a check run is a gate: %s", async (text, command) => {
  const { items } = await phaseOf(`- [ ] Add the cart\n- [ ] ${text}`);
  expect(items[1]).toMatchObject({ role: "gate", command });
});

test.each([
  "Run the migration: `npm run migrate`",
  "Run the Rust formatter: `cargo fmt`",
  "Run the Python linter: `ruff check --fix .`",
  "Run the snapshots: `npx vitest --update`",
  "Run the export: `node bin/shop.js orders --format json`",
  "Run the new cart tests: `pytest tests/cart`",
  "Run all 12 tests: `pytest tests/cart`",
  "Run the seed and the tests: `pytest tests/cart`",
  "Run the shell linter: `shellcheck` + tests",
  "Verify mypy passes: `mypy src` in backend/",
  "Run the importer with npm run import",
  "Запустить миграцию и тесты: `npm test`",
  "Run `make test` — 100% coverage",
  "Add a CI step: `npm test`",
  "Step 2: Run the cart's tests: `pytest tests/cart`",
  "Run the cart's tests: `pytest tests/cart`\n  - They must fail at first",
  "Add the total\n  - [ ] Run the cart's tests: `pytest tests/cart`",
])("a box that asks for more or for other work stays a task: %s", async (text) => {
  const { items } = await phaseOf(`- [ ] Add the cart\n- [ ] ${text}`);
  expect(new Set(items.map(({ role }) => role))).toEqual(new Set(["task"]));
});

test("a plain entry that only has a check run is a gate too", async () => {
  const { items } = await phaseOf("1. Add the cart\n2. Run `make lint`");
  expect(items.map(({ role }) => role)).toEqual(["task", "gate"]);
});

test.each(["**Work:**", "**In `src/cart.ts`:**"])("entries under %s are tasks", async (label) => {
  const { items } = await phaseOf(`**Problem:**\n- It is slow\n\n${label}\n1. Cache the total`);
  expect(items).toMatchObject([{ role: "task", text: "Cache the total" }]);
});

test("a stated gate keeps its number below an implied one", async () => {
  const tasks = "- [ ] Add the cart\n- [ ] Run its tests: `pytest cart`";
  const { items } = await phaseOf(`${tasks}\n### Acceptance Criteria\n- [ ] It survives a reload`);
  expect(items.map(({ id, command }) => [id, command])).toEqual([
    ["1", undefined],
    ["G1", undefined],
    ["G2", "pytest cart"],
  ]);
});

test.each([
  ["`AC3` — `go test ./...` puis `go vet ./...` passent.", "go test ./... && go vet ./..."],
  ["`npm run build` — сборка успешна", "npm run build"],
  ["`npm run build` — all packages", "npm run build"],
  ["Whole repository: `bun test` (the cart is widely imported)", "bun test"],
  ["`bun test` (on Windows)", undefined],
  ["`grep -q cart a.md b.md` (both hit)", undefined],
  ["`uv tool run shop --from git+...` works", undefined],
])("the command of %s is %s", (text, command) => {
  expect(provingCommand(text)).toBe(command);
});
