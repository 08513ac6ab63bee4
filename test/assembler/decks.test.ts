import fc from "fast-check";
import { expect, test } from "vitest";
import { fromEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes } from "../../src/codes/hex.js";
import { MODELS } from "../../src/isa/models.js";
import { assembled, cards } from "./support.js";

const columns = (card: Uint8Array, from: number, to: number) => hexBytes(card.subarray(from - 1, to));
const kinds = (deck: Uint8Array[]) => deck.map((card) => fromEbcdic(card, 1, 4)).join(" ");
const relocations = (source: string, options = {}) =>
  assembled(cards(source), options).module.segments.flatMap((segment) => segment.relocations);

test("text fills its cards, and END names the entry", () => {
  const deck = assembled("P START 0\n DC 60X'FF'\nG BR 14\n END G").cards;
  expect(kinds(deck)).toBe("ESD TXT TXT END");
  expect(columns(deck[0], 11, 32)).toBe("001040400001D740404040404040F00000004000003E");
  expect(deck.slice(1, 3).map((card) => columns(card, 6, 12))).toEqual(["00000040400038", "00003840400006"]);
  expect([columns(deck[3], 6, 8), columns(deck[3], 15, 16)]).toEqual(["00003C", "0001"]);
});

test("DS, and the gap before a pool, punch no text; the gap before a DC is zeros", () => {
  const { module } = assembled(cards("P START 0 /  USING P,1 /  DC X'01' /  DC H'2' /  DS F /  IC 1,=X'03'"));
  const text = module.segments[0].text.map(({ address, bytes }) => [address, hexBytes(bytes)]);
  expect(text).toEqual([
    [0, "01000002"],
    [8, "43101010"],
    [16, "03"],
  ]);
});

test("a doubled address is relocated twice", () => {
  const source = "P START 0 /  DS F / W DC A(W+W) / N DC F'1'";
  const item = { symbol: 0, section: 0, address: 4, length: 4, subtract: false };
  expect(assembled(cards(source)).text).toBe("0000000800000001");
  expect(relocations(source)).toEqual([item, item]);
});

test("externals may be offset and subtracted", () => {
  const source = "P START 0 /  EXTRN X /  DC X'AA',AL3(X-1) /  DC A(P-X)";
  expect(assembled(cards(source)).text).toBe("AAFFFFFF00000000");
  expect(relocations(source)).toMatchObject([
    { symbol: 1, address: 1, length: 3, subtract: false },
    { symbol: 0, address: 4, length: 4, subtract: false },
    { symbol: 1, address: 4, length: 4, subtract: true },
  ]);
});

test("an address constant is relocated by the net count of each section and external", () => {
  const term = fc.tuple(fc.constantFrom("+", "-"), fc.constantFrom("P", "Q", "X", "5"));
  fc.assert(
    fc.property(fc.array(term, { maxLength: 12 }), (terms) => {
      const source = `P START 64 /  DC A(0${terms.flat().join("")}) / Q CSECT /  EXTRN X`;
      const net = (name: string) =>
        terms.reduce((n, [sign, each]) => n + (each !== name ? 0 : sign === "+" ? 1 : -1), 0);
      const counts = [0, 0, 0];
      for (const { symbol, subtract } of relocations(source)) counts[symbol] += subtract ? -1 : 1;
      expect(counts).toEqual(["P", "Q", "X"].map(net));
      expect(Number.parseInt(assembled(cards(source)).text, 16) | 0).toBe(
        64 * net("P") + 72 * net("Q") + 5 * net("5") || 0,
      );
    }),
  );
});

test("an address that later text replaces is not relocated, but one that only gains a flag is", () => {
  expect(relocations("P START 0 /  DC A(P) /  ORG P /  DC F'1'")).toEqual([]);
  expect(relocations("P START 0 /  DC A(P) /  ORG P /  DC A(P+4)")).toHaveLength(1);
  expect(relocations("P START 0 /  DC A(P) /  ORG P /  DC X'80'")).toHaveLength(1);
});

test("the dictionary has each kind of symbol, in order of appearance", () => {
  const source =
    "P START 0 /  ENTRY E,P,E /  EXTRN X /  WXTRN W / E DC V(Y,X) /  COM /  DS 3F / D DSECT /  DC V(Z) /  CSECT";
  const { module, cards: deck } = assembled(cards(source));
  expect(module.symbols).toEqual([
    { kind: "section", name: "P", address: 0, length: 8 },
    { kind: "external", name: "X", reference: "extrn" },
    { kind: "external", name: "W", reference: "weak" },
    { kind: "external", name: "Y", reference: "v" },
    { kind: "common", name: "", address: 0, length: 12 },
    { kind: "section", name: "", address: 8, length: 0 },
  ]);
  expect(module.entries).toEqual([{ name: "E", section: 0, address: 0 }]);
  expect([columns(deck[0], 25, 25), columns(deck[0], 41, 41)]).toEqual(["F0", "F2"]);
});

