import { isTest } from "../../files/kinds.js";
import { anyOf } from "../../text/regex.js";
import { isStubBody, LONGEST_STUB } from "../code/bodies.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { MergedCode } from "../code/merged-code.js";
import type { BackingPorts, CodePlace, Promised, PromiseOutcome } from "../types.js";
import type { TaskContext } from "./context.js";

const ASKS_FOR_STUB = anyOf(
  [/\b(?:stub|skeleton|placeholder|scaffold|no-?op|signature|shell)/, /(?<![#.`])\bempty\b/],
  "i",
);
export const ASKS_FOR_CONTRACT =
  /\b(?:interface|protocol|abstract|base|trait|hook|marker|mock|fake)/i;
/** Stage 2 lets these pass, since alone they may be meant. A task that was to write them is not. */
const LEFT_BY_STAGE_2 = anyOf([/^(?:async )?def /, /^\s*public /]);

/** A function that a task was to write, and that does nothing, is not done. */
export async function withoutStub(
  code: MergedCode,
  ports: BackingPorts,
  task: TaskContext,
  promised: Promised,
  outcome: PromiseOutcome,
): Promise<PromiseOutcome> {
  const { kind, subject, isMade, weight } = promised;
  const [found] = outcome.state === "kept" ? outcome.places : [];
  if (kind !== "name" || outcome.state !== "kept" || !found) return outcome;
  const isWritten = isMade || task.promises.some((other) => other.isMade);
  if (!isWritten || weight === "mention" || ASKS_FOR_STUB.test(task.item.text)) return outcome;

  const stubs = outcome.isNew ? await ports.findStubs() : [];
  const stub = stubs.find(
    ({ path, message }) => path === found.path && message.includes(`\`${subject}\``),
  );
  if (stub) {
    const place = { path: stub.path, line: stub.line };
    return { state: "broken", flaw: "stub", isCertain: true, place };
  }
  const isParsed = outcome.isNew && ports.hasGrammar?.(found.path) === true;
  const isStub = isMade && readsAsStub(code, task, subject, found, isParsed);
  return isStub ? { state: "broken", flaw: "stub", isCertain: true, place: found } : outcome;
}

/** For what stage 2 does not judge: old code, tests, and languages with no grammar. */
function readsAsStub(
  code: MergedCode,
  { item }: TaskContext,
  name: string,
  place: CodePlace,
  isParsed: boolean,
): boolean {
  if (ASKS_FOR_CONTRACT.test(item.text)) return false;
  const { path } = place;
  const [above = "", ...lines] = code.readAround(place, LONGEST_STUB);
  const [header = ""] = lines;
  if (nameDefinedBy(header) !== name) return false;
  if (isTest(path)) return /^test/i.test(name) && isStubBody(path, lines);
  const isDecorated = /^\s*@(?!Override)/.test(above);
  const isConstructor = path.includes(`${name}.`) && /^[A-Z]/.test(name);
  const isJudged = isParsed && !LEFT_BY_STAGE_2.test(header);
  return !isDecorated && !isConstructor && !isJudged && isStubBody(path, lines);
}
