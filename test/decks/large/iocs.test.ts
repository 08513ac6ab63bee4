import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { Report } from "../../../src/diagnostics/report.js";
import { readTape, TAPE_MARK, writeTape } from "../../../src/tape/image.js";
import { lines, runProgram } from "./program.js";

const reel = (...blocks: string[]) => blocks.map((text) => (text === "*" ? TAPE_MARK : toEbcdic(text)));
const image = (...blocks: string[]) => writeTape(reel(...blocks), "simh");
const recordsOf = (bytes: Uint8Array) => readTape({ name: "t.tap", bytes }, new Report())?.records;

// Both routines name themselves, and go on at the normal return.
const ROUTINES = "ABN: WTO 'ABNORMAL' / BR 14 / ALM: WTO 'ALARM' / BR 14 / BUF: DC CL4' '";
const data = (device: number, more = "") => `T: DPA ${device},BUF,ABNORMAL=ABN,ALARM=ALM${more} / ${ROUTINES}`;
const write = (text: string) => `MVC BUF,=CL4'${text}' / CALL OUT,(T)`;
const READ = "MVC BUF,=CL4'-' / CALL IN,(T) / XPRNT BUF,4";
const TAPE = "--tape 1=t.tap";

test("a program that permits channel interrupts can print, and keeps its masks", () => {
  const { out, status } = runProgram(
    "LSP 32(1,0),ALL / LSP 36(1,0),ALL / WTO 'ONE' / SSP 36(1,0),NOW / CLC NOW,ALL / BNE DONE / WTO 'KEPT' / DONE: NOPR 0",
    "NOW: DS F / ALL: DC X'FFF0FE00'",
  );
  expect([status, out]).toEqual([0, "ONE\nKEPT\n"]);
});

describe("the entries", () => {
  test("write, mark, rewind, read, space and disconnect a tape", () => {
    const { out, err, status, here } = runProgram(
      `${write("A")} / ${write("B")} / CALL TMRK,(T) / CALL RWD,(T) / ${READ} / CALL CTRL,(T,=X'06') / ${READ}
      ${READ} / ${READ} / ${READ} / CALL CHK,(T) / CALL RWDA,(T) / ${READ}`,
      data(1),
      TAPE,
    );
    expect(out).toBe(lines("A", "A", "B", "ABNORMAL", "-", "ABNORMAL", "-"));
    expect([status, err.split("\n")[0]]).toEqual([3, "IOCS: DEVICE 01: INOPERABLE"]);
    expect(recordsOf(here.bytes("t.tap"))).toEqual(reel("A   ", "B   ", "*"));
  });

  test("post the final address, the device byte and the sense byte", () => {
    const posted = "L 2,T+20 / S 2,T+4 / LH 3,T+24 / XDECO 2,N / XDECO 3,N+12 / XPRNT N,24";
    const { out } = runProgram(`CALL IN,(T) / ${posted} / CALL IN,(T) / ${posted}`, `${data(1)} / N: DS CL24`, TAPE, {
      "t.tap": image("ABC", "*"),
    });
    expect(out.trim().split(/\s+/)).toEqual(["3", `${0x4800}`, "ABNORMAL", "0", `${0x4c40}`]);
  });

  test("keep R2 to R13, and leave the area's address in R1", () => {
    const { out } = runProgram(
      `LM 2,11,=10F'-7' / STM 2,13,OLD / CALL OUT,(T) / STM 2,13,NEW / CLC OLD(48),NEW / BNE NO / C 1,=A(T) / BNE NO
      WTO 'KEPT' / NO: DS 0H`,
      `${data(9)} / OLD: DS 12F / NEW: DS 12F`,
    );
    expect(out).toBe("\nKEPT\n");
  });

  test("end a file of cards at /*, at $EOF and at the last card, and take the number as characters", () => {
    const { out } = runProgram(`MVC T(2),=C'00' / ${Array(5).fill(READ).join(" / ")}`, data(0), "--reader in", {
      in: "A\n/*\nB\n$EOF\n",
    });
    expect(out).toBe(lines("A", "ABNORMAL", "/*", "B", "ABNORMAL", "$EOF", "ABNORMAL", "-"));
  });

  test("report on simultaneous work at the next call, though another area has used the trunk", () => {
    const { out } = runProgram(
      `CALL IN,(T) / WTO 'BEGUN' / CALL OUT,(U) / WTO 'WRITTEN' / CALL CHK,(T) / CALL CHK,(T) / CALL IN,(T) / CALL CHK,(T)
      XPRNT BUF,4`,
      `${data(1, ",SIMO=YES")} / U: DPA 2,BUF,1`,
      `${TAPE} --tape 2=u.tap`,
      { "t.tap": image("*", "NEXT") },
    );
    expect(out).toBe(lines("BEGUN", "WRITTEN", "ABNORMAL", "NEXT"));
  });

  test("tell of the foot of a page, if the program wants to know", () => {
    const { out, status } = runProgram(
      `${write("A")} / MVC BUF,=CL4'B' / CALL OUT,(U) / ${write("C")} / ${write("D")}`,
      `${data(9)} / U: DPA 9,BUF`,
      "--carriage-tape 9,1=1,12=3,12=5",
    );
    expect([status, out]).toEqual([0, lines("A", "B", "C", "D", "ABNORMAL")]);
  });
});

