import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODELS } from "../../../src/isa/models.js";
import { formatDump } from "../../../src/loader/dump.js";
import { libraryFile, program, run } from "./program.js";

const DATA = 0x1e00;

const snap = (left: number, right: number) =>
  ` MVC $P(10),*+10\n B SNAP\n DC A(*+10)\n DC A(${left})\n DC A(${right})\n DC C'NAME'`;

const ADDRESS = ["TEXT DC C'JOHNSMITH123ANYSTREET',X'00FF',25C' ',C'USA'"];
const SAMPLE = program([` MVC ${DATA}(51),TEXT`, snap(DATA, DATA + 50)], ADDRESS);

// The program lies at 1,544, above the Relocatable Loader, and returns 26 bytes further on.
const BLANK_SET = "         ";
const PRINTOUT = [
  "NAME RTN:0622 RCA 70/15 MEMORY DUMP HSM 1E00/1E32 11/15/65",
  `1E00 J O H N  S M I T  H 1 2 3  A N Y S  * T R E E  T . ◊   ${BLANK_SET}${BLANK_SET} *`,
  `     D1D6C8D5 E2D4C9E3 C8F1F2F3 C1D5E8E2   E3D9C5C5 E300FF40 40404040 40404040  ${" 40404040".repeat(4)}`,
  "1E30 U S A",
  "     E4E2C1",
];

const PHASE_ONE = libraryFile("alternatives/snap-phase-one");
const PHASE_TWO = libraryFile("alternatives/snap-phase-two");

describe.each([15, 25] as const)("on the 70/%i", (model) => {
  test("SNAP prints the manual's heading, and graphics over hexadecimal", () => {
    const { halt, printed } = run(SAMPLE, { model });
    expect([halt, printed()]).toEqual(["ended", `${PRINTOUT.join("\n")}\n`]);
  });

  test("the two phases print the same by way of a tape", () => {
    const first = run(SAMPLE, { model, modules: [PHASE_ONE], tapes: { 7: [] } });
    expect(first.printed()).toBe("");
    const second = run(PHASE_TWO, {
      model,
      memorySize: model === 15 ? 4096 : undefined,
      tapes: { 1: [...first.records(7)] },
    });
    expect([second.halt, second.printed()]).toEqual(["ended", `${PRINTOUT.join("\n")}\n`]);
  });
});

test("every byte, at any limits, comes out as in the loader's dump", () => {
  const everyByte = [` MVC PUT+2(2),FROM`, `PUT MVC 0(1),BYTE`, " AB PUT+2(2),ONE(1)", " AB BYTE(1),ONE(1)", " BP PUT"];
  const constants = [`FROM DC A(${DATA})`, "BYTE DC X'00'", "ONE DC X'01'"];
  const limits = fc.tuple(fc.nat(255), fc.nat(255)).map((pair) => pair.sort((a, b) => a - b));
  fc.assert(
    fc.property(limits, ([left, right]) => {
      const { job, printed } = run(program([...everyByte, snap(DATA + left, DATA + right)], constants));
      const options = { model: MODELS[15], name: "NAME", returnAddress: 1544 + 48 };
      expect(printed()).toBe(formatDump(job.processor.memory, DATA + left, DATA + right, options));
    }),
    { numRuns: 15, examples: [[[0, 255]], [[7, 7]], [[0, 47]], [[0, 48]], [[0, 15]], [[0, 16]]] },
  );
});

test("a print tape gets a control byte before each line", () => {
  const { blocks } = run(SAMPLE, { define: "V0L09A1711", tapes: { 9: [] } });
  expect(blocks(9).map((block) => block.trimEnd())).toEqual(PRINTOUT.map((line) => `\x01${line}`));
});

test("phase two halts at a record that is no dump", () => {
  expect(run(PHASE_TWO, { tapes: { 1: ["PAYROLL"] } }).halt).toBe("E5");
});

describe.each([
  ["the single phase", [], 9],
  ["phase one", [PHASE_ONE], 7],
])("%s", (_, modules, device) => {
  const setting = { modules, tapes: { 7: [] }, memorySize: 4096 };

  test.each([
    [0, 4095, "ended"],
    [0, 4096, "E3"],
    [201, 200, "E3"],
  ])("from %i to %i in 4K: %s", (left, right, outcome) => {
    expect(run(program([snap(left, right)]), setting).halt).toBe(outcome);
  });

  test.each(["0C", "1D", "1C", "5C"])("keeps the condition code of doubling %s", (number) => {
    const code = ["0C", "1D", "1C", "5C"].indexOf(number);
    const statements = [" AP N(1),N(1)", snap(0, 3), ` BC ${15 - (8 >> code)},ALRM`];
    expect(run(program(statements, [`N DC X'${number}'`]), setting).halt).toBe("ended");
  });

  test.each([
    ["inoperable", "8F"],
    ["parity", "E4"],
  ])("halts when its device has the fault %s", (fault, code) => {
    expect(run(program([snap(0, 3)]), { ...setting, faults: [`${device}=${fault}`] }).halt).toBe(code);
  });
});
