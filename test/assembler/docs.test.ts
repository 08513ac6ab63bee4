import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.js";
import { blocksOf } from "../support/docs.js";
import { assembled, cards } from "./support.js";

test.each(["language.md", "macros.md"])("the program in %s assembles", (name) => {
  expect(assembled(blocksOf(`docs/${name}`)[0].body)).toMatchObject({ told: "", programs: { length: 1 } });
});

test("the table of constants gives the right bytes", () => {
  const rows = [
    ...readFileSync(join(ROOT, "docs/language.md"), "utf8").matchAll(
      /^\| [A-Z] +\|.*\| `(.+)` +\| `([\dA-F]+)` +\|$/gm,
    ),
  ];
  expect(rows).toHaveLength(13);
  for (const [, constant, bytes] of rows) expect(assembled(cards(` DC ${constant}`)).text).toBe(bytes);
});