describe("recovery", () => {
  test.each([
    [10, ["A", "B", "C"]],
    [11, ["A", "ALARM", "C"]],
  ])("from %i parity errors in reading", (tries, printed) => {
    const { out } = runProgram(
      "LA 2,3 / NEXT: CALL IN,(T) / LTR 15,15 / BNZ BAD / XPRNT BUF,4 / BAD: BCT 2,NEXT",
      data(1),
      `${TAPE} --fault 1=parity,at=2,tries=${tries}`,
      { "t.tap": image("A", "B", "C") },
    );
    expect(out).toBe(lines(...printed));
  });

  test.each(["NO", "YES"])("from ten in writing leaves each block once, with SIMO=%s", (simo) => {
    const { out, here } = runProgram(
      "CALL OUT,(T) / MVC T+4(8),=A(B,B+1) / CALL OUT,(T) / CALL TMRK,(T) / CALL CHK,(T)",
      `${data(1, `,SIMO=${simo}`)} / B: DC C'BB'`,
      `${TAPE} --fault 1=parity,tries=10`,
    );
    expect([out, recordsOf(here.bytes("t.tap"))]).toEqual(["", reel("    ", "BB", "*")]);
  });

  test.each([
    [1, write("A"), `${TAPE} --fault 1=parity,tries=11`],
    [1, write("A"), `${TAPE} --fault 1=protected`],
    [0, "CALL IN,(T)", "--reader p.asm --fault reader=parity"],
    [9, "CALL IN,(T)", ""],
  ])("takes the alarm return: device %i, %s, %s", (device, code, flags) => {
    const { out, status } = runProgram(code, data(device), flags, { "t.tap": image("OLD") });
    expect([status, out]).toEqual([0, "ALARM\n"]);
  });

  test.each([
    ["DEVICE 09: INOPERABLE", "XPRNT P,1", "--fault printer=inoperable"],
    ["DEVICE 00: PARITY ERROR", "XREAD P", "--reader p.asm --fault reader=parity"],
    ["DEVICE 01: END OF FILE", "CALL IN,(T)", TAPE],
    ["DEVICE 01: BAD DATA ADDRESSES", "MVC T+8(4),=A(P) / CALL OUT,(T)", TAPE],
    ["DEVICE 01: DATA OUTSIDE MEMORY", "MVC T+4(8),=A(16380,16390) / CALL OUT,(T)", `${TAPE} --memory 16K`],
    ["DEVICE 0?: NOT 00 TO 09", "MVI T+1,10 / CALL CHK,(T)", ""],
  ])("stops the job with %s", (message, code, flags) => {
    const { err, status } = runProgram(code, "T: DPA 1,BUF / BUF: DS CL4", flags, { "t.tap": image("*") });
    expect(status).toBe(3);
    expect(err).toContain(`IOCS: ${message}\n`);
  });
});

