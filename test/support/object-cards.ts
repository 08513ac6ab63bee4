import fc from "fast-check";
import { cutCards } from "../../src/cards/card.js";
import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { parseHexBytes } from "../../src/codes/hex.js";
import type { ExternalSymbol, Module, Relocation, Text } from "../../src/object/module.js";

/** A card written out by column: a string is EBCDIC text, and one that begins with # is hexadecimal. */
export function card(columns: Record<number, string>) {
  const bytes = toEbcdic("", 80);
  for (const [column, content] of Object.entries(columns)) {
    bytes.set(content.startsWith("#") ? parseHexBytes(content.slice(1)) : toEbcdic(content), Number(column) - 1);
  }
  return bytes;
}

export const stack = (cards: readonly Uint8Array[]) => cutCards({ name: "test.obj", bytes: joinBytes(cards) });

/** Up to three sections with holes in their text, externals, entries, and relocations of every kind. */
export const esdModules = fc
  .record({
    origin: fc.nat(500),
    sections: fc.array(
      fc.array(fc.tuple(fc.nat(3), fc.uint8Array({ minLength: 4, maxLength: 70 })), { minLength: 1, maxLength: 5 }),
      { minLength: 1, maxLength: 3 },
    ),
    externals: fc.array(fc.constantFrom("extrn", "weak"), { maxLength: 4 }),
    picks: fc.infiniteStream(fc.nat(1000)),
  })
  .map(({ origin, sections, externals, picks }): Module => {
    const pick = (count: number) => picks.next().value % count;
    const symbols: ExternalSymbol[] = [];
    const text: Text[] = [];
    let address = 8 * origin;
    for (const [section, pieces] of sections.entries()) {
      const first = address;
      for (const [gap, bytes] of pieces) {
        text.push({ section, address: address + gap, bytes });
        address += gap + bytes.length;
      }
      symbols.push({
        kind: "section",
        name: section === 1 ? "" : `S${section}`,
        address: first,
        length: address - first,
      });
      address = 8 * Math.ceil(address / 8);
    }
    for (const [i, reference] of externals.entries()) symbols.push({ kind: "external", name: `X${i}`, reference });
    const relocations = text.flatMap(({ section, address, bytes }): Relocation[] => {
      const length = 1 + pick(4);
      const chosen = new Set(Array.from({ length: length < 3 ? 0 : pick(4) }, () => pick(symbols.length)));
      if (chosen.size > 0) bytes.fill(0, 0, length - 2);
      return [...chosen].map((symbol) => ({ symbol, section, address, length, subtract: pick(4) === 0 }));
    });
    const entries = text
      .filter(() => pick(3) === 0)
      .map(({ section, address }, i) => ({ name: `E${i}`, section, address: address + pick(4) }));
    const start = pick(2) ? { symbol: text[0].section, address: text[0].address } : undefined;
    return { family: "esd", at: { file: "test.obj" }, symbols, entries, segments: [{ text, relocations }], start };
  });

/** A 70/15 program whose even halfwords are at random plain, floated, or references to one of two externals. */
export const loadModules = fc
  .record({
    origin: fc.nat(3000),
    bytes: fc.uint8Array({ minLength: 2, maxLength: 200, size: "max" }),
    picks: fc.infiniteStream(fc.nat(7)),
  })
  .map(({ origin, bytes, picks }): Module => {
    const address = 8 * (origin >> 3);
    const skipped = origin & 1;
    const relocations: Relocation[] = [];
    for (let at = skipped; at + 2 <= bytes.length; at += 2) {
      const symbol = picks.next().value;
      if (symbol > 2) continue;
      bytes.set(symbol === 0 ? [bytes[at] & 15, bytes[at + 1]] : [0, 0], at);
      relocations.push({ symbol, section: 0, address: address + skipped + at, length: 2, subtract: false });
    }
    return {
      family: "load",
      at: { file: "test.obj" },
      symbols: [
        { kind: "section", name: "PROG", address, length: skipped + bytes.length },
        { kind: "external", name: "IN", reference: "extrn" },
        { kind: "external", name: "OUT", reference: "extrn" },
      ],
      entries: [{ name: "GO", section: 0, address }],
      segments: [{ text: [{ section: 0, address: address + skipped, bytes }], relocations }],
      start: { symbol: 0, address },
      date: "03/04/67063",
    };
  });

/** Copies of the bytes with a few changed, removed or added. */
export const damaged = (original: Uint8Array) =>
  fc
    .array(
      fc.tuple(fc.nat(original.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x40, 0xff)), fc.nat(19)),
      { minLength: 1, maxLength: 4 },
    )
    .map((changes) => {
      const bytes = [...original];
      for (const [at, byte, how] of changes) bytes.splice(at, how === 0 ? 0 : 1, ...(how === 1 ? [] : [byte]));
      return Uint8Array.from(bytes);
    });
