import { expect, it } from "vitest";
import { excusePlannedStub } from "../../../src/review/quality/planned-stubs.js";
import { deliver, item, phase, plan } from "../spec/input.js";

const SHOP = plan(
  phase({ id: "1", status: "done" }),
  phase({ items: [item("T001"), item("T002")] }),
  phase({ id: "3" }),
);

it.each([
  ["a later phase", ["3"], true],
  ["an unclaimed task", ["T002"], true],
  ["a claimed task", ["T001"], false],
  ["the claimed phase", ["2"], false],
  ["a later phase and the claimed one", ["3", "2"], false],
  ["a finished phase", ["1"], false],
  ["a phase that the plan lacks", ["9"], false],
  ["nothing", [], false],
])("judges a stub that is left to %s", (_, leftTo, isMild) => {
  const stub = { rule: "stub", message: "`pay` is a stub.", fix: "Implement it.", leftTo };
  expect(excusePlannedStub(stub, [deliver(SHOP, "2", "T001")]).mild === true).toBe(isMild);
});

it.each([
  [["Add `pay` as a stub"], true],
  [["Check the cart, then call `pay(order)` stub (always true)"], true],
  [["Create a placeholder for `pay`"], true],
  [["Add `pay`"], false],
  [["Replace the `pay` stub"], false],
  [["Add a stub for `pay`, then implement it"], false],
  [["Add `pay` and a stub for `refund`"], false],
  [["Add `payLater` as a stub"], false],
  [["Add `pay` as a stub", "Charge the card in `pay`"], false],
])("judges a stub whose claimed tasks are %j", (texts, isMild) => {
  const items = texts.map((text, index) => item(`T${index}`, { text }));
  const stub = { rule: "stub", message: "`pay` is a stub.", fix: "", stubName: "pay" };
  expect(excusePlannedStub(stub, [deliver(plan(phase({ items })))]).mild === true).toBe(isMild);
});

it("does not let a PR reword its task to ask for a stub", () => {
  const rewords = item("T1", { text: "Add `pay`" });
  const items = [item("T1", { text: "Add `pay` as a stub", rewords })];
  const stub = { rule: "stub", message: "`pay` is a stub.", fix: "", stubName: "pay" };
  expect(excusePlannedStub(stub, [deliver(plan(phase({ items })))]).mild).toBeUndefined();
});
