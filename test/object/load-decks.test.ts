import fc from "fast-check";
import { expect, test } from "vitest";
import { joinBytes } from "../../src/codes/binary.js";
import { hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { punchModule, readModules } from "../../src/object/decks.js";
import { STANDARD_ASSIGNMENT, tableEntry } from "../../src/object/device-assignment.js";
import { type LoadCard, punchLoadCard, readLoadCard } from "../../src/object/load-cards.js";
import { flattenText, type Module } from "../../src/object/module.js";
import { card, damaged, loadModules, stack } from "../support/object-cards.js";

const readCard = (columns: Record<number, string>) => readLoadCard(stack([card(columns)])[0]);
const at = (address: number, symbol: number) => ({ symbol, section: 0, address, length: 2, subtract: false });

const MODULE: Module = {
  family: "load",
  at: { file: "test.obj" },
  symbols: [
    { kind: "section", name: "PAY", address: 0x800, length: 9 },
    { kind: "external", name: "OUT", reference: "extrn" },
  ],
  entries: [{ name: "GO", section: 0, address: 0x802 }],
  segments: [
    {
      text: [{ section: 0, address: 0x801, bytes: parseHexBytes("AA 0000 0802 0000 BB") }],
      relocations: [at(0x802, 1), at(0x804, 0), at(0x806, 1)],
    },
  ],
  start: { symbol: 0, address: 0x802 },
  date: "03/04/67063",
};

// Written out from appendix A of the 70/15 manual. The first reference to OUT holds 0; the second links to it, and floats.
const DECK = [
  card({ 1: "V3PAY", 7: "#0800 0809", 11: "03/04/67063", 73: "PAY 0001" }),
  card({ 1: "V4GO", 7: "#0802", 73: "PAY 0002" }),
  card({ 1: "V5", 3: "#60000000 08 0801", 11: "#AA 0000 0802 0802 BB", 73: "PAY 0003" }),
  card({ 1: "V7OUT", 7: "#0806", 73: "PAY 0004" }),
  card({ 1: "V9GO", 7: "#0802", 73: "PAY 0005" }),
];

const essence = ({ symbols, entries, segments: [{ text, relocations }], start, date }: Module) => ({
  symbols,
  entries,
  text: flattenText(text),
  relocations,
  start,
  date,
});

test("a 70/15 deck is exact to the column, and reads back", () => {
  expect(punchModule(MODULE).map((bytes) => hexBytes(bytes))).toEqual(DECK.map((bytes) => hexBytes(bytes)));
  expect(readModules(stack(DECK), new Report()).map(essence)).toEqual([essence(MODULE)]);
});

test.each<[Record<number, string>, LoadCard]>([
  [
    { 1: "V0L07A2B31E8" },
    { kind: "I/O Define", logical: 7, trunk: 2, unit: 11, alternateTrunk: 3, type: "magnetic tape", mode: 0xe8 },
  ],
  [{ 1: "V1PAY  0A00R" }, { kind: "SLC/CALL", name: "PAY", address: 0xa00, keepTable: true }],
  [{ 1: "V1" }, { kind: "SLC/CALL", name: "", address: undefined, keepTable: false }],
  [
    { 1: "V2", 3: "#40000000", 11: "#47F00800" },
    { kind: "EXECUTE", bytes: parseHexBytes(`47F00800${"40".repeat(58)}`), floats: [2] },
  ],
  [
    { 1: "V6080447F00810R00", 72: "N" },
    { kind: "PATCH", address: 0x804, absolute: true, bytes: parseHexBytes("47F0081000"), floats: [2] },
  ],
  [{ 1: "V8    47F000C8" }, { kind: "Hexadecimal Execute", bytes: parseHexBytes("47F000C8"), floats: [] }],
  [{ 1: "V9" }, { kind: "END", name: "", address: undefined }],
])("%o is read and punched", (columns, content) => {
  expect(readCard(columns)).toEqual(content);
  expect(punchLoadCard(content)).toEqual(card(columns));
});

test("typed cards may be in lower case", () => {
  expect(readCard({ 1: "v0l07a2b31e8" })).toEqual(readCard({ 1: "V0L07A2B31E8" }));
  expect(readCard({ 1: "v1pay  0a00" })).toEqual(readCard({ 1: "V1PAY  0A00" }));
  expect(readCard({ 1: "v6080447f00810r", 72: "n" })).toEqual(readCard({ 1: "V6080447F00810R", 72: "N" }));
});

test.each([
  ["V0X09A0306", /column 3 must hold the letter L/],
  ["V0L10A0306", /columns 4-5 must hold a logical device number from 00 to 09/],
  ["V0L09A0G06", /unit in column 8 must be a hexadecimal digit, not 'G'/],
  ["V0L09A030", /device type in column 10 must be a decimal digit, but is blank/],
  ["V0L09A0306F0", /only magnetic tape has a control byte/],
  ["V0L01A1111F8", /a 7-track control byte/],
  ["V1PAYRO", /column 7 must be blank/],
  ["V1PAY  A00", /load address in columns 8-11 must be 4 hexadecimal digits/],
  ["V6080047F", /column 9 ends the text in half a byte/],
  ["V6080047R", /column 9 has an R that does not follow two whole bytes/],
  ["V6080047XX", /column 9 must hold a hexadecimal digit/],
  ["V847F000C8", /columns 3-6 must be blank/],
])("%s is refused", (text, cause) => {
  expect(() => readCard({ 1: text })).toThrow(cause);
});

test("the Device Correspondence Table has trunk and unit, alternate trunk and type, and control byte", () => {
  expect(
    hexBytes(tableEntry({ logical: 7, trunk: 2, unit: 11, alternateTrunk: 3, type: "magnetic tape", mode: 0xe8 })),
  ).toBe("2B31E8");
  expect([0, 1, 7, 8, 9].map((logical) => STANDARD_ASSIGNMENT[logical].type)).toEqual([
    "card reader",
    "magnetic tape",
    "magnetic tape",
    "card punch",
    "printer",
  ]);
});

test("a chain that loops is an error, not a hang", () => {
  const looped = card({ 1: "V5", 3: "#E0000000 08 0801", 11: "#AA 0806 0802 0802 BB" });
  const report = new Report();
  expect(readModules(stack(DECK.with(2, looped)), report)).toEqual([]);
  expect(report.diagnostics[0].message).toMatch(/references to OUT breaks at X'0806'/);
});

test("what float bits cannot express is refused", () => {
  const [{ text }] = MODULE.segments;
  expect(() => punchModule({ ...MODULE, segments: [{ text, relocations: [at(0x803, 0)] }] })).toThrow(/float bits/);
  expect(() => punchModule({ ...MODULE, segments: [{ text, relocations: [at(0x804, 1)] }] })).toThrow(
    /cannot have an offset/,
  );
});

test("any module survives punching and reading", () => {
  fc.assert(
    fc.property(loadModules, (module) => {
      expect(readModules(stack(punchModule(module)), new Report()).map(essence)).toEqual([essence(module)]);
    }),
  );
});

test("a damaged deck gives a module or a diagnostic", () => {
  fc.assert(
    fc.property(damaged(joinBytes(DECK)), (bytes) => {
      const report = new Report();
      expect(readModules(stack([bytes]), report).length > 0 || report.hasErrors).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
