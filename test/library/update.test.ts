import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCards } from "../../src/cards/card-file.js";
import { Report } from "../../src/diagnostics/report.js";
import { updatePlt } from "../../src/library/update.js";
import { readUpdateCards } from "../../src/library/update-cards.js";
import { splitDecks } from "../../src/object/decks.js";
import { card, damaged, stack } from "../support/object-cards.js";
import { told } from "../support/stages.js";
import { ascii, esdProgram, loadProgram } from "../support/tapes.js";

const library = (...programs: Uint8Array[][]) => ({
  batched: false,
  decks: splitDecks(stack(programs.flat()), new Report()),
});

const [ESD, TXT, END] = esdProgram("PAY");
const [PROGRAM, TEXT, LAST] = loadProgram("SORT");
const CHAINED = [
  card({ 1: "V3CALL", 7: "#04000408" }),
  card({ 1: "V5", 3: "#8000000004", 8: "#0400", 11: "#04040000" }),
  card({ 1: "V7SORT", 7: "#0402" }),
  LAST,
];
const RELOCATED = esdProgram("REL").toSpliced(2, 0, card({ 1: "#02", 2: "RLD", 11: "#0008", 17: "#000100010C000000" }));
const MASTER = library(
  esdProgram("OLD"),
  esdProgram("PAY"),
  loadProgram("SORT"),
  esdProgram("TAX"),
  CHAINED,
  RELOCATED,
);
const MERGE = library(esdProgram("NEW"), esdProgram("TAX", "FFFFFFFF"));

/** Typed cards are parted by " / ". */
function update(...parts: (string | Uint8Array[])[]) {
  const report = new Report();
  const typed = (text: string) => readCards({ name: "u", bytes: ascii(text.replaceAll(" / ", "\n")) }, report) ?? [];
  const cards = parts.flatMap((part) => (typeof part === "string" ? typed(part) : stack(part)));
  const changes = readUpdateCards(cards, report);
  const done = report.hasErrors ? undefined : updatePlt(MASTER, changes, report, MERGE);
  const program = (name: string) => done?.plt.decks.find((deck) => deck.name === name)?.cards.map(({ bytes }) => bytes);
  return { done, program, said: told(report) };
}

test("all five options in one pass", () => {
  const { done, program, said } = update(
    "$extract sort / $INS NEW,OWN",
    esdProgram("OWN"),
    `$Replace TAX /  / ${"$DELE OLD".padEnd(72)}UPD00050 / $MODIFY PAY / $ALTER 2 17 X'AA' / $eof`,
  );
  expect(said).toBe("");
  expect(done?.account.map(({ action, name }) => `${action} ${name}`)).toEqual([
    "extracted SORT",
    "inserted OWN",
    "inserted NEW",
    "replaced TAX",
    "deleted OLD",
    "modified PAY",
  ]);
  expect(done?.extracted.map(({ name }) => name)).toEqual(["SORT"]);
  expect(["SORT", "TAX", "OLD", "PAY"].map(program)).toEqual([
    loadProgram("SORT"),
    esdProgram("TAX", "FFFFFFFF"),
    undefined,
    esdProgram("PAY", "AA020304"),
  ]);
});

test("decks need not be named", () => {
  expect(update("$INSERT", esdProgram("A"), loadProgram("B")).done?.account).toHaveLength(2);
});

test("cards after $EOF are not obeyed", () => {
  const { done, said } = update("$EOF / $DELETE PAY");
  expect([done?.account, said]).toEqual([[], expect.stringContaining("passed over 1 card after $EOF")]);
});

describe("modify", () => {
  const other = esdProgram("PAY", "0A0B0C0D")[1];
  const patch = card({ 1: "#02", 2: "TXT", 6: "#000002", 11: "#0003", 15: "#0001", 17: "#C97DD4" });

  test.each<[(string | Uint8Array[])[], Uint8Array[]]>([
    [
      ["$INSERT 1", [other]],
      [ESD, other, TXT, END],
    ],
    [
      ["$REPLACE 2", [other, other]],
      [ESD, other, other, END],
    ],
    [["$DELETE 2"], [ESD, END]],
    [
      ["$REPLACE 2-3", [END]],
      [ESD, END],
    ],
    [
      ["$DELETE 2 / $INSERT 2", [other]],
      [ESD, other, END],
    ],
    [[[other]], [ESD, TXT, other, END]],
    [["$TEXT 2 C'I''M'"], [ESD, TXT, patch, END]],
  ])("an ESD program, case %#", (parts, expected) => {
    expect(update("$MODIFY PAY", ...parts).program("PAY")).toEqual(expected);
  });

  test("a 70/15 program gets a Text card", () => {
    const { program } = update("$MODIFY SORT / $TEXT X'404' X'4700'");
    const [first, second, added, last] = program("SORT") ?? [];
    expect([first, second, last]).toEqual([PROGRAM, TEXT, LAST]);
    expect([added.subarray(0, 9), added.subarray(10, 12)]).toEqual([
      card({ 1: "V5", 3: "#00000000020404" }).subarray(0, 9),
      Uint8Array.of(0x47, 0),
    ]);
  });

  test("a patch stays in the overlay whose text it replaces", () => {
    const xfr = card({ 1: "#02", 2: "XFR", 6: "#000000", 15: "#0001" });
    const later = card({ 1: "#02", 2: "TXT", 6: "#000006", 11: "#0001", 15: "#0001", 17: "#FF" });
    const report = new Report();
    const changes = readUpdateCards(stack([card({ 1: "$MODIFY PAY" }), patch]), report);
    const done = updatePlt(library([ESD, TXT, xfr, later, END]), changes, report);
    expect(done?.plt.decks[0].cards.map(({ bytes }) => bytes)).toEqual([ESD, TXT, patch, xfr, later, END]);
  });

  test("text over an address constant is pointed out", () => {
    expect(update("$MODIFY REL / $TEXT 3 X'00'").said).toContain(
      "warning: the text covers the address constant at X'0003'",
    );
    expect(update("$MODIFY CALL / $TEXT 0x400 X'0000'").said).toContain("which will no longer float");
  });
});

