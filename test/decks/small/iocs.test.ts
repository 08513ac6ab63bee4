import { describe, expect, test } from "vitest";
import { haltMeaning } from "../../../src/machine/small/halts.js";
import { TAPE_MARK } from "../../../src/tape/tape.js";
import { libraryFile, program, run } from "./program.js";

/** Where the tests leave copies of what they want to see, and the data that they move. */
const SEEN = 0x1e00;
const DATA = 0x1f00;
const $P = 130;

const call = (entry: string, area: string) => ` MVC $P(4),*+10\n B ${entry}\n DC A(*+4)\n DC A(${area})`;
const control = (area: string, byte: string) =>
  ` MVC $P(5),*+10\n B CTRL\n DC A(*+6)\n DC A(${area})\n DC X'${byte}00'`;
const show = (area: string, length: number, offset = 0) => ` MVC ${SEEN + offset}(${length}),${area}`;

/** A parameter area for the five bytes at DATA. Eight bytes of X'EE' follow its first sixteen. */
function area(name: string, logical: string, { simultaneous = false, abnormal = "ABNM", alarm = "ALRM" } = {}) {
  const addresses = [DATA, DATA + 4, abnormal, alarm].map((address) => ` DC A(${address})`);
  return [`${name} DC ${logical}`, ` DC X'000${Number(simultaneous)}'`, ...addresses, " DC 4X'00',8X'EE'"].join("\n");
}

const READER = area("RDR", "X'0000'");
const PRINTER = area("PTR", "X'0009'");
const TAPE = area("TAPE", "X'0001'");
const COPY = [call("IN", "RDR"), call("OUT", "PTR")];

describe.each([
  ["tape", 15, []],
  ["tape", 25, []],
  ["non-tape", 15, [libraryFile("alternatives/iocs-nontape")]],
  ["non-tape", 25, [libraryFile("alternatives/iocs-nontape")]],
] as const)("the %s IOCS on the 70/%i", (_, model, alternatives) => {
  const go = (statements: string[], data: string[], setting = {}) =>
    run(program(statements, data), { model, modules: [...alternatives], cards: ["FIRST", "OTHER"], ...setting });

  test("copies cards to the printer, and takes the abnormal return when they run out", () => {
    const { halt, printed } = go([...COPY, " B GO"], [READER, PRINTER]);
    expect([halt, printed()]).toEqual(["AB", "FIRST\nOTHER\n"]);
  });

  test("posts the ending, and leaves alone what follows a short parameter area", () => {
    expect(go([call("IN", "RDR"), show("RDR", 24)], [READER]).at(SEEN + 12, 12)).toBe(`1F 05 48 00${" EE".repeat(8)}`);
  });

  test("CTRL moves the paper", () => {
    const { printed } = go([...COPY, control("PTR", "42"), ...COPY], [READER, PRINTER]);
    expect(printed()).toBe("FIRST\n\n\nOTHER\n");
  });

  test("a simultaneous read is pending until it is checked, though another device has used its trunk", () => {
    const statements = [call("IN", "RDR"), show("RDR", 16), call("OUT", "PTR"), show("RDR", 16, 16)];
    const reader = area("RDR", "X'0000'", { simultaneous: true });
    const { at } = go([...statements, call("CHK", "RDR"), show("RDR", 16, 32)], [reader, PRINTER]);
    const states = [0, 16, 32].map((offset) => `${at(SEEN + offset + 2, 1)}: ${at(SEEN + offset + 12, 4)}`);
    expect(states).toEqual(["01: 00 00 00 00", "01: 1F 05 48 00", "00: 1F 05 48 00"]);
  });

  test("the end of a simultaneous file shows at the next call", () => {
    const reader = area("RDR", "X'0000'", { simultaneous: true });
    const { halt, at } = go([call("IN", "RDR"), show("RDR", 4), call("CHK", "RDR")], [reader], { cards: [] });
    expect([halt, at(SEEN, 4)]).toEqual(["AB", "00 00 01 01"]);
  });

  test("an alarm routine finds the return and the area in $P, and may read again", () => {
    const reader = area("RDR", "X'0000'", { alarm: "AGIN" });
    const again = ["AGIN CLC $P+2(2),ADDR", " BC 7,ALRM", show("RDR+14", 2), " B IN", "ADDR DC A(RDR)"];
    const { halt, printed, at } = go(COPY, [reader, PRINTER, ...again], { faults: ["reader=parity"] });
    expect([halt, printed(), at(SEEN, 2)]).toEqual(["ended", "FIRST\n", "4C 80"]);
  });

  test("reading the printer is an alarm", () => {
    expect(go([call("IN", "PTR")], [PRINTER]).halt).toBe("A1");
  });

  test("an inoperable device halts with 8F and its address in $P+5, again at each START", () => {
    const { halt, at, restart, job } = go(COPY, [READER, PRINTER], { define: "V0L09A4746", faults: ["9=inoperable"] });
    expect([halt, at($P + 5, 1), restart()]).toEqual(["8F", "47", "8F"]);
    expect(haltMeaning(0x8f, job.processor.memory)).toBe("the device on trunk 4, unit 7 is inoperable");
  });

  test.each([
    ["C'09'", "ended"],
    ["A(9)", "ended"],
    ["A(10)", "E1"],
    ["C'10'", "E1"],
    ["X'0010'", "E1"],
    ["X'0900'", "E1"],
  ])("the logical device %s: %s", (logical, outcome) => {
    expect(go([call("OUT", "PTR")], [area("PTR", logical)]).halt).toBe(outcome);
  });

  test("a missing return address is a halt, not a branch to 0", () => {
    expect(go([call("IN", "RDR")], [area("RDR", "X'0000'", { abnormal: "0" })], { cards: [] }).halt).toBe("E2");
  });
});

