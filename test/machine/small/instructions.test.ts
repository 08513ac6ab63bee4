// Cases with a page number are the worked examples of the 70/25 Training Manual (70-25-801); the rest are by hand.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { hex, hexBytes } from "../../../src/codes/hex.js";
import { after, bench, START } from "./bench.js";

const size = (bytes: string) => bytes.replace(/ /g, "").length / 2;
const text = (characters: string) => hexBytes(toEbcdic(characters), 1);

/** Runs one storage-to-storage instruction, from condition code 3, and gives its first operand and the code. */
function operate(mnemonic: string, first: string, second: string, model: 15 | 25 = 25) {
  const twoLengths = ["AP", "SP", "MP", "DP", "CP", "AB", "SB", "PACK", "UNPK"].includes(mnemonic);
  const lengths = twoLengths ? (size(first) - 1) * 16 + size(second) - 1 : size(first) - 1;
  const setting = { model, memory: { 1024: first, 2048: second }, registers: { CC: 3 } };
  const { at, cc, stop } = after(`<${mnemonic}> ${hex(lengths, 2)} 0400 0800`, setting);
  return stop?.kind === "interrupt" ? stop.cause : `${at(1024, size(first))} /${cc()}`;
}

describe("the manual's machine code", () => {
  test("page 4: a branch adds base and displacement", () => {
    expect(after("47 F0 1FA0", { registers: { R1: 40000 } }).processor.counter).toBe(44000);
  });

  test("page 29: the carry out of an add is dropped", () => {
    const { at, cc } = after("FA 22 238F 241E", { memory: { 5006: "23 87 23 1C", 5150: "23 47 5C" } });
    expect([at(5006, 4), cc()]).toEqual(["23 10 70 6C", 3]);
  });

  test("page 30: a field less itself is plus zero", () => {
    const { at, cc } = after("<SP> 33 27FF 27FF", { memory: { 6143: "02 15 24 3C" }, registers: { CC: 2 } });
    expect([at(6143, 4), cc()]).toEqual(["00 00 00 0C", 0]);
  });

  test("page 37: logical comparisons", () => {
    const high = after("D5 07 1A8C 1AF0", { memory: { 2700: text("7584312F"), 2800: text("7584312D") } });
    expect([high.at(2700, 8), high.cc()]).toEqual([text("7584312F"), 2]);
    expect(after("D5 01 17D0 17D2", { memory: { 2000: "0F A7 0F B1" } }).cc()).toBe(1);
  });

  test("page 46: exclusive or of equal bytes", () => {
    const { at, cc } = after("D7 00 1C26 1031", { memory: { 3110: "3F", 49: "3F" }, registers: { CC: 1 } });
    expect([at(3110), cc()]).toEqual(["00", 0]);
  });
});

// biome-ignore format: a table
const BOTH_MODELS = [
  ["page 6",                       "PACK", "FF FF FF FF", "F0 F3 F1 F6 F2 F1 C0", "03 16 21 0C /3"],
  ["pads",                         "PACK", "FF FF FF",    "F1 D2",       "00 01 2D /3"],
  ["cuts",                         "PACK", "FF",          "F1 F2 F3",    "3F /3"],
  ["pads",                         "UNPK", "00 00 00 00", "12 3C",       "F0 F1 F2 C3 /3"],
  ["cuts",                         "UNPK", "00 00",       "12 3C",       "F2 C3 /3"],
  ["page 45",                      "OC",   "07 89 8C",    "00 00 01",    "07 89 8D /1"],
  ["to zero",                      "NC",   "F0 0F",       "0F F0",       "00 00 /0"],
  ["a short second operand",       "AP",   "00 99 9C",    "1F",          "01 00 0C /2"],
  ["a long one is cut",            "AP",   "12 3C",       "99 00 1C",    "12 4C /2"],
  ["changes sign",                 "AP",   "00 5C",       "01 2D",       "00 7D /1"],
  ["minus overflow",               "AP",   "9D",          "1D",          "0D /3"],
  ["an odd sign is minus",         "AP",   "5C",          "27",          "3C /2"],
  ["an even sign is plus",         "AP",   "52",          "20",          "7C /2"],
  ["spaces are not refused",       "AP",   "40 40",       "1C",          "40 5C /2"],
  ["minus zero becomes plus",      "SP",   "0D",          "0C",          "0C /0"],
  ["ignores excess bytes",         "CP",   "12 34 5C",    "01 12 34 5C", "12 34 5C /0"],
  ["but not of the first operand", "CP",   "01 12 34 5C", "12 34 5C",    "01 12 34 5C /2"],
  ["the zeros are equal",          "CP",   "0D",          "00 0C",       "0D /0"],
  ["is algebraic",                 "CP",   "9D",          "1C",          "9D /1"],
  ["carries",                      "AB",   "00 FF",       "01",          "01 00 /2"],
  ["overflows",                    "AB",   "FF FF",       "01",          "00 00 /3"],
  ["cuts",                         "AB",   "00",          "07 00",       "00 /0"],
  ["borrows",                      "SB",   "01 00",       "01",          "00 FF /2"],
  ["below zero",                   "SB",   "00 01",       "02",          "FF FF /1"],
  ["to zero",                      "SB",   "12 34",       "12 34",       "00 00 /0"],
];

