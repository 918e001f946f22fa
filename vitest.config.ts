import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

/** These replace something that a whole process shares, such as its HTTP client or its clock. */
const NEED_OWN_PROCESS = ["test/{app,cli,git,github,hostile,review/model}/**/*.test.ts"];

const project = (name: string, isolate: boolean, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, isolate, include, exclude: ["test/fixtures/**", "test/package/**", ...exclude] },
});

export default defineConfig(({ mode }) => ({
  test:
    mode === "package"
      ? // `npm run test:package` installs from an npm registry, which `npm test` never needs.
        { include: ["test/package/*.test.ts"], testTimeout: 10 * MINUTE, hookTimeout: 10 * MINUTE }
      : {
          projects: [
            // To load and warm up the source anew for each file would take a third of the time.
            project("shared", false, ["test/**/*.test.ts"], NEED_OWN_PROCESS),
            project("isolated", true, NEED_OWN_PROCESS),
          ],
          // Vitest would leave one core idle, which on two cores doubles the time.
          maxWorkers: "100%",
          // End-to-end tests start git and Node processes, which is slow on a busy two-core runner.
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
}));
