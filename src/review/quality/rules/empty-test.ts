import type { Node } from "web-tree-sitter";
import { isTest } from "../../../files/kinds.js";
import { define, isFunction, statementsIn } from "../functions/find.js";
import { COMMENT_TYPES, firstLine, lastLine, lineage, nodeAt } from "../nodes.js";
import { type ByLanguage, looksLikeComment, matching } from "../suspects.js";
import type { ChangedFile, Line, ParsedFile, Rule, Suspect } from "../types.js";

const TEST: ByLanguage = {
  javascript: /(?<=^\s{0,80})(it|test)(?=\(\s*["'`])/,
  python: /\bdef test/,
  go: /^func Test(?!Main\b)/,
  rust: /(?<=^\s{0,80})#\[(\w+::)?test\b/,
  java: /@Test\b/,
  ruby: /(?<=^\s{0,80})((it|specify|test)(?=[ (]["'])|def test_)/,
};
/** Generous on purpose: anything that could fail a test, or hand that job to a helper. */
const ASSERTION =
  /assert|expect|should|must|verif|check|validat|ensure|require|refute|raise|throw|panic|fail|snapshot|compare|equal|match|unwrap|satisfies|\bwarns\b|\b(get|find)(All)?By|\bwait_?for|\bdone\b|\bt[.,)]|\?[;.)]|\b(run_?)?test\w*[(!]|_test\w*\(/i;
const TAUTOLOGY =
  /expect\((true|1)\)\.(toBe|toEqual|to\.equal|to eq)\(\1\)|expect\(true\)\.toBeTruthy\(\)|\b(self\.)?assert(True|\.ok|!)?[ (](true|True|1 == 1)(\)|$)/gm;
/** A test that says it only has to run, or to compile. */
const SMOKE =
  /(not|n't|no|never|without)[ _]?\w*[ _]?(throw|rais|crash|panic|fail|error|hang|leak|block|warn|overflow|exception)|smoke|compil|\btyp(es?|ing)\b|ts-expect-error/i;

export const emptyTest: Rule = {
  id: "empty-test",
  suspects: (file) => (isTest(file.path) || file.language === "rust" ? withoutAssertion(file) : []),
  inTree(suspects, file) {
    const helpers = namesDefinedIn(file);
    return suspects.flatMap((suspect) => {
      const test = testAt(suspect, file);
      if (!test || proves(test, helpers)) return [];
      const fix = "Assert the behaviour that its name promises.";
      const covers: [number, number] = [firstLine(test.node), lastLine(test.node)];
      return [{ line: suspect.line.number, message: "This test asserts nothing.", fix, covers }];
    });
  },
};

interface Test {
  node: Node;
  header: string;
  statements: Node[];
}

/** New tests after which the patch shows no assertion before the next test. */
function withoutAssertion({ language, lines }: ChangedFile): Suspect[] {
  const pattern = language && TEST[language];
  if (!pattern) return [];
  const suspects: Suspect[] = [];
  let open: Suspect | undefined;
  for (const line of lines) {
    const [start] = matching([line], pattern);
    if (start) {
      if (open) suspects.push(open);
      open = line.state === "new" ? start : undefined;
    } else if (open && asserts(line)) {
      open = undefined;
    }
  }
  return open ? [...suspects, open] : suspects;
}

function asserts({ text }: Line): boolean {
  return !looksLikeComment(text) && !/\b(fn|void) /.test(text) && ASSERTION.test(text.replace(TAUTOLOGY, ""));
}

function testAt(suspect: Suspect, file: ParsedFile): Test | undefined {
  const [node, parent, ...outer] = lineage(nodeAt(file, suspect));
  if (!node || !parent) return undefined;
  if (parent.type.startsWith("call")) {
    const holder =
      parent.childForFieldName("block") ?? parent.childForFieldName("arguments")?.namedChildren.findLast(isFunction);
    if (!holder) return undefined;
    const header = parent.text.slice(0, holder.startIndex - parent.startIndex);
    return { node: parent, header, statements: statementsIn(holder.childForFieldName("body")) };
  }
  const definition =
    node.type === "attribute_item" ? itemAfter(node) : [node, parent, ...outer.slice(0, 1)].find(isFunction);
  return definition && !/string|comment/.test(node.type) ? define(definition) : undefined;
}

function itemAfter(attribute: Node): Node | undefined {
  let item = attribute.nextNamedSibling;
  while (item && (item.type === "attribute_item" || COMMENT_TYPES.includes(item.type))) item = item.nextNamedSibling;
  return item && isFunction(item) ? item : undefined;
}

function proves({ node, header, statements }: Test, helpers: Set<string>): boolean {
  const code = statements
    .map(({ text }) => text)
    .join("\n")
    .replace(TAUTOLOGY, "");
  if (/fixture|skip|ignore|Disabled|should_panic|expected ?=/.test(header)) return true;
  if (!/\w\(|\w\.\w|\w!/.test(code)) return ASSERTION.test(code) || /skip|pending/.test(code);
  return ASSERTION.test(code) || SMOKE.test(node.text) || code.split(/\W+/).some((word) => helpers.has(word));
}

/** A test that calls a function of its own file may leave the asserting to it. */
function namesDefinedIn({ root }: ParsedFile): Set<string> {
  const definitions = root.descendantsOfType([
    "function_declaration",
    "function_definition",
    "function_item",
    "method_declaration",
    "method",
    "variable_declarator",
    "macro_definition",
  ]);
  return new Set(
    definitions.flatMap((node) => {
      const name = node.childForFieldName("name");
      return name && ASSERTION.test(node.text.slice(name.endIndex - node.startIndex)) ? [name.text] : [];
    }),
  );
}
