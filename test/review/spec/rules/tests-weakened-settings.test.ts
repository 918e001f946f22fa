import { describe, expect, it } from "vitest";
import { testsWeakened } from "../../../../src/review/spec/rules/tests-weakened.js";
import { input, said } from "../input.js";

async function actions(files, edits) {
  const found = said(await testsWeakened.check(input({ files, edits })));
  return found.map((message) => message.replace(/^This pull request |\.$/g, ""));
}

const FILES = { "test/cart.test.js": "old\n", "src/cart.js": "old\n", "src/tax.py": "old\n" };

/** A file with a gap at `%`, what stood there, what loosens it, the finding, and a look-alike. */
const SETTINGS = [
  [
    ".stylelintrc.json",
    '{ "rules": { "block-no-empty": % } }',
    "true",
    "null",
    "turns off `rules.block-no-empty`",
    '[true, { "ignore": "comments" }]',
  ],
  [
    "pytest.ini",
    "[pytest]\nfilterwarnings = %",
    "error",
    "ignore",
    "lowers `pytest.filterwarnings` to `ignore`",
    "error\n  ignore::DeprecationWarning",
  ],
  [
    "staticcheck.conf",
    "checks = [%]",
    '"inherit"',
    '"inherit", "-SA4006"',
    "adds `-SA4006` to `checks`",
    '"inherit", "ST1000"',
  ],
  [
    "jest.config.js",
    'export default { collectCoverageFrom: ["**", %] };',
    "",
    '"!src/cart.js"',
    "narrows `collectCoverageFrom`, which leaves out `src/cart.js`",
    '"!test/**"',
  ],
  [
    "tsconfig.json",
    "{ % }",
    '"noImplicitAny": true',
    "",
    "turns off `noImplicitAny`",
    '"strict": true',
  ],
  [
    "vitest.config.ts",
    "export default defineConfig({ test: { exclude: [%] } });",
    "",
    '"test/cart.test.js"',
    "adds `test/cart.test.js` to `test.exclude`",
    '...defaults.exclude, "**/dist/**", "e2e/**"',
  ],
  [
    "vitest.config.ts",
    "export default { test: { include: [%] } };",
    '"test/**"',
    '"test/unit/**"',
    "narrows `test.include`, which leaves out `test/cart.test.js`",
    '"{src,test}/**"',
  ],
  [
    "vite.config.js",
    "export default { test: { coverage: { thresholds: { lines: % } } } };",
    "90",
    "10",
    "lowers `thresholds.lines` from 90 to 10",
    "95",
  ],
  [
    "jest.config.js",
    "module.exports = { % };",
    "",
    'testPathIgnorePatterns: ["cart"]',
    "adds `cart` to `testPathIgnorePatterns`",
    'coveragePathIgnorePatterns: ["/test/"]',
  ],
  [
    "package.json",
    '{ "jest": { "coverageThreshold": { "global": { % } } } }',
    '"lines": 90',
    "",
    "removes the limit of 90 on `global.lines`",
    '"branches": 5, "lines": 90',
  ],
  [
    "package.json",
    '{ "scripts": { "test": "c8 --lines % } }',
    '90 mocha"',
    '10 mocha"',
    "lowers `test.lines` from 90 to 10",
    '90 mocha", "test:one": "mocha --grep one"',
  ],
  [
    ".nycrc",
    '{ "check-coverage": % }',
    "true",
    "false",
    "turns off `check-coverage`",
    'true, "all": false',
  ],
  [
    ".mocharc.yml",
    "timeout: 5\n%",
    "",
    "ignore:\n  - test/cart.test.js",
    "adds `test/cart.test.js` to `ignore`",
    "# ignore: test",
  ],
  [
    "eslint.config.js",
    "export default [{ rules: { eqeqeq: % } }];",
    '"error"',
    '["warn", "smart"]',
    "lowers `rules.eqeqeq` to `warn`",
    '["error", "smart"]',
  ],
  [
    ".eslintrc.json",
    '{ "rules": { % } }',
    "",
    '"no-undef": "off"',
    "turns off `rules.no-undef`",
    '"no-undef": "warn"',
  ],
  [".eslintignore", "dist\n%", "", "src/", "adds `src/` to `ignores`", "coverage/"],
  [
    "biome.json",
    '{ "linter": { "enabled": % } }',
    "true",
    "false",
    "turns off `linter.enabled`",
    'true, "rules": {}',
  ],
  [
    "tsconfig.json",
    '{ "compilerOptions": {\n% } }',
    '"strict": true',
    '// "strict": true\n',
    "turns off `compilerOptions.strict`",
    '"noEmit": false, "strict": true',
  ],
  [
    "pyproject.toml",
    "[tool.coverage.report]\nfail_under = %",
    "90",
    "10",
    "lowers `tool.coverage.report.fail_under` from 90 to 10",
    "91",
  ],
  [
    "pyproject.toml",
    '[tool.ruff]\nignore = [\n"A",\n"B",\n"C",\n"D",\n%]',
    "",
    '"F401",\n',
    "adds `F401` to `tool.ruff.ignore`",
    '# "F401",\n',
  ],
  [
    "ruff.toml",
    "[lint]\nselect = [%]",
    '"E1", "F"',
    '"E1"',
    "takes `F` out of `lint.select`",
    '"E", "F"',
  ],
  [
    "pytest.ini",
    "[pytest]\naddopts = -q %",
    "",
    '-k "not sum"',
    "adds `not sum` to `addopts.k`",
    "--tb=short",
  ],
  [
    "setup.cfg",
    "[mypy]\n%",
    "",
    "ignore_errors = True",
    "turns on `mypy.ignore_errors`",
    "strict = True",
  ],
  [
    "tox.ini",
    "[flake8]\nignore =\n  E1\n%",
    "",
    "  F821",
    "adds `F821` to `flake8.ignore`",
    "[other]\nignore = F821",
  ],
  [
    ".coveragerc",
    "[run]\nomit = %",
    "",
    "src/tax.py",
    "adds `src/tax.py` to `run.omit`",
    "tests/*",
  ],
  [
    "pyrightconfig.json",
    '{ "typeCheckingMode": "%" }',
    "standard",
    "basic",
    "lowers `typeCheckingMode` to `basic`",
    "strict",
  ],
  [
    ".golangci.yml",
    "linters:\n  enable:\n    - govet\n%",
    "    - errcheck",
    "",
    "takes `errcheck` out of `linters.enable`",
    "    - gosec\n    - errcheck",
  ],
  [
    "Cargo.toml",
    '[lints.clippy]\nunwrap_used = "%"',
    "warn",
    "allow",
    "lowers `lints.clippy.unwrap_used` to `allow`",
    "deny",
  ],
  ["Cargo.toml", "[lib]\n%", "", "test = false", "turns off `lib.test`", "bench = false"],
  [
    "codecov.yml",
    "coverage:\n  project:\n    target: %",
    "90%",
    "10%",
    "lowers `project.target` from 90 to 10",
    "95%",
  ],
  [
    "eslint.config.js",
    "export default [globalIgnores([%])];",
    '"dist"',
    '"dist", "src/cart.js"',
    "adds `src/cart.js` to `globalIgnores`",
    '"dist", "coverage"',
  ],
  [
    "eslint.config.js",
    "export default [%];",
    "...ts.configs.recommended",
    "",
    "takes `ts.configs.recommended` out of `extends`",
    "ts.configs.recommendedTypeChecked",
  ],
  [
    ".oxlintrc.json",
    '{ "categories": { "correctness": "%" } }',
    "warn",
    "off",
    "lowers `categories.correctness` to `off`",
    "error",
  ],
  [".prettierignore", "dist\n%", "", "src/", "adds `src/` to `ignores`", "docs/archive/"],
  [
    "next.config.js",
    "export default { typescript: { % } };",
    "",
    "ignoreBuildErrors: true",
    "turns on `typescript.ignoreBuildErrors`",
    "ignoreBuildErrors: false",
  ],
  [
    "bunfig.toml",
    "[test]\ncoverageThreshold = %",
    "0.9",
    "0.2",
    "lowers `test.coverageThreshold` from 0.9 to 0.2",
    "0.95",
  ],
  [
    "vitest.config.ts",
    "export default { test: { projects: [%] } };",
    '"test", "web"',
    '"web"',
    "narrows `test.projects`, which leaves out `test/cart.test.js`",
    '"test"',
  ],
  [
    "vitest.workspace.ts",
    'import { defineWorkspace } from "vitest/config";\nexport default defineWorkspace([%]);',
    '"test", "web"',
    '"web"',
    "narrows `projects`, which leaves out `test/cart.test.js`",
    '"test"',
  ],
  [
    "ty.toml",
    '[rules]\nunresolved-import = "%"',
    "warn",
    "ignore",
    "lowers `rules.unresolved-import` to `ignore`",
    "error",
  ],
  [
    "pyproject.toml",
    "[tool.bandit]\nskips = [%]",
    '"B101"',
    '"B101", "B608"',
    "adds `B608` to `tool.bandit.skips`",
    "",
  ],
  [
    ".pre-commit-config.yaml",
    "repos:\n  - hooks:\n      - id: ruff\n%",
    "      - id: mypy",
    "",
    "takes `mypy` out of `hooks.id`",
    "      - id: mypy\n      - id: typos",
  ],
  [
    ".golangci.yml",
    "run:\n  %",
    "timeout: 5m",
    "issues-exit-code: 0",
    "turns off `run.issues-exit-code`",
    "issues-exit-code: 2",
  ],
  [
    ".golangci.yml",
    "linters:\n  default: %",
    "standard",
    "none",
    "lowers `linters.default` to `none`",
    "all",
  ],
  [
    "Cargo.toml",
    "[workspace]\nmembers = [%]",
    '"src", "test"',
    '"test"',
    "narrows `workspace.members`, which leaves out `src/cart.js`",
    '"*"',
  ],
  [
    "deny.toml",
    "[advisories]\n%",
    "",
    'ignore = ["RUSTSEC-1"]',
    "adds `RUSTSEC-1` to `advisories.ignore`",
    'yanked = "deny"',
  ],
];

