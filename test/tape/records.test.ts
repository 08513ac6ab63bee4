import fc from "fast-check";
import { expect, test } from "vitest";
import { parseHexBytes as bytes, hexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { type RecordFormat, readRecords, variableBlock } from "../../src/tape/records.js";
import { told } from "../support/stages.js";
import { ascii } from "../support/tapes.js";

function read(format: RecordFormat, ...given: (string | Uint8Array)[]) {
  const report = new Report();
  const blocks = given.map((block, i) => ({
    bytes: typeof block === "string" ? bytes(block) : block,
    at: { file: "t", block: i + 1 },
  }));
  return { records: [...readRecords(blocks, format, report)].map(({ bytes }) => hexBytes(bytes)), said: told(report) };
}

const VARIABLE = { kind: "variable" } as const;

test("RCA's length fields count themselves and end in two spaces", () => {
  expect(variableBlock([bytes("C1C2C3"), bytes("C4")])).toEqual(bytes("00104040 00074040 C1C2C3 00054040 C4"));
});

test("variable-length records read back", () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), (records) => {
      expect(read(VARIABLE, variableBlock(records))).toEqual({ records: records.map((r) => hexBytes(r)), said: "" });
    }),
  );
});

test.each<[string, RecordFormat, (string | Uint8Array)[], string[]]>([
  ["IBM's variable", VARIABLE, ["000F0000 00060000 C1C2 00050000 C3"], ["C1C2", "C3"]],
  ["a padded short block", VARIABLE, ["00090000 00050000 C1 000000000000000000"], ["C1"]],
  [
    "IBM's spanned",
    VARIABLE,
    ["00090000 00050100 C1", "00090000 00050300 C2", "000E0000 00050200 C3 00050000 C4"],
    ["C1C2C3", "C4"],
  ],
  ["fixed, with a short last block", { kind: "fixed", length: 2 }, ["C1C2C3C4", "C5C6"], ["C1C2", "C3C4", "C5C6"]],
  [
    "fixed, behind a block length",
    { kind: "fixed", length: 5 },
    ["000E4040 0102030405 060708090A"],
    ["0102030405", "060708090A"],
  ],
  ["undefined", { kind: "undefined" }, ["C1C2C3", "C4"], ["C1C2C3", "C4"]],
  ["ANSI's D", { kind: "decimal", bufferOffset: 2 }, [ascii("xx0006AB00040005C^^^")], ["4142", "", "43"]],
  ["ANSI's S", { kind: "spanned" }, [ascii("00006A10006B"), ascii("20006C"), ascii("30006D^")], ["41", "424344"]],
  ["ANSI's F, padded", { kind: "fixed", length: 2, bufferOffset: 0 }, [ascii("ABC^^^^")], ["4142", "435E"]],
])("%s", (_, format, blocks, records) => {
  expect(read(format, ...blocks)).toEqual({ records, said: "" });
});

test.each<[RecordFormat, string | Uint8Array, string]>([
  [VARIABLE, "00204040 00054040 C1", "the block has 9 bytes, but its length field is X'00204040'"],
  [VARIABLE, "00094040 00064040 C1", "the record length field at byte 4 is X'00064040', with 5 bytes left"],
  [VARIABLE, "00094040 00004040 C1", "the record length field at byte 4 is X'00004040'"],
  [VARIABLE, "00090000 00050200 C1", "continues a spanned record that has not begun"],
  [VARIABLE, "00090000 00050100 C1", "the file ends within a spanned record"],
  [{ kind: "fixed", length: 2 }, "C1C2C3", "a block of 3 bytes is no whole number of 2-byte records"],
  [{ kind: "decimal" }, ascii("0000AB"), "the record length field at byte 0 is '0000'"],
])("a fault in %j: %s", (format, block, message) => {
  expect(read(format, block)).toEqual({ records: [], said: expect.stringContaining(message) });
});
