import { expect, test } from "vitest";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { parseHexBytes } from "../../src/codes/hex.js";
import { workspace } from "../support/command.js";
import { image, labelledFile, TM, VOL1 } from "../support/tapes.js";

test("from-cards writes the manual's labels, and punch gives the cards back", () => {
  const { run, bytes } = workspace({ "pay.cards": "A\nB\nC\n/*\n" });
  const options = "--volume v00123 --owner ACCOUNTS --generation 12 --version 3 --header MINE --trailer DONE --batch 2";
  expect(run(`tape from-cards pay.cards -o t.tap ${options} --date 1967-03-04 --expires 1968-12-31`).status).toBe(0);
  const fields = "PAY              V0012300010001001203 67063 683660";
  const header = [`${"VOL1V001230".padEnd(41)}ACCOUNTS`, `HDR1${fields}`, "UHL1MINE"];
  const data = [toEbcdic(`${"A".padEnd(80)}B`, 160), "C"];
  expect(bytes("t.tap")).toEqual(image([...header, TM, ...data, TM, `EOF1${fields}000002`, "UTL1DONE", TM, TM]).bytes);
  run("tape punch t.tap --name PAY -o out.obj");
  expect(bytes("out.obj")).toEqual(toEbcdic([..."ABC"].map((letter) => letter.padEnd(80)).join("")));
});

test("several volumes, out and in", () => {
  const { run, has } = workspace({ cards: "A\nB\nC\n" });
  expect(run("tape from-cards cards -o 1.aws --capacity 2").err).toContain("need 2 volumes");
  expect(has("1.aws")).toBe(false);
  run("tape from-cards cards -o 1.aws -o 2.tap --capacity 2 --volume R09");
  expect(run("tape punch 1.aws 2.tap --volume R09 --volume R10")).toMatchObject({ out: "A\nB\nC\n", err: "" });
});

test("an unexpired tape needs --force, and may keep its volume label", () => {
  const kept = image([VOL1, "VOL2MORE", ...labelledFile("KEEP", ["A"], { expires: " 70002" }), TM]).bytes;
  const { run, bytes } = workspace({ cards: "B\n", "t.tap": kept });
  expect(run("tape from-cards cards -o t.tap").status).toBe(1);
  expect(bytes("t.tap")).toEqual(kept);
  run("tape from-cards cards -o t.tap --force --keep-volume");
  expect(JSON.parse(run("tape map t.tap --json").out).volumes).toMatchObject([
    { labels: [VOL1, "VOL2MORE"], files: [{ name: "CARDS" }] },
  ]);
});

test("a damaged tape is mapped and edited as far as it goes, and converted only on request", () => {
  const { run, bytes, has } = workspace({ "t.tap": parseHexBytes("03000000 C5D5C4 00 03000000 00000000 5000") });
  expect(run("tape map t.tap")).toMatchObject({ status: 1, out: expect.stringContaining("1 block of 3 bytes") });
  expect(run("tape edit t.tap")).toMatchObject({ status: 1, out: expect.stringContaining("C5D5C4") });
  expect([run("tape convert t.tap -o t.aws").status, has("t.aws")]).toEqual([1, false]);
  run("tape convert t.tap -o t.aws --salvage");
  expect(bytes("t.aws")).toEqual(parseHexBytes("0300 0000 A000 C5D5C4 0000 0300 4000"));
});

test("print takes cards too", () => {
  expect(workspace().run("tape print - --cards", "ONE\n$EOF\n").out).toMatch(
    /^FILE 1 +CARD TO PRINTER +01\/01\/70 +PAGE 1\n\nONE\n$/,
  );
});

test.each([
  "tape edit t.tap --option 2",
  "tape from-cards cards -o t.tap --unlabelled --name PAY",
  "tape from-cards cards -o t.tap --volume TOOLONG",
  "tape convert t.tap -o t.tap",
])("wrong usage: %s", (words) => {
  expect(workspace({ cards: "A\n", "t.tap": image(["A", TM, TM]).bytes }).run(words).status).toBe(2);
});
