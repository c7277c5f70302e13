import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/private-home.js"],
    testTimeout: 60_000,
    hookTimeout: 180_000,
    // Tests import the built package, and Node loads it as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
});
