import { describe, expect, test } from "vitest";
import { assemble } from "../../src/assembler/assemble.js";
import { joinBytes } from "../../src/codes/binary.js";
import { fromEbcdic, toEbcdic } from "../../src/codes/ebcdic.js";
import { Report } from "../../src/diagnostics/report.js";
import { MODELS } from "../../src/isa/models.js";
import { runInSlices } from "../../src/job/slices.js";
import { formatStop, stopReport } from "../../src/job/stop-report.js";
import { runTraced } from "../../src/job/trace.js";
import { copier, greeter } from "../support/channel-programs.js";
import { jobOf, runSource, source } from "../support/job.js";
import { inputFile } from "../support/stages.js";

const LISTER = copier("001", "003");

function deckOf(text: string, model = MODELS[45]) {
  const file = inputFile("d.asm", text);
  return joinBytes(assemble(file, { model, date: new Date(0) }, new Report()).programs.flatMap(({ cards }) => cards));
}

const registerOf = ({ job }, name: string) => job.processor.registers().find((own) => own.name === name).value;

describe("files are told apart by content", () => {
  test.each([
    "ONE\nTWO\n",
    "THE END\n",
    "SMITH A 100\nJONES B 200\nBROWN C 300\n",
    "V2 ROCKET\nV8 ENGINE\n",
    "* STAR\n\n/*\n",
  ])("%j behind a program is data", (data) => {
    for (const program of [LISTER, deckOf(LISTER)]) {
      expect(runSource({ first: program, second: data }).printed).toBe(data);
    }
  });

  test("source in EBCDIC records is assembled", () => {
    const records = joinBytes(
      LISTER.trimEnd()
        .split("\n")
        .map((line) => toEbcdic(line, 80)),
    );
    expect(runSource({ a: records, b: "DATA\n" }).printed).toBe("DATA\n");
  });

  test("a lone text is the assembler's to judge, even behind control cards", () => {
    expect(() => jobOf({ io: "V0L09A0306\n", "p.txt": " OOPS 1,2\n" })).toThrow(/p\.txt:1:2: error/);
  });

  test.each([
    ["sub", "SUB CSECT\n OOPS\n OOPS\n"],
    ["sub", " OOPS\n OOPS\n BR 14\n END\n"],
    ["sub.asm", " OOPS\n"],
  ])("faulty source behind a program is not taken for data: %s %j", (name, text) => {
    expect(() => jobOf({ main: LISTER, [name]: text })).toThrow(/OOPS/);
  });

  test("load cards choose the 70/15", () => {
    const deck = deckOf(source("P START 2000 / GO HB *,X'00' /  END GO"), MODELS[15]);
    expect(runSource({ deck })).toMatchObject({ pause: { kind: "ended" }, job: { map: { model: "70/15" } } });
  });

  test("cards given to the reader take the place of those in the hopper", () => {
    const reader = [{ bytes: toEbcdic("OWN", 80), at: { file: "own" } }];
    expect(runSource({ p: LISTER, data: "LEFT\n" }, { attachments: { reader } }).printed).toBe("OWN\n");
  });
});

describe("control", () => {
  test("an XFR phase returns to the loader, and the program then starts afresh", () => {
    const run = runSource(
      source("P START 0 / ONE LA 3,7 /  SR 14,14 /  B 200 /  XFR ONE / TWO LA 3,1(3) /  LR 4,15 /  BR 14 /  END TWO"),
    );
    expect([run.pause.kind, registerOf(run, "R3"), registerOf(run, "R4")]).toEqual(["ended", 8n, 0x100an]);
  });

  test("a branch to $L with nothing left to load ends the job", () => {
    expect(runSource(source("P START 0 /  B 200 /  END")).pause.kind).toBe("ended");
  });

  test("a chain of commands is finished after the program has ended", () => {
    const chain = "W CCW 3,T,X'40',1 /  CCW 3,T+1,0,1 / T DC C'AB'";
    expect(
      runSource(source(`P START 0 /  USING P,15 /  LA 1,W /  ST 1,72 /  SDV 3 /  BR 14 / ${chain} /  END`)).printed,
    ).toBe("A\nB\n");
  });

  test("the outcome does not depend on the slices", () => {
    const [whole, ...sliced] = [1e6, 1, 7].map((slice) => {
      const { job, printed } = runSource({ p: LISTER, data: "A\nB\nC\n" }, {}, slice);
      return { printed, executed: job.processor.executed, registers: job.processor.registers() };
    });
    for (const run of sliced) expect(run).toEqual(whole);
  });

  test("an endless loop is given up when the host says so", async () => {
    const { job } = jobOf(source("P START 0 /  BR 15 /  END"), { maxInstructions: undefined });
    job.run(1);
    expect(
      await runInSlices(
        (count) => job.run(count),
        async () => false,
      ),
    ).toBeUndefined();
    expect(job.cancel()).toMatchObject({ reason: "cancelled", address: 0x1000 });
  });

  test("the program waits for the typewriter, and no time passes meanwhile", () => {
    const { job, output } = jobOf(copier("000", "003"));
    const run = () => job.run(1e6)?.kind;
    expect([run(), run()]).toEqual(["entered", "typing"]);
    job.installation.named.typewriter.type("typed");
    expect([run(), output.printed]).toEqual(["typing", "typed\n"]);
  });
});