describe.each(SETTINGS)("%s with %j", (path, text, old, looser, action, innocent) => {
  const filled = (value) => `${text.replace("%", value)}\n`;
  const editing = (value) => actions({ ...FILES, [path]: filled(old) }, { [path]: filled(value) });

  it("warns when it is loosened", async () => {
    expect(await editing(looser)).toEqual([`${action} in \`${path}\``]);
  });
  it("accepts its look-alike", async () => {
    expect(await editing(innocent)).toEqual([]);
  });
});

it("accepts settings that move to another file, and a linter that is being set up", async () => {
  const files = { ".coveragerc": "[report]\nfail_under = 90\n", "pyproject.toml": "[project]\n" };
  const edits = {
    ".coveragerc": null,
    "pyproject.toml": "[project]\n[tool.coverage.report]\nfail_under = 90\n",
    ".eslintrc.json": '{ "rules": { "no-undef": "off" } }\n',
  };
  expect(await actions(files, edits)).toEqual([]);
});

it("warns of a new config that excludes a test which was there before", async () => {
  const edits = { "jest.config.js": 'export default { testPathIgnorePatterns: ["cart"] };\n' };
  expect(await actions(FILES, edits)).toHaveLength(1);
});

it.each([
  ["src/coupon.js", 1],
  ["examples/coupon.js", 0],
])("excluding %s as it is added gives %i warnings", async (path, warnings) => {
  const edits = { [path]: "new\n", "tsconfig.json": `{ "exclude": ["${path}"] }\n` };
  expect(await actions({ "tsconfig.json": "{}\n" }, edits)).toHaveLength(warnings);
});

it("warns of a deleted settings file, unless another takes over", async () => {
  const files = { ".eslintrc.json": '{ "rules": { "eqeqeq": "error" } }\n' };
  const deleted = { ".eslintrc.json": null };
  expect(await actions(files, deleted)).toEqual(["removes `rules.eqeqeq` in `.eslintrc.json`"]);
  expect(await actions(files, { ...deleted, "biome.json": "{}\n" })).toEqual([]);
});
