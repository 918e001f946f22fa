import { anyOf, sequence } from "../../../text/regex.js";

const CALLED_CASE = sequence([
  /^(?:it|test|specify|Deno\.test|t\.test)/,
  /(?:\.(?:only|skip|concurrent|serial|failing|fails|skipIf\([^()]*\)))?\(\s*/,
  /(?<quote>["'`])(?<name>.{0,300}?)\k<quote>/,
]);
const NAMED_CASES = [
  CALLED_CASE,
  /^(?:async )?def (?<name>test\w*)\(/,
  /^func (?:\([^)]*\) )?(?<name>Test(?!Main\b)\w*)\(/,
  /^t\.Run\("(?<name>[^"]*)"/,
];
const RUST_ATTRIBUTE = /^#\[(?:\w+::)?(?:test|rstest|test_case)\b/;
const RUST_FUNCTION = /^(?:pub )?(?:async )?fn (?<name>\w+)/;
const TABLE_START = /^(?:it|test|describe)\.(?:each|for)\b|^@.*parametrize\b/;
const TABLE_ROW = /^[[({].*[\])}],$/;

const ASSERTION = anyOf([
  /^\.expect\(\d{3}\b/,
  /^(?:await |return )?expect(?:\.soft|TypeOf)?[(<]/,
  /^(?:await |self\.|t\.|debug_|prop_)?assert/,
  /^(?:assert|require)\.[A-Z]/,
  /^(?:with )?(?:pytest\.raises|self\.assertRaises)/,
  /^t\.(?:Error|Fatal)f?\(/,
  /^t\.(?:is|not|true|false|ok|equal|deepEqual|throws)\(/,
  /\.should[.(]|\.assert_(?:called|not_called|awaited)/,
  /=> \{? ?(?:expect\(|assert[.(])/,
]);
const HELPER = /^(?:await |self\.)?_?(?:expect|check|verify|require|must|ensure)\w+\(/;

const TRIVIAL = anyOf([
  /\bexpect\((?:true|1)\)\.toBeTruthy\(/,
  /\bexpect\((?<subject>.{1,80})\)\.to(?:Be|Equal|StrictEqual)\(\k<subject>\)/,
  /\bassert(?:!|\.ok|True|\.True)?\((?:t, )?(?:true|True|1)[,)]/,
  /\bassert (?:True|1)(?:$|,| +#| or )/,
  /\bassert!?[ (](?<left>.{1,80}) ===? \k<left>\)?;?$/,
  /(?:_eq!|[eE]qual)\((?:t, )?(?<first>.{1,80}), \k<first>\);?$/,
  /\b(?:assert|expect).{0,200}(?: or True\b|\|\| true\b)/,
  /^if \(?(?:[fF]alse\b|.{0,200}&& false\b)/,
]);
const COMMENT_MARK = /^(?:\/\/+|#(?!\[)|\/\*+|\*(?= ))\s*/;
const TOKEN = /[A-Za-z_]\w*|\d+(?:\.\d+)?/g;

// Each function takes a line without its indentation.

/** The name of the test that the line starts. In Rust, only the line above says that it is one. */
export function testNameOn(text: string, above: string): string | undefined {
  if (RUST_ATTRIBUTE.test(above)) return RUST_FUNCTION.exec(text)?.groups?.name;
  const names = NAMED_CASES.map((start) => start.exec(text)?.groups?.name);
  return names.find((name) => name !== undefined);
}

export function isRustTestAttribute(text: string): boolean {
  return RUST_ATTRIBUTE.test(text);
}

export function startsTable(text: string): boolean {
  return TABLE_START.test(text);
}

export function isTableRow(text: string): boolean {
  return TABLE_ROW.test(text);
}

export function isAssertion(text: string): boolean {
  return !COMMENT_MARK.test(text) && ASSERTION.test(text);
}

/** The line asserts something, by itself or through a helper such as `checkTotal()`. */
export function checksSomething(text: string): boolean {
  return (isAssertion(text) || HELPER.test(text)) && !isTriviallyTrue(text);
}

export function isTriviallyTrue(text: string): boolean {
  return !COMMENT_MARK.test(text) && TRIVIAL.test(text);
}

/** What a comment says. Undefined for a line of code. */
export function commentOn(text: string): string | undefined {
  if (!COMMENT_MARK.test(text)) return undefined;
  return text.replace(COMMENT_MARK, "").replace(/ ?\*\/$/, "");
}

/** Names, words and numbers, which survive reformatting. */
export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}
