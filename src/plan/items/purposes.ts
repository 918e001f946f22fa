/** The end of a gate's sentence that only says again what its command's success means. */
import { anyOf, either, sequence } from "../../text/regex.js";
import { codeSpans } from "../markdown/inline.js";

/** What the success of one kind of command shows. */
interface Purpose {
  command: RegExp;
  shows: RegExp;
}

const TESTS_PASS = either(
  "(?:all )?(?:unit |integration |e2e |existing (?:and new )?)?tests (?:still )?pass",
  "no regressions(?: in existing (?:functionality|tests|code))?",
);
const LINT_PASSES = either(
  "code (?:quality|style)",
  "style (?:conformance|compliance)",
  "no lint(?:er|ing)? (?:issues|errors)",
);
/** Not a figure such as "90%", which the command's own threshold may not reach. */
const THRESHOLD_IS_MET = "(?:the )?coverage threshold is met";

const PURPOSES = [
  purpose(/test/, TESTS_PASS),
  purpose(/lint/, LINT_PASSES),
  purpose(/\bbuild\b/, "(?:the )?production build succeeds"),
  purpose(/\bcov(?:erage)?[:-]check\b|\bcheck[:-]cov/, THRESHOLD_IS_MET),
  purpose(/^go test .*-race\b/, "no (?:race conditions|(?:data )?races)"),
  // Unlike most linters, it fails on whatever it reports.
  purpose(/^go vet /, "no warnings"),
];

/** "`make lint` (golangci-lint)" names the tool behind the command. */
const TOOL_BEHIND = /(?: \([a-z-]*lint\))?/;
const TO_CONFIRM = /(?:[—–-]|to|and) (?:verify|ensure|confirm)/;
const LEAD = sequence([/^/, TOOL_BEHIND, / /, anyOf([TO_CONFIRM, /[—–-]/]), / /]);

/** "Run `make test` to verify all tests pass" says the same thing twice. */
export function withoutPurpose(sentence: string): string {
  const end = sentence.lastIndexOf("`") + 1;
  const ending = sentence.slice(end);
  const lead = LEAD.exec(ending)?.[0];
  if (end === 0 || lead === undefined) return sentence;

  const statement = sentence.slice(0, end);
  const commands = codeSpans(statement);
  const said = ending.slice(lead.length);
  const isShown = ({ command, shows }: Purpose): boolean =>
    shows.test(said) && commands.some((code) => command.test(code));
  return PURPOSES.some(isShown) ? statement : sentence;
}

function purpose(command: RegExp, words: string): Purpose {
  return { command, shows: new RegExp(String.raw`^${words}\.?$`) };
}
