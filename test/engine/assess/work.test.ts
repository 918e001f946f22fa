import { expect, test } from "vitest";
import { showsWork } from "../../../src/engine/assess/work.js";
import { diffOf, item, mentioned } from "../../review/spec/input.js";

const CART = "export const cart = [];\n";
const FILES = {
  "src/cart.js": CART,
  "cart.py": "n = 1\n",
  "package.json": '"version": "1.0.0",\n',
};
const REMARK = { "src/cart.js": `// Holds the items.\n\n${CART}` };
const VAGUE = "Total the cart";

test.each([
  [VAGUE, REMARK, false],
  [VAGUE, { "cart.py": '"""Totals."""\nn = 1  # one\n' }, false],
  [VAGUE, { "src/total.js": "// Totals go here.\n" }, false],
  [VAGUE, { "package.json": '"version": "1.1.0",\n', "package-lock.json": "{}\n" }, false],
  [VAGUE, { ".gitignore": "tmp\n", ".claude/settings.json": "{}\n", "run.log": "ok\n" }, false],
  [VAGUE, { "README.md": "# Cart\n" }, false],
  ["Handle an empty cart in `src/cart.js`", REMARK, false],
  ["Update the README", { "CHANGELOG.md": "- Cart\n" }, false],
  [VAGUE, { "cart.py": "n = 2  # two\n" }, true],
  [VAGUE, { "cart.py": null }, true],
  [VAGUE, { "cart.css": "a { color: blue }\n" }, true],
  [VAGUE, { ".claude/hooks/stop.sh": "npm test\n" }, true],
  ["Add doc comments to `src/cart.js`", REMARK, true],
  ["Ignore logs in `.gitignore`", { ".gitignore": "*.log\n" }, true],
  ["Update the dependencies", { "package-lock.json": "{}\n" }, true],
  ["Update the README", { "README.md": "# Cart\n" }, true],
])("for the task %j, whether %j shows work: %s", (text, edits, expected) => {
  const files = text.match(/(?<=`).*(?=`)/g)?.map(mentioned) ?? [];
  expect(showsWork(diffOf(edits, FILES), [item("C1", { text, files })])).toBe(expected);
});
