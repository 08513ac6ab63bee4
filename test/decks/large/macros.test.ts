import { describe, expect, test } from "vitest";
import { fromEbcdic } from "../../../src/codes/ebcdic.js";
import { lines, runProgram, runSource } from "./program.js";

const numbers = (text: string) => text.trim().split(/\s+/).map(Number);

/** Prints the condition code, and then the registers named. */
const show = (...registers: number[]) =>
  `BALR 9,0 / SLL 9,2 / SRL 9,30 / ${[9, ...registers].map((r) => `XDECO ${r},N / XPRNT N,12`).join(" / ")}`;
const N = "N: DS CL12";

describe("the X macros and WTO", () => {
  test.each([12, 13, 14, 15, 1])("keep every register, the code and the mask, with R%i as the only base", (base) => {
    const calls = ["XPRNT LINE,4", "XDECO 0,LINE", "XPNCH LINE", "XDUMP", "XDUMP LINE", "WTO 'ODD'", "WTO TEXT=HALF"];
    const each = calls.map((call) => `${call} / STM 0,15,AFTER / BALR 2,0 / CLC AFTER,BEFORE / BNE BAD / CL 2,CODE`);
    // X'6F' is the length of a BALR, condition code 2 and a full program mask.
    const { out, status } = runSource(
      `P: CSECT / USING P,15 / ST 15,BEFORE+4*${base} / LM 0,15,BEFORE / DROP 15 / USING P,${base}
      ${each.map((text) => `L 2,CODE / SPM 2 / L 2,BEFORE+8 / ${text} / BL BAD / CL 2,LIMIT / BNL BAD`).join("\n")}
      WTO 'KEPT'
      BAD: B 204
      DS 0F / CODE: DC X'6F000000' / LIMIT: DC X'70000000' / BEFORE: DC F'-1,-2,-3,-4,-5,-6,-7,-8,-9,10,11,12,13,14,15,16'
      AFTER: DS CL64 / HALF: DC H'1' / LINE: DC CL80' ' / END`,
      "--punch out",
    );
    expect([status, out.split("\n").at(-2)]).toEqual([0, "KEPT"]);
  });

  test("need no base register, section or literal pool", () => {
    expect(runSource("WTO 'IT''S A && B' / XDECO 2,0(13) / XPRNT (13),12 / BR 14 / END").out).toBe(
      lines("IT'S A & B", "           0"),
    );
  });

  test("take addresses and lengths in any register", () => {
    const { out } = runProgram(
      `LA 3,T / LA 4,2 / XPRNT 0(R3),(R4) / XPRNT (R3),3 / XPRNT 1(4,3),L'T-4 / LR 0,3 / LA 1,4 / XPRNT (0),(1)
      LR 1,3 / LA 0,5 / XPRNT 0(,1),(0) / LR 14,3 / LA 15,1 / XPRNT 0(14),(15) / XPRNT T,(1+1)*3 / XPRNT T+1,2 / XPRNT T(R4),2 / XPRNT T,0 / xprnt t,1`,
      "T: DC C'ABCDEF'",
    );
    expect(out).toBe(lines("AB", "ABC", "DE", "ABCD", "ABCDE", "A", "ABCDEF", "BC", "CD", "", "A"));
  });

  test("are not upset by the program's own IN, OUT, CHK or SAVE", () => {
    const { out } = runProgram(
      "CALL OUT / CALL CTRL,(AREA,=X'41') / B SAVE / IN: DC H'0' / CHK: DC H'0' / SAVE: XPRNT =C'LIBRARY',7",
      "AREA: DPA 9 / LTORG / OUT: CSECT / WTO 'OWN' / BR 14",
    );
    expect(out).toBe(lines("OWN", "", "LIBRARY"));
  });

  test("give way to a macro of the program's own", () => {
    const { out } = runSource("MACRO / XPRNT / WTO 'MINE' / MEND / XPRNT A,1 / BR 14 / END");
    expect(out).toBe("MINE\n");
  });

  test("say what operand is missing", () => {
    const calls = ["XPRNT", "XREAD", "XPNCH", "XDECO 1", "XDECI 1", "WTO HELLO", "SAVE", "CALL", "DPA"];
    const { err, status } = runProgram([...calls, "XPRNT P,1,CC=MAYBE", "XDECI 16,P", "DPA 9,P+1"].join(" / "));
    expect(status).toBe(1);
    for (const call of calls) expect(err).toContain(`${call.split(" ")[0]} needs`);
    expect(err).toContain("DPA needs a length");
    expect(err).toContain("CC must be YES or NO");
    expect(err).toMatch(/register.*16|16.*register/);
  });
});