describe.each([15, 25] as const)("tapes on the 70/%i", (model) => {
  const go = (statements: string[], data: string[], setting = {}) =>
    run(program(statements, [READER, PRINTER, ...data]), { model, cards: ["FIRST", "OTHER"], ...setting });
  const WRITE = [call("IN", "RDR"), call("OUT", "TAPE")];
  const LIST = [call("IN", "TAPE"), call("OUT", "PTR")];

  test("are written, marked, rewound and read up to the mark", () => {
    const statements = [...WRITE, ...WRITE, call("TMRK", "TAPE"), call("RWD", "TAPE"), ...LIST, ...LIST, ...LIST];
    const { halt, printed, blocks } = go(statements, [TAPE], { tapes: { 1: [] } });
    expect([halt, printed(), blocks(1)]).toEqual(["AB", "FIRST\nOTHER\n", ["FIRST", "OTHER", TAPE_MARK]]);
  });

  test("CTRL spaces over a file, and RWDA disconnects", () => {
    const statements = [control("TAPE", "05"), ...LIST, call("RWDA", "TAPE"), ...LIST];
    const { halt, printed } = go(statements, [TAPE], { tapes: { 1: ["FIRST", TAPE_MARK, "OTHER"] } });
    expect([halt, printed()]).toEqual(["8F", "OTHER\n"]);
  });

  test("the rollback area keeps the last instruction, on a 7-track station too", () => {
    const setting = { tapes: { 1: ["FIRST"] }, define: "V0L01A5251E8" };
    const { at, printed } = go([...LIST, show("TAPE", 24)], [TAPE], setting);
    expect([printed(), at(SEEN + 18, 5)]).toEqual(["FIRST\n", "52 1F 00 1F 04"]);
  });

  describe.each([false, true])("with simultaneous work %s", (simultaneous) => {
    const tape = area("TAPE", "X'0001'", { simultaneous });
    const READ = [call("IN", "TAPE"), call("CHK", "TAPE"), call("OUT", "PTR")];

    test.each([
      [10, "ended", "FIRST\nOTHER\n"],
      [11, "A1", "FIRST\n"],
    ])("a block that fails %i times is reread ten times", (tries, outcome, text) => {
      const setting = { tapes: { 1: ["FIRST", "OTHER"] }, faults: [`1=parity,at=2,tries=${tries}`] };
      const { halt, printed } = go([...READ, ...READ], [tape], setting);
      expect([halt, printed()]).toEqual([outcome, text]);
    });

    test.each([
      [10, "ended"],
      [11, "A1"],
    ])("a block that fails %i times is rewritten ten times", (tries, outcome) => {
      const statements = [...WRITE, call("CHK", "TAPE"), ...WRITE, call("TMRK", "TAPE"), call("CHK", "TAPE")];
      const { halt, blocks } = go(statements, [tape], { tapes: { 1: [] }, faults: [`1=parity,at=2,tries=${tries}`] });
      expect(halt).toBe(outcome);
      expect(blocks(1)).toEqual(
        tries === 10 ? ["FIRST", "OTHER", TAPE_MARK] : ["FIRST", expect.stringMatching(/THER/)],
      );
    });
  });

  test("a protected reel is an alarm", () => {
    const { halt, blocks } = go(WRITE, [TAPE], { tapes: { 1: ["KEEP"] }, faults: ["1=protected"] });
    expect([halt, blocks(1)]).toEqual(["A1", ["KEEP"]]);
  });

  test("tape functions do nothing to a printer", () => {
    const { halt, printed } = go(["RWD", "TMRK", "RWDA"].map((entry) => call(entry, "PTR")).concat(COPY), []);
    expect([halt, printed()]).toEqual(["ended", "FIRST\n"]);
  });

  test("a print tape gets each line's control byte, also on a retry, and memory is left as it was", () => {
    const statements = [` MVC ${DATA - 1}(1),PTR+16`, control("PTR", "02"), ...COPY, ...COPY, show("PTR", 24)];
    const setting = { define: "V0L09A1711", tapes: { 9: [] }, faults: ["9=parity,tries=3"] };
    const { blocks, at } = go(statements, [], setting);
    expect(blocks(9)).toEqual(["\x02FIRST", "\x01OTHER"]);
    expect([at(DATA - 1, 1), at(SEEN + 16, 8)]).toEqual(["EE", "EE EE EE EE EE EE EE EE"]);
  });

  test("a tape that stands in for the punch is not rewound by a stacker order", () => {
    const punch = area("TAPE", "X'0008'", { simultaneous: true });
    const setting = { define: "V0L08A1711", tapes: { 8: [] }, faults: ["8=parity,at=2"] };
    expect(go([...WRITE, control("TAPE", "01"), ...WRITE], [punch], setting).blocks(8)).toEqual(["FIRST", "OTHER"]);
  });
});

test("the non-tape IOCS refuses a tape", () => {
  const setting = { modules: [libraryFile("alternatives/iocs-nontape")], tapes: { 1: ["KEEP"] } };
  const { halt, blocks } = run(program([call("OUT", "TAPE")], [TAPE]), setting);
  expect([halt, blocks(1)]).toEqual(["E6", ["KEEP"]]);
});

test("the IOCS and SNAP can be assembled with a program, since their tags keep to IOxx and MDxx", () => {
  const inner = (name: string) => libraryFile(name).replace(/^\S* +(START|ENTRY|END)\b.*\n/gm, "");
  const source = program(COPY, [READER, PRINTER, inner("iocs"), inner("snap")]).replace(/ EXTRN.*\n/g, "");
  expect(run(source, { cards: ["FIRST"] }).printed()).toBe("FIRST\n");
  const tags = (name: string) => libraryFile(name).match(/^(?!IO|MD|\*)\S+/gm);
  expect([tags("iocs"), tags("snap")]).toEqual([["IN", "OUT", "RWD", "RWDA", "TMRK", "CTRL", "CHK"], ["SNAP"]]);
});
