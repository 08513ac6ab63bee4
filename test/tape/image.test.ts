import fc from "fast-check";
import { zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { parseHexBytes as bytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { formatForName, readTape, salvageTape, writeTape } from "../../src/tape/image.js";
import { damaged } from "../support/object-cards.js";
import { told } from "../support/stages.js";
import { ascii, deckFile, esdProgram, TM } from "../support/tapes.js";

const END = bytes("C5D5C4");

function read(image: Uint8Array | string) {
  const report = new Report();
  const tape = readTape({ name: "t", bytes: typeof image === "string" ? bytes(image) : image }, report);
  return { tape, said: told(report) };
}

/** A HET image whose blocks are each one chunk with these flags. */
function het(flags: number, ...blocks: Uint8Array[]) {
  const header = (length: number, before: number) => Uint8Array.of(length, length >> 8, before, before >> 8, flags, 0);
  return joinBytes(blocks.flatMap((block, i) => [header(block.length, blocks[i - 1]?.length ?? 0), block]));
}

// The three bytes C5D5C4, from the bzip2 command.
const BZIP2_END = bytes("425A6831314159265359DE74D7D30000008006060002002000219819846177245385090DE74D7D30");

describe("writing", () => {
  test("SIMH pads an odd block", () => {
    expect(writeTape([END, TM], "simh")).toEqual(bytes("03000000 C5D5C4 00 03000000 00000000"));
  });

  test("AWS chains the lengths", () => {
    expect(writeTape([END, TM], "aws")).toEqual(bytes("0300 0000 A000 C5D5C4 0000 0300 4000"));
  });

  test("AWS cuts a long block into chunks", () => {
    const block = new Uint8Array(65537).fill(7);
    const image = writeTape([block], "aws");
    expect(image.subarray(0, 6)).toEqual(bytes("FFFF 0000 8000"));
    expect(image.subarray(65541)).toEqual(bytes("0200 FFFF 2000 0707"));
    expect(Buffer.compare(read(image).tape?.records[0] as Uint8Array, block)).toBe(0);
  });

  test("an empty block is refused, since it would read as a tape mark", () => {
    expect(() => writeTape([new Uint8Array(0)], "simh")).toThrow("block of 0 bytes");
  });

  test("the extension chooses the format", () => {
    expect(["a.AWS", "a.het", "a.tap", "a"].map(formatForName)).toEqual(["aws", "aws", "simh", "simh"]);
  });

  test.each(["simh", "aws"] as const)("%s reads back, and is told by its content", (format) => {
    const record = fc.oneof(fc.constant(TM), fc.uint8Array({ minLength: 1, maxLength: 170, size: "max" }));
    fc.assert(
      fc.property(fc.array(record, { minLength: 1 }), (records) => {
        expect(read(writeTape(records, format)).tape).toMatchObject({ format, records });
      }),
    );
  });

  test("a SIMH tape mark and a 64-byte block are not taken for an AWS tape mark", () => {
    const records = [TM, new Uint8Array(64), TM] as const;
    expect(read(writeTape(records, "simh")).tape).toMatchObject({ format: "simh", records });
  });
});

describe("reading", () => {
  test("an empty file is a blank tape", () => {
    expect(read("").tape?.records).toEqual([]);
  });

  test("erase gaps, half gaps, unpadded blocks and the end-of-medium marker", () => {
    const { tape, said } = read("FEFFFFFF 03000000 C5D5C4 03000000 FFFF FEFFFFFF 00000000 FFFFFFFF");
    expect([tape?.records, said]).toEqual([[END, TM], ""]);
  });

  test("what is no part of the tape is passed over aloud", () => {
    const { tape, said } = read("020000E0 4142 020000E0 00000000 FFFFFFFF 010203");
    expect(tape?.records).toEqual([TM]);
    expect(said).toMatch(/class X'E'.*\n.*3 bytes after the end-of-medium marker/);
  });

  test("a block that was read with an error keeps its mark", () => {
    const image = bytes("03000080 C5D5C4 00 03000080");
    const { tape, said } = read(image);
    expect(said).toContain("block 1: warning: the block is marked as read with an error");
    expect(writeTape(tape?.records ?? [], "simh", tape?.badBlocks)).toEqual(image);
  });

  test("HET blocks, by zlib and by bzip2", () => {
    expect(read(het(0xa1, zlibSync(END))).tape).toMatchObject({ format: "het", records: [END] });
    expect(read(het(0xa2, BZIP2_END)).tape).toMatchObject({ format: "het", records: [END] });
  });

  test.each([
    [
      "02000000 C1C1 02000000 03000000 C5D5C4 00 04000000",
      "block 2: error: the block's length is 3 before it, but 4 after it (offset 10)",
    ],
    ["03000000 C5D5C4 00 04000000", "block 1: error: the block's length is 3 before it, but 4 after it (offset 0)"],
    ["50000000 C1C1", "block 1: error: the image ends within a block of 80 bytes (offset 0)"],
    ["00000000 0300", "ends within a block's length (offset 4)"],
    ["00000000 C5D5C4C5", "X'C5C4D5C5' is neither a block's length nor a marker"],
    [
      "0300 0000 A000 C5D5C4 0000 0400 4000",
      "block 2: error: the header gives the previous length as 4, but it was 3 (offset 9)",
    ],
    ["0300 0000 A000 C5D5", "the image ends within a block of 3 bytes"],
    ["0300 0000 8000 C5D5C4 0000 0300 4000", "flags X'40' and length 0 cannot continue a block"],
    ["0300 0000 A000 C5D5C4 0100 0300 2000 00", "cannot begin a block"],
  ])("damage: %s", (image, message) => {
    expect(read(image)).toEqual({ tape: undefined, said: expect.stringContaining(message) });
  });

  test("a wrong checksum is damage", () => {
    const stored = zlibSync(toEbcdic("SOME TEXT"), { level: 0 });
    stored[10] ^= 1;
    expect(read(het(0xa1, stored)).said).toContain("zlib data is damaged");
    expect(read(het(0xa2, BZIP2_END.subarray(0, 30))).said).toContain("bzip2 data is damaged");
  });

  test("salvage keeps what lies before the damage", () => {
    const tape = salvageTape({ name: "t", bytes: bytes("03000000 C5D5C4 00 03000000 00000000 50") }, new Report());
    expect(tape).toMatchObject({ records: [END, TM], damage: { at: { block: 2 } } });
  });

  test("a file of another kind is named", () => {
    expect(read(ascii("         LR    1,2\n")).said).toContain("this is a text file, not a tape image");
    expect(read(deckFile(esdProgram("A"))).said).toContain("this is an object deck, not a tape image");
  });
});

describe("limits", () => {
  test("on the expansion of a block", () => {
    expect(read(het(0xa1, zlibSync(new Uint8Array(3 * 2 ** 20)))).said).toContain("past the limit of 2 MiB");
  });

  test("on blocks and tape marks", () => {
    expect(read(new Uint8Array(4 * 4_000_001)).said).toContain("limit of 4,000,000 blocks and tape marks");
  });

  test("on messages", () => {
    expect(read("01000080 0000 01000080".repeat(500)).said.split("\n")).toHaveLength(102);
  });
});

test.each([
  ["SIMH", writeTape([END, TM, toEbcdic("A", 20), END, TM, TM], "simh")],
  ["AWS", writeTape([END, TM, toEbcdic("A", 20), END, TM, TM], "aws")],
  ["zlib", het(0xa1, zlibSync(toEbcdic("ONE TWO THREE", 80)), zlibSync(END))],
  ["bzip2", het(0xa2, BZIP2_END, BZIP2_END)],
])("a mutated %s image gives a tape or an error", (_, image) => {
  fc.assert(
    fc.property(damaged(image), (mutant) => {
      const { tape, said } = read(mutant);
      expect(said.includes("error:")).toBe(tape === undefined);
    }),
    { numRuns: 100 },
  );
});
