import { execFile, spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { COMMAND, workspace } from "../support/command.js";
import { deckFile, esdProgram, image, TM } from "../support/tapes.js";

const tape = (...names: string[]) => image([...names.flatMap((name) => esdProgram(name)), TM, TM]).bytes;
const decks = (...names: string[]) => Object.fromEntries(names.map((name) => [name, deckFile(esdProgram(name))]));

/** Loaded ahead of the command: kills it as it makes the call, so that the moment does not depend on timing. */
const killedAt = (call: string) => `
  const fs = require("node:fs");
  const real = fs.${call};
  fs.${call} = (...given) => {
    if ("${call}" === "writeSync") real(given[0], given[1].subarray(0, 100));
    process.kill(process.pid, "SIGKILL");
  };
  require("node:module").syncBuiltinESMExports();`;

describe.skipIf(process.platform === "win32")("nothing is lost", () => {
  test.each(["writeSync", "renameSync"])("by an update that is killed in %s, nor is the next one blocked", (call) => {
    const { folder, run, bytes, names } = workspace({
      ...decks("B", "C"),
      "lib.tap": tape("A"),
      "kill.cjs": killedAt(call),
    });
    const killed = spawnSync(process.execPath, ["-r", "./kill.cjs", ...COMMAND, "plt", "insert", "lib.tap", "B"], {
      cwd: folder,
    });
    expect(killed.signal).toBe("SIGKILL");
    expect(bytes("lib.tap")).toEqual(tape("A"));
    expect(names().filter((name) => name.startsWith("."))).toHaveLength(2);
    expect(run("plt insert lib.tap C").status).toBe(0);
    expect(bytes("lib.tap")).toEqual(tape("A", "C"));
    expect(names()).toEqual(["B", "C", "kill.cjs", "lib.tap"]);
  });

  test.runIf(process.platform === "linux")("nor blocked when a killed update's process number is in use again", () => {
    const { run, names } = workspace({
      ...decks("B"),
      "lib.tap": tape("A"),
      [`.lib.tap.spectra70-lock-${process.pid}.1-0`]: "",
    });
    expect(run("plt insert lib.tap B").status).toBe(0);
    expect(names()).toEqual(["B", "lib.tap"]);
  });

  test("when there is no room for the new tape", () => {
    const many = deckFile(...Array.from({ length: 9000 }, (_, i) => esdProgram(`P${i}`)));
    const { folder, bytes, names } = workspace({ many, "lib.tap": tape("A") });
    const words = [
      "-c",
      'ulimit -f 1024; exec "$@"',
      "sh",
      process.execPath,
      ...COMMAND,
      "plt",
      "insert",
      "lib.tap",
      "many",
    ];
    const { status, stdout, stderr } = spawnSync("sh", words, { cwd: folder, encoding: "utf8" });
    expect([status, stdout, stderr]).toEqual([
      1,
      "",
      expect.stringMatching(/^lib.tap: error: cannot write the file: .*\n$/),
    ]);
    expect(bytes("lib.tap")).toEqual(tape("A"));
    expect(names()).toEqual(["lib.tap", "many"]);
  });

  test.runIf(existsSync("/dev/full"))("when one of two outputs meets a full disk", () => {
    const { run, bytes } = workspace({ "lib.tap": tape("A", "B"), cards: "$EXTRACT A\n$DELETE B\n" });
    expect(run("plt update lib.tap cards --extract /dev/full").err).toContain("the disk is full");
    expect(bytes("lib.tap")).toEqual(tape("A", "B"));
  });

  test("by updates at once, under whatever name they know the tape", async () => {
    const programs = [..."BCDEFG"];
    const { folder, path, bytes } = workspace({ ...decks(...programs), "lib.tap": tape("A") });
    symlinkSync("lib.tap", path("link.tap"));
    const insert = (name: string, i: number) =>
      promisify(execFile)(process.execPath, [...COMMAND, "plt", "insert", i % 2 ? "link.tap" : "lib.tap", name], {
        cwd: folder,
      });
    await Promise.all(programs.map(insert));
    expect(bytes("lib.tap")).toEqual(tape("A", ...programs));
    expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
  });

  test("through a link to a file that is not there yet", () => {
    const { run, path } = workspace(decks("A"));
    symlinkSync("real.tap", path("link.tap"));
    run("plt create link.tap A");
    expect(statSync(path("real.tap")).size).toBe(tape("A").length);
  });

  test("and a closed pipe ends quietly", () => {
    const { folder } = workspace({ "t.tap": image(Array(5000).fill("CARD")).bytes });
    const words = ["-c", '"$@" | head -n 1', "sh", process.execPath, ...COMMAND, "tape", "edit", "t.tap"];
    expect(spawnSync("sh", words, { cwd: folder, encoding: "utf8" })).toMatchObject({
      stdout: expect.stringMatching(/^RCA/),
      stderr: "",
    });
  });
});

test.each(["bind B -o lib.tap", "deck convert B -o lib.tap", "deck disassemble B -o lib.tap"])(
  "`%s` does not replace a tape with something else",
  (words) => {
    const { run, bytes } = workspace({ ...decks("B"), "lib.tap": tape("A") });
    expect(run(words)).toMatchObject({
      status: 1,
      err: expect.stringContaining("lib.tap: error: this is a tape image"),
    });
    expect(bytes("lib.tap")).toEqual(tape("A"));
  },
);

test.each(["--printer", "--punch", "--image"])("run %s does not replace a tape", (option) => {
  const { run, bytes } = workspace({ "p.asm": "P START 0\n BR 14\n END P\n", "in.cards": "A CARD\n" });
  run("tape from-cards in.cards -o kept.tap");
  const before = bytes("kept.tap");
  expect(run(`run p.asm ${option} kept.tap`)).toMatchObject({ status: 1, err: expect.stringContaining("tape image") });
  expect(bytes("kept.tap")).toEqual(before);
});
