import { defineConfig } from "vitest/config";

// These suites need more than Node: Debian's tools, Chromium, the npm registry.
const OUTSIDE = ["peers", "browser", "package"];

const project = (name: string, folder: string, exclude: string[] = []) => ({
  test: {
    name,
    include: [`${folder}/**/*.test.ts`],
    exclude,
    setupFiles: ["test/support/seed.ts"],
    testTimeout: name === "unit" ? 120_000 : 900_000,
    hookTimeout: 900_000,
  },
});

export default defineConfig({
  test: {
    projects: [
      project(
        "unit",
        "test",
        OUTSIDE.map((name) => `test/${name}/**`),
      ),
      ...OUTSIDE.map((name) => project(name, `test/${name}`)),
    ],
  },
});
