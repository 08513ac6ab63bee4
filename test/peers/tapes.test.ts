// Hercules' tape tools read what we write, and we read what they write.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { deckFile, esdProgram } from "../support/tapes.js";

const LINES = Array.from({ length: 103 }, (_, i) => `CARD ${i}\n`).join("");

function withHercules() {
  const space = workspace({ "pay.cards": LINES, "a.obj": deckFile(esdProgram("A"), esdProgram("B")) });
  const hercules = (words: string) => {
    const [tool, ...rest] = words.split(" ");
    return execFileSync(tool, rest, { cwd: space.folder, encoding: "utf8", stdio: "pipe" });
  };
  space.run("tape from-cards pay.cards -o pay.aws --volume PAY001 --owner ACCOUNTS --batch 10 --date 1967-03-04");
  return { ...space, hercules };
}

test("tapemap reads a labelled tape and a library", () => {
  const { run, hercules } = withHercules();
  const map = hercules("tapemap pay.aws");
  expect(map).toMatch(/^HDR1PAY +PAY001/m);
  expect(map).toContain("File 2: Blocks=11, block size min=240, max=800");
  expect(map).toContain("End of tape");
  run("plt create lib.aws a.obj --batched");
  expect(hercules("tapemap lib.aws")).toContain("File 1: Blocks=2, block size min=80, max=400");
});

test("hetmap finds each field of the labels", () => {
  const map = withHercules().hercules("hetmap pay.aws").replace(/ +/g, " ");
  for (const field of [
    "Volume Serial : 'PAY001'",
    "Owner Code : 'ACCOUNTS '",
    "Dataset ID : 'PAY '",
    "Volume Sequence : '0001'",
    "Creation Date : ' 67063'",
    "Block Count Low : '000011'",
  ]) {
    expect(map).toContain(field);
  }
});

test.each([["-d "], [""]])("we read hetinit %s, and can write on its volume", (flag) => {
  const { run, hercules } = withHercules();
  hercules(`hetinit ${flag}new.het VOL042 MUSEUM`);
  const { volumes, diagnostics } = JSON.parse(run("tape map new.het --json").out);
  expect(volumes).toMatchObject([{ standard: "IBM", serial: "VOL042", owner: "MUSEUM", files: [] }]);
  expect(diagnostics).toEqual([]);
  run("tape from-cards pay.cards -o new.het --keep-volume");
  expect(hercules("tapemap new.het")).toMatch(/^HDR1PAY +VOL042/m);
});

test("we read hetinit's unlabelled tape", () => {
  const { run, hercules } = withHercules();
  hercules("hetinit -d -n blank.aws");
  expect(JSON.parse(run("tape map blank.aws --json").out).volumes).toMatchObject([
    { standard: "unlabelled", tapeMarks: 2, files: [] },
  ]);
});

test.each(["-z", "-b"])("we read what hetupd %s compresses", (method) => {
  const { run, hercules, bytes } = withHercules();
  hercules(`hetupd ${method} pay.aws pay.het`);
  expect(bytes("pay.het").length).toBeLessThan(bytes("pay.aws").length / 2);
  run("tape convert pay.het -o back.aws");
  expect(bytes("back.aws")).toEqual(bytes("pay.aws"));
});

test("we join the chunks into which hetupd cuts a block", () => {
  const { run, hercules } = withHercules();
  run("tape from-cards pay.cards -o long.aws --batch 103");
  hercules("hetupd -s long.aws strict.aws");
  expect(run("tape punch strict.aws")).toMatchObject({ out: LINES, err: "" });
});

test("hetget takes a program off a library", () => {
  const { run, hercules, bytes } = withHercules();
  run("plt create lib.aws a.obj --batched");
  hercules("hetget -n lib.aws got.obj 1 F 80 400");
  expect(bytes("got.obj")).toEqual(bytes("a.obj"));
});
