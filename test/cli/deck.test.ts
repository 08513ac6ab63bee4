import { expect, test } from "vitest";
import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { workspace } from "../support/command.js";
import { card } from "../support/object-cards.js";

const deck = (sd: string, er: string, flag: string) =>
  joinBytes([
    card({
      1: "#02",
      2: "ESD",
      11: "#0020",
      15: "#0001",
      17: "P",
      25: `#${sd}000000`,
      30: "#000004",
      33: "SUB",
      41: `#${er}000000`,
      73: "P   0001",
    }),
    card({ 1: "#02", 2: "TXT", 6: "#000000", 11: "#0004", 15: "#0001", 17: "#00000000", 73: "P   0002" }),
    card({ 1: "#02", 2: "RLD", 11: "#0008", 17: `#00020001 ${flag}000000`, 73: "P   0003" }),
    card({ 1: "#02", 2: "END", 73: "P   0004" }),
  ]);
const [RCA, IBM] = [deck("F0", "F4", "0C"), deck("00", "02", "1C")];

test("show decodes every card, and what it can of a cut deck", () => {
  const { run } = workspace({ "p.obj": RCA, "cut.obj": RCA.subarray(0, 200) });
  expect(run("deck show p.obj").out).toMatch(
    /1 {2}P {3}0001 {2}ESD +SD P +at 000000, length 000004, ESID 1\n +V {2}SUB +ESID 2\n/,
  );
  expect(JSON.parse(run("deck show p.obj --json").out).decks[0].cards[1]).toMatchObject({
    card: 2,
    kind: "TXT",
    bytes: "00000000",
  });
  expect(run("deck show cut.obj")).toMatchObject({
    status: 1,
    out: expect.stringContaining("TXT"),
    err: expect.stringContaining("cut.obj: card 3"),
  });
});

test("check exits 1 when a card is lost", () => {
  const { run } = workspace({ "p.obj": RCA, "lost.obj": joinBytes([RCA.subarray(0, 160), RCA.subarray(240)]) });
  expect(run("deck check p.obj")).toMatchObject({ status: 0, err: "" });
  expect(run("deck check lost.obj")).toMatchObject({ status: 1, err: expect.stringContaining("1 card is missing") });
});

test("check and convert name their JSON keys as the other commands do", () => {
  const { run } = workspace({ "ibm.obj": IBM });
  expect(JSON.parse(run("deck check ibm.obj --json").out).decks[0].programs).toEqual([
    { name: "P", family: "esd", codes: "ibm", firstCard: 1, cards: 4, sound: true },
  ]);
  expect(JSON.parse(run("deck convert ibm.obj -o p.obj --json").out)).toMatchObject({ to: "ebcdic", cards: 4 });
});

test("convert moves between RCA's and IBM's codes, and through column binary, losing nothing", () => {
  const { run, bytes } = workspace({ "p.obj": RCA });
  run("deck convert p.obj --codes ibm -o ibm.obj");
  expect(bytes("ibm.obj")).toEqual(IBM);
  run("deck convert ibm.obj --to column-binary -o p.bin");
  expect(run("deck convert p.bin --codes rca -o -").raw).toEqual(RCA);
});

test("convert says what text would lose, and writes it only by force", () => {
  const { run, has } = workspace({ "p.obj": RCA });
  expect(run("deck convert p.obj -o p.txt")).toMatchObject({
    status: 1,
    err: expect.stringContaining("no character for X'02' in column 1"),
  });
  expect(has("p.txt")).toBe(false);
  expect(run("deck convert p.obj -o p.txt --force")).toMatchObject({
    status: 0,
    err: expect.stringContaining("warning"),
  });
});

test("convert keeps every byte that has a character", () => {
  const records = Uint8Array.from({ length: 240 }, (_, i) => Math.min(0x40 + i, 0xff));
  const { run } = workspace({ "all.ebc": records });
  expect(run("deck convert all.ebc --from ebcdic -o all.txt").status).toBe(0);
  expect(run("deck convert all.txt -o -").raw).toEqual(records);
});

test("draw punches the true holes, and prints text as text", () => {
  const { out } = workspace({ "a.ebc": toEbcdic("A</text>&", 80) }).run("deck draw a.ebc");
  expect(out).toContain(">A&#60;&#47;text&#62;&#38;</text>");
  // A is rows 12 and 1 of column 1, whose centres are 0.251 inch from the left and 0.25 and 1 inch from the top.
  expect(out).toContain('d="M223 188h56v124h-56zM223 938h56v124h-56zM310 ');
});

test("disassemble writes source for a deck with IBM's codes", () => {
  expect(workspace({ "p.obj": IBM }).run("deck disassemble p.obj")).toMatchObject({
    status: 0,
    err: "",
    out: expect.stringMatching(/DC +V\(SUB\)/),
  });
});
