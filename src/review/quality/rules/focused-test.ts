import { isTestSupport } from "../../../files/kinds.js";
import { regionAt } from "../nodes.js";
import { type ByLanguage, introduced } from "../suspects.js";
import type { Rule } from "../types.js";

/** These mean one thing wherever they stand. */
const FOCUS: ByLanguage = {
  javascript: /(?<![\w.$])(describe|context|suite|it|test|specify|Deno\.test)(\.\w+){0,2}\.only(?=(\.\w+)?\s*[(`])/,
  python: /(?<=^\s{0,80})@pytest\.mark\.(only|focus)\b/,
};

/** Outside tests, `fit` fits a curve. */
const FOCUS_IN_TESTS: ByLanguage = {
  javascript:
    /(?<=^\s{0,80})(fit|fdescribe)(?=\(\s*(["'`]|$)|\.each\b)|(?<=^\s{0,80}(describe|it|test)\(.{1,200}, \{ )only: true/,
  go: /(?<=(^\s{0,80}|= |ginkgo\.))F(It|Describe|DescribeTable|Context|When|Entry|Specify)(?=\(")/,
  ruby: /(?<=^\s{0,80}(RSpec\.)?)f(it|describe|context|specify)(?=[ (]["'A-Z])|(?<=^\s{0,80}(RSpec\.)?(it|describe|context)\b.{1,200}, )(:focus\b|focus: true)/,
};

export const focusedTest: Rule = {
  id: "focused-test",
  suspects: (file) => [
    ...introduced(file, FOCUS),
    ...(isTestSupport(file.path) ? introduced(file, FOCUS_IN_TESTS) : []),
  ],
  inTree: (suspects, file) =>
    suspects
      .filter((suspect) => regionAt(file, suspect) === "code")
      .map(({ line, match }) => ({
        line: line.number,
        message: `\`${match}\` keeps the other tests from running.`,
        fix: "Remove the focus, so that CI runs them all.",
      })),
};
