import { anyOf, capture, optional, sequence } from "../../text/regex.js";

const NAME = capture("name", /[A-Za-z_$][\w$]*/);
const KEYWORD = anyOf([
  /class|struct|interface|trait|enum|type/,
  /record|message|rpc|object|module|protocol/,
  /def|func|fn|fun|function\*?/,
]);
const GO_RECEIVER = /\([^()]*\) /;
const AFTER_KEYWORD = sequence([/\b/, KEYWORD, / /, optional(GO_RECEIVER), /(?:self\.)?/, NAME]);
const TOP_LEVEL_VALUE = sequence([/^(?:export |pub )?(?:const|let|var|static) /, NAME]);
const MODIFIER = /^\s*(?:public|private|protected|internal|static|override|async) /;
const TYPE_PARAMETERS = /(?:<[\w, ]{1,40}>(?=\())?/;
const AFTER_MODIFIER = sequence([MODIFIER, /[^=(]{0,120}?\b/, NAME, TYPE_PARAMETERS, / ?[({]/]);
const CONTROL = /(?!if\b|for\b|while\b|switch\b|catch\b)/;
const METHOD = sequence([/^\s*/, CONTROL, NAME, /\([^()]*\)(?:: [^={]+)? ?\{/]);
/** C and C++ put a type, and no keyword, before a function's name. */
const NO_TYPE = /(?!return |else |new |await |throw |go |defer |if |for |while )/;
const TYPES = /(?:[\w:<>]{1,60}[ *&]{1,3}){1,4}(?:\w+::)?/;
const AFTER_TYPE = sequence([
  /^/,
  NO_TYPE,
  TYPES,
  NAME,
  /\([^;]{0,1000}\)(?: const)?(?: \{.*|\s*)$/,
]);
/** Inside a class, only the opening brace tells such a header from a statement. */
const NO_STATEMENT = /(?!match |switch |case |when |try |using |lock |select |let |with |catch )/;
const TYPED_METHOD = sequence([
  /^\s{1,40}/,
  NO_TYPE,
  NO_STATEMENT,
  TYPES,
  NAME,
  /\([^;(){}]{0,200}\)(?: const| override| throws [\w, ]{1,80}){0,2} \{/,
]);
const FORMS = [AFTER_KEYWORD, TOP_LEVEL_VALUE, AFTER_MODIFIER, METHOD, AFTER_TYPE, TYPED_METHOD];
export const DECLARES_TYPE =
  /\b(?:class|struct|interface|trait|enum|type|record|message|protocol) \w/;
const LONGEST_HEAD = 200;

/** A capitalised constant counts, since schemas and enums are often written as one. */
export function definesType(code: string): boolean {
  const head = code.slice(0, LONGEST_HEAD);
  return DECLARES_TYPE.test(head) || /^[A-Z]/.test(TOP_LEVEL_VALUE.exec(head)?.groups?.name ?? "");
}

/** The function, type or top-level value that a line of code declares, in most languages. */
export function nameDefinedBy(code: string): string | undefined {
  const head = code.slice(0, LONGEST_HEAD);
  for (const form of FORMS) {
    const name = form.exec(head)?.groups?.name;
    if (name) return name;
  }
  return undefined;
}
