import { anyOf, anyWord, optional, sequence } from "../../text/regex.js";
import { codeSpans } from "../markdown/inline.js";
import { onlyChecks } from "./command-lines.js";

const VERDICT = anyWord([/pass(?:es|ed)?|succeeds|green|clean|exits 0|no errors/], "i");
const CLOSING_REMARK = /(?<=\S) \((?<remark>[^()`]{1,200})\)\.?$/;

const OPENS_A_CONDITION = sequence([
  /^/,
  anyOf([/and|but|plus|then|with|on|in|for/, /under|against|using|after|when|if/]),
  /\b/,
]);
const DEMANDS = anyWord([
  /must|should|needs?|requires?|also|too|only|includ\w+|incl|new|add\w*|updat\w+/,
  /verif\w+|confirm\w*|ensure\w*|check|try|see|review\w*|approv\w+|sign\w*/,
  /no|not|none|zero|0|without|unchanged|unmodified/,
  /empty|cover\w*|twice|times|fail\w*/,
  /manual\w*|visual\w*|looks?|shows?|prints?|works?|by hand/,
  /browsers?|phone|devices?/,
  /staging|production|windows|macos|linux|e2e|integration/,
  /tests?|lint\w*|builds?|typecheck|docs/,
]);
const FIGURE = /[%<>≥≤=]|\d ?(?:ms|s|sec|min|[kmg]b|x)\b/;
/** We cannot tell what words in another script ask for. */
const OTHER_SCRIPT = /[\u0370-\u1fff\u3040-\ud7a3]/;
/** A list may name what the tests have to cover. */
const LIST = /[,;+]/;
const MAY_ASK_FOR_MORE = anyOf([OPENS_A_CONDITION, DEMANDS, OTHER_SCRIPT, LIST], "i");
/** In `sqlx::test` or `cart.test.ts`, "test" is a part of a name. */
const QUALIFIED_NAME = /\w(?:::|\.)\w+/g;
const OLD_ERRORS = sequence([
  /(?:only )?pre-?existing (?:\w+ )?(?:errors?|failures?|issues?)/,
  optional(/ (?:are )?(?:not related|unrelated)(?: to [\w .-]{1,40})?| only/),
]);
const NO_NEW_ERRORS = sequence([/no new (?:errors|failures)/, optional(/ in [\w./-]{1,100}/)]);
/** These let the command off lightly, so its full success is more than they ask. */
const EXCUSE = sequence([/^/, anyOf([OLD_ERRORS, NO_NEW_ERRORS]), /$/], "i");

/** "`cargo test` must pass (each case gets a fresh database)" explains, and asks for no more. */
export function withoutRemark(sentence: string): string {
  const match = CLOSING_REMARK.exec(sentence);
  if (!match) return sentence;
  const statement = sentence.slice(0, match.index);
  if (!statement.includes("`") || !asksForSuccess(statement)) return sentence;

  const remark = match.groups?.remark ?? "";
  if (EXCUSE.test(remark)) return statement;
  const mayAsk = FIGURE.test(remark) || MAY_ASK_FOR_MORE.test(remark.replace(QUALIFIED_NAME, ""));
  return mayAsk ? sentence : statement;
}

/** A check that ends its sentence has to pass, whether or not that is said. */
function asksForSuccess(statement: string): boolean {
  if (VERDICT.test(statement)) return true;
  return statement.endsWith("`") && onlyChecks(codeSpans(statement).at(-1) ?? "");
}
