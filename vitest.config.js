import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/private-home.js", "test/support/coverage.js"],
    // Most of the time goes in waiting for processes, so one worker for each core is not too many.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 180_000,
    // Tests import the built package, and Node loads it as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
});
