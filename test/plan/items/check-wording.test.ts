import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/defaults.js";
import { isAutomated, requirementOf } from "../../../src/gates/requirement.js";
import { phaseOf } from "../plans.js";

async function read(text: string) {
  const [gate] = (await phaseOf(`### Definition of Done\n- [ ] ${text}`)).items;
  return { command: gate.command, automated: isAutomated(requirementOf(gate, DEFAULT_CONFIG, [])) };
}

test.each([
  ["run linter: make lint", "make lint"],
  ["Run go test ./...", "go test ./..."],
  ["#1 bunx tsc --noEmit passes when TypeScript touched", "bunx tsc --noEmit"],
  ["#2 bun run check . passes when formatting/linting touched", "bun run check ."],
  ["#3 bun test (or scoped test) passes", "bun test"],
  ["T041 [P] Run `make lint` and fix any issues", "make lint"],
  ["Full suite passes: `pytest` (120 passed, 3 skipped)", "pytest"],
  ["T024 Run `make test-api` - verify integration tests pass", "make test-api"],
  ["run `go test ./... -race` once more", "go test ./... -race"],
  ["Run `make test` and verify all tests pass", "make test"],
  ["Run the cart's parity tests with `pytest tests/cart`", "pytest tests/cart"],
  ["Run pytest to ensure no regressions in existing functionality", "pytest"],
  ["Run `npm test` to verify all existing and new tests pass", "npm test"],
  ["Run `make lint` to ensure code quality", "make lint"],
  ["Run `make lint` (eslint) to verify no linter issues", "make lint"],
  ["Run `npm run build` to verify the production build succeeds", "npm run build"],
  ["Run `make coverage-check` to confirm the coverage threshold is met", "make coverage-check"],
  ["Run `go test -race ./...` — no data races", "go test -race ./..."],
  ["Run `go vet ./...` — no warnings", "go vet ./..."],
  ["`make lint` -- expected: clean.", "make lint"],
  ["Run `fvm flutter test`.", "fvm flutter test"],
  ["Run the full test suite and fix any failing tests.", undefined],
  ["Run the linter and fix reported issues.", undefined],
  ["Run targeted cart tests", undefined],
  ["Run focused test suites for totals, tax and coupons.", undefined],
  ["#4 All tests pass", undefined],
  ["SC-001: All tests pass", undefined],
  ["run linter - all issues must be fixed", undefined],
  ["Run full test suite before commit", undefined],
  ["Ensure all tests pass, ask the user if questions arise.", undefined],
])("CI decides %j", async (text, command) => {
  expect(await read(text)).toEqual({ command, automated: true });
});

test.each([
  "make progress",
  "Run targeted manual tests",
  "Run focused tests for the cart and verify the totals",
  "Run focused tests for the cart, `composer validate` and a build",
  "Write the cart tests with `pytest`",
  "Run the tests with `pytest` and read the log",
  "Run `make test` to verify the cart reloads",
  "Run `make test` to confirm the coverage threshold is met",
  "Run `make coverage-check` to confirm 90% coverage",
  "Run `make build` to ensure code quality",
  "Run `go test ./...` — no data races",
  "Run `npm run lint` — no warnings",
  "`npm test` -- expected: failure",
  "`npm test` -- expected: green, and the cart reloads",
  "Run pytest and read the log",
  "S3 tests pass",
  "Coverage is above 80%: make test",
  "Manual test: npm run build",
  "npm test passes and the docs are updated",
  "npm test passes when the database is down",
  "`pytest` passes (118 passed, 2 failed)",
  "Run the linter and fix the cart",
  "#4 The cart reloads before commit",
])("a person decides %j", async (text) => {
  expect((await read(text)).automated).toBe(false);
});
