/** What a task promises by its verb alone, beyond the things that it names. */
import { isTestSupport } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { sequence } from "../../text/regex.js";
import type { MergedCode } from "../code/merged-code.js";
import { LEADING_TAGS } from "../promises/wording.js";
import type { CheckedPromise } from "../types.js";
import type { TaskContext } from "./context.js";

const WRITES_TESTS = sequence(
  [
    LEADING_TAGS,
    /(?:write|add) (?:an? )?/,
    /(?:(?:unit|integration|e2e|regression) )?/,
    /tests? for /,
  ],
  "i",
);
const LEAVES_IT_OPEN = /\b(?:if|where|when|optional|or)\b/i;
/** Tests that live beside the code, or in files that are not named as tests. */
const TEST_CODE = /#\[(?:\w+::)?test\b|\bassert|\bexpect\(|>>> |@Test\b|\[(?:Fact|Test)\]/i;
const MOVES_FILE = /^move `(?<from>[^`]+)` (?:to|into|→) `(?<to>[^`]+)`\.?$/i;

/** The implied promises that the change breaks. An earlier change may have kept them. */
export function findBrokenByVerb(
  code: MergedCode,
  task: TaskContext,
  named: CheckedPromise[],
): CheckedPromise[] {
  if (task.item.role !== "task" || !code.isListedWhole) return [];
  const base = { weight: "main", isMade: false } as const;
  const copied = findCopiedFile(code, task.item.text);
  if (copied) {
    const place = { path: copied, onTarget: true };
    const outcome = { state: "broken", flaw: "remains", isCertain: false, place } as const;
    return [{ ...base, kind: "file", subject: copied, expects: "gone", outcome }];
  }
  // Where the task names its tests or their file, the search for those has the last word.
  const namesTests = named.some(({ kind, isMade }) => kind === "file" || isMade);
  if (namesTests || !asksForTests(task.item.text) || writesTests(code)) return [];
  const outcome = { state: "broken", flaw: "absent", isCertain: false } as const;
  return [{ ...base, kind: "text", subject: "tests", expects: "present", outcome }];
}

/** A file that was to move and stays as it is. One that is left to forward imports has changed. */
function findCopiedFile(code: MergedCode, text: string): string | undefined {
  const { from = "", to = "" } = MOVES_FILE.exec(text)?.groups ?? {};
  const isWholeFile = nameOf(from) === nameOf(to) && code.added.has(to);
  return isWholeFile && code.paths.includes(from) && !code.written.has(from) ? from : undefined;
}

function asksForTests(text: string): boolean {
  return WRITES_TESTS.test(text) && !LEAVES_IT_OPEN.test(text);
}

function writesTests({ written, unpatched, patchLines }: MergedCode): boolean {
  if (unpatched.length > 0 || [...written].some(isTestSupport)) return true;
  return patchLines.some(({ state, code }) => state === "added" && TEST_CODE.test(code));
}