describe("XPRNT", () => {
  test("obeys a first byte that looks like carriage control", () => {
    const { out } = runProgram(
      `XPRNT =C' ONE',4 / XPRNT =C'0Two',4 / XPRNT FIELD,5 / XPRNT WIDE / XPRNT =C'+ 5',3,CC=YES / XPRNT WIDE,121`,
      "FIELD: DC C'-' / DC C'   3' / WIDE: DC CL133'1  4'",
    );
    expect(out).toBe(" ONE\n\n Two\n\n\n    3\n\f   4\n  5\n\f   4\n");
  });

  test("prints a first byte that looks like text", () => {
    const texts = ["TEXT", "1024", "1 2 3", "0", "-- RULE", "1ST OF 2", "+  64", "0.5"];
    const { out } = runProgram(
      `${texts.map((text) => `XPRNT =C'${text}',${text.length}`).join(" / ")}
      MVC CARD(3),=C'1 1' / XPRNT CARD,80 / XPRNT SIGN,3 / XPRNT =C'0ABC',4,CC=NO`,
      "CARD: DC 80C' ' / SIGN: DC C'-',C'12'",
    );
    expect(out).toBe(lines(...texts, "1 1", "-12", "0ABC"));
  });

  test("takes an area whose length depends on a later statement", () => {
    expect(runProgram("MVC B,A / XPRNT B,L'B", "A: DC C'LATE' / B: DS CL(L'A)").out).toBe("LATE\n");
  });

  test("folds what the printer cannot hold", () => {
    const { out, err } = runProgram("XPRNT T,250 / XPRNT T+10,240", "T: DC 170C'X',80C' '");
    expect([out, err]).toEqual([lines("X".repeat(160), "X".repeat(10), "X".repeat(160)), ""]);
  });
});

test("XDECO edits twelve bytes", () => {
  const values = [0, 7, -7, -10, 1234567, 2147483647, -2147483648];
  const { out } = runProgram(values.map((value) => `L 1,=F'${value}' / XDECO 1,N / XPRNT N,12`).join("\n"), N);
  expect(out).toBe(lines(...values.map((value) => String(value).padStart(12))));
});

test("XDECI gives the number, the condition code and the place where it stopped", () => {
  // The text; then the code, the register (99 before) and the bytes passed.
  const cases = [
    ["  12 ", 2, 12, 4],
    ["-5,", 1, -5, 2],
    ["+0X", 0, 0, 2],
    ["999999999 ", 2, 999999999, 9],
    ["1234567890 ", 3, 99, 10],
    [" *", 3, 99, 1],
    ["- 1", 3, 99, 1],
  ] as const;
  const code = cases.map(([text], i) => {
    const r = [0, 5, 14, 15][i % 4];
    return `LA 2,=C'${text}' / LA ${r},99 / XDECI ${r},0(2) / BALR 8,0 / SR 1,2 / SPM 8 / ${show(r, 1)}`;
  });
  expect(numbers(runProgram(code.join("\n"), N).out)).toEqual(cases.flatMap(([, ...results]) => results));
});

test("XREAD gives code 1 at /* and at the end of the cards, and moves only what is asked", () => {
  const read = (length: string) => `XREAD CARD${length} / ${show()} / XPRNT CARD,6`;
  const files = { in: `/* NO\n\nSECOND\n${"/*".padEnd(72)}00000040\nabcdef\n` };
  const { out } = runProgram(
    ["", "", ",80", ",80", ",2", ""].map(read).join("\n"),
    `${N} / CARD: DS CL80`,
    "--reader in",
    files,
  );
  expect(out.replace(/ +(\d)\n/g, "$1:")).toBe(lines("0:/* NO", "0:", "0:SECOND", "1:SECOND", "0:abCOND", "1:abCOND"));
});

test("XPNCH punches whole cards", () => {
  const { here } = runProgram("XPNCH T,3 / XPNCH T / XPNCH T,90", "T: DC 90C'Z'", "--punch out");
  expect(fromEbcdic(here.bytes("out"))).toBe("ZZZ".padEnd(80) + "Z".repeat(160));
});

