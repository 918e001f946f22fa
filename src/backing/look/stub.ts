import { isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { anyOf, sequence } from "../../text/regex.js";
import { isStubBody, LONGEST_STUB, linesOfDefinition, mayBeIdle } from "../code/bodies.js";
import { DECLARES_TYPE, nameDefinedBy } from "../code/definitions.js";
import type { MergedCode } from "../code/merged-code.js";
import { onlyUses } from "../code/uses.js";
import { LEADING_TAGS } from "../promises/wording.js";
import type { BackingPorts, CodePlace, Declaration, Promised, PromiseOutcome } from "../types.js";
import { placeOf, type SearchContext, type TaskContext } from "./context.js";
import { spellingsOf } from "./spelling.js";

const ASKS_FOR_STUB = anyOf(
  [
    /\b(?:stub|skeleton|placeholder|scaffold|no-?op|signature|shell)/,
    // "An empty cart" is only a case that the function handles.
    /\bempty(?: (?:`|function|method|body|impl|handler|for now)|[.)]|$)/,
    /\breturn(?:s|ing)? (?:an )?empty/,
  ],
  "i",
);
export const ASKS_FOR_CONTRACT =
  /\b(?:interface|protocol|abstract|base|trait|hook|marker|mock|fake)/i;
export const ASKS_FOR_BODY = sequence([LEADING_TAGS, /implement\b/], "i");
const HEADER_FILE = /\.(?:h|hpp)$/;
const TEST_MARK = /^\s*(?:@Test\b|#\[test\]|\[(?:Fact|Test|TestMethod)\])/;
/** Beyond so many, the name is a common one, and one of its definitions surely works. */
const MOST_HEADERS = 4;

type Judged = CodePlace & Pick<Declaration, "body">;

/** A function that a task was to write, and that does nothing, is not done. */
export async function withoutStub(
  context: SearchContext,
  ports: BackingPorts,
  task: TaskContext,
  promised: Promised,
  outcome: PromiseOutcome,
): Promise<PromiseOutcome> {
  const { kind, isMade, weight } = promised;
  const [found] = outcome.state === "kept" ? outcome.places : [];
  if (kind !== "name" || outcome.state !== "kept" || !found) return outcome;
  const isWritten = isMade || task.promises.some((other) => other.isMade);
  if (!isWritten || weight === "mention" || ASKS_FOR_STUB.test(task.item.text)) return outcome;

  const name = spellingAt(context.code, promised, found);
  const stubs = outcome.isNew ? await ports.findStubs() : [];
  const stub = stubs.find(
    ({ path, message }) => path === found.path && message.includes(`\`${name}\``),
  );
  if (stub) return asBroken({ path: stub.path, line: stub.line, body: "stub" });
  const isOwed = isMade || (outcome.isNew && weight !== "hint");
  const isContract = ASKS_FOR_CONTRACT.test(task.item.text) && !ASKS_FOR_BODY.test(task.item.text);
  if (!isOwed || isContract) return outcome;

  const headers = findHeaders(context, { ...promised, subject: name }, found);
  if (headers.length > MOST_HEADERS) return outcome;
  const judged: Judged[] = [];
  for (const place of headers) {
    const ofPlace = await judgeHeader(context.code, ports, task, name, place);
    if (ofPlace.some(({ body }) => body === "works")) return outcome;
    judged.push(...ofPlace);
  }
  const idle = judged.find(({ body }) => body !== "none");
  if (idle) return asBroken(idle);
  // The body of a signature that was there before may be in a file that was not read.
  const [signature] = judged;
  return signature && isMade && outcome.isNew ? asBroken(signature) : outcome;
}

/** The code may have `_total` or `TotalAsync` for the plan's name. */
function spellingAt(code: MergedCode, promised: Promised, place: CodePlace): string {
  const [, line = ""] = code.readAround(place, 1);
  const defined = nameDefinedBy(line);
  return defined && spellingsOf(promised).includes(defined) ? defined : promised.subject;
}

function asBroken({ body, ...place }: Judged): PromiseOutcome {
  return { state: "broken", flaw: "stub", isCertain: body === "stub", place };
}

/** Overloads, a prototype and its definition, or an interface and its classes share a name. */
function findHeaders(context: SearchContext, promised: Promised, found: CodePlace): CodePlace[] {
  const { subject } = promised;
  const headers = context.inPatches(promised).filter(({ path, state, code }) => {
    const isShipped = state !== "removed" && isSource(path) && !isTestSupport(path);
    return isShipped && mayOpenFunction(code, subject);
  });
  if (headers.length > 0) return headers.map(placeOf);
  const [, line = ""] = context.code.readAround(found, 1);
  return mayOpenFunction(line, subject) ? [found] : [];
}

function mayOpenFunction(code: string, name: string): boolean {
  if (nameDefinedBy(code) === name) return !DECLARES_TYPE.test(code);
  const isCallOfMember = code.includes(`.${name}(`) || code.includes(`->${name}(`);
  return code.includes(`${name}(`) && !isCallOfMember && !onlyUses(code, name);
}

/** What is not in doubt, or cannot be read, works. */
async function judgeHeader(
  code: MergedCode,
  ports: BackingPorts,
  { item }: TaskContext,
  name: string,
  place: CodePlace,
): Promise<Judged[]> {
  const { path } = place;
  const works: Judged[] = [{ ...place, body: "works" }];
  const [above = "", ...onward] = code.readAround(place, LONGEST_STUB);
  const lines = linesOfDefinition(onward);
  const isIdle = mayBeIdle(path, above, lines);
  const isSignature = lines.length === 1 && /^[^{=]*;\s*$/.test(lines[0] ?? "");
  const needsBody = ASKS_FOR_BODY.test(item.text) || HEADER_FILE.test(path);
  if (!isIdle && !isSignature) return works;
  // A signature may be all that the task asks for, and then says nothing either way.
  if (isSignature && !needsBody) return [];

  const readText = (): Promise<string | undefined> => code.readWhole(path);
  const isInTest = isTest(path) || TEST_MARK.test(above);
  const parsed = isInTest ? undefined : await ports.readDeclarations?.(path, name, readText);
  if (parsed && parsed.length > 0) {
    // The lines are the head's, where the change has the file.
    const home = code.written.has(path) ? { path } : place;
    return parsed.map((declaration) => ({ ...home, ...declaration }));
  }
  if (!readsAsStub(name, path, above, lines)) return works;
  const mayBeRewritten = place.onTarget && code.written.has(path);
  const isStill = !mayBeRewritten || (await readText())?.includes(lines.join("\n").trimEnd());
  return isStill ? [{ ...place, body: "stub" }] : works;
}

/** For tests, and for languages with no grammar. */
function readsAsStub(name: string, path: string, above: string, lines: string[]): boolean {
  if (nameDefinedBy(lines[0] ?? "") !== name) return false;
  if (isTest(path) || TEST_MARK.test(above))
    return isStubBody(path, lines) && (/^test/i.test(name) || TEST_MARK.test(above));
  const isDecorated = /^\s*@(?!Override)/.test(above);
  const isConstructor = path.includes(`${name}.`) && /^[A-Z]/.test(name);
  return !isDecorated && !isConstructor && isStubBody(path, lines);
}
