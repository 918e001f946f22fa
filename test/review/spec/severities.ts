import { expect } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/defaults.js";
import { linkPull } from "../../../src/link/link.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { toFindings } from "../../../src/review/findings.js";
import { reviewSpec } from "../../../src/review/spec/review.js";
import { input } from "./input.js";

/** The severities of one rule's findings on a PR that is linked by its own ticks. */
export async function severities(rule, files, edits, over = {}) {
  const given = input({ files, edits: { "src/cart.js": "new\n", ...edits }, ...over });
  const plans = createPlanReader();
  const linked = await linkPull({ ...given, base: given.target, plans, signals: [] });
  expect(linked.linkedPhases).not.toEqual([]);
  const findings = toFindings(await reviewSpec({ ...given, ...linked }), DEFAULT_CONFIG);
  return findings.filter((finding) => finding.rule === rule).map(({ severity }) => severity);
}
