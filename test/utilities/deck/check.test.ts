import fc from "fast-check";
import { expect, test } from "vitest";
import { joinBytes } from "../../../src/codes/binary.js";
import { formatDiagnostic } from "../../../src/diagnostics/format.js";
import { Report } from "../../../src/diagnostics/report.js";
import { type PunchOptions, punchModule } from "../../../src/object/decks.js";
import { checkDeck } from "../../../src/utilities/deck/check.js";
import { explainCard } from "../../../src/utilities/deck/explain.js";
import { card, damaged, esdModules, loadModules, stack } from "../../support/object-cards.js";

/** One ESD card, six TXT cards and END. */
const deck = (options?: PunchOptions) =>
  punchModule(
    {
      family: "esd",
      at: { file: "test.obj" },
      symbols: [{ kind: "section", name: "P", address: 0, length: 336 }],
      entries: [],
      segments: [{ text: [{ section: 0, address: 0, bytes: new Uint8Array(336) }], relocations: [] }],
    },
    options,
  );

function complaints(cards: readonly Uint8Array[]) {
  const report = new Report();
  checkDeck(stack(cards), report);
  return report.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic).split("\n")[0].replace("test.obj: ", ""));
}

test("whatever we punch is sound", () => {
  fc.assert(
    fc.property(
      fc.oneof(esdModules, loadModules),
      (module) => void expect(complaints(punchModule(module))).toEqual([]),
    ),
  );
});

test("stacked decks, numbering by tens and a turn past 9999 are sound", () => {
  expect(complaints([...deck(), ...deck({ sequence: 10, increment: 10 }), ...deck({ sequence: 9997 })])).toEqual([]);
});

test("lost cards", () => {
  expect(complaints(deck().toSpliced(2, 2))).toEqual([
    "card 3: error: 2 cards are missing between sequence numbers 0002 and 0005",
  ]);
  expect(complaints(deck({ sequence: 10, increment: 10 }).toSpliced(2, 1))).toEqual([
    "card 3: error: 1 card is missing between sequence numbers 0020 and 0040",
  ]);
});

test("a shuffled card is blamed alone", () => {
  const cards = deck();
  expect(complaints([0, 5, 1, 2, 3, 4, 6, 7].map((i) => cards[i]))).toEqual([
    "card 2: error: the card is out of order: sequence number 0006 follows 0001",
  ]);
});

test("a repeated card", () => {
  const cards = deck();
  expect(complaints(cards.toSpliced(2, 0, cards[2]))).toEqual(["card 4: error: sequence number 0003 is repeated"]);
});

test("a punch in a spare column is a warning", () => {
  const cards = deck();
  cards[1][8] = 0xc1;
  expect(complaints(cards)).toEqual(["card 2: warning: TXT card: column 9 is punched, but has no use"]);
});

test("control cards are checked one by one", () => {
  expect(complaints([card({ 1: "V0L09A0306" }), ...deck()])).toEqual([]);
  expect(complaints([card({ 1: "V0L19A0306" })])).toEqual([expect.stringMatching(/card 1: error: I\/O Define card/)]);
});

test("a card is explained field by field", () => {
  const [rld] = stack([card({ 1: "#02", 2: "RLD", 11: "#000C", 17: "#00020001 0D000108 0A00010D", 73: "PAYR0005" })]);
  const { summary, fields } = explainCard(rld);
  expect(summary).toEqual(["4 bytes at 000108 in ESID 1: add ESID 2", "3 bytes at 00010D in ESID 1: subtract ESID 2"]);
  expect(fields.map(({ from, to }) => `${from}-${to}`).join(" ")).toBe(
    "1-4 11-12 17-18 19-20 21-21 22-24 25-25 26-28 73-76 77-80",
  );
});

test("a damaged deck is checked and explained without a crash", () => {
  const [esd, load] = [esdModules, loadModules].map((modules) => joinBytes(punchModule(fc.sample(modules, 1)[0])));
  fc.assert(
    fc.property(fc.oneof(damaged(esd), damaged(load)), (bytes) => {
      const report = new Report();
      expect(checkDeck(stack([bytes]), report).length > 0 || report.hasErrors).toBe(true);
      for (const one of stack([bytes])) expect(explainCard(one).kind).not.toBe("");
    }),
    { numRuns: 1000 },
  );
});

test("a shuffled deck with no sequence numbers", () => {
  const [esd, text, ...rest] = deck().map((bytes) => bytes.slice().fill(0x40, 72));
  expect(complaints([text, esd, ...rest])).toEqual(["card 1: warning: this TXT card comes before the first ESD card"]);
});

test("cards for the loader may stand ahead of a 70/15 program and within it", () => {
  const cards = [
    card({ 1: "V2", 3: "#00000000", 11: "#47F000C8" }),
    card({ 1: "V3P", 7: "#04000402" }),
    card({ 1: "V60400FFFF" }),
    card({ 1: "V9" }),
  ];
  expect(complaints(cards)).toEqual([]);
  expect(checkDeck(stack(cards), new Report())).toMatchObject([{ name: "P", firstCard: 2, cards: 3 }]);
});
