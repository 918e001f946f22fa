import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("empty-function", () => {
  it.each([
    ["a.ts", "export function pay(id: string): void {}"],
    ["a.ts", "export const pay = async () => {\n};"],
    ["a.js", "class Bank {\n  pay() {}\n}"],
    ["a.ts", "function pay(\n  id: string,\n) {\n}"],
    ["a.py", 'def pay():\n  """Pays."""\n  pass'],
    ["a.py", "def pay(): ..."],
    ["a.go", "func Pay() {}"],
    ["a.rs", "pub fn pay() {\n}"],
    ["a.java", "class A {\n  public void pay() {}\n}"],
    ["a.rb", "def pay\nend"],
    ["a.sh", "pay() {\n  :\n}"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["empty-function"]);
  });

  it.each([
    ["a callback", "a.ts", "pay().catch(() => {});\nconst events = {\n  paid() {},\n};"],
    ["a no-op by name", "a.ts", "export const noop = () => {};"],
    ["a constructor", "a.ts", "class A {\n  constructor(private a: B) {}\n}"],
    ["a reason", "a.js", "function pay() {\n  // Gifts are free.\n}"],
    ["a protocol", "a.py", "class Bank(Protocol):\n  def pay(self): ..."],
    ["a command group", "a.py", "@click.group()\ndef cli():\n  pass"],
    ["a marker method", "a.go", "func (Card) isPayment() {}"],
    ["a trait's method", "a.rs", "impl Drop for A {\n  fn drop(&mut self) {}\n}"],
    ["a compile-time check", "a.rs", "fn is_send<T: Send>() {}"],
    ["a private constructor", "a.java", "class A {\n  private A() {}\n}"],
    ["an override", "a.rb", "class A < B\n  def pay\n  end\nend"],
    ["a working function", "a.sh", 'pay() {\n  : "${1:?}"\n  bank\n}'],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });

  it("finds an override whose working body became `pass`", async () => {
    const giro = (body) => `class Giro(Bank):\n  def pay(self):\n    ${body}`;
    expect(await rulesIn("a.py", giro("pass"), giro("self.send()"))).toEqual(["empty-function"]);
  });

  it("spares an empty function whose signature changed", async () => {
    expect(await rulesIn("a.py", "def pay(id):\n  pass", "def pay():\n  pass")).toEqual([]);
  });
});
