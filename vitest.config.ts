import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/fixtures/**"],
    // End-to-end tests start git and Node processes, which is slow on a busy two-core runner.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
