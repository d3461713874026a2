import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    // Files share a process, and with it their imports, their compiled code, a workerd and a Chromium.
    isolate: false,
    // The default leaves a core idle, which is half of a small machine. Past four, each only adds another Chromium.
    maxWorkers: Math.min(4, availableParallelism()),
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
