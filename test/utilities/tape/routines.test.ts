import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { InputFile } from "../../../src/cards/card.js";
import { joinBytes } from "../../../src/codes/binary.js";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { parseHexBytes as bytes } from "../../../src/codes/hex.js";
import { Report } from "../../../src/diagnostics/report.js";
import { readTape, salvageTape, writeTape } from "../../../src/tape/image.js";
import { protect } from "../../../src/tape/label-functions.js";
import { variableBlock } from "../../../src/tape/records.js";
import { readVolume } from "../../../src/tape/volume.js";
import { newVolume, writeVolumes } from "../../../src/tape/write-volumes.js";
import { blockCards, cardFiles, END_CARDS } from "../../../src/utilities/tape/card-to-tape.js";
import { type InputOptions, openFiles } from "../../../src/utilities/tape/input.js";
import { mapTapes } from "../../../src/utilities/tape/map.js";
import { formatTapeMap } from "../../../src/utilities/tape/map-text.js";
import { type EditOptions, editTape } from "../../../src/utilities/tape/tape-edit.js";
import { type PrintOptions, printFiles } from "../../../src/utilities/tape/tape-to-printer.js";
import { type PunchOptions, punchFiles } from "../../../src/utilities/tape/tape-to-punch.js";
import { damaged, stack } from "../../support/object-cards.js";
import { told } from "../../support/stages.js";
import { ascii, image, label, labelledFile, records, TM, VOL1 } from "../../support/tapes.js";

const date = new Date("1967-03-04");
const cards = (...lines: string[]) => stack(lines.map((line) => toEbcdic(line, 80)));

function punch(inputs: InputFile[], options: InputOptions & Partial<PunchOptions> = {}) {
  const report = new Report();
  const out = report.attempt(() => punchFiles(openFiles(inputs, options, report), { to: "text", ...options }, report));
  return { out, text: new TextDecoder().decode(out), said: told(report), failed: report.hasErrors };
}

function print(input: InputFile, options: Partial<PrintOptions> = {}) {
  const report = new Report();
  const paper = report.attempt(() => [...printFiles(openFiles([input], {}, report), { date, ...options }, report)]);
  return { paper: paper?.join(""), said: told(report) };
}

function edit(input: InputFile, options: Partial<EditOptions> = {}) {
  const report = new Report();
  const all = { option: 1, count: 0, position: 0, date, ...options };
  return report.attempt(() => [...editTape(salvageTape(input, report), all, report)].join("")) ?? told(report);
}

const labelling = {
  volume: (i: number) => newVolume(`REEL0${i + 1}`, ""),
  generation: 1,
  version: 1,
  created: date,
  expires: date,
  userHeaders: [],
  userTrailers: [],
};

describe("Card to Tape", () => {
  test("a $EOF right behind a /* makes no further file", () => {
    expect(cardFiles(cards("A", "/*", "$EOF"), END_CARDS)).toHaveLength(1);
  });

  test("a file ends at /* or $EOF", () => {
    const files = cardFiles(cards("A", "/* REMARK", "$eof", "/*", "B", `${"/*".padEnd(72)}00000060`, ""), END_CARDS);
    expect(files.map(({ length }) => length)).toEqual([2, 0, 1]);
  });

  test("a file that fills its volume exactly leaves the next a null file there", () => {
    const files = ["PAY", "TAX"].map((name) => ({ name, blocks: [toEbcdic(name, 80)] }));
    expect(writeVolumes(files, 1, 2, labelling)).toEqual([
      records(VOL1, ...labelledFile("PAY", ["PAY"]), ...labelledFile("TAX", [], { file: 2 }, "EOV1"), TM),
      records("VOL1REEL020", ...labelledFile("TAX", ["TAX"], { file: 2, volume: 2 }), TM),
    ]);
    expect(() => writeVolumes(files, 1, 1, labelling)).toThrow("need 2 volumes");
  });

  test("no block is shorter than twelve bytes", () => {
    const block = (format: "variable" | "undefined") => blockCards(cards("A"), { format, batch: 1 }, new Report());
    expect(block("variable")).toEqual([bytes("000C4040 00084040 C1404040")]);
    expect(block("undefined")).toEqual([toEbcdic("A", 12)]);
  });

  test("a card that would pass for a checkpoint is refused", () => {
    const report = new Report();
    blockCards(cards("/// CHKPT //"), { format: "fixed", batch: 1 }, report);
    expect(told(report)).toContain("card 1: error: a block that begins with this card would be taken for a checkpoint");
  });

  test("whatever is written maps without a breach and punches back", () => {
    const lines = fc.array(fc.stringMatching(/^[A-Z0-9 ]{0,80}$/), { minLength: 1 });
    const format = fc.constantFrom("fixed", "variable", "undefined");
    const sizes = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 9 }));
    fc.assert(
      fc.property(lines, format, sizes, fc.boolean(), (lines, format, [batch, capacity], labelled) => {
        const report = new Report();
        const blocks = blockCards(cards(...lines), { format, batch: format === "undefined" ? 1 : batch }, report);
        const volumes = writeVolumes(
          [{ name: "A", blocks }],
          labelled ? capacity + 1 : 99,
          9,
          labelled ? labelling : undefined,
        );
        const inputs = volumes.map((volume) => ({ name: "t", bytes: writeTape(volume, "aws") }));
        mapTapes(inputs, {}, report);
        expect(told(report)).toBe("");
        expect(punch(inputs).text).toBe(lines.map((line) => `${line.trimEnd()}\n`).join(""));
      }),
    );
  });
});