describe("another device by an I/O Define card", () => {
  const control = (byte: string) => `CALL CTRL,(T,=X'${byte}')`;
  const printing = `${control("C1")} / ${control("02")} / ${write("A")} / ${write("B")} / ${control("41")} / ${control("42")}
    ${write("C")} / CALL RWD,(U) / XPRNT =C'1TOP',4 / CALL TMRK,(T)`;
  const areas = `${data(9)} / U: DPA 8`;
  const page = "A\n\nB\n\n\n\nC\n\f TOP\n";

  test("a print tape has a control byte before each line, and prints the same page", () => {
    expect(runProgram(printing, areas).out).toBe(page);
    const { out, here } = runProgram(printing, areas, "define --tape 9=t.tap --fault 9=parity,at=2,tries=3", {
      define: "V0L09A2321",
    });
    const block = (byte: number, text: string) => Uint8Array.of(byte, ...toEbcdic(text));
    expect([out, recordsOf(here.bytes("t.tap"))]).toEqual([
      "",
      [block(2, "A   "), block(1, "B   "), block(1, ""), block(0x42, "C   "), block(0xc1, " TOP"), TAPE_MARK],
    ]);
    expect(here.run("tape print t.tap --control").out).toBe(page);
  });

  test("tapes stand in for reader and punch, and take no stacker order", () => {
    const { out, here } = runProgram(
      "NEXT: XREAD CARD / BNZ DONE / XPNCH CARD / CALL CTRL,(T,=X'01') / B NEXT / DONE: WTO 'END'",
      "T: DPA 8 / CARD: DS CL80",
      "define --tape 0=t.tap --tape 8=u.tap",
      { define: "V0L00A1A11F0\nV0L08A1B11", "t.tap": image("LONGER", "TWO", "*") },
    );
    expect([out, recordsOf(here.bytes("u.tap"))]).toEqual(["END\n", reel("LONGER".padEnd(80), "TWO".padEnd(80))]);
  });
});

describe("SNAP", () => {
  test("prints graphics over hexadecimal, 48 bytes to a pair of lines", () => {
    const { out } = runProgram(
      "CALL SNAP,(T,T+49,NAME)",
      "ORG P+256 / T: DC C'ABCD',12X'00',16C'1',16C'z',C'$ ' / NAME: DC C'TEST'",
    );
    const four = (set: string) => Array(4).fill(set).join(" ");
    expect(out).toBe(
      lines(
        "TEST RTN:001026 RCA 70/35-55 MEMORY DUMP HSM 001100/001131 01/01/70",
        `001100 A B C D  . . . .  . . . .  . . . .  * ${four("1 1 1 1 ")} * ${four("z z z z ").trimEnd()}`,
        `       C1C2C3C4 00000000 00000000 00000000   ${four("F1F1F1F1")}   ${four("A9A9A9A9")}`,
        "001130 $",
        "       5B40",
      ),
    );
  });

  test("shows every byte as --dump does, and keeps the condition code", () => {
    const { out } = runProgram(
      "TM *,X'91' / CALL SNAP,(T,T+255,T) / BO KEPT / WTO 'LOST' / KEPT: DS 0H",
      "ORG P+256 / T: DC 256AL1(*-T)",
      "--dump 0x1100-0x11FF",
    );
    const printed = out.split("\n");
    expect(printed).toHaveLength(27);
    expect(printed.slice(1, 13)).toEqual(printed.slice(14, 26));
  });

  test("refuses limits in the wrong order", () => {
    expect(runProgram("CALL SNAP,(P+1,P,P)").out).toMatch(/\nTHE LAST ADDRESS IS BELOW THE FIRST\n$/);
  });
});
