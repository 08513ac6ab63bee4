import { expect, test } from "vitest";
import { writeTape } from "../../src/tape/image.js";
import { workspace } from "../support/command.js";
import { deckFile, esdProgram, image, labelledFile, loadProgram, TM, VOL1 } from "../support/tapes.js";

const [PAY, TAX, SORT] = [esdProgram("PAY"), esdProgram("TAX"), loadProgram("SORT")];
const NEW_PAY = esdProgram("PAY", "FFFFFFFF");
const tape = (...programs: Uint8Array[][]) => image([...programs.flat(), TM, TM]).bytes;
const DECKS = { "pay.obj": deckFile(PAY), "two.obj": deckFile(TAX, SORT), "new.obj": deckFile(NEW_PAY) };

test("a library's life", () => {
  const { run, bytes, names } = workspace(DECKS);
  expect(run("plt create lib.aws two.obj").status).toBe(0);
  expect(run("plt insert lib.aws pay.obj").out).toBe(
    "inserted  PAY  3 cards from pay.obj\nlib.aws: 3 programs, 9 cards, unbatched\n",
  );
  run("plt replace lib.aws new.obj");
  run("plt delete lib.aws tax");
  expect(bytes("lib.aws")).toEqual(writeTape([...NEW_PAY, ...SORT, TM, TM], "aws"));
  expect(JSON.parse(run("plt list lib.aws --json").out).programs).toMatchObject([
    { name: "PAY", family: "esd", cards: 3, block: 1, origin: 0, length: 8 },
    { name: "SORT", family: "load", cards: 3, block: 4, origin: 0x400, length: 8 },
  ]);
  expect(run("plt extract lib.aws SORT PAY -o -").raw).toEqual(deckFile(SORT, NEW_PAY));
  expect(names()).toEqual(["lib.aws", "new.obj", "pay.obj", "two.obj"]);
});

test("an update is all or nothing", () => {
  const { run, bytes } = workspace({ ...DECKS, "lib.tap": tape(PAY) });
  expect(run("plt insert lib.tap two.obj new.obj")).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringContaining("PAY is on the library already"),
  });
  expect(bytes("lib.tap")).toEqual(tape(PAY));
});

test("modify", () => {
  const { run, bytes } = workspace({ "lib.tap": tape(PAY, TAX) });
  expect(run("plt modify lib.tap pay -", "$alter 2 17 x'ffffffff'\r\n$eof\r\n").status).toBe(0);
  expect(bytes("lib.tap")).toEqual(tape(NEW_PAY, TAX));
});

test("update onto a new master, with a merge tape, a deck and an extract", () => {
  const files = {
    ...DECKS,
    "lib.tap": tape(PAY, TAX),
    "merge.tap": tape(SORT),
    cards: "$EXTRACT TAX\n$INSERT SORT\n$REPLACE PAY\n",
  };
  const { run, bytes } = workspace(files);
  expect(run("plt update lib.tap cards new.obj --merge merge.tap").err).toContain("name a file with --extract");
  expect(run("plt update lib.tap cards new.obj --merge merge.tap --extract x.tap -o next.tap").status).toBe(0);
  expect(["lib.tap", "next.tap", "x.tap"].map(bytes)).toEqual([tape(PAY, TAX), tape(NEW_PAY, SORT, TAX), tape(TAX)]);
});

test("a new library replaces neither a deck nor an unexpired tape", () => {
  const kept = image([VOL1, ...labelledFile("KEEP", ["A"], { expires: " 71001" }), TM]).bytes;
  const { run, bytes } = workspace({ ...DECKS, "kept.tap": kept });
  expect(run("plt create pay.obj two.obj").err).toContain("which is no tape image");
  expect(run("plt create pay.obj pay.obj").status).toBe(2);
  expect(run("plt create kept.tap pay.obj").err).toContain("does not expire until 1971-01-01");
  expect(["pay.obj", "kept.tap"].map(bytes)).toEqual([DECKS["pay.obj"], kept]);
});
