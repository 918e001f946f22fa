import { anyOf } from "../../text/regex.js";
import { codeSpans, plainText } from "../markdown/inline.js";
import { STARTS_WITH_BOX } from "../markdown/line-content.js";
import type { Block } from "../markdown/outline.js";
import { isVerifying, joinCommands } from "./command-lines.js";
import type { Draft } from "./draft.js";
import { expectsOnlySuccess, withoutAdvice } from "./expectations.js";
import { commandsInListing } from "./shell-listing.js";

const OPENS_WITH_FAILURE = /^\W*(?:\w+ ){0,4}(?:fail(?:s|ed|ing|ures?)?|errors?|red)\b/;
const QUOTES_AN_ERROR = /\bFAIL|\wError\b|not (?:found|defined)|cannot find/;
const EXPECTS_FAILURE = anyOf([OPENS_WITH_FAILURE, QUOTES_AN_ERROR, /失败|失敗|报错/], "i");
const EXPECTS_SUCCESS = /^\W*(?:all|no|0|zero|pass\w*|succe\w+)\b(?!.*\bFAIL)/i;
const ONLY_CODE = /^`[^`]+`$/;
const INLINE_EXPECTATION = /\bExpect(?:ed)?: ?(?<expected>.*)/;

interface ExpectedRun {
  /** The `Run:` line with any list under it, or the lines of a listing. */
  source: Block[];
  expected: string;
}

/** Pairs each `Expected:` with the `Run:` or listing before it. `used` has the paired blocks. */
export function findExpectedRuns(body: Block[]): { gates: Draft[]; used: Set<Block> } {
  const gates: Draft[] = [];
  const used = new Set<Block>();
  for (const [index, block] of body.entries()) {
    const run = readInlineRun(block) ?? readRunBefore(body, index);
    if (!run) continue;
    used.add(block);
    for (const line of run.source) used.add(line);

    const gate = toGate(run);
    if (gate) gates.push(gate);
  }
  return { gates, used };
}

export function commandGate(block: Block, command: string): Draft {
  return {
    block,
    role: "gate",
    text: `\`${command}\``,
    under: [],
    command: isVerifying(command) ? command : undefined,
  };
}

function readInlineRun(block: Block): ExpectedRun | undefined {
  if (block.topic !== "run") return undefined;
  const expected = INLINE_EXPECTATION.exec(plainText(block.text))?.groups?.expected;
  if (expected === undefined) return undefined;
  return { source: [block], expected };
}

function readRunBefore(body: Block[], index: number): ExpectedRun | undefined {
  const expectation = body[index];
  if (expectation?.topic !== "expected") return undefined;
  const source = findSourceEndingAt(body, index - 1);
  if (source.length === 0) return undefined;

  const lineBelow = body[index + 1]?.text ?? "";
  return { source, expected: plainText(expectation.field?.value || lineBelow) };
}

function findSourceEndingAt(body: Block[], index: number): Block[] {
  const last = body[index];
  if (!last || last.box) return [];
  if (last.parent?.topic === "run" && isListedCommand(last)) {
    const entries = body.filter(({ parent }) => parent === last.parent);
    return entries.every(isListedCommand) ? [last.parent, ...entries] : [];
  }
  if (!last.fence) {
    const saysRun = last.topic === "run" || /^run\b/i.test(last.text);
    return saysRun ? [last] : [];
  }
  let start = index;
  while (body[start - 1]?.fence?.line === last.fence.line) start--;
  return body.slice(start, index + 1);
}

/** An entry of a list under `Run:`. */
function isListedCommand({ kind, box, text }: Block): boolean {
  return kind === "item" && !box && ONLY_CODE.test(text);
}

function toGate({ source, expected }: ExpectedRun): Draft | undefined {
  const [first] = source;
  // A test that is written first is run to see it fail. That is a step of the work, and no gate.
  const outcome = withoutAdvice(expected);
  const shouldFail = EXPECTS_FAILURE.test(outcome) && !EXPECTS_SUCCESS.test(outcome);
  if (!first || shouldFail) return undefined;

  const commands = readCommands(first, source);
  if (!commands.some(isVerifying)) return undefined;

  const command = joinCommands(commands);
  // A stray fence may take in the box above the commands, which is not this gate's.
  const start = source.find(({ text }) => !STARTS_WITH_BOX.test(text));
  const gate = commandGate(start ?? first, command);
  const onlyExpectsSuccess = expectsOnlySuccess(expected, command);
  if (onlyExpectsSuccess && commands.every(isVerifying)) return { ...gate, command };
  return { ...gate, text: `${gate.text} gives: ${expected}`, command: undefined };
}

function readCommands(first: Block, source: Block[]): string[] {
  if (first.fence) return commandsInListing(source).map(({ command }) => command);
  return source.flatMap(({ text }) => codeSpans(text).slice(0, 1));
}
