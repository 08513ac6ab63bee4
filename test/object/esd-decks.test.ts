import fc from "fast-check";
import { expect, test } from "vitest";
import { joinBytes } from "../../src/codes/binary.js";
import { hexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { punchModule, readModules, splitDecks } from "../../src/object/decks.js";
import { type Module, sectionRuns } from "../../src/object/module.js";
import { card, damaged, esdModules, stack } from "../support/object-cards.js";
import { told } from "../support/stages.js";

const MODULE: Module = {
  family: "esd",
  at: { file: "test.obj" },
  symbols: [
    { kind: "section", name: "PAYROLL", address: 0x100, length: 0x40 },
    { kind: "external", name: "TAX", reference: "extrn" },
    { kind: "external", name: "SUB", reference: "v" },
    { kind: "common", name: "", address: 0, length: 0x18 },
  ],
  entries: [{ name: "GO", section: 0, address: 0x104 }],
  segments: [
    {
      text: [
        { section: 0, address: 0x100, bytes: new Uint8Array(30).fill(0xff) },
        { section: 0, address: 0x11e, bytes: new Uint8Array(30).fill(0xff) },
      ],
      relocations: [
        { symbol: 0, section: 0, address: 0x108, length: 4, subtract: false },
        { symbol: 0, section: 0, address: 0x10d, length: 3, subtract: true },
        { symbol: 2, section: 0, address: 0x110, length: 4, subtract: false },
      ],
      closing: { kind: "xfr", symbol: 1, address: 0 },
    },
  ],
  start: { symbol: 0, address: 0x104 },
};

// Written out from tables C-1 to C-5 of the Standards.
const DECK = [
  card({
    1: "#02",
    2: "ESD",
    11: "#0030",
    15: "#0001",
    17: "PAYROLL",
    25: "#F0000100",
    30: "#000040",
    33: "TAX",
    41: "#F2000000",
    49: "SUB",
    57: "#F4000000",
    73: "PAYR0001",
  }),
  card({
    1: "#02",
    2: "ESD",
    11: "#0020",
    15: "#0004",
    25: "#F3000000",
    30: "#000018",
    33: "GO",
    41: "#F1000104",
    46: "#000001",
    73: "PAYR0002",
  }),
  card({ 1: "#02", 2: "TXT", 6: "#000100", 11: "#0038", 15: "#0001", 17: `#${"FF".repeat(56)}`, 73: "PAYR0003" }),
  card({ 1: "#02", 2: "TXT", 6: "#000138", 11: "#0004", 15: "#0001", 17: "#FFFFFFFF", 73: "PAYR0004" }),
  card({ 1: "#02", 2: "RLD", 11: "#0014", 17: "#00010001 0D000108 0A00010D 00030001 0C000110", 73: "PAYR0005" }),
  card({ 1: "#02", 2: "XFR", 6: "#000000", 15: "#0002", 17: "TAX", 73: "PAYR0006" }),
  card({ 1: "#02", 2: "END", 6: "#000104", 15: "#0001", 73: "PAYR0007" }),
];

function read(cards: readonly Uint8Array[]) {
  const report = new Report();
  const modules = readModules(stack(cards), report);
  return { modules, said: told(report) };
}

const essence = ({ symbols, entries, segments, start }: Module) => ({
  symbols,
  entries,
  start,
  segments: segments.map(({ text, relocations, closing }) => ({ text: sectionRuns(text), relocations, closing })),
});

function altered(index: number, column: number, ...bytes: number[]) {
  const cards = DECK.map((bytes) => bytes.slice());
  cards[index].set(bytes, column - 1);
  return cards;
}

test("a deck is exact to the column", () => {
  expect(punchModule(MODULE).map((bytes) => hexBytes(bytes))).toEqual(DECK.map((bytes) => hexBytes(bytes)));
});

test("and reads back", () => {
  expect(read(DECK).modules.map(essence)).toEqual([essence(MODULE)]);
});

test("IBM's codes differ in the ESD types and the V flag", () => {
  const cards = punchModule(MODULE, { ibm: true });
  expect([cards[0][24], cards[0][40], cards[0][56], cards[1][24], cards[1][40], cards[4][32]]).toEqual([
    0, 2, 2, 5, 1, 0x1c,
  ]);
  expect(read(cards).modules.map(essence)).toEqual([essence(MODULE)]);
});

test("an RLD card holds 13 items, and its last never continues", () => {
  const relocations = Array.from({ length: 14 }, (_, i) => ({
    symbol: 1,
    section: 0,
    address: 0x100 + 4 * i,
    length: 4,
    subtract: false,
  }));
  const [, , full, rest] = punchModule({ ...MODULE, segments: [{ text: [], relocations }] });
  expect([full[11], full[64], full[68]]).toEqual([56, 0x0d, 0x0c]);
  expect(hexBytes(rest.subarray(16, 24))).toBe("000200010C000134");
});

test("ESD cards may come in any order, and a compiler may give the length on the END card", () => {
  const { modules, said } = read([
    card({ 1: "#02", 2: "ESD", 11: "#000D", 15: "#0005", 17: "SIN", 25: "#02000000" }),
    card({ 1: "#02", 2: "ESD", 11: "#0010", 15: "#0002", 17: "MAIN", 25: "#00000000", 30: "#000000" }),
    card({ 1: "#02", 2: "TXT", 6: "#000000", 11: "#0002", 15: "#0002", 17: "#07FE" }),
    card({ 1: "#02", 2: "END", 29: "#00000010" }),
  ]);
  expect(said).toBe("");
  expect(modules[0].symbols).toEqual([
    { kind: "section", name: "MAIN", address: 0, length: 16 },
    { kind: "external", name: "SIN", reference: "extrn" },
  ]);
});

test("stacked decks are cut at each END card, and go by their first section", () => {
  const decks = splitDecks(stack([...DECK, card({}), ...DECK]), new Report());
  expect(decks.map(({ name, cards }) => [name, cards.length])).toEqual([
    ["PAYROLL", 7],
    ["PAYROLL", 7],
  ]);
});

test.each([
  ["a lost END card", DECK.slice(0, -1), /card 6: error: the deck ends here without an END card/],
  ["a lost END card in a stack", [...DECK.slice(0, -1), ...DECK], /card 7: error: ESID 1 is defined again/],
  ["a lost ESD card", DECK.slice(1), /card 2: error: the text refers to ESID 1, which no ESD card defines/],
  ["a damaged mark", altered(2, 1, 0x40), /card 3: error: this is no object card/],
  ["an unknown type", altered(0, 25, 0xf7), /card 1: error: ESD card: column 25 holds X'F7'/],
  ["a count too large", altered(2, 12, 57), /card 3: error: TXT card: columns 11-12 count 57 bytes/],
  ["a count that cuts an item", altered(4, 12, 18), /card 5: .*ends within an item/],
  ["text past its section", altered(3, 8, 0x3e), /card 4: error: the text at X'00013E' reaches outside PAYROLL/],
  ["a constant in an external", altered(4, 20, 2), /card 5: .*ESID 2, which is no control section/],
  ["a REP card", [DECK[0], card({ 1: "#02", 2: "REP" }), ...DECK.slice(1)], /card 2: error: IBM's REP card/],
])("%s is an error that names card and cause", (_, cards, cause) => {
  expect(read(cards)).toEqual({ modules: [], said: expect.stringMatching(cause) });
});

test("RCA's decks number 255 ESIDs", () => {
  const symbols = Array.from(
    { length: 256 },
    (_, i) => ({ kind: "external", name: `X${i}`, reference: "extrn" }) as const,
  );
  expect(() => punchModule({ ...MODULE, symbols })).toThrow(/256 sections and external names/);
});

test("any module survives punching and reading", () => {
  fc.assert(
    fc.property(esdModules, fc.boolean(), (module, ibm) => {
      expect(read(punchModule(module, { ibm })).modules.map(essence)).toEqual([essence(module)]);
    }),
  );
});

test("a damaged deck gives a module or a diagnostic", () => {
  fc.assert(
    fc.property(damaged(joinBytes(DECK)), (bytes) => {
      const { modules, said } = read([bytes]);
      expect(modules.length > 0 || said.includes("error:")).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test("an external that IBM's linkage editor marked as unresolved is weak", () => {
  const cards = punchModule(MODULE, { ibm: true });
  cards[4][32] = 0x9c;
  expect(read(cards).modules[0].symbols[2]).toEqual({ kind: "external", name: "SUB", reference: "weak" });
});
