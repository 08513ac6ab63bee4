import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { Report } from "../../src/diagnostics/report.js";
import { listPrograms } from "../../src/library/contents.js";
import { type Plt, readPlt, writePlt } from "../../src/library/plt.js";
import { splitDecks } from "../../src/object/decks.js";
import { card, damaged, stack } from "../support/object-cards.js";
import { told } from "../support/stages.js";
import { esdProgram, image, loadProgram, TM, VOL1 } from "../support/tapes.js";

const decksOf = (...programs: Uint8Array[][]) => splitDecks(stack(programs.flat()), new Report());

function read(parts: (string | Uint8Array)[]) {
  const report = new Report();
  const plt = readPlt(image(parts), report);
  return { plt: plt as Plt, names: plt?.decks.map(({ name }) => name), said: told(report) };
}

const [A, B, Z] = ["A", "B", "Z"].map((name) => esdProgram(name));
const withB = (plt: Plt) => writePlt({ ...plt, decks: [...plt.decks, ...decksOf(B)] });

test("a card to a block, in name order, and two tape marks", () => {
  expect(writePlt({ batched: false, decks: decksOf(B, A) })).toEqual([...A, ...B, TM, TM]);
});

test("batched, five to a block", () => {
  expect(writePlt({ batched: true, decks: decksOf(A, B) })).toEqual([joinBytes([...A, B[0], B[1]]), B[2], TM, TM]);
});

test("the order is EBCDIC's, and both families share a tape", () => {
  const decks = decksOf(esdProgram("A1"), loadProgram("AZ"), esdProgram("A"), esdProgram("$Z"), loadProgram("@"));
  expect(read(writePlt({ batched: true, decks })).names).toEqual(["$Z", "@", "A", "AZ", "A1"]);
});

test.each([true, false])("an empty library stays as it was batched: %s", (batched) => {
  expect(read(writePlt({ batched, decks: [] })).plt).toMatchObject({ batched, decks: [], bootstrap: [] });
});

test("a leading tape mark is kept, and blank cards that fill a batch are not programs", () => {
  const { plt, said } = read([TM, joinBytes([...A, toEbcdic("", 160)]), TM, TM]);
  expect([writePlt(plt), said]).toEqual([[TM, joinBytes(A), TM, TM], ""]);
});

describe("the loader at the head", () => {
  const bootstrap = [card({ 1: "#D2C70032" }), ...loadProgram("").slice(1)];

  test.each([
    ["with no name", bootstrap],
    ["out of order", loadProgram("ZLDR")],
  ])("keeps its place: %s", (_, loader) => {
    const { plt, said } = read([...loader, ...esdProgram("C"), TM, TM]);
    expect([withB(plt), said]).toEqual([[...loader, ...B, ...esdProgram("C"), TM, TM], ""]);
  });

  test("keeps its place if it loads at $L, though in order", () => {
    const loader = loadProgram("LOAD", 200);
    expect(withB(read([...loader, ...Z, TM, TM]).plt)).toEqual([...loader, ...B, ...Z, TM, TM]);
  });

  test("outlives the last program", () => {
    const emptied = writePlt({ ...read(["BOOT", ...A, TM, TM]).plt, decks: [] });
    expect(withB(read(emptied).plt)).toEqual([toEbcdic("BOOT", 80), ...B, TM, TM]);
  });

  test("is not the cards that PUNCH put ahead of the first program", () => {
    const headed = [toEbcdic(" PHASE Z", 80), ...Z];
    expect(withB(read(writePlt({ batched: false, decks: decksOf(headed) })).plt)).toEqual([...B, ...headed, TM, TM]);
  });
});

test.each<[(string | Uint8Array)[], string]>([
  [[VOL1, TM], "block 1: error: this tape has labels"],
  [[...A, TM, ...B, TM, TM], "block 4: error: a second file begins here"],
  [[toEbcdic("", 81), TM], "block 1: error: the block has 81 bytes"],
  [[...A], "block 3: error: the tape ends after this block with no tape mark"],
  [[...A, B[0], TM, TM], "block 4, card 4: error: the deck ends here without an END card"],
  [[...A, ...A, TM, TM], "block 4, card 4: error: there are two programs named A"],
  [["SOME DATA", TM, TM], "it holds cards, but no program"],
  [[...A, "SOME DATA", TM, TM], "block 4, card 4: error: this card follows the last program"],
])("refusal %#", (parts, message) => {
  expect(read(parts)).toMatchObject({ plt: undefined, said: expect.stringContaining(message) });
});

test("programs out of order are a warning", () => {
  expect(read([...A, ...Z, ...B, TM, TM]).said).toContain("warning: program B is out of order: it follows Z");
});

test("a mutated library gives programs or an error", () => {
  const original = image(writePlt({ batched: true, decks: decksOf(A, loadProgram("B")) })).bytes;
  fc.assert(
    fc.property(damaged(original), (bytes) => {
      const report = new Report();
      const plt = readPlt({ name: "t", bytes }, report);
      expect(report.hasErrors).toBe(plt === undefined);
      if (plt) expect(listPrograms(plt, report)).toHaveLength(plt.decks.length);
    }),
    { numRuns: 500 },
  );
});

test.each(["/*", "$EOF"])("a %s card behind the last program is passed over", (end) => {
  expect(read([...A, toEbcdic(end, 80), TM, TM])).toMatchObject({ names: ["A"], said: "" });
});
