import type { Node } from "web-tree-sitter";
import { isTestSupport } from "../../../files/kinds.js";
import { type Definition, functionsAt } from "../functions/find.js";
import {
  inTestCode,
  isDeclaredAbstract,
  isInBaseClass,
  isPlatformVariant,
  isStandIn,
  wasGutted,
} from "../functions/intent.js";
import { idleSteps, type Step } from "../functions/steps.js";
import { ASKS_FOR_BODY, NOT_IMPLEMENTED, ON_PURPOSE, TO_COME, TODO } from "../functions/wording.js";
import { firstLine, lastLine, linesOf } from "../nodes.js";
import { looksLikeComment } from "../suspects.js";
import type { ChangedFile, Line, ParsedFile, Rule, Sighting, Suspect } from "../types.js";

const HTTP_501 = /\b501\b/;
const HINTS = [TODO, NOT_IMPLEMENTED, TO_COME, HTTP_501];
const ATTRIBUTE_LINE = /^\s*(@|#\[)/;
/** Functions whose job is to say "not implemented", or to describe an error that does. */
const MESSENGER =
  /not_?(yet_?)?impl|unimpl|unsupported|unreachable|^(todo|Error|String|toString|__str__|to_s|message)$/i;

/** Where a function admits that it is unfinished. */
interface Admission {
  node: Node;
  /** It says that work is left. Otherwise it says "not implemented", as abstract and unsupported methods do too. */
  promise: boolean;
}

export const stub: Rule = {
  id: "stub",
  suspects: (file) => (file.language && !isTestSupport(file.path) ? hints(file) : []),
  inTree: (suspects, file) => functionsAt(file, suspects).flatMap((definition) => sight(definition, file) ?? []),
};

/** Added lines with a stub's words, and the signature that follows such a comment. */
function hints({ lines }: ChangedFile): Suspect[] {
  const suspects: Suspect[] = [];
  let belowHint = false;
  for (const line of lines) {
    const { text, state } = line;
    const hint = state === "context" ? undefined : HINTS.find((pattern) => pattern.test(text))?.exec(text);
    if (hint) suspects.push({ line, column: hint.index, match: hint[0] });
    if (looksLikeComment(text) || ATTRIBUTE_LINE.test(text)) {
      belowHint ||= Boolean(hint);
    } else if (belowHint) {
      suspects.push({ line, column: Math.max(text.indexOf("("), 0), match: text });
      belowHint = false;
    }
  }
  // Moved hints matter only beside something new.
  return lines.some(({ state }) => state === "new" || state === "moved") ? suspects : [];
}

function sight(definition: Definition, file: ParsedFile): Sighting | undefined {
  const { node, name, preface } = definition;
  const steps = idleSteps(definition);
  if (!steps || inTestCode(node, file) || isDeclaredAbstract(definition) || MESSENGER.test(name ?? ""))
    return undefined;
  const admissions = admissionsIn(definition, steps);
  const [line] = admissions.flatMap((admission) => introducedAt(admission.node, definition, file) ?? []);
  if (!line || (!admissions.some(({ promise }) => promise) && isDeliberate(definition, steps, file))) return undefined;
  return {
    line: line.number,
    message: `${name ? `\`${name}\`` : "This function"} is a stub: its body only says that it is unfinished.`,
    fix: "Implement it, or leave it out of this change.",
    covers: [firstLine(preface[0] ?? node), lastLine(node)],
  };
}

function admissionsIn({ notes, preface }: Definition, steps: Step[]): Admission[] {
  // A TODO beside a real constant, log or error may only wish for a better one.
  const isBlank = steps.every(({ kind }) => kind === "nothing" || kind === "blank");
  const fails = steps.some(({ kind, node }) => kind === "failure" && NOT_IMPLEMENTED.test(node.text));
  const asks = (text: string): boolean => TODO.test(text) && ASKS_FOR_BODY.test(text);
  return [
    ...steps.flatMap(({ kind, node }) => {
      const { text } = node;
      if (kind === "echo" || (kind === "canned" && text.length > 120)) return [];
      if (TODO.test(text) || TO_COME.test(text)) return [{ node, promise: true }];
      return NOT_IMPLEMENTED.test(text) || (kind === "failure" && HTTP_501.test(text))
        ? [{ node, promise: false }]
        : [];
    }),
    ...notes.flatMap((node) => {
      const { text } = node;
      if (TO_COME.test(text) || asks(text) || ((isBlank || fails) && TODO.test(text))) return [{ node, promise: true }];
      return NOT_IMPLEMENTED.test(text) ? [{ node, promise: false }] : [];
    }),
    ...preface.filter(({ text }) => (isBlank || fails) && asks(text)).map((node) => ({ node, promise: true })),
  ];
}

/**
 * The line at which the change makes this admission. Every stub has much the same body, so one that seems to have
 * moved is old only if its signature came along.
 */
function introducedAt(admission: Node, definition: Definition, file: ParsedFile): Line | undefined {
  const signature = file.lineAt(firstLine(definition.node))?.state ?? "context";
  const isNew = ({ state }: Line): boolean =>
    state === "new" || (state === "moved" && signature === "context") || (state !== "context" && signature === "new");
  return linesOf(admission, file).find((line) => isNew(line) && HINTS.some((pattern) => pattern.test(line.text)));
}

function isDeliberate(definition: Definition, steps: Step[], file: ParsedFile): boolean {
  const said = (nodes: Node[]): boolean => nodes.some(({ text }) => ON_PURPOSE.test(text));
  if (said(steps.map(({ node }) => node))) return true;
  if (wasGutted(definition, file)) return false;
  return (
    said([...definition.preface, ...definition.notes]) ||
    isStandIn(definition) ||
    isInBaseClass(definition, file) ||
    isPlatformVariant(definition, file)
  );
}
