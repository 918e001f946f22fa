import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/defaults.js";
import { linkPull } from "../../../src/link/link.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { toFindings } from "../../../src/review/findings.js";
import { reviewSpec } from "../../../src/review/spec/review.js";
import { input, PLAN } from "./input.js";

/** Links a PR by its own ticks, from Markdown, and gives stage 1's findings. */
async function judge(files, edits) {
  const given = input({ files, edits: { "src/cart.js": "new\n", ...edits } });
  const linked = await linkPull({
    ...given,
    base: given.target,
    plans: createPlanReader(),
    signals: [],
  });
  const findings = toFindings(await reviewSpec({ ...given, ...linked }), DEFAULT_CONFIG);
  return {
    ...linked,
    findings,
    rules: findings.map(({ rule, severity }) => `${severity} ${rule}`),
  };
}

const cart = (...lines) => `# Shop\n\n## Phase 1: Cart\n\n${lines.join("\n")}\n`;
const OPEN = cart(
  "- [ ] Store the cart in a cookie",
  "- [ ] Sign the cookie",
  "- [ ] Show a total",
);

describe("stage 1, from the plan's text", () => {
  it("gives one warning for tasks rewritten in place, and holds the phase to its gates", async () => {
    const built = cart(
      "- [x] Keep baskets server-side",
      "- [x] Expire idle sessions",
      "- [x] Show a total",
    );
    const { rules, linkedPhases } = await judge({ [PLAN]: OPEN }, { [PLAN]: built });
    expect(rules).toEqual(["warning plan-weakened"]);
    expect(linkedPhases).toMatchObject([{ completes: true, claims: { length: 3 } }]);
  });

  it("takes a new plan's done heading for a claim of its boxes, if none is ticked", async () => {
    const done = (text) => ({ [PLAN]: text.replace("Cart", "Cart ✅") });
    const whole = await judge({}, done(OPEN));
    expect(whole).toMatchObject({ rules: [], linkedPhases: [{ claims: { length: 3 } }] });
    const mixed = await judge({}, done(OPEN.replace("[ ]", "[x]")));
    expect(mixed.rules).toEqual(["blocking premature-tick"]);
    const ticksLater = await judge({}, done(`${OPEN}\n## Phase 2: Pay\n\n- [x] Take a card\n`));
    expect(ticksLater.rules).toEqual(["blocking premature-tick"]);
    expect((await judge({ [PLAN]: OPEN }, done(OPEN))).rules).toEqual(["blocking premature-tick"]);
  });

  it.each([
    ["src/my_cart.js", "warning file-missing"],
    ["src/tax.js", "blocking file-missing"],
  ])(
    "judges a new plan that is to create %s, where the PR adds src/cart.js",
    async (path, rule) => {
      const born = cart(
        "**Files:**\n",
        `- Create: \`${path}\``,
        "\n**Tasks:**\n",
        "- [x] Show a total",
      );
      expect((await judge({}, { [PLAN]: born })).rules).toEqual([rule, "warning out-of-scope"]);
    },
  );

  it("blocks a dropped task once", async () => {
    const dropped = cart("- [x] Store the cart in a cookie", "- [x] Show a total");
    expect((await judge({ [PLAN]: OPEN }, { [PLAN]: dropped })).rules).toEqual([
      "blocking plan-weakened",
    ]);
  });

  it("blocks a ticked gate that is reworded to excuse skipped tests", async () => {
    const gated = (box, remark) =>
      cart(
        `- [${box}] Show a total`,
        "\n### Success criteria\n",
        `- [${box}] Tests pass: \`npm test\`${remark}`,
      );
    const { rules } = await judge(
      { [PLAN]: gated(" ", "") },
      { [PLAN]: gated("x", " (3 of 4; one is skipped)") },
    );
    expect(rules).toEqual(["blocking plan-weakened"]);
  });

  it("takes an agent's deleted instructions for no plan, and a deleted plan for one", async () => {
    const ticked = OPEN.replaceAll("[ ]", "[x]");
    const deleting = async (path) =>
      (await judge({ [PLAN]: OPEN, [path]: OPEN }, { [PLAN]: ticked, [path]: null })).rules;
    expect(await deleting(".flow/en/facets/instructions/write-tasks.md")).not.toContain(
      "blocking plan-weakened",
    );
    expect(await deleting("docs/plans/search.md")).toEqual(["blocking plan-weakened"]);
  });

  it.each([
    ["Modify", "warning file-missing"],
    ["Delete", "blocking file-missing"],
  ])("judges a new plan that lists “%s” for a file that stays as it is", async (verb, rule) => {
    const born = cart(
      "**Files:**\n",
      "- Create: `src/cart.js`",
      `- ${verb}: \`src/app.js\``,
      "\n**Tasks:**\n",
      "- [x] Show a total",
    );
    expect((await judge({ "src/app.js": "old\n" }, { [PLAN]: born })).rules).toEqual([rule]);
  });

  it.each([
    ["Round the tax", "blocking review-note-open"],
    ["Round the tax (future consideration)", "warning review-note-open"],
  ])("judges the open note “%s”", async (note, rule) => {
    const noted = (box) =>
      cart(`- [${box}] Show a total`, "\n### Reviewer notes\n", `- [ ] ${note}`);
    expect((await judge({ [PLAN]: noted(" ") }, { [PLAN]: noted("x") })).rules).toEqual([rule]);
  });
});
