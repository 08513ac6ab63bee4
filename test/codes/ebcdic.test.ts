import { expect, test } from "vitest";
import { cycleDate, dateArea, parseDate } from "../../src/codes/date.js";
import { compareEbcdic, firstUncodable, fromEbcdic, graphics, toEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes, parseNumber } from "../../src/codes/hex.js";
import { byteFor, punchedRows, punchesFor } from "../../src/codes/punches.js";

const ALL = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const rows = (byte: number) => punchedRows(punchesFor(byte)).join(",");

test("the special characters are where appendix A of the Standards puts them", () => {
  expect(hexBytes(toEbcdic(" ¢.<(+|&!$*);¬-/∧,%_>?:#@'=\"◊"))).toBe(
    "404A4B4C4D4E4F505A5B5C5D5E5F60616A6B6C6D6E6F7A7B7C7D7E7FFF",
  );
  expect(hexBytes(toEbcdic("AIJRSZaz09"))).toBe("C1C9D1D9E2E981A9F0F9");
});

test("every byte survives a trip through text", () => {
  expect(toEbcdic(fromEbcdic(ALL))).toEqual(ALL);
  expect(firstUncodable("10 €")).toBe(3);
  expect(graphics(Uint8Array.of(0xc1, 0x27, 0x15))).toBe("A..");
});

test("letters sort before digits, and a short name before its extensions", () => {
  expect(["A1", "AB", "A", "$X"].sort(compareEbcdic)).toEqual(["$X", "A", "AB", "A1"]);
});

test("the punches agree with appendix B of the Standards", () => {
  // biome-ignore format: a table
  const printed = {
    A: "12,1", R: "11,9", S: "0,2", 0: "0", 9: "9", "¢": "12,2,8", "|": "12,7,8", "&": "12", "!": "11,2,8", "¬": "11,7,8",
    "-": "11", "/": "0,1", "∧": "12,11", ",": "0,3,8", "?": "0,7,8", ":": "2,8", '"': "7,8", "◊": "12,11,0,7,8,9", " ": "",
  };
  for (const [character, holes] of Object.entries(printed)) expect(rows(toEbcdic(character)[0]), character).toBe(holes);
  expect(rows(0x02)).toBe("12,2,9");
  expect(rows(0x00)).toBe("12,0,1,8,9");
});

test("the 256 punch patterns are distinct, and none has two holes in rows 1 to 7", () => {
  expect(ALL.map((byte) => byteFor(punchesFor(byte)) ?? -1)).toEqual(ALL);
  for (const byte of ALL)
    expect(punchedRows(punchesFor(byte)).filter((row) => row >= 1 && row <= 7).length).toBeLessThan(2);
});

test("dates", () => {
  // The Standards' own example: 4 March 1967 is 67063.
  expect(dateArea(parseDate("1967-03-04") as Date)).toBe("03/04/67063");
  expect(cycleDate(parseDate("1968-12-31") as Date)).toBe("68366");
  expect(parseDate("1967-02-29")).toBeUndefined();
});

test("the three ways to type an address", () => {
  expect(["4096", "0x1000", "X'1000'", "x'1000'", "1e3", "", "-1"].map(parseNumber)).toEqual([
    4096,
    4096,
    4096,
    4096,
    undefined,
    undefined,
    undefined,
  ]);
});
