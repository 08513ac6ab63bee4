import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.js";
import { apiExample } from "../support/docs.js";

test("the API page's example prints what it says", () => {
  const { program, output } = apiExample();
  expect(execFileSync(process.execPath, ["--input-type=module"], { cwd: ROOT, input: program, encoding: "utf8" })).toBe(
    output,
  );
});