test("a V literal is external though a dummy section uses it first", () => {
  expect(relocations("P START 0 /  USING P,1 / D DSECT /  L 1,=V(X) / P CSECT /  L 1,=V(X)")).toMatchObject([
    { symbol: 1 },
  ]);
});

test("EQU before the first section opens none, and the last pool ends the first", () => {
  const { module, text } = assembled(cards("R1 EQU 1 / P CSECT /  USING P,15 /  L R1,=F'1'"));
  expect(module.symbols).toEqual([{ kind: "section", name: "P", address: 0, length: 12 }]);
  expect(text).toBe("5810F00800000001");
});

test("XFR, PUNCH and REPRO put their cards where they stood", () => {
  const source = " PUNCH 'FIRST' / P START 0 /  DC A(P) /  XFR P /  REPRO /  as it's typed & X /  DC X'01'";
  const deck = assembled(cards(source)).cards;
  expect(kinds(deck)).toBe("IRS ESD TXT RLD XFR as  TXT END");
  expect(fromEbcdic(deck[5])).toBe(" as it's typed & X".padEnd(80));
});

test("the name of the first TITLE identifies the deck", () => {
  const deck = assembled(cards("PAYR TITLE 'PAY' / P START 0 / MORE TITLE 'MORE'")).cards;
  expect(fromEbcdic(deck[0], 72)).toBe("PAYR0001");
});

test("stacked programs give stacked decks, or none if one is faulty", () => {
  expect(assembled("A START\n END\n* ASIDE\nB START\n END\n\n* THE END\n/*\n").programs).toHaveLength(2);
  expect(assembled("A START\n END\n OOPS\n END\n").programs).toEqual([]);
});

test("more than 255 external symbols are refused, unless the deck is IBM's", () => {
  const source = cards(Array.from({ length: 256 }, (_, i) => `S${i} CSECT`).join(" / "));
  expect(assembled(source).told).toContain("255");
  expect(assembled(source, { ibm: true }).module.symbols).toHaveLength(256);
});

test("--ibm takes the System/360's own instructions", () => {
  expect(assembled(cards(" LPSW 8 /  TS 0(1)"), { ibm: true }).text).toBe("8200000893001000");
});

test("a 70/15 deck floats its addresses and chains its external references", () => {
  const source = " EXTRN FAR\nPROG START 1000\n ENTRY GO\nGO B GO\n B FAR\n DC A(FAR),A(7)\n END GO";
  const deck = assembled(source, { model: MODELS[15] }).cards;
  expect(deck.map((card) => fromEbcdic(card, 0, 2))).toEqual(["V3", "V4", "V5", "V7", "V9"]);
  expect(columns(deck[0], 3, 10)).toBe("D7D9D6C703E803F4");
  expect(fromEbcdic(deck[0], 10, 21)).toBe("03/15/67074");
  // The second and fifth pairs of bytes float: GO, and the link back to the first reference.
  expect(columns(deck[2], 3, 9)).toBe("480000000C03E8");
  expect(columns(deck[2], 11, 22)).toBe("47F003E847F0000003EE0007");
  expect(columns(deck[3], 3, 8)).toBe("C6C1D94003F0");
});

test("XFR on the 70/15 is an EXECUTE card with a branch", () => {
  const { module } = assembled(cards("P START 1000 /  DC X'01' /  XFR P"), { model: MODELS[15] });
  expect(module.segments[0].closing).toEqual({
    kind: "execute",
    bytes: Uint8Array.of(0x47, 0xf0, 3, 0xe8),
    floats: [2],
  });
});

test("symbols and lines tell a debugger where things are", () => {
  const { symbols, lines } = assembled(cards(" MACRO /  TWO /  LR 1,2 /  LR 3,4 /  MEND / P START 8 /  TWO / N EQU 5"));
  expect(symbols()).toEqual([
    { name: "P", section: 0, value: 8, length: 1, type: "J" },
    { name: "N", value: 5, length: 1, type: "U" },
  ]);
  expect(lines()).toMatchObject([8, 10].map((address) => ({ address, length: 2, at: { line: 7, text: " TWO" } })));
});
