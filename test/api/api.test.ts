import { expect, test } from "vitest";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import * as api from "../../src/index.js";

const deckOf = (source: string, options?: api.AssembleOptions) => api.assemble(source, options).deck as Uint8Array;
const ECHO = "P START 0\n USING *,15\n XREAD CARD,80\n XPRNT CARD,80\n XPNCH CARD,80\n BR 14\nCARD DS CL80\n END P";

test("the exports are these, and no others", () => {
  expect(Object.keys(api).sort().join(" ")).toBe(
    "assemble bind createLibrary formatDiagnostic load readDeck readLibrary readTape run updateLibrary",
  );
});

test("faulty source gives diagnostics and a listing, and no deck", () => {
  const result = api.assemble({ name: "bad.asm", content: " L 1,NOWHERE\n END" }, { listing: true });
  expect(result).toMatchObject({ ok: false, deck: undefined, listing: expect.stringContaining("NOWHERE") });
  expect(result.diagnostics[0].at).toMatchObject({ file: "bad.asm", line: 1, column: 6 });
});

test("a wrong argument throws", () => {
  expect(() => api.assemble(" END", { model: 99 as never })).toThrow(RangeError);
  expect(() => api.bind([], { origin: -1 })).toThrow(RangeError);
  expect(() => api.readDeck(5 as never)).toThrow(TypeError);
});

test("macros come from the options", () => {
  const deck = deckOf("P START 0\n TWO\n END", { macros: { two: " MACRO\n TWO\n DC X'0202'\n MEND" } });
  expect(hexBytes(api.readDeck(deck).cards?.[1].bytes.subarray(16, 18) as Uint8Array)).toBe("0202");
});

test("bind and load relocate", () => {
  const decks = [deckOf("A START 0\n DC V(B)\n END A"), deckOf("B START 0\n DC A(B+1)\n END")];
  const { deck } = api.bind(decks, { origin: 0x2000 });
  const { memory, map } = api.load(deck as Uint8Array);
  expect(hexBytes(memory?.subarray(0x2000, 0x200c) as Uint8Array, 4)).toBe("00002008 00000000 00002009");
  expect(map?.start).toBe(0x2000);
});

test("a library is made, updated all or nothing, and read", () => {
  const [a, b, c] = ["A", "B", "C"].map((name) => deckOf(`${name} START 0\n DC F'1'\n END`));
  const tape = api.createLibrary([c, a], { batched: true, format: "aws" }).tape as Uint8Array;
  const updated = api.updateLibrary(tape, { insert: [b], delete: ["c"] }).tape as Uint8Array;
  expect(api.readLibrary(updated)).toMatchObject({
    batched: true,
    programs: [
      { name: "A", deck: a },
      { name: "B", deck: b },
    ],
  });
  expect(api.updateLibrary(tape, { insert: [b], delete: ["Z"] })).not.toHaveProperty("tape");
});

test("run reads, prints and punches", () => {
  expect(api.run(ECHO, { reader: "ONE CARD\n" })).toMatchObject({
    ok: true,
    printer: "ONE CARD\n",
    punch: toEbcdic("ONE CARD", 80),
  });
});

test("an I/O Define card sends the punching to a tape, which comes back as an image", () => {
  const { tapes } = api.run(["V0L08A1111\n", ECHO], { reader: "ONE CARD\n", tapes: { 8: new Uint8Array(0) } });
  expect(api.readTape(tapes?.[8] as Uint8Array).blocks?.[0]).toEqual(toEbcdic("ONE CARD", 80));
});

test("an endless program meets the limit", () => {
  const result = api.run("P START 0\n BR 15\n END P", { maxInstructions: 1000 });
  expect(result).toMatchObject({
    ok: false,
    instructions: 1000,
    stop: { reason: "instruction limit", section: "P", offset: 0 },
  });
});

test("readTape gives blocks and marks", () => {
  const image = parseHexBytes("03000000 C5D5C4 00 03000000 00000000");
  expect(api.readTape(image)).toMatchObject({
    ok: true,
    format: "simh",
    blocks: [toEbcdic("END"), null],
    files: [{ records: [toEbcdic("END")] }],
  });
});
