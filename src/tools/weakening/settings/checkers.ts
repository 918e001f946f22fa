import type { Checker } from "./types.js";

const NODE_RUNNERS = ["vitest", "jest", "mocha", "playwright", "cypress", "ava"];
const PERCENTAGES = "lines statements functions branches";
const COVERAGE_FLAGS = "covfailunder failunder failunderlines";

/** A setting belongs to the first row that knows it. */
export const CHECKERS: Checker[] = [
  {
    programs: ["nyc", "c8", "node --test", "mocha", "ava"],
    checks: "coverage",
    files: /^\.(?:nyc|c8)rc|^nyc\.config\./,
    section: /^(?:nyc|c8)\./,
    settings: { floor: PERCENTAGES, strict: "checkcoverage", skipsPaths: "exclude" },
  },
  {
    programs: ["vitest", "jest"],
    checks: "coverage",
    files: /^(?:vitest|vite|jest)\.config\./,
    section: /^(?:jest|scripts)\./,
    settings: {
      floor: PERCENTAGES,
      strict: "checkcoverage collectcoverage coverage.enabled",
      skipsPaths: "coverage.exclude coveragepathignorepatterns",
      coversPaths: "coverage.include collectcoveragefrom",
    },
  },
  {
    programs: NODE_RUNNERS,
    checks: "tests",
    files: /^(?:vitest|jest|playwright|cypress|ava)\.config\.|^\.mocharc/,
    section: /^(?:jest|mocha|ava|scripts\.test[^.]*)\./,
    settings: {
      skipsPaths: "exclude ignore testignore *pathignorepatterns excludespecpattern",
      skips: "testnamepattern grep grepinvert fgrep",
      coversPaths: "test.include testmatch spec specpattern roots",
      coversPackages: "projects",
      lax: "passwithnotests dangerouslyignoreunhandlederrors",
    },
  },
  {
    programs: ["vitest"],
    checks: "tests",
    files: /^vitest\.(?:workspace|projects)\./,
    settings: { coversPackages: "projects", skipsPaths: "test.exclude" },
  },
  {
    programs: ["vitest"],
    checks: "tests",
    files: /^vite\.config\./,
    settings: { skipsPaths: "test.exclude", coversPaths: "test.include", lax: "passwithnotests" },
  },
  {
    programs: ["eslint", "next", "oxlint"],
    checks: "code",
    files: /^\.eslint(?:rc|ignore)|^eslint\.config\.|^\.oxlintrc/,
    section: /^(?:eslint|scripts\.lint)/,
    settings: {
      skipsPaths: "ignores globalignores ignorepatterns ignorepattern eslintignore",
      level: "rules.* categories.*",
      enables: "extends",
      ceiling: "maxwarnings",
    },
  },
  {
    programs: ["biome"],
    checks: "code",
    files: /^biome\.jsonc?$/,
    settings: {
      skipsPaths: "files.ignore linter.ignore",
      coversPaths: "files.includes linter.includes",
      level: "rules.*.* rules.*.*.level",
      strict: "linter.enabled recommended",
    },
  },
  {
    programs: ["tsc", "vue-tsc"],
    checks: "code",
    files: /^[tj]sconfig(?:\.[\w.-]+)?\.json$/,
    settings: {
      skipsPaths: "exclude",
      coversPaths: "include",
      strict: "strict* noimplicit* nounused* nounchecked* nofallthrough* exactoptional* checkjs",
      lax: "nocheck suppress* allowunreachablecode",
    },
  },
  {
    programs: ["next"],
    checks: "code",
    files: /^next\.config\./,
    settings: { lax: "ignorebuilderrors ignoreduringbuilds" },
  },
  {
    programs: ["stylelint"],
    checks: "code",
    files: /^\.stylelintrc|^stylelint\.config\./,
    settings: { strict: "rules.*", enables: "extends" },
  },
  {
    programs: ["prettier"],
    checks: "code",
    files: /^\.prettierignore$/,
    settings: { skipsPaths: "ignores" },
  },
  {
    programs: ["bun test"],
    checks: "coverage",
    files: /^bunfig\.toml$/,
    settings: {
      floor: "coveragethreshold coveragethreshold.*",
      skipsPaths: "coveragepathignorepatterns",
    },
  },
  {
    programs: ["pytest", "coverage"],
    checks: "coverage",
    files: /^\.coveragerc$|^\.?pytest\.(?:ini|toml)$/,
    section: /^(?:tool[.:])?(?:coverage|pytest|testenv)/,
    settings: { floor: COVERAGE_FLAGS, skipsPaths: "omit", lax: "addopts.nocov" },
  },
  {
    programs: ["pytest"],
    checks: "tests",
    files: /^\.?pytest\.(?:ini|toml)$|^conftest\.py$/,
    section: /^(?:tool[.:])?pytest|^testenv.*commands/,
    settings: {
      skipsPaths: "norecursedirs ignore ignoreglob collectignore collectignoreglob",
      skips: "deselect addopts.k addopts.m",
      coversPaths: "testpaths pythonfiles",
      level: "filterwarnings",
    },
  },
  {
    programs: ["ruff", "flake8", "pylint"],
    checks: "code",
    files: /^\.?ruff\.toml$|^\.flake8$|^\.?pylintrc$/,
    section: /^(?:tool\.)?(?:ruff|flake8|pylint)/,
    settings: {
      skipsPaths: "exclude extendexclude ignorepaths",
      skips: "ignore extendignore disable *perfileignores *perfileignores.*",
      enables: "select extendselect",
      floor: "failunder",
      ceiling: "maxcomplexity",
    },
  },
  {
    programs: ["mypy", "pyright", "basedpyright", "ty"],
    checks: "code",
    files: /^\.?mypy\.ini$|^pyrightconfig\.json$|^ty\.toml$/,
    section: /^(?:tool\.)?(?:mypy|(?:based)?pyright|ty\.)/,
    settings: {
      skipsPaths: "exclude ignore",
      skips: "disableerrorcode",
      strict: "strict strictoptional disallow* checkuntypeddefs warnreturnany",
      lax: "ignoreerrors allowuntyped* mypy.ignoremissingimports",
      level: "typecheckingmode report* rules.*",
    },
  },
  {
    programs: ["bandit"],
    checks: "code",
    files: /^\.bandit/,
    section: /^tool\.bandit/,
    settings: { skips: "skips", skipsPaths: "excludedirs" },
  },
  {
    programs: ["pre-commit"],
    checks: "code",
    files: /^\.pre-commit-config\./,
    settings: { enables: "hooks.id", skipsPaths: "exclude" },
  },
  {
    programs: ["golangci-lint"],
    checks: "code",
    files: /^\.golangci\./,
    settings: {
      skipsPaths: "skipdirs skipfiles excludedirs excludefiles exclusions.paths",
      skips: "linters.disable issues.exclude excluderules.linters exclusions.rules.linters",
      enables: "linters.enable",
      strict: "enableall run.tests",
      lax: "linters.disableall",
      level: "issuesexitcode linters.default",
      ceiling: "mincomplexity",
    },
  },
  {
    programs: ["staticcheck"],
    checks: "code",
    files: /^staticcheck\.conf$/,
    settings: { subtracts: "checks" },
  },
  {
    programs: ["cargo clippy"],
    checks: "code",
    files: /^\.?clippy\.toml$/,
    section: /^(?:workspace\.)?lints\./,
    settings: { level: "clippy.* rust.* level", ceiling: "*threshold" },
  },
  {
    programs: ["cargo test", "cargo nextest"],
    checks: "tests",
    files: /^nextest\.toml$/,
    section: /^(?:lib|bin|test|package)\./,
    settings: { strict: "lib.test test.test doctest autotests", skips: "defaultfilter" },
  },
  {
    programs: ["cargo test", "cargo nextest", "cargo clippy", "cargo build"],
    checks: "code",
    section: /^workspace\./,
    settings: { coversPackages: "workspace.members workspace.defaultmembers" },
  },
  {
    programs: ["cargo deny", "cargo audit"],
    checks: "code",
    files: /^(?:deny|audit)\.toml$/,
    settings: { skips: "advisories.ignore advisories.ignore.id" },
  },
  {
    programs: ["cargo tarpaulin", "go-test-coverage"],
    checks: "coverage",
    files: /^\.?(?:codecov|testcoverage)\.ya?ml$|^\.?tarpaulin\.toml$/,
    settings: {
      floor: "target failunder threshold.total threshold.file threshold.package",
      ceiling: "threshold",
      lax: "informational",
      skipsPaths: "ignore excludefiles exclude.paths",
    },
  },
];

/** Files that hold the settings of several tools. */
export const SHARED_FILES = /^(?:package\.json|pyproject\.toml|setup\.cfg|tox\.ini|Cargo\.toml)$/;
