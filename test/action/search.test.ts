import { expect, it } from "vitest";
import { runAction } from "./runner.js";
import { shop } from "./shop.js";

const plan = (box: string) =>
  `# Phase 09: Coupons\n\n## Tasks\n\n- [${box}] T1 Add \`applyCoupon()\`\n`;

/** More code than is read file by file. */
const MODULES = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`lib/m${index}.js`, `export default ${index};\n`]),
);

it.each([
  { elsewhere: "otherName", status: undefined, severities: ["blocking"] },
  { elsewhere: "applyCoupon", status: undefined, severities: [] },
  { elsewhere: "otherName", status: 404, severities: ["warning"] },
])(
  "searches the archive for a ticked name, where an untouched file has $elsewhere: $severities",
  async ({ elsewhere, status, severities }) => {
    const untouched = `export function ${elsewhere}(cart) {\n  return cart.slice(1);\n}\n`;
    const files = { ...MODULES, "docs/PHASE_09.md": plan(" "), "src/far.js": untouched };
    const github = await shop({ files });
    if (status) github.fault({ on: /zipball/, status, message: "Not Found" });
    github.repo.openPull({
      body: "Phase: 09",
      files: { "docs/PHASE_09.md": plan("x"), "src/near.js": "export const rate = 2;\n" },
    });

    const { outputs } = await runAction(github, "pull_request");

    const findings = JSON.parse(outputs.report).stages.flatMap((stage) => stage.findings);
    const unbacked = findings.filter(({ rule }) => rule === "unbacked-tick");
    expect(unbacked.map(({ severity }) => severity)).toEqual(severities);
  },
);
