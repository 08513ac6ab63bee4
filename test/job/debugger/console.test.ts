import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Fault } from "../../../src/diagnostics/report.js";
import { MODELS } from "../../../src/isa/models.js";
import { obey } from "../../../src/job/debugger/commands.js";
import { Debugger, type Motion } from "../../../src/job/debugger/debugger.js";
import { pauseView } from "../../../src/job/debugger/views.js";
import { jobOf, source } from "../../support/job.js";

const SUM = `SUM      START 0
         USING SUM,15
         LA    3,3
* three times round
LOOP     BAL   10,ADD
         BCT   3,LOOP
DONE     BR    14
ADD      AP    TOTAL,ONE
         ST    3,LAST
         BR    10
LAST     DC    F'-1'
TOTAL    DC    PL3'40'
ONE      DC    P'1'
NAME     DC    CL5'RCA'
SIZE     EQU   12
         END
`;

/** Gives a function that takes commands and returns the last one's output, with runs of blanks made one. */
function consoleFor(files: Parameters<typeof jobOf>[0] = SUM, options = {}) {
  const debug = new Debugger(jobOf(files, options).job);
  const run = (motion: Motion) => {
    for (;;) {
      const pause = motion(1000);
      if (pause) return pauseView(debug, pause);
    }
  };
  run(debug.start());
  const one = (command: string) => {
    let traced = "";
    const reply = obey(debug, command, (line) => (traced += line));
    const text = typeof reply === "function" ? run(reply) : reply;
    return `${traced}${text}`.replace(/ +/g, " ").trim();
  };
  return (...commands: string[]) => commands.map(one).at(-1);
}

describe("moving", () => {
  test("it begins before the first instruction", () => {
    expect(consoleFor()("where")).toBe("at SUM+X'0', p.asm:3\n 3 | LA 3,3\n 001000 4130 0003 LA 3,3");
  });

  test("step shows what changed, and enters a subroutine", () => {
    expect(consoleFor()("step 2")).toMatch(/LA 3,3 R3=00000003\n.*BAL .*\nat SUM\+X'E', p\.asm:8/);
  });

  test("next runs the subroutine, unless a breakpoint is in it", () => {
    const say = consoleFor();
    expect(say("n", "n")).toMatch(/^at SUM\+X'8', p\.asm:6/);
    expect(say("n", "b ADD", "n")).toMatch(/^breakpoint 1 at SUM\+X'E'/);
  });

  test("next is not misled by the return of an inner call on the same register", () => {
    const outer = "OUTER LR 9,10 /  BAL 10,INNER /  BR 9 / INNER BR 10";
    const say = consoleFor(source(`P START 0 /  USING P,15 /  BAL 10,OUTER /  BR 14 / ${outer} /  END`));
    expect(say("next")).toMatch(/^at P\+X'4'/);
  });

  test("next passes a whole macro call, and a return beyond parameters", () => {
    const macro = " MACRO /  TWICE /  BAL 10,SUB /  DC H'0' /  LR 2,2 /  MEND";
    const body = "P START 0 /  USING P,15 /  TWICE /  BAL 10,SUB /  DC H'0' /  BR 14 / SUB B 2(,10) /  END";
    const say = consoleFor(source(`${macro} / ${body}`));
    expect(say("next")).toMatch(/^at P\+X'8', p\.asm:10/);
    expect(say("next")).toMatch(/^at P\+X'E', p\.asm:12/);
  });

  test.each([
    "LOOP",
    "loop",
    "SUM+4",
    "SUM + X'4'",
    "0x1004",
    "4100",
    "p.asm:5",
    ":4",
    "4(15)",
    "R15+4",
    "*+4",
    "SUM.LOOP",
  ])("a breakpoint at %s is met each time round", (place) => {
    const say = consoleFor();
    expect(say(`break ${place}`)).toBe("breakpoint 1 001004 SUM+X'4' p.asm:5");
    expect([1, 2, 3].map(() => say("continue", "print R3").at(-1))).toEqual(["3", "2", "1"]);
    expect(say("continue")).toBe("the job has ended, after 17 instructions");
  });

  test("a watchpoint tells of the change and its instruction, until it is deleted", () => {
    const say = consoleFor();
    expect(say("watch TOTAL", "c")).toMatch(
      /^watchpoint 1: TOTAL changed from X'00040C' to X'00041C'\nby SUM\+X'E', p\.asm:8/,
    );
    expect(say("delete 1", "c")).toMatch(/has ended/);
  });

  test("a breakpoint just behind a watched store that changes nothing is met once", () => {
    const say = consoleFor();
    expect(say("set LAST 3", "watch LAST", "break ADD+10", "c")).toMatch(/^breakpoint 2/);
    expect(say("c")).toMatch(/^watchpoint 1: .* to X'00000002'/);
  });

  test("after a program error the field can be mended and the instruction tried again", () => {
    const say = consoleFor();
    expect(say("set ONE X'12'", "c")).toMatch(/^p\.asm:8: error: data error at SUM\+X'E'/);
    expect(say("set ONE 2", "set * ADD", "c", "p TOTAL")).toBe("TOTAL = P'46'");
  });

  test("a changed instruction is the one that runs", () => {
    expect(consoleFor()("set SUM+2 H'1'", "c", "p TOTAL")).toBe("TOTAL = P'41'");
  });

  test("the console's interrupt button raises its flag", () => {
    expect(consoleFor()("request", "p IFR")).toBe("IFR = X'00020000'");
  });

  test("on the 70/15, continuing from a halt takes its branch", () => {
    const say = consoleFor(source("P START 2000 / GO HB ON,X'42' / ON HB *,X'00' /  END GO"), { model: MODELS[15] });
    expect(say("c")).toMatch(/halt X'42'/);
    expect(say("c")).toMatch(/has ended/);
  });
});

