import { expect, it, vi } from "vitest";
import { oncePerObject } from "../src/once.js";

it("answers once for each object, even where the answer is undefined", () => {
  const firstOf = vi.fn((list: number[]) => list[0]);
  const remembered = oncePerObject(firstOf);
  const [some, none] = [[1], []];
  expect([some, none, some, none].map(remembered)).toEqual([1, undefined, 1, undefined]);
  expect(firstOf).toHaveBeenCalledTimes(2);
});
