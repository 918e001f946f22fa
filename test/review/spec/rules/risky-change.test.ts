import { expect, it } from "vitest";
import { riskyChange } from "../../../../src/review/spec/rules/risky-change.js";
import { delivering, input, item, listed, said } from "../input.js";

const adding = (path, text) => said(riskyChange.check(input({ edits: { [path]: `${text}\n` } })));

it.each([
  ["db/clean.sql", "drop table carts;", "`DROP TABLE` destroys data."],
  ["db/clean.sql", "TRUNCATE carts;", "`TRUNCATE` destroys data."],
  ["db/clean.sql", "DELETE FROM carts;", "`DELETE FROM` destroys data."],
  ["src/reset.py", 'run("ALTER TABLE carts DROP COLUMN tax")', "`DROP COLUMN` destroys data."],
  [
    "migrations/2_cart.sql",
    "-- +goose Down\nSELECT 1;\n-- +goose Up\nDROP TABLE old;",
    "`DROP TABLE` destroys data.",
  ],
  [
    "migrations/2_cart.sql",
    "CREATE TABLE carts ();\n-- +goose Down\nDROP TABLE carts;",
    "`migrations/2_cart.sql` is a migration.",
  ],
  [
    "db/migrate/20260101_cart.rb",
    "create_table :carts",
    "`db/migrate/20260101_cart.rb` is a migration.",
  ],
])("warns of %s with %j", (path, text, message) => {
  expect(adding(path, text)).toEqual([message]);
});

it.each([
  ["db/clean.sql", "DELETE FROM carts WHERE expired;"],
  ["db/clean.sql", "-- Never DROP TABLE carts"],
  ["migrations/2_cart.down.sql", "DROP TABLE carts;"],
  ["migrations/__init__.py", ""],
  ["src/migrations/runner.ts", "export const run = 1;"],
  ["src/grid.ts", 'label = "drop table rows here";'],
  ["test/db.test.js", 'run("DROP TABLE carts");'],
  ["docs/migrations/2.0.md", "DROP TABLE carts;"],
])("accepts %s with %j", (path, text) => {
  expect(adding(path, text)).toEqual([]);
});

it("warns of an edit to a migration that may have run", () => {
  const given = {
    files: ["migrations/1_init.sql"],
    edits: { "migrations/1_init.sql": "SELECT 1;" },
  };
  expect(said(riskyChange.check(input(given)))).toEqual([
    "`migrations/1_init.sql` is a migration that already exists.",
  ]);
});

it("warns of a deletion that the plan does not list, and not of a move", () => {
  const edits = { "a.js": null, "b.js": null, "d.js": { from: "c.js" } };
  const given = delivering(
    { files: [listed("a.js", "delete")] },
    { files: ["a.js", "b.js", "c.js"], edits },
  );
  expect(said(riskyChange.check(given))).toEqual([
    "`b.js` is deleted, and the plan does not say so.",
  ]);
});

it.each([
  ["changes/cart/proposal.md", "changes/archive/2026-05-06-cart/proposal.md", 0],
  ["plans/cart-design.md", "plans/completed/cart-design.md", 0],
  ["changes/tax/proposal.md", "changes/archive/2026-05-06-cart/proposal.md", 1],
  ["changes/cart/proposal.md", "changes/basket/proposal.md", 1],
])("where %s goes and %s comes, warns of %i deletions", (from, to, warnings) => {
  const given = { files: [from], edits: { [from]: null, [to]: "Rewritten\n" } };
  expect(riskyChange.check(input(given))).toHaveLength(warnings);
});

it("makes a note of a migration that a task asks for, and of a deleted page", () => {
  const given = { files: ["docs/old.md"], edits: { "docs/old.md": null, "migrations/2.sql": "x" } };
  const asides = (text) =>
    riskyChange
      .check(delivering({ items: [item("B1", { text })] }, given))
      .map(({ aside }) => aside);
  expect(asides("Add a carts table")).toEqual([true, true]);
  expect(asides("Show a total")).toEqual([false, true]);
});

it("accepts the deletion of a file that a claimed task names", () => {
  const given = { files: ["src/old.js"], edits: { "src/old.js": null } };
  const items = [item("B1", { text: "Fold old.js into the cart" })];
  expect(riskyChange.check(delivering({ items }, given))).toEqual([]);
});