test.each([
  [["x TOTAL"], "001020 00040C |...|"],
  [["memory ONE 6"], "001023 1CD9C3C1 4040 |.RCA |"],
  [["text NAME 3"], "NAME = C'RCA'"],
  [["packed 0x1020"], "0x1020 = P'40'"],
  [["packed NAME"], "NAME = X'D9C3C14040', which is not packed decimal"],
  [["print LAST"], "LAST = F'-1'"],
  [["print SIZE+1"], "SIZE+1 = X'D' = 13"],
  [["print ADD"], "ADD = X'100E' = 4110 = SUM+X'E'"],
  [["dis DONE 2"], "DONE 00100C 07FE BR 14\n ADD 00100E FA20 F020 F023 AP 32(3,15),35(1,15)"],
  [["set R3=-2", "p r3"], "R3 = X'FFFFFFFE' = -2"],
  [["set P2.R3 NAME", "p p2.r3"], "R3 = X'00001024' = 4132"],
  [["set F0 X'4110000000000001'"], "F0 4110000000000001"],
  [["set CC 2"], "CC 2"],
  [["set TOTAL = -7", "x TOTAL"], "001020 00007D |..'|"],
  [["set TOTAL P'123'", "x TOTAL"], "001020 00123C |...|"],
  [["set NAME C'a, b'", "x NAME"], "001024 816B4082 40 |a, b |"],
  [["# a comment"], ""],
])("%j gives %j", (commands, text) => expect(consoleFor()(...commands)).toBe(text));

test("list has the comments too, and states has all four", () => {
  const say = consoleFor();
  expect(say("list")).toMatch(/=> 3 \| LA 3,3\n 4 \| \* three times round\n/);
  expect(say("states").match(/state P\d/g)).toEqual(["state P1", "state P2", "state P3", "state P4"]);
});

test("a name that two modules have is the running module's, or must be qualified", () => {
  const module = (name: string) =>
    source(`${name} START 0 /  BR 14 / OWN DS H / ${name === "A" ? "X" : "BOTH"} DS H /  END`);
  const say = consoleFor({ a: module("A"), b: module("B"), c: module("C") });
  expect([say("x OWN"), say("x C.BOTH")].map((text) => text.slice(0, 6))).toEqual(["001002", "001014"]);
  expect(() => say("x BOTH")).toThrow(/several modules have the symbol BOTH/);
});

test.each([
  ["contineu", /no command contineu/],
  ["c\0", /UTF-16/],
  ["break", /write break PLACE/],
  ["break LOPO", /no loaded program has the symbol LOPO/],
  ["break LOOP+1", /odd/],
  ["break :99", /at or after line 99/],
  ["x 0x3FFFF 2", /outside memory/],
  ["x 1F00", /no address or number/],
  ["step 0", /1 or more/],
  ["delete 4", /no point 4/],
  ["registers P5", /no state P5/],
  ["set CC 4", /does not fit/],
  ["set TOTAL 123456", /does not fit in 3 bytes/],
  ["set NAME 5", /no numeric field/],
  ["set NAME X'G'", /not hexadecimal/],
])("%s is refused", (command, message) => expect(() => consoleFor()(command)).toThrow(message));

test("any mixture of the console's words gives text or a Fault", () => {
  const verbs = fc.constantFrom(..."s n c b w d r x text packed p set dis l where map trace request".split(" "));
  const parts =
    "TOTAL NAME SUM R3 P3.R7 * + - ( ) (15) ' X' C' P'9' F'1' X'FF' C'' : . = , 0 3 0x3FFFF 999999999999999 ¬ \x1b";
  const word = fc
    .array(fc.constantFrom(...parts.split(" ")), { minLength: 1, maxLength: 3 })
    .map((some) => some.join(""));
  const command = fc.tuple(verbs, fc.array(word, { maxLength: 2 })).map((words) => words.flat().join(" "));
  const property = fc.property(fc.array(command, { minLength: 30, maxLength: 30 }), (commands) => {
    const say = consoleFor(SUM, { maxInstructions: 200, memorySize: 16384 });
    for (const text of commands) {
      try {
        expect(say(text)).not.toMatch(/undefined|NaN|[^\P{Cc}\n]/u);
      } catch (thrown) {
        if (!(thrown instanceof Fault)) throw thrown;
      }
    }
  });
  fc.assert(property, { numRuns: 100 });
});

describe("floating point", () => {
  const FLOATS = source("P START 0 /  BR 14 / SHORT DC E'1.5' / LONG DC D'-0.1' /  END");

  test.each([
    [["print SHORT"], "SHORT = X'41180000' = E'1.5'"],
    [["print LONG"], "LONG = X'C01999999999999A' = D'-0.1'"],
    [["set SHORT -2.5E1", "print SHORT"], "SHORT = X'C2190000' = E'-25'"],
    [["set F0 X'41100000'", "print F0"], "F0 = X'4110000000000000' = D'1'"],
    [["set F2 E'.5'"], "F2 4080000000000000"],
    [["set F4 16"], "F4 4210000000000000"],
  ])("%j", (commands, shown) => {
    expect(consoleFor(FLOATS)(...commands)).toBe(shown);
  });
});

test.each([
  ["break 001004", /SUM\+X'4'/],
  ["break 1004", /a plain number is decimal/],
  ["watch R15", /memory that the register now points to/],
  ["set pc DONE", /^at SUM\+X'C'/],
  ["help b", /^break, b PLACE [^\n]*\nA PLACE/],
])("%s is taken as meant, or says how it was taken", (command, shown) => {
  expect(consoleFor()(command)).toMatch(shown);
});
