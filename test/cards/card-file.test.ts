import fc from "fast-check";
import { expect, test } from "vitest";
import { readCards } from "../../src/cards/card-file.js";
import { writeColumnBinary } from "../../src/cards/column-binary.js";
import { fileKind } from "../../src/cards/file-kind.js";
import { readLines } from "../../src/cards/typed-file.js";
import { joinBytes } from "../../src/codes/binary.js";
import { fromEbcdic, toEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { card } from "../support/object-cards.js";
import { told } from "../support/stages.js";

const LINES = ["PRICE 10¢", "", "  NOT ¬ SOLD"];
const TEXT = `${LINES.join("\n")}\n`;
const RECORDS = joinBytes(LINES.map((line) => toEbcdic(line, 80)));
const DECK = joinBytes([
  card({ 1: "#02", 2: "ESD" }),
  card({ 1: "#02", 2: "TXT", 17: "#0A0A" }),
  card({ 1: "#02", 2: "END" }),
]);
const PROGRAM_CARD = card({ 1: "V3MAIN", 7: "#0000000C" });

function read(bytes: Uint8Array) {
  const report = new Report();
  const cards = readCards({ name: "f", bytes: new Uint8Array(bytes) }, report);
  return {
    lines: cards?.map(({ bytes }) => fromEbcdic(bytes).trimEnd()),
    said: told(report),
  };
}

test.each(
  Object.entries({
    "UTF-8": Buffer.from(TEXT),
    "CR LF": Buffer.from(TEXT.replaceAll("\n", "\r\n")),
    "CR CR LF": Buffer.from(TEXT.replaceAll("\n", "\r\r\n")),
    CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
    "a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
    "UTF-16LE": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
    "UTF-16 with no mark": Buffer.from(TEXT, "utf16le"),
    "Windows-1252": Buffer.from(TEXT, "latin1"),
    "two encodings": Buffer.concat([Buffer.from("PRICE 10¢\n\n"), Buffer.from("  NOT ¬ SOLD\n", "latin1")]),
    "a tab": Buffer.from(TEXT.replace("¬ ", "¬\t")),
    "trailing blanks": Buffer.from(TEXT.replaceAll("\n", `${" ".repeat(90)}\n`)),
    "a DOS end mark": Buffer.from(`${TEXT}\x1a`),
    "no last newline": Buffer.from(TEXT.trimEnd()),
    "EBCDIC records": RECORDS,
    "EBCDIC records and a DOS end mark": joinBytes([RECORDS, Uint8Array.of(0x1a)]),
    "UTF-16 and a DOS end mark of one byte": joinBytes([Buffer.from(`\ufeff${TEXT}`, "utf16le"), Uint8Array.of(0x1a)]),
    "records of 80 characters and no line end": Buffer.from(fromEbcdic(RECORDS)),
    "EBCDIC lines": toEbcdic(TEXT),
    "column binary": writeColumnBinary(RECORDS),
  }),
)("cards saved with %s read as the clean file does", (_, bytes) => {
  expect(read(bytes)).toEqual({ lines: LINES, said: "" });
});

test("Windows-1252 has its own characters where Latin-1 has controls", () => {
  expect(readLines({ name: "f", bytes: Uint8Array.of(0x41, 0x20, 0x92, 0x80, 0x0a) }, new Report())).toEqual(["A ’€"]);
});

test("a remark in another script is still text", () => {
  expect(fileKind(Buffer.from(`* ${"═".repeat(60)}\n* 計算機\n END\n`))).toBe("text");
});

test("a line that no card can hold is refused, with its place", () => {
  expect(read(Buffer.from(`OK\n${"X".repeat(81)}\n5 €\n`)).said).toMatch(
    /f:2:81: error: the line has 81 columns.*f:3:3: error: € \(U\+20AC\)/s,
  );
});

test("column binary has row 12 in the top bit of a little-endian word", () => {
  expect(hexBytes(writeColumnBinary(toEbcdic("A9 ")), 2)).toBe("0090 1000 0000");
});

test("column binary of six bits a byte is read too", () => {
  const bytes = new Uint8Array(160).fill(0x40);
  bytes.set([0x80 | 0x40 | 0b100100, 0x40, 0x40, 0b000001]);
  expect(read(bytes).lines).toEqual(["A9"]);
});

test("holes that stand for no byte are refused", () => {
  const bytes = writeColumnBinary(RECORDS);
  bytes.set([0x00, 0x18], 164);
  expect(read(bytes).said).toBe("f: card 2: error: column 3 is punched 1-2, which stands for no EBCDIC byte\n");
});

test.each([
  ["a SIMH tape", parseHexBytes("03000000 C5D5C4 00 03000000 00000000"), /this is a tape image/],
  ["an AWS tape", parseHexBytes("0300 0000 A000 C5D5C4 0000 0300 4000"), /this is a tape image/],
  ["an archive", Buffer.from("PK\x03\x04rest"), /compressed archive/],
  ["a deck translated to ASCII", Buffer.from(fromEbcdic(DECK), "latin1"), /text-mode transfer has translated/],
  ["a deck saved as UTF-8", Buffer.from(Buffer.from(DECK).toString("latin1")), /text-mode transfer has translated/],
  [
    "a deck with LF made CR LF",
    Buffer.from(Buffer.from(DECK).toString("latin1").replaceAll("\n", "\r\n"), "latin1"),
    /card 2: .*X'0A' into X'0D0A' in 2 places/,
  ],
  [
    "a deck with line ends",
    Buffer.from(Buffer.from(DECK).toString("latin1").replace(/.{80}/gs, "$&\r\n"), "latin1"),
    /a line end after each card/,
  ],
  [
    "a deck that lost a byte",
    joinBytes([DECK.subarray(0, 100), DECK.subarray(101)]),
    /card 2: error: bytes were lost or added/,
  ],
  ["a 70/15 deck translated to ASCII", Buffer.from(fromEbcdic(PROGRAM_CARD), "latin1"), /transfer has translated/],
  ["a 70/15 deck saved as UTF-8", Buffer.from(Buffer.from(PROGRAM_CARD).toString("latin1")), /transfer has translated/],
  ["a deck with a last line end", joinBytes([DECK, Buffer.from("\n")]), /card 3: .* line end after the last card/],
  ["a cut deck", DECK.subarray(0, 200), /card 3: error: the file ends after 40 of this card's 80 bytes/],
])("%s is named as such", (_, bytes, cause) => {
  expect(read(bytes)).toEqual({ lines: undefined, said: expect.stringMatching(cause) });
});

test("a deck is not taken for source", () => {
  const report = new Report();
  expect(readLines({ name: "f", bytes: DECK }, report)).toBeUndefined();
  expect(report.diagnostics[0].message).toBe("this is an object deck, not text");
});

test("any bytes give cards or a diagnostic", () => {
  const files = fc.oneof(
    fc.uint8Array({ maxLength: 400, size: "max" }),
    fc.uint8Array({ minLength: 160, maxLength: 160 }),
  );
  fc.assert(
    fc.property(files, (bytes) => {
      const { lines, said } = read(bytes);
      expect(lines === undefined).toBe(said !== "");
    }),
  );
});

test("a letter and a combining accent are one column", () => {
  expect(read(Buffer.from("CAFE\u0301 NOIR\n"))).toEqual({ lines: ["CAFÉ NOIR"], said: "" });
});

test("text in another code page gets a warning with its line", () => {
  const windows1251 = joinBytes([Buffer.from("ONE CARD\nCITY "), parseHexBytes("CC EE F1 EA E2 E0 0A")]);
  expect(read(windows1251).said).toMatch(/^f:2: warning: the file is not UTF-8/);
});

test("a file past the limit is refused", () => {
  expect(read(Buffer.from("\n".repeat(2_000_001))).said).toBe(
    "f: error: the file has more than the limit of 2,000,000 lines\n",
  );
});

test("cards full of zeros in column binary are not taken for UTF-16", () => {
  const line = "0000000012".repeat(8);
  expect(read(writeColumnBinary(toEbcdic(line))).lines).toEqual([line]);
});

test("a no-break space is pointed out, once", () => {
  expect(read(Buffer.from("A\nV1SUB\u00a0\u00a00900\n")).said.match(/^f:.*/gm)).toEqual([
    "f:2:6: warning: this is a no-break space (U+00A0), which is punched as X'41' and is no blank",
  ]);
});

test("source with multi-punched constants is still text", () => {
  const records = card({ 1: " DC C'", 7: "#0001020304050607", 15: "'" });
  expect(readLines({ name: "f", bytes: records }, new Report())?.[0].slice(0, 7)).toBe(" DC C'\0");
});
