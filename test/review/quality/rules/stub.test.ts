import { describe, expect, it } from "vitest";
import { review, rulesIn } from "../changes.js";

describe("stub", () => {
  it.each([
    ["#[cfg(not(unix))]\n", "warning"],
    ["", "blocking"],
  ])("that refuses, under %j, is %s", async (attribute, severity) => {
    const text = `${attribute}fn pay() -> R {\n  // Stub.\n  Err(unsupported())\n}\n`;
    const { findings } = await review({ "a.rs": text });
    expect(findings).toMatchObject([{ rule: "stub", severity }]);
  });

  it.each([
    ["src/adapters/TEMPLATE.ts", "warning"],
    ["src/adapters/_template.ts", "warning"],
    ["src/mail/template.ts", "blocking"],
  ])("in %s is %s", async (path, severity) => {
    const text = 'function pay(id) {\n  throw new Error("Not implemented");\n}\n';
    const { findings } = await review({ [path]: text });
    expect(findings).toMatchObject([{ rule: "stub", severity }]);
  });

  it.each([
    ["a.ts", 'function pay(id) {\n  throw new Error("Not implemented");\n}'],
    ["a.ts", "function pay(id) {\n  // TODO\n}"],
    ["a.ts", "function pay(id) {\n  // TODO: ask the bank\n  return null;\n}"],
    ["a.ts", 'function pay(id) {\n  console.warn("not implemented");\n}'],
    ["a.ts", 'function pay(id) {\n  return Promise.reject(new Error("TODO"));\n}'],
    ["a.ts", "function pay(id) {\n  // In a real app, charge the card\n  return { ok: true };\n}"],
    ["a.ts", "function pay(id) {\n  // TODO: implement\n  return id;\n}"],
    ["a.ts", "function pay(id) {\n  res.status(501).end();\n}"],
    ["a.ts", 'function pay(id) {\n  return "not implemented";\n}'],
    ["a.ts", "// TODO: implement\nexport function pay() {}"],
    ["a.ts", "class Bank {\n  pay = () => { throw new NotImplementedError(); };\n}"],
    ["a.ts", 'abstract class Bank {\n  pay() { throw new Error("TODO"); }\n}'],
    ["a.tsx", "const Cart = () => <div>Coming soon</div>;"],
    ["a.js", 'app.get("/", () => {\n  // TODO\n});'],
    ["a.js", 'const api = { pay() { throw "unimplemented"; } };'],
    ["a.py", "def pay(id):\n  raise NotImplementedError"],
    ["a.py", 'def pay(id):\n  """Pays."""\n  raise NotImplementedError()'],
    ["a.py", "def pay(id):\n  pass  # TODO"],
    ["a.py", 'def pay(id):\n  """TODO: write."""'],
    ["a.py", 'def pay(id):\n  msg = "not implemented yet"\n  raise RuntimeError(msg)'],
    ["a.py", "def pay(id):\n  # FIXME\n  return []"],
    ["a.py", "class Bank:\n  def pay(self):\n    raise NotImplementedError"],
    ["a.go", 'func Pay(id int) error {\n  panic("implement me")\n}'],
    ["a.go", 'func Pay(id int) error {\n  return errors.New("not implemented")\n}'],
    ["a.go", "func Pay(id int) error {\n  return ErrNotImplemented\n}"],
    ["a.go", "func Pay(id int) error {\n  _ = id\n  // TODO\n  return nil\n}"],
    ["a.rs", "fn pay(id: u8) -> R {\n  todo!()\n}"],
    ["a.rs", "fn pay(id: u8) -> R {\n  unimplemented!();\n}"],
    ["a.rs", "fn pay(id: u8) -> R {\n  // TODO\n  Ok(())\n}"],
    ["a.rs", "fn pay(id: u8) -> R {\n  Err(Error::NotImplemented)\n}"],
    ["a.rs", "impl Pay for Bank {\n  fn pay(&self) { unimplemented!() }\n}"],
    [
      "a.java",
      'class A {\n  R pay() {\n    throw new UnsupportedOperationException("Not supported yet.");\n  }\n}',
    ],
    [
      "a.java",
      "class A {\n  R pay() {\n    // TODO Auto-generated method stub\n    return null;\n  }\n}",
    ],
    ["a.rb", "def pay(id)\n  raise NotImplementedError\nend"],
    ["a.rb", "def pay(id)\n  # TODO\nend"],
    ["a.sh", 'pay() {\n  echo "not implemented" >&2\n  return 1\n}'],
    ["a.sh", "pay() {\n  # TODO\n  :\n}"],
    ["a.sh", "pay() {\n  true # TODO\n}"],
    ["a.ts", "function pay() {\n  // Will be added in phase 3.\n  return null;\n}"],
    ["a.py", "def pay():\n  paid = {}\n  # TODO: ask the bank\n  return paid"],
    ["a.rs", '#[cfg(feature = "bank")]\nfn pay() { unimplemented!() }'],
    ["a.go", "func Pay() error {\n  // Placeholder until the client exists.\n  return nil\n}"],
    ["a.py", 'def pay():\n  sys.exit("not implemented")'],
    ["a.go", 'func (bank) Pay() { panic("not implemented") }'],
    ["a.ts", 'function pay() { throw new Error("not implemented for now"); }'],
    ["a.ts", 'function pay() { throw new Error("Not implemented for cards yet"); }'],
    [
      "a.ts",
      '/** Overrides the price on the platform. */\nfunction pay() { throw new Error("not implemented"); }',
    ],
    ["a.ts", "function pay() {\n  // TODO: override the rate when cards are not available\n}"],
    ["a.ts", "function pay() {\n  // todo ask the bank\n}"],
    ["a.ts", "function pay() {\n  // ...\n}"],
    ["a.py", "def pay():\n  return NotImplemented"],
    ["a.rb", "def pay\n  head :not_implemented\nend"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["stub"]);
  });

  it.each([
    [
      "a guard clause",
      "a.ts",
      'function pay(id) {\n  if (id < 0) throw new Error("not implemented");\n  return bank(id);\n}',
    ],
    ["a to-do app's error", "a.ts", 'function pay(id) {\n  throw new Error("Todo not found");\n}'],
    [
      "a base class",
      "a.ts",
      'abstract class Bank {\n  pay() { throw new Error("not implemented"); }\n}',
    ],
    [
      "a to-do app's status",
      "a.ts",
      'const fresh = () => ({ status: "todo", className: "placeholder" });',
    ],
    ["a to-do app's log", "a.js", 'const show = (todo) => console.log("todo:", todo);'],
    [
      "a call for an override",
      "a.js",
      'class Bank {\n  pay() { throw new Error("not implemented: override it"); }\n}',
    ],
    [
      "a context's default",
      "a.tsx",
      'createContext({ pay: () => { throw new Error("not implemented"); } });',
    ],
    [
      "a helper that throws",
      "a.ts",
      'function notImplemented() { throw new Error("not implemented"); }',
    ],
    [
      "a test double",
      "a.test.ts",
      'const bank = { pay() { throw new Error("not implemented"); } };',
    ],
    [
      "a stub in a string",
      "a.ts",
      'const template = `function f() { throw new Error("not implemented"); }`;',
    ],
    [
      "an abstract method",
      "a.py",
      "class Bank:\n  @abstractmethod\n  def pay(self):\n    raise NotImplementedError",
    ],
    [
      "a protocol",
      "a.py",
      "class Bank(Protocol):\n  def pay(self):\n    raise NotImplementedError",
    ],
    [
      "a class with a subclass",
      "a.py",
      "class Bank:\n  def pay(self):\n    raise NotImplementedError\nclass Giro(Bank):\n  x = 1",
    ],
    [
      "a described base class",
      "a.py",
      'class Bank:\n  """Base class of banks."""\n  def pay(self):\n    raise NotImplementedError',
    ],
    ["single dispatch", "a.py", "@singledispatch\ndef pay(id):\n  raise NotImplementedError"],
    [
      "an operator that declines",
      "a.py",
      "class A:\n  def __eq__(self, b):\n    return NotImplemented",
    ],
    [
      "an unsupported operation",
      "a.py",
      'def pay(id):\n  raise NotImplementedError("gift cards are not supported")',
    ],
    [
      "a guard clause",
      "a.py",
      "def pay(id):\n  if id:\n    raise NotImplementedError\n  return bank(id)",
    ],
    [
      "a platform's fallback",
      "a.go",
      '//go:build !linux\nfunc Pay(id int) error {\n  return errors.New("not implemented")\n}',
    ],
    ["an error's text", "a.go", 'func (e E) Error() string { return "not implemented" }'],
    ["a null object", "a.go", 'func (n *noopBank) Pay() { panic("not implemented") }'],
    ["a test module", "a.rs", "#[cfg(test)]\nmod tests {\n  fn pay() { todo!() }\n}"],
    ["a trait's default", "a.rs", "trait Bank {\n  fn pay(&self) { unimplemented!() }\n}"],
    ["a platform's fallback", "a.rs", "#[cfg(windows)]\nfn pay() { unimplemented!() }"],
    [
      "one arm of a match",
      "a.rs",
      "fn pay(id: u8) -> R {\n  match id { 0 => one(), _ => unimplemented!() }\n}",
    ],
    [
      "an unsupported operation",
      "a.java",
      "class A {\n  R pay() {\n    throw new UnsupportedOperationException();\n  }\n}",
    ],
    [
      "an interface's default",
      "a.java",
      'interface A {\n  default void pay() { throw new Error("not implemented"); }\n}',
    ],
    [
      "a mixin's contract",
      "a.rb",
      "module Bank\n  def pay\n    raise NotImplementedError\n  end\nend",
    ],
    ["a guard clause", "a.rb", "def pay(id)\n  raise NotImplementedError unless id\nend"],
    ["a guard clause", "a.sh", 'pay() {\n  [ -n "$1" ] || echo "not implemented"\n  bank "$1"\n}'],
    ["a swallowed error", "a.js", "pay().catch(() => {\n  // Will be handled later.\n});"],
    [
      "a table of statuses",
      "a.ts",
      'const texts = () => ({ 500: "Oops", 501: "Not Implemented" });',
    ],
    ["a board's columns", "a.ts", 'function columns() { return ["TODO", "DONE"]; }'],
    ["a mask", "a.ts", 'function mask() { return "XXX-XX"; }'],
    ["a hook's specification", "a.py", 'def on_pay():\n  """A plugin can implement this."""'],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });

  it.each([
    ["a.ts", "function pay(id) {\n  // TODO: retry\n  return bank(id);\n}"],
    ["a.py", "def limit():\n  # TODO: make this configurable\n  return 30"],
    ["a.go", "func Flush() {\n  // TODO: remove, as there is nothing to do\n}"],
    ["a.go", "func Close() {\n  // TODO: log the error\n  _ = file.Close()\n}"],
    ["a.go", "func New() *Bank {\n  // TODO: take options\n  return &Bank{}\n}"],
    ["a.rs", "fn bank() -> Bank {\n  // TODO: take options\n  Bank::new()\n}"],
    ["a.js", "function reset() {\n  // TODO: clear the cache too\n  count = 0;\n}"],
    ["a.js", "function rates() {\n  // TODO: implement expiry\n  return cached;\n}"],
    ["a.py", "@hook\ndef pay(\n  id,  # TODO: narrow the type\n): ..."],
  ])("leaves a wish for improvement in %s to the todo rule", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["todo"]);
  });

  it("blocks on the line that gives up, and names the function", async () => {
    const { findings } = await review({
      "a.py": 'def pay():\n  """Pays."""\n  raise NotImplementedError\n',
    });
    expect(findings).toMatchObject([
      { severity: "blocking", path: "a.py", line: 3, message: "`pay` is a stub." },
    ]);
  });

  it.each([
    ["a.py", "def pay():\n  raise NotImplementedError(NO_BANK)"],
    ["a.tsx", "const Cart = () => <div>Coming soon</div>;"],
    ["a.js", "function all() {\n  // For now, there are none.\n  return [];\n}"],
    ["a.py", "class Cards(Mapping):\n  def __len__(self):\n    raise NotImplementedError"],
    ["a.go", 'var pay = func() { panic("not implemented") }'],
    ["a.js", 'function pay() {\n  // Left for a follow-up.\n  throw new Error("not ready");\n}'],
    ["a.js", "function price() {\n  // Hard-coded for now.\n  return 9;\n}"],
  ])("only warns of what may be meant in %s: %j", async (path, code) => {
    const { findings } = await review({ [path]: `${code}\n` });
    expect(new Set(findings.map(({ rule, severity }) => `${rule} ${severity}`))).toEqual(
      new Set(["stub warning"]),
    );
  });

  it("blocks a new class of stubs, and only warns of one more in a class that had some", async () => {
    const bank = (...names) =>
      `class Bank:\n${names.map((name) => `  def ${name}(self):\n    raise NotImplementedError\n`).join("")}`;
    const severities = async (before) =>
      (await review({ "a.py": bank("pay", "refund") }, before)).findings.map(
        ({ severity }) => severity,
      );
    expect(await severities({})).toEqual(["blocking", "blocking"]);
    expect(await severities({ "a.py": bank("pay") })).toEqual(["warning"]);
  });

  it("finds a working body that became a stub, even in a base class", async () => {
    const bank = (body) => `class BaseBank:\n  def pay(self):\n    ${body}`;
    expect(
      await rulesIn("a.py", bank("raise NotImplementedError"), bank("return self.send()")),
    ).toEqual(["stub"]);
  });

  it("finds a gutted body although the diff keeps one of its blank lines", async () => {
    const bank = (body) => `class BaseBank:\n  def pay(self):\n    ${body}\n\n  x = 1`;
    const before = bank('"""Pays."""\n\n    self.send()').replace("\n\n  x", "\n  x");
    expect(await rulesIn("a.py", bank("raise NotImplementedError"), before)).toEqual(["stub"]);
  });

  it("spares a class that another file of the change extends", async () => {
    const { findings } = await review({
      "bank.py": "class Bank:\n  def pay(self):\n    raise NotImplementedError\n",
      "giro.py": "class Giro(bank.Bank):\n  def pay(self):\n    return send()\n",
    });
    expect(findings).toEqual([]);
  });

  it("spares an old stub whose signature changed", async () => {
    expect(
      await rulesIn("a.rs", "pub fn pay() {\n  todo!()\n}", "fn pay() {\n  todo!()\n}"),
    ).toEqual([]);
  });

  it("spares an old stub that moved to another file", async () => {
    const pay = "fn pay() {\n  todo!()\n}\n";
    expect((await review({ "b.rs": pay }, { "a.rs": pay })).findings).toEqual([]);
  });

  it("finds a new stub although the change implements one with the same body", async () => {
    const { findings } = await review(
      { "a.rs": "fn pay() {\n  send()\n}\n", "b.rs": "fn refund() {\n  todo!()\n}\n" },
      { "a.rs": "fn pay() {\n  todo!()\n}\n" },
    );
    expect(findings).toMatchObject([{ rule: "stub", path: "b.rs" }]);
  });
});
