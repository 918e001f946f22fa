import { anyWord, either, literal, sequence } from "../../text/regex.js";
import { TOOL_PROGRAMS } from "../../tools/registry.js";
import { saysOnlyThatItPasses } from "./filler.js";
import { TASK_NAME } from "./ids.js";
import { withoutPurpose } from "./purposes.js";
import { withoutRemark } from "./remarks.js";
import { inEnglish } from "./translations.js";

/**
 * In "S3 tests pass" the first word is no id. So an id needs three digits, or a colon, a dash or a
 * command after it.
 */
const ID = either(sequence([/`?/, TASK_NAME, /`?/, /[:.] | [—–-] | (?=`)/]), /[A-Z]+-?\d{3} /);
/** `#2` is how Backlog.md numbers criteria, and `[P] [US1]` are spec-kit's tags. */
const NUMBER_AND_TAGS = new RegExp(String.raw`^(?:#\d+ |${ID})?(?:\[(?:P|US\d+)\] )*`);

const ISSUES = "(?:issues|errors|failures|failing tests|violations|regressions)";
const FIX_WHAT_FAILS = either(
  `(?:and )?(?:fix|resolve)(?: any| all)?(?: reported)? ${ISSUES}`,
  `all ${ISSUES} must be fixed`,
);
const NEXT_MOVE = either(
  "commit(?:ting)?|merg(?:e|ing)|pushing|proceeding",
  "(?:the )?next (?:task|phase|step)",
  String.raw`(?:[Tt]ask|[Pp]hase|[Ss]tep) \d+`,
);
const WHEN_TO_RUN = `before ${NEXT_MOVE}`;
/** A check that passes meets the gate, whether or not the condition holds. */
const CONDITION = either(
  String.raw`(?:when|if) [\w/ -]{1,40} (?:touched|changed)`,
  "if applicable",
);
const ASK_IF_UNSURE = "ask the user if questions arise";
const REPEAT = "once more|one (?:last|more) time";
const ADVICE = either(FIX_WHAT_FAILS, WHEN_TO_RUN, CONDITION, ASK_IF_UNSURE, REPEAT);
const CLOSING_ADVICE = sequence([/(?:,| [—–-])? /, ADVICE, /\.?$/], "i");
/** BMAD's "`npm test` -- expected: clean". Anything but a success must keep its word. */
const EXPECTED_LABEL = /(?<=`) (?:--|[—–]) expected:(?= (?:clean|green|all pass|pass|exit 0))/i;
const RESULT = String.raw`(?:\d+|all(?: \w+)?) passed(?:, \d+ skipped)?`;
const RECORDED_RESULT = new RegExp(String.raw`(?: [✓✅])? \(${RESULT}\)(?:\.?$|(?=,))`);
/** What an agent writes behind a line that it has ticked. Only capitals set it off. */
const STAMP = /(?<=[a-z`]) (?:[—–-] )?(?:CONFIRMED|VERIFIED)$/;
/** The whole suite holds the tests of any phase. */
const TESTS_OF_PHASE = /(?<=\b[Aa]ll (?:new )?)(?:[Pp]hase \d{1,3}|updated(?= existing)) /;
/** The author says what the command covers. */
const CLOSING_SCOPE = /(?:(?<=`) [—–-]| across| in| for) all (?:packages|workspaces|crates)\.?$/;
const CLOSING_TARGETS = /^(?<run>[^`]*`(?<command>[^`]+)`) against (?<targets>`.*`)\.?$/;
/** Unlike "100% coverage", this is what any run that passes gives. */
const ALL_IN_PERCENT = /\b100 ?%(?= (?:pass\w*|green|verde|grün|vert)\.?$)/;
const QUOTED_ZERO = /(?<=exits? (?:code |status )?)`0`/;

const RUNNER = either(
  "(?:npm|pnpm|yarn|bun)(?: run)?|npx|bunx|deno(?: task)?",
  "make|cargo|go|dotnet|mix|mvn|swift|composer",
  String.raw`\./(?:gradlew|mvnw)|(?:uv|poetry) run|bundle exec|php artisan`,
);
const FLAG_OR_PATH = String.raw`(?:-[\w=-]+|\.(?:/[\w./-]*)?|[\w-]+/[\w./-]*)`;
const DOTNET_PROJECT = String.raw`dotnet (?:build|test) (?!PASS|OK)[A-Z][\w.]*\w`;
/** A tool's name alone asks for any run of it. With a flag or a path it is a command. */
const TOOL = either(...[...TOOL_PROGRAMS].map(literal));
const START = either(
  DOTNET_PROJECT,
  String.raw`${RUNNER} [a-z][\w:-]*`,
  `${TOOL}(?: check| format| run)? ${FLAG_OR_PATH}`,
);
const UNQUOTED = `(?<command>${START}(?: ${FLAG_OR_PATH}){0,30})`;
const ALTERNATIVE = String.raw`(?: \(or [^()]*\))?`;
const LABEL = /^(?<label>[^:]{1,60}: |[Rr]un (?:[\w ]{1,40} (?:with|using|via) )?)?/;
const UNQUOTED_CHECK = sequence([LABEL, UNQUOTED, ALTERNATIVE, /(?<verdict> .*|\.)?$/]);
/** "make tests pass" is English, and no command with its verdict. */
const OPENS_A_VERDICT = /^\.?$|^ (?:- )?(?:passes|succeeds|is|must|should|still|exits|completes)\b/;

/** A test runner that needs no argument, and whose name is no ordinary word. */
const RUNS_PYTEST = /^(?<verb>[Rr]un) pytest(?= (?:to|and) |\.?$)/;

const RUNS_CHECK = /^(?<label>run [^`:]{0,80}\b(?:tests|linting|linters?|type checks?))/;
const RUNS_CHECK_WITH = sequence([RUNS_CHECK, / (?:with|using|via) (?=`)/], "i");
const RUNS_CHOSEN_TESTS = sequence([
  /^run (?:the )?(?:targeted|focused|relevant|affected) /,
  /(?:[\w-]+ ){0,3}(?:tests|test suites?)\b/,
]);
const WHAT_THEY_COVER = /^(?: (?:for|covering|that cover) [^`;:]*)?$/;
const BEYOND_THE_SUITE = anyWord([
  /manual\w*|e2e|end.to.end|smoke|integration/,
  /browser|device|staging|production/,
  /verify|confirm|check|ensure|then|add|write|build|lint/,
]);

/** "Run targeted cart tests" leaves the choice open, so the whole suite will do. */
export function runsPartOfSuite(text: string): boolean {
  const sentence = text.toLowerCase().replace(/\.$/, "");
  const opening = RUNS_CHOSEN_TESTS.exec(sentence)?.[0];
  if (opening === undefined || BEYOND_THE_SUITE.test(sentence)) return false;
  return WHAT_THEY_COVER.test(sentence.slice(opening.length));
}

/** "Run the cart tests with `pytest cart`" says what its command is for, just as a label does. */
export function withLabelSetOff(sentence: string): string {
  return sentence.replace(RUNS_CHECK_WITH, "$<label>: ");
}

/** A gate's sentence without its number, a result, a remark, or advice such as "fix any issues". */
export function trimGateSentence(sentence: string): string {
  const unnumbered = sentence.replace(NUMBER_AND_TAGS, "");
  const quoted = unnumbered.replace(RUNS_PYTEST, "$<verb> `pytest`");
  const unstamped = quoted.replace(STAMP, "");
  const trimmed = withoutRemark(withoutRepeatedTargets(unstamped))
    .replace(EXPECTED_LABEL, "")
    .replace(TESTS_OF_PHASE, "")
    .replace(QUOTED_ZERO, "0")
    .replace(ALL_IN_PERCENT, "all")
    .replace(RECORDED_RESULT, "")
    .replace(CLOSING_ADVICE, "")
    .replace(CLOSING_SCOPE, "");
  return withoutPurpose(trimmed);
}

/** In "Run `pytest tests/` against `tests/`", the ending only repeats the command's arguments. */
function withoutRepeatedTargets(sentence: string): string {
  const { run, command = "", targets = "" } = CLOSING_TARGETS.exec(sentence)?.groups ?? {};
  const args = command.split(" ").map((word) => `\`${word}\``);
  const isRepeated = targets.split(/,? and |, /).every((target) => args.includes(target));
  return run && isRepeated ? run : sentence;
}

/** Puts back the backticks that "run linter: make lint" and "bun test passes" leave out. */
export function withCommandQuoted(sentence: string): string {
  const { label = "", command, verdict = "" } = UNQUOTED_CHECK.exec(sentence)?.groups ?? {};
  const isVerdict = OPENS_A_VERDICT.test(inEnglish(verdict)) && saysOnlyThatItPasses(verdict);
  return command && isVerdict ? `${label}\`${command}\`` : sentence;
}
