import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { parseHexBytes } from "../../../src/codes/hex.js";
import { copier, greeter } from "../../support/channel-programs.js";
import { COMMAND, workspace } from "../../support/command.js";
import { source } from "../../support/job.js";

const HELLO_TAPE = parseHexBytes("05000000 C8C5D3D3D600 05000000");

describe("run", () => {
  test("cards from standard input go to the printer, and nothing else does", () => {
    const done = workspace({ "p.asm": copier("001", "003") }).run("run p.asm --reader -", "one  \r\n\r\nthree");
    expect(done).toMatchObject({ status: 0, out: "one\n\nthree\n", err: "" });
  });

  test("the typewriter reads standard input, and types on standard error", () => {
    const done = workspace({ "p.asm": copier("000", "000") }).run("run p.asm", "yes\r\nno\n");
    expect(done).toMatchObject({ status: 0, out: "", err: "yes\nno\n" });
  });

  test("an abnormal stop is status 3, and keeps the cards and the image", () => {
    const folder = workspace({ "p.asm": greeter("002", "DC H'0'") });
    const { status, err } = folder.run("run p.asm --punch out.obj --image core --memory 16K");
    expect([status, folder.bytes("out.obj"), folder.bytes("core").length]).toEqual([3, toEbcdic("HELLO", 80), 16384]);
    expect(err).toMatch(/^p\.asm:7: error: op-code trap at HELLO\+X'E'/);
  });

  test("--json has the paper and the stop, and standard error is left empty", () => {
    const { status, out, err } = workspace({ "p.asm": greeter("003", "B *") }).run(
      "run p.asm --json --max-instructions 500",
    );
    expect([status, err]).toEqual([3, ""]);
    expect(JSON.parse(out)).toMatchObject({
      printer: "HELLO\n",
      instructions: 500,
      stop: { reason: "instruction limit", section: "HELLO", offset: 14 },
    });
  });

  test("a new tape is a blank reel, and one that is only read is left alone", () => {
    const folder = workspace({ "w.asm": greeter("101", "BR 14"), "r.asm": copier("101", "003") });
    folder.run("run w.asm --tape 1=t.tap --tape 2=unused.tap");
    expect(folder.bytes("t.tap")).toEqual(HELLO_TAPE);
    const { ino } = statSync(folder.path("t.tap"));
    expect(folder.run("run r.asm --tape 1=t.tap").out).toBe("HELLO\n");
    expect([statSync(folder.path("t.tap")).ino, folder.names()]).toEqual([ino, ["r.asm", "t.tap", "w.asm"]]);
  });

  test("a protected tape is not written, and the user is told", () => {
    const folder = workspace({ "p.asm": greeter("101", "BR 14"), "t.tap": new Uint8Array(4) });
    expect(folder.run("run p.asm --tape 1=t.tap --fault 1=protected").err).toMatch(/write-protected/);
    expect(folder.bytes("t.tap")).toEqual(new Uint8Array(4));
  });

  test("a labelled tape that has not expired is written only with --force", () => {
    const folder = workspace({ "p.asm": greeter("101", "BR 14"), cards: "KEEP\n" });
    expect(folder.run("tape from-cards cards -o t.tap --name KEEP --volume 000001 --expires 1975-01-01").status).toBe(
      0,
    );
    expect(folder.run("run p.asm --tape 1=t.tap").err).toMatch(/has not expired; --force/);
    folder.run("run p.asm --tape 1=t.tap --force");
    expect(folder.bytes("t.tap")).toEqual(HELLO_TAPE);
  });

  test("a 70/15 program with no entry point is not passed off as a run", () => {
    const { status, err } = workspace({ "p.asm": source("P START 2000 /  HB *,0 /  END") }).run("run p.asm --model 15");
    expect([status, err.split("\n")[0]]).toEqual([1, "p.asm: error: no END card says where the program starts"]);
  });

  test("after a loader's error no file is made", () => {
    const folder = workspace({ "p.asm": source("P START 0 /  DC V(NOWHERE) /  END") });
    const { status, err } = folder.run("run p.asm --punch a --printer b --image c --tape 1=d");
    expect([status, folder.names()]).toEqual([1, ["p.asm"]]);
    expect(err).toMatch(/NOWHERE/);
  });

  test.each([
    ["run", /name a file/],
    ["run p.asm --printer p.asm", /would replace the input/],
    ["run p.asm --tape 1=t --tape 2=t", /two outputs/],
    ["run p.asm --memory 4K", /the 70\/45 has 16K, 32K, 64K, 128K or 256K/],
    ["run p.asm --memory 16K --dump 0-16384", /past the last address/],
    ["run p.asm --tape 12=t", /0 to 9/],
    ["load --call P", /--plt/],
    ["debug -", /--commands/],
  ])("%s is wrong usage", (words, message) => {
    const { status, out, err } = workspace({ "p.asm": greeter("003", "BR 14") }).run(words);
    expect([status, out]).toEqual([2, ""]);
    expect(err).toMatch(message);
  });

  test.each([
    ["in a loop", greeter("000", "B *")],
    ["waiting for the typewriter", greeter("000", "MVI PUT,5\n         BAL 10,IO")],
  ])("Ctrl-C gives the report of a program that is %s", async (_, program) => {
    const folder = workspace({ "p.asm": program });
    const child = spawn(process.execPath, [...COMMAND, "run", "p.asm", "--image", "core"], { cwd: folder.folder });
    let err = "";
    child.stderr.on("data", (data) => (err += data));
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect([(await once(child, "close"))[0], folder.has("core")]).toEqual([3, true]);
    expect(err).toMatch(/error: interrupted at HELLO\+X'.*R15 /s);
  });

  test("a closed pipe ends an endless printer quietly", async () => {
    const folder = workspace({ "p.asm": greeter("003", "B *-4") });
    const child = spawn(process.execPath, [...COMMAND, "run", "p.asm"], { cwd: folder.folder });
    let err = "";
    child.stderr.on("data", (data) => (err += data));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], err]).toEqual([0, ""]);
  });
});

