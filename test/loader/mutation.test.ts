// Whatever is done to a stack of cards, the binder and the loader answer with a result or a diagnostic.
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatBindMap } from "../../src/binder/map.js";
import type { Card } from "../../src/cards/card.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { LOADER_KINDS } from "../../src/loader/kinds.js";
import { formatLoadMap } from "../../src/loader/map.js";
import { beforeEnd, binding, esd, loading, shelf, small, typed } from "../binder/decks.js";

const main = small("MAIN", {
  text: "47F00000 0004",
  constants: [
    [2, 2, "SUB"],
    [4, 2, "*"],
  ],
  execute: { text: "47F000C8" },
  start: 0,
});
const sub = small("RTN", { text: "0000 47F00000", entries: { SUB: 2 }, constants: [[4, 2, "*"]] });
const large = esd("BIG", {
  text: "00000000 00000004",
  commons: { WORK: 8 },
  constants: [
    [0, 4, "FAR"],
    [4, 4, "WORK"],
  ],
  xfr: 2,
  start: 0,
});
const far = esd("LIB", { text: "0002", entries: { FAR: 0 }, constants: [[0, 2, "*"]] });
const libraries = [shelf("lib.tap", [far, sub])];

const FOR_BINDER = [
  [typed("$BIND ONE 10 10 1965-11-02", "V1     0700"), main, typed("V1RTN  0800R", "$BIND TWO"), sub, typed("$EOF")],
  [typed("$BIND ONE", "V1     2000"), large, typed("V1LIB  3000R", "$EOF")],
];
const FOR_LOADER = [
  [
    typed("V0L09A2131B0", "V1     0700"),
    beforeEnd(main, typed("V60000AA0002R", "V8    47F00004R")),
    typed("V1RTN  0800R", "V9SUB", "DATA"),
  ],
  [typed("V0L00A0102", "V1     2000"), large, typed("V1LIB  3000R", "DATA")],
];

const byte = fc.oneof(fc.constantFrom(...toEbcdic("V$ 0123456789FRN"), 0, 1, 2, 0xff), fc.nat(255));
const mutations = fc.array(
  fc.record({
    how: fc.constantFrom("punch", "punch", "punch", "drop", "copy", "move"),
    card: fc.nat(),
    to: fc.nat(),
    column: fc.nat(31),
    byte,
  }),
  { minLength: 1, maxLength: 3 },
);

function mutated(stack: Card[][], changes: typeof mutations extends fc.Arbitrary<infer T> ? T : never) {
  const cards = stack.flat();
  for (const { how, card, to, column, byte } of changes) {
    const i = card % cards.length;
    const chosen = cards[i];
    if (how === "punch") cards[i] = { ...chosen, bytes: chosen.bytes.with(column, byte) };
    if (how === "drop" || how === "move") cards.splice(i, 1);
    if (how === "copy" || how === "move") cards.splice(to % cards.length, 0, chosen);
  }
  return [cards];
}

test("the stacks are sound before they are changed", () => {
  expect(FOR_BINDER.map((stack) => binding(stack, { libraries }).said)).toEqual(["", ""]);
  expect(FOR_LOADER.map((stack) => loading(25, stack, { libraries }).said())).toEqual(["", ""]);
});

test("the binder gives programs or an error", () => {
  fc.assert(
    fc.property(fc.constantFrom(...FOR_BINDER), mutations, (stack, changes) => {
      const { programs, said } = binding(mutated(stack, changes), { libraries });
      expect(programs.length === 0).toBe(said.includes("error:"));
      for (const { map } of programs) expect(formatBindMap(map)).not.toMatch(/undefined|NaN/);
    }),
    { numRuns: 800 },
  );
});

test("the loader comes to an end, and fails only with an error", () => {
  const kinds = fc.option(fc.constantFrom(...LOADER_KINDS), { nil: undefined, freq: 2 });
  fc.assert(
    fc.property(fc.constantFrom(...FOR_LOADER), mutations, kinds, (stack, changes, kind) => {
      const { loader, first, said } = loading(25, mutated(stack, changes), { libraries, kind });
      let passage = first;
      for (let turns = 0; turns < 20 && "address" in passage; turns++) {
        expect(passage.address).toBeGreaterThanOrEqual(0);
        passage = loader.next();
      }
      expect(passage.kind).toBe(said().includes("error:") ? "failed" : "empty");
      expect(formatLoadMap(loader.map)).not.toMatch(/undefined|NaN/);
    }),
    { numRuns: 1500 },
  );
});
