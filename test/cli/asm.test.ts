import { expect, test } from "vitest";
import { workspace } from "../support/command.js";

const GOOD = "P START 0\n DC X'01'\n END P\n";

test("the deck takes the source's name, and several sources stack", () => {
  const folder = workspace({ "src/pay.asm": GOOD });
  expect(folder.run("asm src/pay.asm -", GOOD)).toMatchObject({ status: 0, out: "", err: "" });
  expect(folder.bytes("pay.obj")).toHaveLength(6 * 80);
});

test("after an error the old deck stays, and the listing is written", () => {
  const folder = workspace({ "pay.asm": " OOPS\n END\n", "pay.obj": "old" });
  const { status, err } = folder.run("asm pay.asm --listing pay.lst");
  expect([status, folder.text("pay.obj")]).toEqual([1, "old"]);
  expect(err).toMatch(/^pay.asm:1:2: error: /);
  expect(folder.text("pay.lst")).toContain("1 error, 0 warnings");
});

test("-I, --sysparm and --json", () => {
  const folder = workspace({
    "pay.asm": "P START\n FILL\n END\n",
    "lib/fill.mac": " MACRO\n FILL\n DS &SYSPARM.C\n MEND\n",
  });
  expect(JSON.parse(folder.run("asm pay.asm -I lib --sysparm 12 --json").out)).toMatchObject({
    deck: "pay.obj",
    programs: [{ name: "P", cards: 2, externalSymbols: [{ length: 12 }] }],
    diagnostics: [],
  });
});

test("an output may not replace the source", () => {
  const folder = workspace({ "pay.asm": GOOD });
  expect([folder.run("asm pay.asm -o pay.asm").status, folder.text("pay.asm")]).toEqual([2, GOOD]);
});
