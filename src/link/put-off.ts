import { either } from "../text/regex.js";

const POSTPONED = either(
  "defer(?:s|red|ring)?",
  "postpon(?:e[sd]?|ing)",
  "put(?:s|ting)? off",
  "punt(?:s|ed)?",
  "descoped?",
  "later",
  "follow[ -]?up",
  "next (?:pr|pull request|phase|release|sprint)",
  "not (?:yet|done|implemented|included|needed)",
  "out of scope",
  "on hold",
  "for now",
  "won'?t (?:do|fix)",
  "(?<=\\d:? )back(?:s|ed)? out",
  "skipped|dropped|reverted|blocked",
);
/** These are ordinary verbs of a task's own text, unless an id follows them or nothing does. */
const DROPS = either("skip", "drop", "remove", "undo", "without", "except", "leave", "todo");
const ID_OR_END = /\W*(?:$|(?:task )?[a-z]{0,4}-?\d)/;
const PUT_OFF = new RegExp(`\\b(?:${POSTPONED}\\b|${DROPS}\\b(?=${ID_OR_END.source}))`, "i");
/** A comma after an id continues a list of ids. */
const CLAUSE_END = /;|(?<!\d),/;
const NOT_IN_ID = /[^\w.-]+/;

/** The words of each clause in which a subject says that work is left for another time. */
export function findPutOffClauses(subject: string): string[][] {
  const clauses = subject.split(CLAUSE_END).filter((clause) => PUT_OFF.test(clause));
  return clauses.map((clause) => clause.split(NOT_IN_ID));
}
