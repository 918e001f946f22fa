import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig(({ mode }) => ({
  test:
    mode === "package"
      ? // `npm run test:package` installs from an npm registry, which `npm test` never needs.
        { include: ["test/package/*.test.ts"], testTimeout: 10 * MINUTE, hookTimeout: 10 * MINUTE }
      : {
          include: ["test/**/*.test.ts"],
          exclude: ["test/fixtures/**", "test/package/**"],
          // Vitest would leave one core idle, which on two cores doubles the time.
          maxWorkers: "100%",
          // End-to-end tests start git and Node processes, which is slow on a busy two-core runner.
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
}));
