import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { Fault } from "../../../src/diagnostics/report.js";
import { SENSE } from "../../../src/machine/device.js";
import { parseCarriageTape } from "../../../src/machine/devices/carriage-tape.js";
import { Printer } from "../../../src/machine/devices/printer.js";

/** A number is a control byte, and text is a line. */
function print(steps: (number | string | Uint8Array)[], form?: string) {
  let paper = "";
  const printer = new Printer((text) => (paper += text), form ? parseCarriageTape(form) : undefined);
  const senses = steps.map((step) => {
    if (typeof step === "number") printer.control(step);
    else printer.write(typeof step === "string" ? toEbcdic(step, 132) : step);
    return printer.sense;
  });
  printer.finish();
  return { paper, senses, printer };
}

describe("control bytes, by table 6-9 of the Xerox manual", () => {
  test.each<[string, (number | string)[], string]>([
    ["a plain write advances one line", ["A", "", "B"], "A\n\nB\n"],
    ["0n advances after the line, and only after that line", [0x03, "A", "B", "C"], "A\n\n\nB\nC\n"],
    ["4n advances first, and one line after", ["A", 0x42, "B", "C"], "A\n\n\nB\nC\n"],
    ["40 is single spacing", [0x40, "A", 0x40, "B"], "A\nB\n"],
    ["8n skips after the line", [0x81, "A", "B"], "A\n\fB\n"],
    ["Cn skips first", ["A", 0xc1, "B"], "A\n\fB\n"],
    ["a skip within the page is blank lines", ["A", 0xc2, "B"], "A\n\n\n\n\n\nB\n"],
    ["a skip to a hole already passed turns the page", [0x0f, "A", 0xc2, "B"], "A\n\f\n\n\n\n\n\nB\n"],
    ["the first skip to the top leaves no form feed", [0xc1, "A"], "A\n"],
    ["a skip from the top of a clean page stays there", [0x81, "A", 0xc1, "B"], "A\n\fB\n"],
    ["motion after the last line leaves nothing", [0x0f, "A", 0xc1, 0x43], "A\n"],
    ["overprinting fills blanks", [0x00, "A   C", "  B"], "A B C\n"],
    ["overprinting that strikes a character follows a carriage return", [0x00, "SUM", "___"], "SUM\r___\n"],
    ["a last line with no advance is kept", [0x00, "A"], "A\n"],
  ])("%s", (_, steps, paper) => expect(print(steps).paper).toBe(paper));

  test.each([0x10, 0x2f, 0x8d, 0xc0])("%i is illegal, and moves nothing", (order) => {
    expect(print(["A", order, "B"])).toMatchObject({ paper: "A\nB\n", senses: [0, SENSE.illegalOperation, 0] });
  });
});

test("without a carriage tape only a skip ends the page", () => {
  for (const count of [65, 66, 67, 200]) {
    expect(print([...Array(count).fill("A"), 0xc1, "B"]).paper).toBe(`${"A\n".repeat(count)}\fB\n`);
  }
});

test("a carriage tape breaks pages, gives the top margin, and signals channel 12", () => {
  const { paper, senses } = print(["A", "B", "C", "D", 0xc1, "E"], "4,1=2,12=4");
  expect(paper).toBe("\nA\nB\nC\n\fD\nE\n");
  expect(senses).toEqual([0, SENSE.endOfTape, 0, 0, 0, 0]);
});

test("bytes that are no graphics print as blanks, so nothing can steer a terminal", () => {
  expect(print([Uint8Array.of(0xc1, 0x27, 0x25, 0x0c, 0xc2, 0x00)]).paper).toBe("A   B\n");
});

test("a line of more than 160 positions is cut, with a complaint", () => {
  const { paper, printer } = print([toEbcdic("X".repeat(161))]);
  expect(paper).toBe(`${"X".repeat(160)}\n`);
  expect([...printer.complaints]).toEqual(["the printer cut a line to 160 characters"]);
});

test("the millionth line is the last", () => {
  const printer = new Printer(() => {});
  const line = new Uint8Array(0);
  let lines = 0;
  for (; printer.ready("write"); lines++) printer.write(line);
  expect([lines, printer.need?.kind]).toEqual([1_000_000, "limit"]);
});

test("whatever the control bytes, every line comes out in order, with no stray ends", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 255 }), fc.stringMatching(/^[A-Z]{1,5}$/)));
  fc.assert(
    fc.property(steps, fc.constantFrom(undefined, "9,1=2,12=8,3=5"), (pairs, form) => {
      const { paper } = print(pairs.flat(), form);
      expect(paper.match(/[A-Z]+/g) ?? []).toEqual(pairs.map(([, text]) => text));
      expect(paper).not.toMatch(/^\f| \n|[\n\f]\n$|\f$/);
    }),
  );
});

test.each([
  ["", /lines of a page/],
  ["300", /1 to 255/],
  ["66,1", /CHANNEL=LINE/],
  ["66,13=1", /0 to 12/],
  ["66,1=67", /line 67 is not on a page of 66/],
])("the carriage tape %j is refused", (text, message) => expect(() => parseCarriageTape(text)).toThrow(message));

test("any text is a carriage tape that works, or a Fault", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{0,3}(,\d{0,2}=?\d{0,2}){0,3}$/), (text) => {
      try {
        expect(print(["A", 0xc1, "B"], text).paper).toMatch(/A[\n\f]+B\n/);
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(Fault);
      }
    }),
  );
});
