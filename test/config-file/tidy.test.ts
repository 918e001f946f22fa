import { expect, test } from "vitest";
import { parseConfigFile, withDefaults } from "../../src/config-file/parse.js";

const parseConfig = (source: string) =>
  withDefaults(parseConfigFile(source, ".github/phase-gate.yml"));

const CONFIG = "require_link: true # always\nrules:\n  todo: off\nconfirmers:\n  - ada\n";

test.each([
  ["CR line ends", CONFIG.replaceAll("\n", "\r")],
  ["non-breaking spaces", CONFIG.replaceAll(" ", "\u00a0")],
  ["ideographic spaces", CONFIG.replaceAll(" ", "\u3000")],
  ["zero-width spaces", CONFIG.replaceAll("\n", "\n\u200b")],
  ["a Markdown fence around it", `\n\`\`\`yaml\n${CONFIG}\`\`\`\n`],
])("a config with %s is read", (_, source) => {
  expect(parseConfig(source)).toEqual(parseConfig(CONFIG));
});

test("a non-breaking space in quotes is kept", () => {
  expect(parseConfig('ignore_checks: "a\u00a0b"').ignoreChecks).toEqual(["a\u00a0b"]);
});

test.each([
  ["```yaml\rdry_run: true\rdashbord: true\r```", "line 3: `dashbord` is not a key"],
  [`Here it is:\n\n\`\`\`yaml\n${CONFIG}\`\`\`\n`, "line 3: this is a Markdown code fence"],
])("the mistake in %j is named with its line", (source, message) => {
  expect(() => parseConfig(source)).toThrow(message);
});
