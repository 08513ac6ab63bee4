import { expect, test } from "vitest";
import { cutCards } from "../../src/cards/card.js";
import { Report } from "../../src/diagnostics/report.js";
import { readLibrary } from "../../src/library/plt.js";
import { readModules } from "../../src/object/decks.js";
import { esd, fileOf, small, textOf } from "../binder/decks.js";
import { workspace } from "../support/command.js";

const DECKS = {
  "main.obj": fileOf(esd("MAIN", { text: "00000000", constants: [[0, 4, "SUB"]], start: 0 })),
  "sub.obj": fileOf(esd("SUB", { text: "07FE" })),
};

test("writes a deck and a map", () => {
  const { run, bytes } = workspace(DECKS);
  const { status, out, err } = run("bind main.obj sub.obj -o all.obj --origin 0x2000 --name all --entry sub --map -");
  expect([status, err]).toEqual([0, ""]);
  expect(out).toContain("Program ALL: origin 002000, length 00000A (10 bytes), entry point 002008\n");
  expect(readModules(cutCards({ name: "", bytes: bytes("all.obj") }), new Report()).map(textOf)).toEqual([
    ["00002008", "07FE"],
  ]);
});

test("searches the tape that it puts the program on, and reports as JSON", () => {
  const { run, bytes } = workspace(DECKS);
  expect(run("bind sub.obj --to-plt lib.tap").status).toBe(0);
  const { programs, diagnostics } = JSON.parse(run("bind main.obj --plt lib.tap --to-plt lib.tap --json").out);
  expect(diagnostics).toEqual([]);
  expect(programs).toMatchObject([
    { name: "MAIN", cards: 5, sections: [{ name: "MAIN" }, { name: "SUB", library: "lib.tap" }] },
  ]);
  const tape = readLibrary({ name: "lib.tap", bytes: bytes("lib.tap") }, new Report());
  expect(tape?.decks().map(({ name }) => name)).toEqual(["MAIN", "SUB"]);
});

test("takes the supplied IOCS for a 70/15 program, under a parameter card", () => {
  const { run } = workspace({
    "bind.txt": "$bind job\r\n",
    "a.obj": fileOf(small("A", { length: 2, externals: ["OUT"] })),
  });
  const [program] = JSON.parse(run("bind bind.txt a.obj -o job.obj --json").out).programs;
  expect(program).toMatchObject({ name: "JOB", sections: [{ name: "A" }, { library: "the supplied library" }] });
});

test("changes nothing after an error", () => {
  const { run, text, has } = workspace({ ...DECKS, "all.obj": "old" });
  const { status, err } = run("bind main.obj -o all.obj --map all.map");
  expect([status, text("all.obj"), has("all.map")]).toEqual([1, "old", false]);
  expect(err).toContain("main.obj: card 1: error: SUB is undefined");
});

test.each(["bind sub.obj", "bind sub.obj -o a.obj --to-plt a.tap", "bind sub.obj -o sub.obj"])(
  "%s is wrong usage",
  (words) => {
    expect(workspace(DECKS).run(words).status).toBe(2);
  },
);