// biome-ignore format: a table
const ONLY_25 = [
  ["signs",                        "MP",   "00 01 2D",       "01 1C", "00 13 2D /3"],
  ["loses high digits quietly",    "MP",   "99 9C",          "9C",    "99 1C /3"],
  ["page 31, a leading zero",      "DP",   "02 17 54 31 8C", "99 9C", "21 77 6C 09 4C /3"],
  ["page 31, none",                "DP",   "12 17 54 31 8C", "99 9C", "divide exception"],
  ["page 31, the quotient fits",   "DP",   "01 75 42 1C",    "41 7C", "42 0C 28 1C /3"],
  ["page 31, it does not",         "DP",   "01 75 42 1C",    "04 1C", "divide exception"],
  ["the remainder's sign",         "DP",   "00 01 7D",       "5D",    "00 3C 2D /3"],
  ["by zero",                      "DP",   "00 00 0C",       "0C",    "divide exception"],
  ["no room for a quotient",       "DP",   "00 1C",          "00 1C", "divide exception"],
];

describe("storage to storage", () => {
  test.each(BOTH_MODELS)("%s: %s", (_, mnemonic, first, second, result) => {
    expect([operate(mnemonic, first, second, 15), operate(mnemonic, first, second, 25)]).toEqual([result, result]);
  });

  test.each(ONLY_25)("%s: %s", (_, mnemonic, first, second, result) => {
    expect(operate(mnemonic, first, second)).toBe(result);
    expect(operate(mnemonic, first, second, 15)).toBe("op code trap");
  });

  test("a move by one byte spreads the first", () => {
    expect(after("<MVC> 02 0401 0400", { memory: { 1024: "5C 01 02 03 04" } }).at(1024, 5)).toBe("5C 5C 5C 5C 04");
  });

  test("a field may be packed and unpacked where it stands", () => {
    const setting = { memory: { 1024: "F1 F2 F3 C4" } };
    expect(after("<PACK> 33 0400 0400", setting).at(1024, 4)).toBe("00 01 23 4C");
    expect(after("<UNPK> 00 0403 0403", setting).at(1024, 4)).toBe("F1 F2 F3 4C");
  });

  test("addition agrees with whole numbers", () => {
    const packed = (n: bigint) => `${String(n < 0 ? -n : n).padStart(31, "0")}${n < 0 ? "D" : "C"}`;
    const term = fc.bigInt(-(10n ** 30n), 10n ** 30n);
    fc.assert(
      fc.property(term, term, (a, b) => {
        const code = a + b < 0 ? 1 : a + b > 0 ? 2 : 0;
        expect(operate("AP", packed(a), packed(b)).replace(/ /g, "")).toBe(`${packed(a + b)}/${code}`);
      }),
    );
  });
});

describe("edit, page 35", () => {
  const CREDIT = "40 20 20 20 4B 20 20 40 C3 D9";
  test.each([
    ["40 20 20 6B 20 20 21 4B 20 20 60", "00 00 00 0C", "       .00 ", 0],
    [CREDIT, "01 23 4C", "  12.34   ", 2],
    [CREDIT, "04 27 5D", "  42.75 CR", 1],
    ["40 20 20 21 4B 20 20 C3 D9 22 22 22 40 20 20 21 4B 20 20 C3 D9", "01 23 7C 00 29 5D", "  12.37        2.95CR", 1],
  ])("%s on %s", (mask, source, result, code) => {
    for (const model of [15, 25] as const) expect(operate("ED", mask, source, model)).toBe(`${text(result)} /${code}`);
  });
});

test("translate, page 48: letters and digits give 00", () => {
  const runs = [193, 9, 7, 9, 8, 8, 6, 10, 6];
  const table = runs.map((count, i) => (i % 2 ? "00" : "FF").repeat(count)).join("");
  expect(operate("TR", text("AIJRSZ09.$ "), table)).toBe("00 00 00 00 00 00 00 00 FF FF FF /3");
});

describe("tests and branches", () => {
  test.each([
    ["00", 0],
    ["0A", 0],
    ["06", 1],
    ["C4", 3],
  ])("TM of C5 under %s gives %i", (mask, code) => {
    expect(after(`<TM> ${mask} 0400`, { memory: { 1024: "C5" }, registers: { CC: 2 } }).cc()).toBe(code);
  });

  test("each mask bit selects one code", () => {
    const taken = (mask: string) =>
      [0, 1, 2, 3].filter((CC) => after(`<BC> ${mask} 0400`, { registers: { CC } }).processor.counter === 1024);
    expect(["80", "40", "20", "10", "00", "70"].map(taken)).toEqual([[0], [1], [2], [3], [], [1, 2, 3]]);
  });

  test("BAL finds its address before it links", () => {
    const { processor, register } = after("<BAL> 20 2010");
    expect([processor.counter, register("R2")]).toEqual([4112, START + 4]);
  });

  test("BCT from 6 runs its loop six times", () => {
    const { at } = after(
      "<AB> 00 0400 0401 <BCT> 90 0200 <HB> 00 0000",
      { memory: { 1025: "01" }, registers: { R9: 6 } },
      99,
    );
    expect(at(1024)).toBe("06");
  });

  test("STM and LM go round from 15 to 0", () => {
    const registers = { R14: 0x80000001, R15: 2, R0: 3 };
    const { at, register } = after("<STM> E0 0400 <LM> 35 0400", { registers }, 2);
    expect(at(1024, 12)).toBe("80 00 00 01 00 00 00 02 00 00 00 03");
    expect(["R3", "R4", "R5"].map(register)).toEqual([0x80000001, 2, 3]);
  });

  test("a halt shows its byte, and running on takes the branch", () => {
    const { processor } = bench("<HB> 8F 0400", { model: 15, memory: { 1024: "<HB> 00 0400" } });
    expect(processor.run(5)).toEqual({ kind: "halt", address: START, code: 0x8f });
    expect(processor.run(5)).toEqual({ kind: "halt", address: 1024, code: 0 });
  });
});
