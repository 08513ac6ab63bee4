// A few of the cases of test/peers/processor.test.ts, with the answers that Hercules 3.13 gave to them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makeCase, UNPRIVILEGED } from "./support/cases.js";
import { caseRunner } from "./support/outcome.js";

const answers = readFileSync(new URL("support/hercules-sample.txt", import.meta.url), "utf8")
  .trimEnd()
  .split("\n");

test.each(["interpreted", "translated"] as const)("all 131 instructions, %s, answer as Hercules does", (path) => {
  expect(UNPRIVILEGED).toHaveLength(131);
  expect(answers.length).toBeGreaterThan(5 * 131);
  const { run } = caseRunner(path);
  expect(answers.map((_, number) => run(makeCase(number)))).toEqual(answers);
});