describe("data protection", () => {
  const writeOn = (expires: string, today: string, system = "") => {
    const parts = [VOL1, label("HDR1", "PAY", { expires }) + system, TM];
    const tape = readTape(image(parts), new Report());
    return () => tape && protect(readVolume(tape), new Date(today));
  };

  test("a tape may be written on from its expiration date", () => {
    expect(writeOn(" 67063", "1967-03-03")).toThrow("file PAY does not expire until 1967-03-04");
    expect(writeOn(" 67063", "1967-03-04")).not.toThrow();
    expect(writeOn(" 00000", "1967-03-04")).not.toThrow();
  });

  test("this century", () => {
    expect(writeOn(" 67063", "2026-01-01")).not.toThrow();
    expect(writeOn(" 30001", "2026-01-01")).toThrow("2030-01-01");
    expect(writeOn("070001", "2026-01-01")).toThrow("2070-01-01");
  });

  test("99365 is for ever on IBM's tapes only", () => {
    expect(writeOn(" 99365", "2026-01-01", "000000IBM")).toThrow("never expires");
    expect(writeOn(" 99365", "2026-01-01")).not.toThrow();
  });
});

describe("Tape to Punch", () => {
  const two = [image([VOL1, ...labelledFile("PAY", ["A", "B"]), ...labelledFile("TAX", ["C"], { file: 2 }), TM])];
  const first = image([VOL1, ...labelledFile("PAY", ["A"], {}, "EOV1"), TM]);
  const next = (name: string, volume: number) => image(["VOL1REEL020", ...labelledFile(name, ["B"], { volume }), TM]);

  test("every file, or one by number or name", () => {
    expect(punch(two).text).toBe("A\nB\n/*\nC\n");
    expect(punch(two, { file: 2, endCard: "$EOF" }).text).toBe("C\n$EOF\n");
    expect(punch(two, { name: "pay", volume: ["REEL01"], generation: 1, created: date }).text).toBe("A\nB\n");
  });

  test("labels, if asked", () => {
    const labels = [label("HDR1", "TAX", { file: 2 }), label("EOF1", "TAX", { file: 2, count: 1 })];
    expect(punch(two, { file: 2, labels: true }).text).toBe(`${labels[0]}\nC\n${labels[1]}\n`);
  });

  test.each<[InputFile[], InputOptions, string]>([
    [two, { name: "SORT" }, "there is no file named SORT\nnote: the tape holds PAY and TAX"],
    [two, { file: 3 }, "there is no file 3: the tape has 2 files"],
    [two, { file: 1, name: "TAX" }, "its file identifier is PAY, not TAX"],
    [two, { generation: 2 }, "its generation number is 1, not 2"],
    [two, { expires: new Date("1970-01-01") }, "its expiration date is 1967-03-04, not 1970-01-01"],
    [two, { volume: ["REEL09"] }, "this is not volume REEL09: its serial number is REEL01"],
    [[first], {}, "the file is continued on another volume"],
    [[next("PAY", 2)], {}, "file PAY begins on an earlier volume"],
    [[first, next("PAY", 3)], {}, "this is volume 3 of the file, where 2 is due"],
    [[first, next("TAX", 2)], {}, "this is the wrong volume: its file identifier is 'TAX', not 'PAY'"],
    [
      [image([VOL1, ...labelledFile("PAY", ["A"], { count: -1 }).slice(0, 4), label("EOF1", "PAY", { count: 2 })])],
      {},
      "block count in EOF1 is 2",
    ],
  ])("refusal %#", (inputs, options, message) => {
    expect(punch(inputs, options)).toMatchObject({ failed: true, said: expect.stringContaining(message) });
  });

  test("damage matters only to the files that it reaches, and can be salvaged", () => {
    const cut = [{ name: "t", bytes: two[0].bytes.subarray(0, -60) }];
    expect(punch(cut, { file: 1 })).toMatchObject({ failed: false, text: "A\nB\n" });
    expect(punch(cut, { file: 2 }).failed).toBe(true);
    expect(punch(cut, { salvage: true })).toMatchObject({ failed: false, text: "A\nB\n/*\nC\n" });
  });

  test("a block shorter than a card is not punched, but is kept as text", () => {
    const tape = [image(["A", toEbcdic("NOISE BLOCK."), "B", TM, TM])];
    expect(punch(tape, { to: "ebcdic" })).toMatchObject({
      out: joinBytes([toEbcdic("A", 80), toEbcdic("B", 80)]),
      said: expect.stringContaining("passed over 1 block shorter than a card"),
    });
    expect(punch(tape).text).toBe("A\nNOISE BLOCK.\nB\n");
  });

  test("a long record is never cut to a card", () => {
    const tape = [image([variableBlock([toEbcdic("A", 81)]), TM, TM])];
    expect(punch(tape, { to: "ebcdic" }).said).toContain("a record of 81 bytes does not fit a card");
    expect(punch(tape, { to: "raw" }).out).toEqual(toEbcdic("A", 81));
  });

  test("text says what it has lost", () => {
    expect(punch([image(["¢\x1b[2J", TM, TM])])).toMatchObject({
      text: "¢·[2J\n",
      said: expect.stringContaining("1 control character"),
    });
  });

  test("an ASCII stream is cut at its own line ends", () => {
    expect(
      punch([image([ascii("FIRST\r\nSECOND L"), ascii("INE\r\nLAST\0\0\0\0"), TM, TM])], { code: "ascii" }).text,
    ).toBe("FIRST\nSECOND LINE\nLAST\n");
  });
});