describe("stops", () => {
  const BAD = source("PAY START 0 /  USING PAY,15 /  LA 3,5 /  AP N,N /  BR 14 / N DC X'1234' /  END");

  test("a program error has its cause, place, instruction, source line and registers", () => {
    const { job, pause } = runSource(BAD);
    expect(stopReport(job, pause)).toMatchObject({
      cause: "data error",
      section: "PAY",
      offset: 4,
      address: 0x1004,
      instruction: { bytes: "FA11F00CF00C", text: "AP 12(2,15),12(2,15)" },
      source: { file: "p.asm", line: 4 },
      registers: { R3: "00000005" },
    });
    expect(formatStop(job, pause)).toMatch(
      /^p\.asm:4: error: data error at PAY\+X'4' \(X'1004'\).*\n {4}4 \| {2}AP N,N\n/,
    );
  });

  test("the source line follows a program that has been moved, among others", () => {
    const main = source("MAIN START 0 /  USING MAIN,15 /  L 15,=V(PAY) /  BR 15 /  END");
    const { job, pause } = runSource({ "main.asm": main, "pay.asm": BAD }, { origin: 0x2000 });
    expect(stopReport(job, pause)).toMatchObject({ section: "PAY", offset: 4, source: { file: "pay.asm", line: 4 } });
  });

  test("in a routine that came as a deck, the calling line is named", () => {
    const main = source("MAIN START 0 /  USING MAIN,15 /  L 15,=V(PAY) /  BALR 14,15 /  END");
    const { job, pause } = runSource({ "main.asm": main, deck: deckOf(BAD) });
    expect(formatStop(job, pause)).toMatch(/^main\.asm:4: note: in a call that returns to MAIN\+X'6'/m);
  });

  const CLASSROOM = (call: string) => source(`P START 0 /  USING P,15 /  ${call} /  BR 14 / L DC C'0ABC' /  END`);

  test.each(["XPRNT L,4", "XDUMP L,4", "WTO 'A'", "CALL SNAP,(L,L,L)"])("the IOCS gives up within %s", (call) => {
    const attachments = { faults: [{ device: "printer", kind: "inoperable", at: 1 }] } as const;
    const { job, pause } = runSource(CLASSROOM(call), { attachments });
    expect(pause).toMatchObject({ reason: "device", cause: "IOCS stop", detail: "logical device 09: inoperable" });
    expect(formatStop(job, pause)).toMatch(/^p\.asm:3: note: in a call that returns to P\+/m);
  });

  test("a device without a file names the macro that used it", () => {
    const { job, pause } = runSource(CLASSROOM("XPNCH L,4"));
    expect(formatStop(job, pause)).toMatch(/^p\.asm:3: note: in a call/m);
  });

  test.each([
    [45, " SR 1,1 /  BR 1", "X'0000' from P+X'2'"],
    [45, " L 2,=F'200000' / A BCTR 2,0 /  LTR 2,2 /  BCR 8,2 /  B A /  LTORG", "X'0000' from P+X'8'"],
    [45, " LR 1,1 /  B D /  DS H / D DC X'18111811',H'0'", "P+X'8' from P+X'2'"],
    [25, " NOP 0 /  B 0(1)", "X'0000' from P+X'4'"],
    [15, " NOP 0 /  B 100", "X'0064' from P+X'4'"],
  ])("a wild branch on the 70/%i is named:%s", (model, code, way) => {
    const using = model === 15 ? "" : " USING P,15 / ";
    const { job, pause } = runSource(source(`P START 0 / ${using}${code} /  END P`), { model: MODELS[model] });
    expect(formatStop(job, pause)).toContain(`note: control went to ${way}\n`);
  });

  test("running off the end of the program is no branch", () => {
    const { job, pause } = runSource(source("P START 0 /  USING P,15 /  LA 1,2 / A BCT 1,A /  END"));
    expect(formatStop(job, pause)).toMatch(/^p\.asm:4: note: control ran on past this statement/m);
    expect(stopReport(job, pause).branchedFrom).toBeUndefined();
  });

  test("a deck has no source line", () => {
    const { job, pause } = runSource({ deck: deckOf(BAD) });
    expect(formatStop(job, pause)).toMatch(/^error: data error at PAY\+X'4'/);
  });

  test.each([
    [2, "abnormal"],
    [3, "ended"],
  ])("a limit of %i on a program of three instructions: %s", (maxInstructions, kind) => {
    const { job, pause } = runSource(source("P START 0 /  LR 1,1 /  LR 1,1 /  BR 14 /  END"), { maxInstructions });
    expect([pause.kind, job.processor.executed]).toEqual([kind, maxInstructions]);
  });

  test("idling with nothing pending, once the printer is done", () => {
    expect(runSource(greeter("003", "IDL 0"))).toMatchObject({ printed: "HELLO\n", pause: { reason: "idle" } });
  });

  test("idling for an interrupt that is masked says which", () => {
    const code = "P START 0 /  USING P,15 /  LA 1,C /  ST 1,72 /  SDV 3 /  IDL 0 / C CCW 3,C,0,1 /  END";
    expect(runSource(source(code)).pause).toMatchObject({ advice: expect.stringMatching(/multiplexor .* masks it/) });
  });

  test.each([
    ["F2", /halt X'F2' in the M register at P\+X'0'.*own code was requested/],
    ["42", /halt X'42' .*the program's own/],
  ])("halt %s has its meaning", (code, text) => {
    const { job, pause } = runSource(source(`P START 2000 / GO HB *,X'${code}' /  END GO`), { model: MODELS[15] });
    expect(formatStop(job, pause)).toMatch(text);
  });

  test.each([
    ["002", "--punch FILE"],
    ["005", "--paper-punch FILE"],
    ["103", "--tape 3=FILE"],
  ])("device %s has no file: the stop is at the SDV, and names %s", (device, flag) => {
    const { job, pause } = runSource(greeter(device, "BR 14"));
    expect(stopReport(job, pause)).toMatchObject({
      advice: `attach a file with ${flag}`,
      instruction: { text: "SDV 0(2)" },
    });
  });

  test("reading on and on at the end of the cards", () => {
    const run = runSource(LISTER.replace("BCR   7,14", "BC    7,NEXT"));
    expect(run.pause).toMatchObject({ reason: "device", cause: "runaway card reader" });
    expect(run.messages).toMatch(/warning: the program read the card reader, and there were no cards in it/);
  });

  test("what a program overlooks on its devices is a warning", () => {
    expect(runSource(greeter("20F", "BR 14")).messages).toMatch(/addressed trunk 2, unit F, where there is no device/);
    expect(runSource(greeter("003", "BR 14").replace("CCW   3", "CCW   8")).messages).toMatch(/command X'08'/);
  });
});

test("one I/O Define card sends a program's printing to tape", () => {
  const program = source("P START 0 /  USING P,15 /  XPRNT =C' HELLO',6 /  BR 14 /  END");
  const tapes = new Map([[9, { name: "t", format: "simh", records: [], badBlocks: new Set() } as const]]);
  const { job, printed } = runSource({ io: "V0L09A2121\n", program }, { attachments: { tapes } });
  expect([runSource(program).printed.trim(), printed]).toEqual(["HELLO", ""]);
  expect(fromEbcdic(job.installation.stations[9].tape.records[0])).toContain("HELLO");
});

test("the trace has each instruction and what it changed", () => {
  const { job } = jobOf(source("P START 0 /  USING P,15 /  LA 3,5 /  LTR 3,3 /  ST 3,W /  BR 14 / W DS F /  END"));
  const lines: string[] = [];
  while (runTraced(job, 100, (line) => lines.push(line.trim().replace(/ +/g, " ")))?.kind !== "ended");
  expect(lines).toEqual([
    "P+X'0' 001000 4130 0005 LA 3,5 R3=00000005",
    "P+X'4' 001004 1233 LTR 3,3 CC=2",
    "P+X'6' 001006 5030 F00C ST 3,12(,15) [00100C]=00000005",
    "P+X'A' 00100A 07FE BR 14",
  ]);
});
