import { expect, test } from "vitest";
import { webUrlOf } from "../../src/github/urls.js";

test.each([
  ["https://api.github.com", "https://github.com"],
  ["https://api.acme.ghe.com", "https://acme.ghe.com"],
  ["https://github.example/api/v3", "https://github.example"],
  ["https://api.example/api/v3", "https://api.example"],
])("the pages of %s are at %s", (api, web) => {
  expect(webUrlOf(api)).toBe(web);
});
