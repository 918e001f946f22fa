import { isSource } from "../../files/kinds.js";
import { firstLineOf } from "../../text/wording.js";
import type { LineSplitter } from "../lines.js";
import { countOutcomes, type Findings, Recorder } from "../recorder.js";
import { TITLE_SEPARATOR } from "../titles.js";
import type { TestResult } from "../types.js";
import { type Attributes, readXml } from "./xml.js";

const FAILURES = ["failure", "error"];
/** Surefire's and nextest's record of an attempt that failed before one passed. */
const EARLIER_FAILURES = ["flakyFailure", "flakyError"];
const NOT_RUN = /^(?:skipped|notrun|disabled|ignored|pending)$/i;
const DOTTED_NAME = /^[\w$]+(?:\.[\w$]+)*$/;
const GO_TEST = /^(?:Test|Example|Fuzz)\w*(?:\/|$)/;

export const junitReport = { opening: /<testsuites?[\s>]/, start: readJunit };

function readJunit(findings: Findings): LineSplitter {
  const recorder = new Recorder("report", findings);
  const suites: Attributes[] = [];
  let test: TestResult | undefined;

  function openInTest(current: TestResult, name: string, { message = "" }: Attributes): void {
    if (name === "skipped" && current.outcome !== "failed") current.outcome = "skipped";
    if (EARLIER_FAILURES.includes(name)) current.retried = true;
    if (!FAILURES.includes(name)) return;
    current.outcome = "failed";
    recorder.quoteFor(current);
    recorder.quote(firstLineOf(message));
  }

  return readXml({
    open(name, attributes) {
      if (name === "testsuite") suites.push(attributes);
      if (test) openInTest(test, name, attributes);
      if (name !== "testcase") return;
      test = toResult(attributes, suites);
      recorder.addTest(test);
    },
    close(name) {
      if (name === "testsuite") suites.pop();
      if (name === "testcase") test = undefined;
    },
    text(text, element = "") {
      if (!FAILURES.includes(element)) return;
      for (const line of text.split("\n")) recorder.quote(line);
    },
    end(isWhole) {
      if (isWhole) recorder.finish(countOutcomes(recorder.run.tests));
      else recorder.close();
    },
  });
}

/** No two writers agree on what `classname` holds: a file, a class, a package or the name again. */
function toResult(testCase: Attributes, suites: Attributes[]): TestResult {
  const { name = "", classname = "", file, status = "" } = testCase;
  const outcome = NOT_RUN.test(status) ? "skipped" : "passed";
  if (GO_TEST.test(name) && classname.includes("/") && !isSource(classname)) {
    return { titles: name.split("/"), place: classname, outcome };
  }

  const suiteNames = suites.map((suite) => suite.name ?? "");
  const places = [file, classname, suites.at(-1)?.file, ...suiteNames];
  const place = places.find((candidate) => candidate !== undefined && isSource(candidate));
  const own = name.trim().split(TITLE_SEPARATOR);
  // node:test writes `test` for every class, and nests its suites.
  if (classname === "test") return { titles: [...suiteNames, ...own], place, outcome };

  const isClass = DOTTED_NAME.test(classname) && classname !== place && classname !== name;
  const classes = isClass ? classname.split(".") : [];
  return { titles: [...classes, ...own], place, outcome };
}