describe("Tape to Printer", () => {
  const line = (control: number, text: string) => joinBytes([Uint8Array.of(control), toEbcdic(text, 132)]);

  test("the standard heading tops each page", () => {
    const pages = print(image([VOL1, ...labelledFile("PAY", Array(57).fill("LINE")), TM])).paper?.split("\f") ?? [];
    expect(pages).toHaveLength(2);
    expect(pages[1]).toMatch(/^PAY +TAPE TO PRINTER +03\/04\/67 +PAGE 2\n\nLINE\n$/);
  });

  test("RCA's control bytes, in batched records", () => {
    const block = joinBytes([
      line(0xc1, "A"),
      line(0x02, "B"),
      line(0x41, "C"),
      line(0x81, "D"),
      line(0x00, "E"),
      line(0x01, " F"),
    ]);
    expect(print(image([block, TM, TM]), { control: "rca" })).toEqual({ paper: "A\nB\n\n\nC\nD\n\fEF\n", said: "" });
  });

  test("a control byte that the printer lacks spaces one line", () => {
    expect(print(image([line(0xf0, "A"), line(0xf0, "B"), TM, TM]), { control: "rca" })).toEqual({
      paper: "A\nB\n",
      said: "t.tap: block 1: warning: the printer cannot obey the control byte X'F0'; it spaced one line\n",
    });
  });

  test("ASA characters", () => {
    expect(print(image([" A", "0B", "+ C", "-D", "1E", TM, TM]), { control: "asa" }).paper).toBe(
      "A\n\nBC\n\n\nD\n\fE\n",
    );
  });

  test("control bytes that were not asked for are pointed out", () => {
    expect(print(image([line(0x01, "A"), TM, TM])).said).toContain("--control obeys them");
  });

  test("a record of more than 161 bytes stops the printing before it starts", () => {
    const tape = image([variableBlock([toEbcdic("A", 161), toEbcdic("A", 162)]), TM, TM]);
    expect(print(tape, { control: "rca" })).toEqual({
      paper: "",
      said: expect.stringContaining("a record of 162 bytes"),
    });
  });
});

