const TEST =
  /(^|\/)(tests?|__tests__|spec|e2e|cypress)\/|[._-](test|spec|cy)\.\w+$|(^|\/)(test_[^/]+|conftest)\.py$|Tests?\.(java|kt|cs|swift|php)$/;
const SOURCE =
  /\.([cm]?[jt]sx?|vue|svelte|astro|py|go|rs|java|kts?|scala|rb|php|cs|fs|swift|dart|exs?|erl|hs|ml|clj|lua|zig|c|cc|cpp|cxx|h|hpp|mm?|sh|bash)$/;
const DOCS = /\.(mdx?|markdown|rst|adoc|txt)$|(^|\/)(LICEN[CS]E|NOTICE|AUTHORS)$/i;
const LOCK = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|bun\.lockb?|go\.sum|[\w.-]+\.lock)$/;

export function isTest(path: string): boolean {
  return TEST.test(path);
}

/** Program text in any language, tests included. */
export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

export function isDocs(path: string): boolean {
  return DOCS.test(path);
}

export function isLockFile(path: string): boolean {
  return LOCK.test(path);
}
