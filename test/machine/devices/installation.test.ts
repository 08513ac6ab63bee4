import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Hopper } from "../../../src/cards/card.js";
import { fromEbcdic, toEbcdic } from "../../../src/codes/ebcdic.js";
import { Fault, Report } from "../../../src/diagnostics/report.js";
import { SENSE } from "../../../src/machine/device.js";
import { parseFault } from "../../../src/machine/devices/faults.js";
import { type Attachments, Installation } from "../../../src/machine/devices/installation.js";
import { paperTapeFrames, readPaperTape } from "../../../src/machine/devices/paper-tape.js";
import { STANDARD_ASSIGNMENT } from "../../../src/object/device-assignment.js";

const cards = (...texts: string[]) => texts.map((text) => ({ bytes: toEbcdic(text, 80), at: { file: "cards" } }));
const reel = { name: "t.tap", format: "simh", records: [], badBlocks: new Set() } as const;

/** Each of `defined` is what an I/O Define card says. */
function room(attachments: Attachments = {}, ...defined: object[]) {
  const installation = new Installation(new Hopper(cards("LEFT")), attachments);
  const assignments = [...STANDARD_ASSIGNMENT];
  for (const card of defined) assignments[card.logical] = { alternateTrunk: card.trunk, at: { file: "io" }, ...card };
  installation.assign(assignments);
  return installation;
}

describe("addresses", () => {
  test("the standard assignment", () => {
    const { devices } = room();
    expect([0, 1, 2, 3, 4, 5, 6].map((unit) => devices(0, unit)?.name)).toEqual([
      ...["typewriter", "card reader", "card punch", "printer", "paper tape reader", "paper tape punch", undefined],
    ]);
    expect([0, 1, 7, 8].map((unit) => devices(1, unit)?.name)).toEqual([undefined, "tape 01", "tape 07", undefined]);
  });

  test("a card outranks the standard assignment, and its alternate trunk reaches the device too", () => {
    const { devices } = room({}, { logical: 0, type: "printer", trunk: 1, unit: 5, alternateTrunk: 2 });
    expect([devices(1, 5)?.name, devices(2, 5)?.name]).toEqual(["printer", "printer"]);
  });

  test.each([5, 9])("a station that logical 05 and 09 share has the reel given as %i", (logical) => {
    const { devices } = room(
      { tapes: new Map([[logical, reel]]) },
      { logical: 9, type: "magnetic tape", trunk: 1, unit: 5 },
    );
    expect(devices(1, 5)?.name).toBe(`tape 0${logical}`);
  });

  test("a reel goes where its logical number goes", () => {
    const tape = (logical: number, unit: number) => ({ logical, type: "magnetic tape", trunk: 1, unit });
    const { devices } = room({ tapes: new Map([[1, reel]]) }, tape(1, 2), tape(2, 1));
    expect([devices(1, 2)?.ready("write"), devices(1, 1)?.ready("write")]).toEqual([true, false]);
  });
});

describe("cards", () => {
  test("the reader gives end-of-file cards as they are, and senses only an empty hopper", () => {
    const { reader } = room({ reader: cards("/*", "$EOF") }).named;
    const read = () => [fromEbcdic(reader.read(false)).trimEnd(), reader.sense];
    expect([...read(), ...read(), ...read()]).toEqual(["/*", 0, "$EOF", 0, "", SENSE.endOfFile]);
  });

  test("a thousand reads of an empty hopper hold the run", () => {
    const { reader } = room({ reader: [] }).named;
    let reads = 0;
    for (; reader.ready("read"); reads++) reader.read(false);
    expect(reads).toBe(1000);
  });

  test("a card misread is read again", () => {
    const { reader } = room({ faults: [parseFault("0=parity")] }).named;
    expect([reader.read(false).length, reader.sense]).toEqual([0, SENSE.parityError]);
    expect(fromEbcdic(reader.read(false), 0, 4)).toBe("LEFT");
  });

  test("the reader/punch does both, and pads a short card", () => {
    const { devices, named } = room({ punch: true }, { logical: 0, type: "card reader/punch", trunk: 2, unit: 0 });
    const both = devices(2, 0);
    both.write(both.read(false).subarray(0, 3));
    expect(named.punch.cards).toEqual([toEbcdic("LEF", 80)]);
  });

  test("the wrong operation is illegal, and complained of", () => {
    const installation = room();
    installation.named.reader.write(toEbcdic("A"));
    expect(installation.named.reader.sense).toBe(SENSE.illegalOperation);
    expect(installation.complaints).toEqual(["the card reader was told to write, which it cannot do"]);
  });
});

describe("paper tape", () => {
  const blocksOf = (bytes: Uint8Array) => {
    const reader = room({ paperReader: readPaperTape({ name: "p", bytes }, new Report()) }).named["paper-reader"];
    const blocks = [];
    for (let block = reader.read(false); reader.sense === 0; block = reader.read(false)) blocks.push(block);
    return blocks;
  };

  test("text has a block to a line", () => {
    expect(blocksOf(new TextEncoder().encode("ONE\r\n/*\r\n"))).toEqual([toEbcdic("ONE"), toEbcdic("/*")]);
  });

  test("what is punched reads back", () => {
    fc.assert(
      fc.property(fc.array(fc.uint8Array({ min: 1, minLength: 1 })), (blocks) => {
        expect(blocksOf(paperTapeFrames(blocks))).toEqual(blocks);
      }),
    );
  });

  test("any bytes are a tape or a diagnostic", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        const report = new Report();
        expect(readPaperTape({ name: "p", bytes }, report) === undefined).toBe(report.hasErrors);
      }),
    );
  });
});

test("the typewriter waits for a line, until it is told that none will come", () => {
  const { typewriter } = room().named;
  expect(typewriter.ready("read")).toBe(false);
  typewriter.type("Yes");
  expect([typewriter.ready("read"), fromEbcdic(typewriter.read(false))]).toEqual([true, "Yes"]);
  typewriter.type(undefined);
  expect([typewriter.ready("read"), typewriter.read(false).length, typewriter.sense]).toEqual([
    true,
    0,
    SENSE.endOfFile,
  ]);
});

describe("faults", () => {
  test("a device fails from its nth transfer on", () => {
    const { printer } = room({ faults: [parseFault("Printer=inoperable,at=3")] }).named;
    let lines = 0;
    for (; printer.operable; lines++) printer.write(toEbcdic("A"));
    expect(lines).toBe(2);
  });

  test("a logical number follows its I/O Define card", () => {
    const moved = { logical: 9, type: "magnetic tape", trunk: 2, unit: 1 };
    const { devices } = room({ faults: [parseFault("09=inoperable")] }, moved);
    expect([devices(2, 1)?.operable, devices(0, 3)?.operable]).toEqual([false, true]);
  });

  test.each([
    ["parity", /DEVICE=KIND/],
    ["10=parity", /0 to 9/],
    ["1=jam", /inoperable, parity and protected/],
    ["1=parity,at=0", /1 or more/],
    ["1=inoperable,tries=2", /takes at=N/],
    ["printer=protected", /only a tape/],
  ])("%s is refused", (text, message) => expect(() => parseFault(text)).toThrow(message));

  test("any mixture of the words is a fault or a refusal", () => {
    const words = fc.constantFrom("1", "reader", "=", ",", "parity", "protected", "at", "tries", "0", "__proto__");
    fc.assert(
      fc.property(fc.array(words), (parts) => {
        try {
          expect(parseFault(parts.join("")).device).toBeDefined();
        } catch (thrown) {
          expect(thrown).toBeInstanceOf(Fault);
        }
      }),
    );
  });
});
