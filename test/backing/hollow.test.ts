import { expect, test } from "vitest";
import { verdict } from "./back.js";

const CODE = "export const tax = 2;\n";
const TOTAL = "    def total(self):\n        return sum(self.rows)\n";
const CART = "class Cart:\n    rows = []\n";
const OLD_TOTAL = "export function oldTotal(rows) {\n  return sum(rows);\n}\n";
const EMPTY_CART = "def test_empty_cart():\n    assert total([]) == 0\n";

/** A task, a change that keeps it in name only, the verdict on that, and a change that keeps it. */
test.each([
  [
    "Create `src/tax.ts`",
    { "src/tax.ts": "// Tax goes here.\nexport {};\n" },
    "main? src/tax.ts",
    { "src/tax.ts": CODE },
  ],
  [
    'Add test "rejects an empty cart"',
    { "a.test.js": 'it.todo("rejects an empty cart");\n' },
    "main? rejects an empty cart",
    { "a.test.js": 'it("rejects an empty cart", check);\n' },
  ],
  [
    "Write `test_empty_cart`",
    { "test_a.py": `@pytest.mark.skip\n${EMPTY_CART}` },
    "main? test_empty_cart",
    { "test_a.py": `@pytest.mark.skipif(WINDOWS)\n${EMPTY_CART}` },
  ],
  [
    "Add `Cart.total()`",
    { "a.py": `${CART}class Order:\n${TOTAL}` },
    "main? total",
    { "a.py": `class Base:\n${TOTAL}${CART.replace("Cart", "Cart(Base)")}` },
  ],
  [
    "Add `Cart.total()`",
    { "a.py": `${CART}    def total(self):\n        """Sums the rows."""\n` },
    "main? total",
    { "a.py": CART + TOTAL.replace(":\n", ':\n        """Sums the rows."""\n') },
  ],
  [
    "Create a `CouponService` class that applies coupons",
    { "a.ts": "export class CouponService {}\n" },
    "main? CouponService",
    { "a.ts": "export class CouponService extends Service {}\n" },
  ],
  [
    "Create a `CouponService` class with a total",
    { "a.py": "class CouponService:\n    pass\n" },
    "main? CouponService",
    { "a.py": `class CouponService:\n${TOTAL}` },
  ],
  [
    "Add `with_tax` to the totals",
    { "a.py": 'log("with_tax is next")\n' },
    "main with_tax",
    { "a.py": 'run("alter table totals add with_tax int")\n' },
  ],
  [
    "Remove `oldTotal`",
    { "src/total.ts": null, "src/legacy.ts": OLD_TOTAL },
    "main? oldTotal",
    { "src/total.ts": null, "test/oracle.ts": OLD_TOTAL },
  ],
  [
    "Implement `ApplyCoupon`",
    { "a.go": "func (c *Cart) ApplyCoupon() error {\n\treturn nil\n}\n" },
    "main? ApplyCoupon",
    { "a.go": "func (c *Cart) ApplyCoupon() error {\n\tc.off = 5\n\treturn nil\n}\n" },
  ],
  [
    "Add `GET /healthz`",
    { "a.test.js": 'get("/healthz");\n' },
    "main /healthz",
    { "a.js": 'get("/healthz");\n' },
  ],
  [
    "Add `POST /orders`",
    { "a.rs": 'route("/orders", get(list));\n' },
    "main /orders",
    { "a.rs": 'route("/orders", get(list).post(make));\n' },
  ],
  [
    "Add an `expires_at` column",
    { "schema.prisma": "createdAt DateTime\n" },
    "main expires_at",
    { "schema.prisma": "expiresAt DateTime\n" },
  ],
  ["Create `Dockerfile`", { "a.js": CODE }, "main Dockerfile", { "api/Dockerfile": "FROM node\n" }],
  [
    "Write unit tests for the cart",
    { "src/tax.ts": CODE },
    "main? tests",
    { "src/lib.rs": "#[test]\nfn adds() {}\n" },
  ],
  [
    "Move `src/old.ts` to `lib/old.ts`",
    { "lib/old.ts": CODE },
    "main? src/old.ts",
    { "lib/old.ts": CODE, "src/old.ts": 'export * from "../lib/old";\n' },
  ],
])("%s is not backed by %j", async (text, hollow, expected, kept) => {
  const files = { "src/old.ts": CODE, "src/total.ts": OLD_TOTAL };
  expect(await verdict(text, { files, edits: hollow })).toBe(`unbacked, ${expected}`);
  expect(await verdict(text, { files, edits: kept })).toMatch(/^(backed|unchecked)$/);
});

test.each([
  ["Create `shop/__init__.py`", "shop/__init__.py"],
  ["Create `shop/tax.py` as a placeholder", "shop/tax.py"],
])("%s is backed by a file with no code", async (text, path) => {
  expect(await verdict(text, { edits: { [path]: "# Shop\n" } })).toBe("backed");
});

test.each([
  ["Update `a.js` to round", "// Rounds.\nsum(); // at last\n", "unbacked, main? a.js"],
  ["Update `a.js` to round", "// Rounds.\nround(sum());\n", "backed"],
  ["Update the comments in `a.js`", "// Rounds.\nsum();\n", "backed"],
])("%s, where the file becomes %j, is %s", async (text, after, expected) => {
  const change = { files: { "a.js": "sum();\n" }, edits: { "a.js": after } };
  expect(await verdict(text, change)).toBe(expected);
});
