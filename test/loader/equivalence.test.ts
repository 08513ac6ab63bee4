// Binding and then loading must give the memory that relocating while loading gives, and both the one worked out here.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Card } from "../../src/cards/card.js";
import { writeUnsigned } from "../../src/codes/binary.js";
import { hexBytes } from "../../src/codes/hex.js";
import type { CardFamily } from "../../src/isa/models.js";
import type { LoaderOptions } from "../../src/loader/loader.js";
import { binding, loading, type Phase, punched, shelf, sketch } from "../binder/decks.js";

const WORDS = 24;
const SIZE = 4 * WORDS;
const SPAN = 1024;

/** A word of text: nothing, plain bytes, or an address of this module, of an entry, or the difference of both. */
const word = fc.record({
  kind: fc.constantFrom("gap", "data", "own", "external", "difference"),
  value: fc.nat(SIZE - 1),
  target: fc.nat(),
  length: fc.integer({ min: 2, max: 4 }),
});
const words = fc.array(word, { maxLength: WORDS });
const plans = fc.array(
  fc.record({
    at: fc.nat(500).map((n) => 8 * n),
    spare: fc.nat(9),
    entry: fc.nat(SIZE - 1),
    first: words,
    overlay: fc.option(words, { nil: undefined, freq: 2 }),
  }),
  { minLength: 1, maxLength: 6 },
);
type Plans = typeof plans extends fc.Arbitrary<infer T> ? T : never;

/** The decks, and the memory from the origin on once they are all loaded there. */
function build(family: CardFamily, modules: Plans, origin: number) {
  const boundary = family === "esd" ? 8 : 2;
  const addresses = [origin];
  for (const [i, { spare }] of modules.entries())
    addresses.push(addresses[i] + Math.ceil((SIZE + spare) / boundary) * boundary);
  const expected = new Uint8Array(SPAN);
  const decks = modules.map(({ at, spare, entry, first, overlay }, i) => {
    const phase = (list: typeof first, links: boolean): Phase => {
      const text: Record<number, string> = {};
      const constants: Phase["constants"] = [];
      for (const [n, { value, target, ...drawn }] of list.entries()) {
        const length = family === "esd" ? drawn.length : 2;
        const kind = drawn.kind === "gap" || links || drawn.kind === "own" ? drawn.kind : "data";
        if (kind === "gap" || (kind === "difference" && family === "load")) continue;
        const other = target % modules.length;
        const there = addresses[other] + modules[other].entry;
        const offset = family === "esd" ? value - SIZE / 2 : 0;
        const [assembled, loaded, symbols] = {
          data: [value, value, []],
          own: [at + value, addresses[i] + value, ["*"]],
          external: [offset, there + offset, [`E${other}`]],
          difference: [at + value, addresses[i] + value - there, ["*", `-E${other}`]],
        }[kind] as [number, number, string[]];
        const bytes = new Uint8Array(length);
        writeUnsigned(bytes, 0, length, assembled);
        text[at + 4 * n] = hexBytes(bytes);
        for (const symbol of symbols) constants.push([at + 4 * n, length, symbol]);
        writeUnsigned(expected, addresses[i] - origin + 4 * n, length, loaded);
      }
      return { text, constants };
    };
    const closing = family === "esd" ? { xfr: at + 2 } : { execute: { text: "47F00002", floats: [2] } };
    // A chain cannot run through text that is overlaid, so the 70/15 links in its last phase only.
    const opening = phase(first, family === "esd" || !overlay);
    const phases = overlay ? { ...opening, ...closing, later: [phase(overlay, true)] } : opening;
    // Each module wants the next, so that all are loaded, and in this order.
    const externals = i + 1 < modules.length ? [`E${i + 1}`] : [];
    const plan = { at, length: SIZE + spare, entries: { [`E${i}`]: at + entry }, start: i === 0 ? at + 4 : undefined };
    return punched(sketch(family, `M${i}`, { ...plan, externals, ...phases }));
  });
  return { decks, expected: hexBytes(expected) };
}

/** Where control passes, and what memory holds each time. */
function history(family: CardFamily, decks: Card[][], origin: number, options: Partial<LoaderOptions>) {
  const { loader, first, bytes, said } = loading(family === "esd" ? 35 : 15, decks, options);
  const stops = [];
  for (let passage = first; ; passage = loader.next()) {
    stops.push({ passage, memory: bytes(origin, SPAN), executed: passage.kind === "execute" ? bytes(60, 62) : "" });
    if (passage.kind !== "xfr" && passage.kind !== "execute") break;
  }
  expect(said()).toBe("");
  return stops;
}

test.each(["esd", "load"] as const)("binding then loading is relocating while loading: %s cards", (family) => {
  const origins = fc.integer({ min: 512, max: 800 }).map((n) => 8 * n);
  fc.assert(
    fc.property(plans, origins, (modules, origin) => {
      const { decks, expected } = build(family, modules, origin);
      const direct = history(family, decks, origin, { origin });
      expect(direct.at(-1)).toMatchObject({ passage: { kind: "start", address: origin + 4 }, memory: expected });
      const kind = family === "load" ? "absolute" : undefined;
      expect(history(family, [binding(decks, { origin }).deck], origin, { kind })).toEqual(direct);
      if (family === "esd") expect(history(family, [binding(decks).deck], origin, { origin })).toEqual(direct);
    }),
    { numRuns: 100 },
  );
});

test.each(["esd", "load"] as const)("and so it is with routines from a library: %s cards", (family) => {
  fc.assert(
    fc.property(plans, (modules) => {
      const origin = 0x1000;
      const [main, ...routines] = build(family, modules, origin).decks;
      const libraries = [shelf("lib.tap", routines)];
      const bound = binding([main], { origin, libraries }).deck;
      expect(history(family, [bound], origin, {})).toEqual(history(family, [main], origin, { origin, libraries }));
    }),
    { numRuns: 60 },
  );
});
