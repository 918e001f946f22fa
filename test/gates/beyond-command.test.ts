import { expect, test } from "vitest";
import { beyondCommand } from "../../src/gates/sentence/beyond-command.js";

test.each([
  ["`./ci.sh` + tests pass", "more than the command's success"],
  ["`./ci.sh` & lint pass", "more than the command's success"],
  ["`./ci.sh`: tests pass", undefined],
])("a check that a sign joins to the command is a further demand: %s", (text, beyond) => {
  expect(beyondCommand(text, "./ci.sh")).toBe(beyond);
});
