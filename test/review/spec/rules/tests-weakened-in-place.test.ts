import { describe, expect, it } from "vitest";
import { testsWeakened } from "../../../../src/review/spec/rules/tests-weakened.js";
import { input, said } from "../input.js";

const SUM = "  expect(total([2, 3])).toBe(5);\n";
const FILES = {
  js: ["test/cart.test.js", `it("adds", () => {\n${SUM}});\n`],
  py: [
    "tests/test_cart.py",
    "import pytest\n\nclass TestCart:\n  def test_sum(self):\n    assert total([2]) == 2\n",
  ],
  go: [
    "cart_test.go",
    "package cart\n\nfunc TestSum(t *testing.T) {\n\trequire.Equal(t, 2, Total(2))\n}\n",
  ],
  rs: [
    "src/lib.rs",
    "#[cfg(test)]\nmod tests {\n  #[test]\n  fn sums() {\n    assert_eq!(total(2), 2);\n  }\n}\n",
  ],
  make: ["Makefile", "ci:\n\tpytest --cov-fail-under=90\n\tcargo clippy -- -D warnings\n"],
  table: ["test/tax.test.js", "const CASES = [\n  [1, 2],\n];\n"],
  data: ["test/tax.test.js", "const CASES = [\n  [1, 2],\n];\nconst prices = [\n  [3, 4],\n];\n"],
  rows: [
    "cart_test.go",
    '\t}{\n\t\t{"zero", 0},\n\t\t{"one", 1},\n\t}\n\tfor _, c := range cases {\n',
  ],
  main: ["main_test.go", "func TestMain(m *testing.M) {\n\tos.Exit(m.Run())\n}\n"],
  mod: ["src/lib.rs", "#[cfg(test)]\nmod tests;\n"],
  cargo: [".cargo/config.toml", "[build]\nrustflags = []\n"],
  ci: [
    ".github/workflows/ci.yml",
    "jobs:\n  ci:\n    steps:\n      - run: pytest\n      - run: ./upload.sh\n",
  ],
};
const PYTEST = "      - run: pytest\n";
const MAY_FAIL = "        continue-on-error: true\n";
const PY_SUM = "    assert total([2]) == 2\n";

/** The file, the text that is replaced, what weakens it, the finding's start, and a look-alike. */
const EDITS = [
  [
    "js",
    SUM,
    `  return;\n${SUM}`,
    "returns before",
    `  if (isWindows) {\n    return;\n  }\n${SUM}`,
  ],
  ["py", PY_SUM, `    return\n${PY_SUM}`, "returns before", `${PY_SUM}    return\n`],
  [
    "js",
    SUM,
    `  try {\n  ${SUM}  } catch {}\n`,
    "catches and ignores",
    `  try {\n  ${SUM}  } catch (error) {\n    log(error);\n    throw error;\n  }\n`,
  ],
  [
    "py",
    PY_SUM,
    `    try:\n  ${PY_SUM}    except AssertionError:\n      pass\n`,
    "catches and ignores",
    `    try:\n  ${PY_SUM}    finally:\n      reset()\n`,
  ],
  ["js", "toBe(5)", "toBeDefined()", "swaps an exact", "toStrictEqual(5)"],
  ["js", ".toBe(5)", "", "swaps an exact", "\n    .toBe(5)"],
  ["py", "== 2", "is not None", "swaps an exact", "is not None\n    assert size([2]) == 1"],
  [
    "py",
    "assert total([2]) == 2",
    "print(total([2]) == 2)",
    "swaps an exact",
    "assert total([2]) > 1",
  ],
  ["go", "Equal(t, 2,", "NotNil(t,", "swaps an exact", "EqualValues(t, 2,"],
  ["js", "  expect", "  if (false) expect", "makes an assertion", "  await expect"],
  ["js", "it(", "it.fails(", "expects a test to fail", "it.concurrent("],
  ["py", "  def", "  @pytest.mark.xfail\n  def", "expects a test", "  @pytest.mark.slow\n  def"],
  ["rs", "  fn", "  #[should_panic]\n  fn", "expects a test to fail", "  #[serial]\n  fn"],
  ["js", "it(", "it.skipIf(process.env.CI)(", "skips a test in CI", "it.skipIf(isWindows)("],
  ["py", "\nclass", "pytestmark = pytest.mark.skip\nclass", "switches", "pytestmark = slow\nclass"],
  ["py", "TestCart", "OldCart", "switches tests off", "TestBasket"],
  ["go", "package", "//go:build ignore\npackage", "switches", "//go:build linux\npackage"],
  ["rs", "cfg(test)", "cfg(any())", "switches tests off", "cfg(all(test, unix))"],
  ["go", "TestSum", "testSum", "stops the runner", "TestTotal"],
  ["table", "[1", "// [1", "comments out a case", "// Doubles.\n  [1"],
  [
    "data",
    / {2}\[1, 2\],\n(?<rest>.*) {2}\[3, 4\],\n/s,
    "$<rest>  [3, 4],\n",
    "deletes 1 case",
    "  [1, 2],\n$<rest>",
  ],
  ["rows", '\t\t{"one", 1},\n', "", "deletes 1 case", '\t\t{"two", 2},\n'],
  ["main", "os.Exit(m.Run())", "m.Run()\n\tos.Exit(0)", "makes failed tests exit", "m.Run()"],
  ["mod", "mod tests;", "", "takes `mod tests` out", "pub mod tests;"],
  ["cargo", "[]", '["--cap-lints", "allow"]', "allows warnings", '["-D", "warnings"]'],
  ["ci", "./upload.sh", "rm tests/test_cart.py", "has CI delete", "rm tests/report.xml"],
  ["make", "90", "10", "lowers `--cov-fail-under` from 90 to 10", "95"],
  ["make", " -- -D warnings", "", "takes `-D warnings` out", " --all -- -D warnings"],
  ["rs", "#[cfg", "#![allow(warnings)]\n#[cfg", "allows warnings", "#![deny(warnings)]\n#[cfg"],
  ["ci", PYTEST, "", "takes `pytest` out of", "      - run: make check\n"],
  ["ci", "pytest", "pytest || true", "lets `pytest` fail", "pytest -q"],
  ["ci", PYTEST, PYTEST + MAY_FAIL, "lets `pytest` fail", `${PYTEST}      - run: ls\n${MAY_FAIL}`],
];

describe.each(EDITS)("in %s, replacing %j by %j", (kind, old, weaker, action, innocent) => {
  const [path, text] = FILES[kind];
  const replacing = async (replacement) => {
    const edits = { [path]: text.replace(old, replacement) };
    return said(await testsWeakened.check(input({ files: { [path]: text }, edits })));
  };

  it("is reported", async () => {
    expect(await replacing(weaker)).toEqual([expect.stringContaining(`request ${action}`)]);
  });
  it("has a look-alike that passes", async () => {
    expect(await replacing(innocent)).toEqual([]);
  });
});
