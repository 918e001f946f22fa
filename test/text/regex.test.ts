import { describe, expect, it } from "vitest";
import {
  anyOf,
  anyWord,
  capture,
  followedBy,
  matchesIn,
  notFollowedBy,
  opening,
  optional,
  repeated,
  sequence,
} from "../../src/text/regex.js";

describe("regular expression builders", () => {
  it.each([
    ["any one part matches", anyOf([/cat/, "dogs?"]), "two dogs", "dogs"],
    ["an alternative stays inside its part", sequence([/a|b/, /c/]), "a bc", "bc"],
    ["a word is not found inside another", anyWord(["test", "spec"]), "latest spec", "spec"],
    ["optional parts are left out together", sequence([/a/, optional(/b/, /c/)]), "ab", "a"],
    ["a quantifier covers the whole part", repeated(/ab/, "{2}"), "abb abab", "abab"],
    ["what must follow is not taken", sequence([/\d/, followedBy(/%/)]), "1 2%", "2"],
    ["what must not follow rules a match out", sequence([/\d/, notFollowedBy(/%/)]), "1% 2", "2"],
    ["an opening comes after the indentation", opening(/\w+/), "  skip it", "skip"],
    ["the outermost flags apply to every part", sequence([/\p{L}/u, /b/], "iu"), "éB", "éB"],
  ])("%s", (_behaviour, pattern, text, matched) => {
    expect(pattern.exec(text)?.[0]).toBe(matched);
  });

  it("keeps a capture under its name", () => {
    const heading = sequence([/Phase /, capture("id", /\d+/, /[a-z]?/)]);
    expect(heading.exec("Phase 12b")?.groups?.id).toBe("12b");
  });
});

it("finds the matches that matchAll finds, though the same pattern is used meanwhile", () => {
  const word = /\w+/g;
  const found = Array.from(matchesIn("one, two three", word), (match) => {
    return [match.index, Array.from(matchesIn(match[0], word)).length];
  });
  expect(found).toEqual([
    [0, 1],
    [5, 1],
    [9, 1],
  ]);
});
