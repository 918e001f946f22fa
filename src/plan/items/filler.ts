import { LETTER } from "../../text/regex.js";
import { inEnglish } from "./translations.js";

/** Words that add no demand to "the tests pass" or "`npm test` passes". */
const FILLER = wordSet(`
  a all an and any are be both also then still is it must should the to in of with without
  run runs running ran rerun execute verify confirm ensure check checks checkpoint
  ci code codebase project suite suites entire existing full including new whole local locally
  pass passed passes passing succeed succeeds success successful successfully green ok
  clean cleanly complete completes continue correctly properly remain remains
  exit exits exited returns reports status no zero 0
  error errors failure failures issues regression regressions violations
  offenses problems findings stay stays continues`);

/**
 * Words that only describe a command that the sentence gives. Without one they matter:
 * "integration tests" are not all tests, and "test that it works" is a job for a person.
 */
const BESIDE_A_COMMAND = wordSet(`
  test tests unit integration e2e lint linter linting format formatter formatting
  type types typecheck type-check checking typescript static analysis
  build builds compile compiles compiled compilation backend frontend command pipeline
  re-run make sure that they there via using on for works
  each commands everything require finishes produces finds has
  change changes repo repository root workspace monorepo from across`);

/** Harmless in "no failing tests", but beside a command they may ask for its failure. */
const BESIDE_A_KIND = wordSet("fail failing expected");

const WORD = String.raw`(?:${LETTER}|\d)(?:${LETTER}|[\d_-])*`;
/** Not the words of a flag or a path, which may be anything: `--fail-fast`, `docs/updated`. */
const COMMAND_WORD = /(?<=^|[ :])[a-z]+(?=$|[ :])/g;
const WORD_OR_SIGN = new RegExp(`${WORD}|[%<>≥≤]`, "g");

/**
 * Whether the text around a command asks for nothing but the command's success. Given the command,
 * its own words count as filler, as in "`prettier --check .`: Prettier exits 0".
 */
export function saysOnlyThatItPasses(text: string, command = ""): boolean {
  const words = inEnglish(text).match(WORD_OR_SIGN) ?? [];
  const echoes = new Set(command.toLowerCase().match(COMMAND_WORD));
  return words.every((word) => FILLER.has(word) || BESIDE_A_COMMAND.has(word) || echoes.has(word));
}

/** Whether a lower-case word adds nothing to a sentence that names a kind of check. */
export function isFiller(word: string): boolean {
  return FILLER.has(word) || BESIDE_A_KIND.has(word);
}

function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