test("load runs an XFR phase, stops at the start, and prints the map and a dump", () => {
  const phases = "ONE MVI FLAG,C'A' /  B 200 / FLAG DS C /  XFR ONE / TWO DC H'0' /  END TWO";
  const folder = workspace({ "p.asm": source(`PHASED START 0 /  USING PHASED,15 / ${phases}`) });
  const { status, out } = folder.run("load p.asm --origin 0x2000 --image core --dump 0x2000-0x2003");
  expect([status, folder.bytes("core").subarray(0x2004, 0x2009)]).toEqual([0, parseHexBytes("47F000C8C1")]);
  expect(out).toMatch(/PHASED .*2000.*MEMORY DUMP.*92C1F008/s);
});

describe("debug", () => {
  test("a warning comes at the pause that follows its cause, and only once", () => {
    const { err } = workspace({ "p.asm": greeter("20F", "BR 14") }).run("debug p.asm", "continue\nbogus\n");
    expect(err).toMatch(/^warning: [^\n]*no device\n<stdin>:2: error: [^\n]*\n$/);
  });

  const files = { "p.asm": greeter("003", "BR 14") };

  test("commands from a pipe are echoed, in order with the printing", () => {
    const { status, out } = workspace(files).run("debug p.asm", "set LINE C'HOWDY'\ncontinue\nquit\nstep\n");
    expect(status).toBe(0);
    expect(out).toMatch(/^at HELLO\+X'0'.*\(spectra70\) continue\nHOWDY\nthe job has ended.*\(spectra70\) quit\n$/s);
  });

  test("a wrong command in a file is named by its line, and the rest are carried out", () => {
    const { status, out, err } = workspace({ ...files, s: "\ufeffwhere\r\nbreak POL\r\nc\r\n" }).run(
      "debug p.asm --commands s",
    );
    expect([status, err]).toEqual([1, "s:2: error: no loaded program has the symbol POL\nnote: did you mean POLL?\n"]);
    expect(out).toMatch(/has ended/);
  });
});

test.each(["-I", "--include"])("%s names a folder of macros, as it does for asm", (flag) => {
  const { run } = workspace({
    "p.asm": "P START 0\n LEAVE\n END P\n",
    "macros/leave.mac": " MACRO\n LEAVE\n BR 14\n MEND\n",
  });
  expect(run(`run p.asm ${flag} macros`)).toMatchObject({ status: 0, err: "" });
});

test("a load card with the letter O for zero is pointed out", () => {
  const { run } = workspace({ "io.cards": "VOL09A1211\n", "p.asm": "P START 0\n BR 14\n END P\n" });
  expect(run("run io.cards p.asm").err).toContain(
    "io.cards:1: note: a load card has V in column 1 and a digit in column 2",
  );
});