describe("Tape Edit", () => {
  const tape = image([TM, "1", "2", TM, "3", "4", TM, "5", TM, TM, "6"]);
  const shown = (printout: string) =>
    (printout.match(/^\d{4}|TAPE MARK/gm) ?? []).map((it) => Number(it) || "*").join("");

  test.each([
    [1, 0, 0, "*12*34*5**"],
    [2, 3, 0, "*12*3"],
    [2, 99, 0, "*12*34*5**6"],
    [3, 2, 0, "*12*34*"],
    [4, 2, 3, "2*3"],
    [4, 9, 2, "*12"],
    [5, 2, 3, "4*5"],
    [6, 2, 1, "4*5**"],
    [7, 2, 0, "5**"],
  ])("option %i, with count %i at position %i", (option, count, position, expected) => {
    expect(shown(edit(tape, { option, count, position }))).toBe(expected);
  });

  test("a null file does not end the printout", () => {
    expect(shown(edit(image([VOL1, ...labelledFile("A", []), TM])))).toBe("12**3**");
  });

  test("the tape can be too short", () => {
    expect(edit(tape, { option: 6, count: 7 })).toContain("the tape ends before it has passed 7 blocks");
  });

  test("the printout", () => {
    expect(edit(image([toEbcdic("JOHNSMITH")])).split("\n")).toEqual([
      expect.stringMatching(/^RCA 70\/15 TAPE EDIT +03\/04\/67$/),
      expect.stringMatching(/^OPTION NO. 1 +PAGE NO. 1$/),
      "",
      "0001 0009 J O H N  S M I T  H",
      "          D1D6C8D5 E2D4C9E3 C8",
      "",
    ]);
  });

  test("in 4K a block is cut at 800 bytes, and flagged", () => {
    const long = image([toEbcdic("A".repeat(900))]);
    expect(edit(long, { memory: "4K" }).match(/C1/g)).toHaveLength(800);
    expect(edit(long, { memory: "4K" })).toContain("TRUNCATED");
    expect(edit(long).match(/C1/g)).toHaveLength(900);
  });
});

const variable = variableBlock([toEbcdic("\x01ONE"), toEbcdic("\x02TWO")]);
const inAscii = (parts: (string | Uint8Array)[]) =>
  parts.map((part) => (typeof part === "string" && part !== TM ? ascii(part, 80) : part));

test.each([
  ["RCA", [VOL1, ...labelledFile("A", [variable, variable], {}, "EOV1"), TM]],
  ["IBM", [VOL1, ...labelledFile("A", ["B", "/// CHKPT //", "/// CHKPT //"]).toSpliced(1, 0, "HDR2F0008000040"), TM]],
  [
    "ANSI",
    inAscii([VOL1, ...labelledFile("A", [ascii("10006A"), ascii("30007BC^")]).toSpliced(1, 0, "HDR2S0008000040"), TM]),
  ],
])("a mutated %s tape gives only results and diagnostics", (_, parts) => {
  fc.assert(
    fc.property(damaged(image(parts).bytes), (bytes) => {
      const input = { name: "t", bytes };
      const shown = [
        ...formatTapeMap(mapTapes([input, input], {}, new Report())),
        punch([input], { salvage: true }).text,
        punch([input], { to: "ebcdic" }).said,
        print(input, { control: "rca" }).paper,
        edit(input),
      ];
      expect(shown.join("")).not.toMatch(/[^\P{Cc}\t\n\f\r]|NaN/u);
    }),
  );
});