test.each<[(string | Uint8Array[])[], string]>([
  [["$DELETE PAY / $EXTRACT pay"], "u:2:10: error: PAY is named twice"],
  [["$DELETE PAX"], "there is no program PAX on the library"],
  [["$DELETE TXA"], "did you mean TAX?"],
  [["$INSERT TAX"], "TAX is on the library already"],
  [["$REPLACE NEW"], "there is no program NEW on the library"],
  [["$INSERT GONE"], "there is no program GONE on the merge tape"],
  [["$INSERT A", esdProgram("B")], "the deck that follows is B, which this card does not name"],
  [["$INSERT", esdProgram("")], "needs a name"],
  [["$INSERT", esdProgram("A").toSpliced(1, 0, card({ 1: "#02", 2: "TXX" }))], "this is no object card"],
  [["$DELETE"], "$DELETE takes the names of programs"],
  [["$DLETE PAY"], "did you mean $DELETE?"],
  [["DELETE PAY"], "with $ in column 1"],
  [["$DELETE OLD /  $DELETE PAY"], "u:2: error: this should be a parameter card"],
  [[`${"$DELETE OLD".padEnd(70)}SORT`], "the operands must end by column 72"],
  [["$DELETE 2"], "must follow a $MODIFY"],
  [["$MODIFY PAY"], "no change to PAY follows this card"],
  [["$MODIFY PAY / $DELETE 4"], "there is no card 4: PAY has 3 cards"],
  [["$MODIFY PAY / $DELETE 3"], "would not leave PAY one whole program"],
  [["$MODIFY PAY / $DELETE 1 3"], "would not leave PAY one whole program"],
  [["$MODIFY PAY / $INSERT 3", [TXT]], "would not leave PAY one whole program"],
  [["$MODIFY PAY / $INSERT 1 / A TYPED LINE / $DELETE 2 1"], "the last card number must be at least 2"],
  [["$MODIFY PAY / $INSERT 1"], "no cards follow this $INSERT"],
  [["$MODIFY PAY / $DELETE 2 / $ALTER 2 17 X'00'"], "card 2 is changed twice"],
  [["$MODIFY PAY / $ALTER 1 17 C'Q'"], "would rename PAY"],
  [["$MODIFY PAY / $ALTER 2 80 X'0000'"], "the value runs past column 80"],
  [["$MODIFY PAY / $ALTER 2 17 X'0'"], "two digits for each byte"],
  [["$MODIFY PAY / $TEXT 1A X'00'"], "the address must be written as"],
  [["$MODIFY PAY / $TEXT 0004 X'00'"], "the address 0004 is ambiguous"],
  [["$MODIFY PAY / $TEXT 7 X'0000'"], "does not lie within a section of PAY"],
  [["$MODIFY PAY", [TEXT]], "neither a $ card nor a text card for PAY"],
  [["$MODIFY CALL / $TEXT 0x402 X'0000'"], "a link in the chain of references to SORT"],
])("refusal: %j", (parts, message) => {
  expect(update(...parts)).toMatchObject({ done: undefined, said: expect.stringContaining(message) });
});

test("a mutated parameter deck gives an update or an error", () => {
  const deck = ascii(
    "$EXT OLD\n$INS NEW\n$MOD PAY\n$ALT 2 17 X'AA'\n$TEXT 4 C'A B'\n$MOD SORT\n$DEL 2 2\n$TEX 1025 X'01'\n$EOF\n",
  );
  fc.assert(
    fc.property(damaged(deck), (bytes) => {
      const { done, said } = update(Buffer.from(bytes).toString("latin1"));
      expect(said.includes("error:")).toBe(done === undefined);
    }),
    { numRuns: 1000 },
  );
});