test("XDUMP prints the registers, or whole lines of memory, and returns", () => {
  const { out, status } = runSource(
    `P: CSECT / USING P,15 / LM 0,1,T / XDUMP / XDUMP T+30,3 / BR 14
    ORG P+96 / T: DC C'ABCDwxyz',X'00FE',CL22'.',8F'-2' / END`,
  );
  expect(status).toBe(0);
  expect(out).toBe(
    lines(
      "",
      " BEGIN XSNAP - CALL     1 AT 40001018 USER REGISTERS",
      " REGS 0-7   C1C2C3C4 A6A7A8A9 00000000 00000000   00000000 00000000 00000000 00000000",
      " REGS 8-15  00000000 00000000 00000000 00000000   00000000 000000D0 000000CC 00001000",
      "",
      " BEGIN XSNAP - CALL     2 AT 40001034 USER STORAGE",
      " CORE ADDRESSES SPECIFIED- 00107E TO 001081",
      ` 001060     C1C2C3C4 A6A7A8A9 00FE4B40 40404040   40404040 40404040 40404040 40404040  *${"ABCDwxyz...".padEnd(32)}*`,
      ` 001080     FFFFFFFE FFFFFFFE FFFFFFFE FFFFFFFE   FFFFFFFE FFFFFFFE FFFFFFFE FFFFFFFE  *${"◊◊◊.".repeat(8)}*`,
    ),
  );
});

describe("WTO", () => {
  const code = "WTO 'ONE',ROUTCDE=11 / WTO MF=(E,LIST) / LA 1,OWN / WTO MF=(E,(1)) / LA 2,HALF / WTO TEXT=(2)";
  const data = "LIST: WTO '1TWO',MF=L / OWN: DC H'9,0',C'THREE!' / DC X'00' / HALF: DC AL2(4),C'FOUR!'";
  const messages = lines("ONE", "1TWO", "THREE", "FOUR");

  test("prints each form", () => expect(runProgram(code, data).out).toBe(messages));

  test("types, once a logical device is the typewriter", () => {
    const { out, err } = runProgram(code, data, "define", { define: "V0L05A0007" });
    expect([out, err]).toEqual(["", messages]);
  });
});

describe("the linkage macros", () => {
  test("SAVE and RETURN use the standard places, and RETURN sets R15", () => {
    const { out } = runProgram(
      `LR 11,13 / LA 13,AREA / LM 2,4,=F'2,3,4'
      CALL A / ${show(2, 3, 4, 15)} / CALL B / LM 5,7,AREA+28 / IC 4,AREA+12 / ${show(5, 6, 7, 15, 4)}
      CALL C / ${show(2, 15)} / LR 13,11`,
      `AREA: DC 18F'0' / ${N} / LTORG
      A: CSECT / SAVE (R2,R3),,* / LA 2,20 / LA 3,30 / LA 4,40 / SR 0,0 / RETURN (R2,R3),RC=8
      B: CSECT / SAVE (14,12),,'B 1' / LA 15,12 / RETURN (14,12),T,RC=(15)
      C: CSECT / SAVE (2),T / LA 2,16 / LTR 2,2 / RETURN (2),RC=(2)`,
    );
    expect(numbers(out)).toEqual([0, 2, 3, 40, 8, 0, 2, 3, 40, 12, 255, 2, 2, 16]);
  });

  test("CALL builds its list from names, literals, registers and displacements", () => {
    const { out } = runProgram(
      `LA 3,X / CALL SUM,(X,Y),VL / CALL SUM,(=F'100',(3),4(3)),VL / L 15,=V(SUM) / CALL (15),(Y),VL,ID=7
      CALL SUM,(,Y),VL,MF=(E,LIST) / L 5,=V(SUM) / LA 1,LIST / CALL (5)`,
      `X: DC F'1' / Y: DC F'20' / LIST: CALL ,(X,X),MF=L / LTORG
      SUM: CSECT / USING SUM,15 / SR 0,0
      MORE: L 2,0(,1) / A 0,0(,2) / LA 1,4(,1) / LTR 2,2 / BP MORE / XDECO 0,N / XPRNT N,12 / BR 14 / ${N}`,
    );
    expect(numbers(out)).toEqual([21, 121, 20, 21, 21]);
  });

  test("REGEQU adds the floating-point registers, and may stand beside YREGS", () => {
    expect(numbers(runProgram("LA R3,F6+R15 / XDECO R3,N / XPRNT N,12", `${N} / REGEQU / YREGS`).out)).toEqual([21]);
  });
});
