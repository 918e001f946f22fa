import type { Node } from "web-tree-sitter";
import { isTestSupport } from "../../../files/kinds.js";
import { type Admission, findAdmissions, HINTS } from "../functions/admissions.js";
import { type FunctionDefinition, functionsAt } from "../functions/find.js";
import {
  hasCounterpart,
  inTestCode,
  isDeclaredAbstract,
  lostWorkingCode,
} from "../functions/intent.js";
import { isRequiredByType, isSpecialMethod, seemsInInterface } from "../functions/owners.js";
import { type IdleStatement, readIdleBody } from "../functions/statements.js";
import { ON_PURPOSE, REFUSAL } from "../functions/wording.js";
import { firstLine, lastLine, linesOf } from "../nodes.js";
import { looksLikeComment } from "../suspects.js";
import type {
  ChangedFile,
  ParsedFile,
  QualityObservation,
  QualityRule,
  ShownLine,
  Suspect,
} from "../types.js";

type Certainty = "sure" | "unsure" | "deliberate";

const DEPRECATED = /(@|#\[)[dD]eprecated\b/;
const ATTRIBUTE_LINE = /^\s*(@|#\[)/;
/** Functions whose job is to say "not implemented". */
const MESSENGER = /not_?(yet_?)?impl|unimpl|unsupported|unreachable|^todo$/i;
/** Functions whose job is to describe a value, which may be the error that says so. */
const DESCRIBER = /^(Error|String|toString|__str__|__repr__|to_s|description|(get_?)?[mM]essage)$/;
/** An error whose message is kept in a constant has been thought about. */
const PREPARED_MESSAGE = /\([A-Z][A-Z_]{3,}\b/;
/** A file to copy and fill in. A plain `template.ts` is more often code that renders one. */
const FILE_TO_COPY = /(?:^|\/)(?:TEMPLATE|_template)\.\w+$/;
/** "In Phase 3", "see T014". */
const PLANNED_WORK = /\b(?:[pP]hase (?<phase>\d+(?:\.\d+)?)|(?<task>T\d{2,4}))\b/g;
const FIX = "Implement it, or leave it out of this change.";
const FIX_OR_EXPLAIN = `${FIX} If it is abstract or not supported, say that in its error.`;

/** A function that does no work, and says that it is unfinished. */
export const stub: QualityRule<"stub"> = {
  id: "stub",
  defaultSeverity: "blocking",
  suspects(file) {
    if (!file.language || isTestSupport(file.path)) return [];
    return findHints(file);
  },
  inTree: (suspects, file) =>
    functionsAt(file, suspects).flatMap((definition) => checkFunction(definition, file) ?? []),
};

/** Added lines with a stub's words, and the signature that follows such a comment. */
function findHints({ lines }: ChangedFile): Suspect[] {
  const suspects: Suspect[] = [];
  let isBelowHint = false;
  for (const line of lines) {
    const { text } = line;
    const hint = findHintIn(line);
    if (hint) suspects.push(hint);
    if (looksLikeComment(text) || ATTRIBUTE_LINE.test(text)) {
      if (hint) isBelowHint = true;
    } else if (isBelowHint) {
      suspects.push({ line, column: Math.max(text.indexOf("("), 0), match: text });
      isBelowHint = false;
    }
  }
  return suspects;
}

function findHintIn(line: ShownLine): Suspect | undefined {
  if (line.state === "context") return undefined;
  for (const pattern of HINTS) {
    const found = pattern.exec(line.text);
    if (found) return { line, column: found.index, match: found[0] };
  }
  return undefined;
}

export function checkFunction(
  definition: FunctionDefinition,
  file: ParsedFile,
): QualityObservation | undefined {
  const { node, name, preface } = definition;
  const steps = readIdleBody(definition);
  if (!steps || inTestCode(node, file) || isDeclaredAbstract(definition)) return undefined;
  if (isMeantToSaySo(definition, steps)) return undefined;

  const admissions = findAdmissions(definition, steps);
  const [line] = admissions.flatMap(
    (admission) => findIntroducingLine(admission.node, definition, file) ?? [],
  );
  if (!line) return undefined;
  const said = new Set(admissions.map(({ says }) => says));
  const certainty = judgeCertainty(said, definition, steps, file);
  if (certainty === "deliberate") return undefined;

  const subject = name ? `\`${name}\`` : "This function";
  const observation: QualityObservation = {
    line: line.number,
    message: `${subject} is a stub.`,
    fix: said.has("to-come") ? FIX : FIX_OR_EXPLAIN,
    covers: [firstLine(preface[0] ?? node), lastLine(node)],
  };
  if (certainty === "unsure" || FILE_TO_COPY.test(file.path)) observation.mild = true;
  if (name) observation.stubName = name;
  const leftTo = admissions.flatMap(findPlannedWork);
  if (leftTo.length > 0) observation.leftTo = leftTo;
  return observation;
}

function findPlannedWork({ node }: Admission): string[] {
  const matches = [...node.text.matchAll(PLANNED_WORK)];
  return matches.flatMap(({ groups }) => groups?.phase ?? groups?.task ?? []);
}

/** Whether saying "not implemented" is the function's whole job. */
function isMeantToSaySo(definition: FunctionDefinition, steps: IdleStatement[]): boolean {
  const { name = "" } = definition;
  if (MESSENGER.test(name)) return true;
  if (DESCRIBER.test(name) && steps[0]?.kind === "canned") return true;
  return steps.at(-1)?.node.text === "return NotImplemented" && isSpecialMethod(definition);
}

/**
 * The line at which the change makes this admission. Every stub has much the same body, so one
 * that seems to have moved is old only if its signature came along.
 */
function findIntroducingLine(
  admission: Node,
  definition: FunctionDefinition,
  file: ParsedFile,
): ShownLine | undefined {
  const signatureState = file.lineAt(firstLine(definition.node))?.state ?? "context";
  const isNew = ({ state }: ShownLine): boolean => {
    if (signatureState === "new") return state !== "context";
    if (signatureState === "context" && state === "moved") return true;
    return state === "new";
  };
  return linesOf(admission, file).find((line) => isNew(line) && findHintIn(line));
}

function judgeCertainty(
  said: Set<Admission["says"]>,
  definition: FunctionDefinition,
  steps: IdleStatement[],
  file: ParsedFile,
): Certainty {
  const refuses = steps.some(({ node }) => REFUSAL.test(node.text));
  // Authors also say "stub" of the twin that refuses on a platform which lacks the feature.
  if (said.has("to-come")) return refuses && hasCounterpart(definition, file) ? "unsure" : "sure";
  if (!said.has("not-implemented")) return "unsure";
  if (refuses) return "deliberate";
  if (lostWorkingCode(definition, file)) return "sure";
  if (isExplained(definition) || hasCounterpart(definition, file)) return "deliberate";
  const mayBeMeant =
    steps.some(({ node }) => PREPARED_MESSAGE.test(node.text)) ||
    seemsInInterface(definition, file) ||
    isRequiredByType(definition);
  return mayBeMeant ? "unsure" : "sure";
}

function isExplained({ header, preface, notes }: FunctionDefinition): boolean {
  if (DEPRECATED.test(header)) return true;
  return preface.concat(notes).some(({ text }) => ON_PURPOSE.test(text));
}
