import { describe, expect, test } from "vitest";
import { formatBindMap } from "../../src/binder/map.js";
import { fromEbcdic } from "../../src/codes/ebcdic.js";
import { binding, esd, loading, places, punched, shelf, sketch, small, textOf, typed, UNTOUCHABLE } from "./decks.js";

const caller = (name: string, callee: string) => esd(name, { text: "00000000", constants: [[0, 4, callee]] });
const leaf = (name: string, text = "07FE") => esd(name, { text });

describe("placement", () => {
  test("sections follow one another on doublewords, from X'1000'", () => {
    const { map } = binding([leaf("A"), esd("B", { at: 0x3000, length: 9 }), leaf("C")]);
    expect(places(map)).toEqual({ A: 0x1000, B: 0x1008, C: 0x1018 });
    expect(map).toMatchObject({ name: "A", origin: 0x1000, length: 0x1a });
  });

  test("a program stays where it was assembled, unless an origin is given", () => {
    const deck = esd("A", { at: 0x2000, text: "07FE" });
    expect(binding([deck]).map.origin).toBe(0x2000);
    expect(binding([deck], { origin: 0 }).map.origin).toBe(0);
  });

  test("two unnamed sections are both kept", () => {
    const { map, module } = binding([leaf("", "AA"), leaf("", "BB")]);
    expect(map.sections.map(({ address }) => address)).toEqual([0x1000, 0x1008]);
    expect(textOf(module)).toEqual(["AA", "BB"]);
  });

  test("an origin that would spoil alignment is refused", () => {
    expect(binding([leaf("A")], { origin: 0x1004 }).said).toMatch(/A cannot go to X'1004'.*doublewords/);
    expect(binding([small("A", { text: "00" })], { origin: 901 }).said).toMatch(/even number of bytes/);
  });

  test("overlapping sections name both modules", () => {
    const { said, programs } = binding([esd("A", { length: 32 }), typed("V1     1010R"), leaf("B")]);
    expect(said).toContain("b.obj: card 1: error: section B (X'1010'-X'1011') overlaps section A (X'1000'-X'101F')");
    expect(said).toContain("a.obj: card 1: note:");
    expect(programs).toEqual([]);
  });

  test("a program past the cards' addresses is refused, and one past every memory is remarked", () => {
    expect(binding([esd("A", { length: 16 })], { origin: 0xfffff8 }).said).toMatch(/error: section A .* reaches past/);
    expect(binding([esd("A", { length: 0x80000 })]).said).toMatch(/^warning: .* no 70\/55 has so much/);
  });
});

describe("relocation", () => {
  const x = esd("X", { text: "00" });

  test("A(W+W) gains the distance twice", () => {
    const { module } = binding([
      esd("P", {
        length: 12,
        text: { 4: "00000008" },
        constants: [
          [4, 4, "*"],
          [4, 4, "*"],
        ],
      }),
    ]);
    expect(textOf(module)).toEqual(["00002008"]);
    expect(module.segments[0].relocations).toHaveLength(2);
  });

  test("AL3(X-1) leaves the byte before it alone", () => {
    expect(textOf(binding([x, esd("P", { text: "AAFFFFFF", constants: [[1, 3, "X"]] })]).module)[1]).toBe("AA000FFF");
  });

  test("A(P-X) is a difference, which no longer moves", () => {
    const difference = esd("P", {
      text: "00000000",
      constants: [
        [0, 4, "*"],
        [0, 4, "-X"],
      ],
    });
    const { module } = binding([x, typed("V1     2000R"), difference]);
    expect(textOf(module)[1]).toBe("00001000");
    expect(module.segments[0].relocations).toEqual([]);
  });

  test("items at one address are summed before the fit is checked", () => {
    const { module, said } = binding([
      x,
      esd("P", {
        text: "00",
        constants: [
          [0, 1, "*"],
          [0, 1, "-X"],
        ],
      }),
    ]);
    expect([said, textOf(module)[1]]).toEqual(["", "08"]);
  });

  test("a negative difference is in two's complement", () => {
    expect(
      textOf(
        binding([
          x,
          esd("P", {
            text: "0000",
            constants: [
              [0, 2, "-*"],
              [0, 2, "X"],
            ],
          }),
        ]).module,
      )[1],
    ).toBe("FFF8");
  });

  test("a value that does not fit names both modules", () => {
    const { said } = binding([x, esd("P", { text: "0000", constants: [[0, 2, "X"]] })], { origin: 0x12000 });
    expect(said).toMatch(/p.obj: card 1: error: the value X'12000' does not fit in the 2 bytes .* module P/);
    expect(said).toContain("x.obj: card 1: note: X is defined in module X");
  });

  test("an address in the upper half of two bytes is not taken for a negative number", () => {
    const far = esd("P", { length: 0xf100, text: "F000", constants: [[0, 2, "*"]] });
    expect(binding([far], { origin: 0x2000 }).said).toContain("X'11000' does not fit");
    expect(textOf(binding([far], { origin: 0x800 }).module)).toEqual(["F800"]);
  });

  test("a flag in the high byte of a word survives", () => {
    expect(textOf(binding([esd("P", { text: "80000004", constants: [[0, 4, "*"]] })]).module)).toEqual(["80001004"]);
  });
});

describe("names", () => {
  test("an undefined name lists every module that wants it, and a near spelling", () => {
    expect(binding([caller("A", "RATSE"), caller("B", "RATSE"), leaf("RATES")]).said).toBe(
      "a.obj: card 1: error: RATSE is undefined: module A refers to it\n" +
        "b.obj: card 1: note: module B refers to it too\nnote: did you mean RATES?\n",
    );
  });

  test("a duplicate names both modules", () => {
    expect(binding([leaf("A"), esd("B", { text: "00", entries: { A: 0 } })]).said).toBe(
      "b.obj: card 1: error: A is defined twice: here as an ENTRY in module B\n" +
        "a.obj: card 1: note: and first as a section in module A\n",
    );
  });

  test("an ENTRY may repeat its own section's name", () => {
    expect(binding([esd("A", { text: "00", entries: { A: 0 } })]).said).toBe("");
  });

  test("the first END that names an entry point gives it, unless one is asked for", () => {
    const decks = [leaf("A"), esd("B", { length: 8, start: 4, entries: { GO: 6 } }), esd("C", { length: 2, start: 0 })];
    expect(binding(decks).map.start).toBe(0x100c);
    expect(binding(decks, { entry: "GO" }).map.start).toBe(0x100e);
    expect(binding(decks, { entry: "GOO" }).said).toMatch(/entry point GOO is not.*\nnote: did you mean GO\?/);
    expect(binding([esd("A", { length: 2, start: "B" }), leaf("B")]).map.start).toBe(0x1008);
  });

  test("a name must suit the cards", () => {
    expect(binding([leaf("A")], { name: "NINELONGS" }).said).toContain("holds 8 characters");
    expect(binding([small("A", { text: "00" })], { name: "FIVES" }).said).toContain("holds 4 characters");
    expect(binding([leaf("A")], { name: "A B" }).said).toContain("no name for a program");
    expect(binding([leaf("A"), leaf("B")], { name: "B" }).said).toMatch(/warning: .*B of module B is no entry/);
  });
});

describe("common areas", () => {
  const user = (name: string, area: string, length: number) =>
    esd(name, { text: "00000004", commons: { [area]: length }, constants: [[0, 4, area]] });

  test.each(["WORK", ""])("'%s' takes the largest length, after the sections", (area) => {
    const { map, module } = binding([user("A", area, 8), user("B", area, 40), user("C", area, 16)]);
    expect(map.sections.at(-1)).toMatchObject({ kind: "common", address: 0x1018, length: 40, module: "B" });
    expect(textOf(module)).toEqual(["0000101C", "0000101C", "0000101C"]);
  });

  test("a section of the same name fills it, and grows to its length", () => {
    const { map, module } = binding([leaf("WORK", "1234"), user("A", "WORK", 32)]);
    expect(places(map)).toEqual({ WORK: 0x1000, A: 0x1020 });
    expect(textOf(module)).toEqual(["1234", "00001004"]);
  });

  test("it satisfies an EXTRN, with no search", () => {
    const { module } = binding([caller("A", "WORK"), user("B", "WORK", 8)], { libraries: [UNTOUCHABLE] });
    expect(textOf(module)[0]).toBe("00001010");
  });

  test("one that is bound can be shared again, but cannot grow", () => {
    const { deck } = binding([user("A", "WORK", 16)]);
    expect(textOf(binding([deck, user("B", "WORK", 16)]).module)).toEqual(["0000100C", "0000100C"]);
    expect(binding([deck, user("B", "WORK", 17)]).said).toMatch(
      /WORK is 17 bytes long in module B\n.*module A .* only 16/,
    );
  });
});

describe("library search", () => {
  test("finds what the routines want in turn, whatever their order", () => {
    const libraries = [shelf("lib.tap", [leaf("A"), caller("B", "A"), leaf("UNUSED")])];
    const { map } = binding([caller("MAIN", "B")], { libraries });
    expect(places(map)).toEqual({ MAIN: 0x1000, B: 0x1008, A: 0x1010 });
    expect(map.sections[1].library).toBe("lib.tap");
  });

  test("finds a member by an ENTRY or by a later section", () => {
    const two = sketch("esd", "FIRST", { length: 8 });
    const sections = punched({
      ...two,
      symbols: [...two.symbols, { kind: "section", name: "SECOND", address: 8, length: 8 }],
    });
    const libraries = [shelf("lib.tap", [sections, esd("IOCS", { length: 8, entries: { OUT: 4 } })])];
    const { module } = binding([caller("A", "OUT"), caller("B", "SECOND")], { libraries });
    expect(textOf(module)).toEqual(["00001014", "00001020"]);
  });

  test("touches no library unless an external is open there", () => {
    expect(binding([caller("A", "B"), leaf("B")], { libraries: [UNTOUCHABLE] }).said).toBe("");
    expect(binding([caller("A", "B")], { libraries: [shelf("lib.tap", [leaf("B")]), UNTOUCHABLE] }).said).toBe("");
  });

  test("a weak external pulls nothing in, and stays zero wherever the program goes", () => {
    const deck = esd("A", { text: "00000000", weak: ["B"], constants: [[0, 4, "B"]] });
    const { module } = binding([deck], { libraries: [UNTOUCHABLE] });
    expect([textOf(module), module.segments[0].relocations]).toEqual([["00000000"], []]);
    expect(textOf(binding([deck, leaf("B")]).module)[0]).toBe("00001008");
  });

  test("the user's own definition wins over a routine's", () => {
    const libraries = [shelf("lib.tap", [esd("IOCS", { length: 8, entries: { IN: 0, OUT: 4 } })])];
    const { module, said } = binding([caller("A", "IN"), caller("B", "OUT"), leaf("IN")], { libraries });
    expect([said, ...textOf(module)]).toEqual(["", "00001010", "0000101C", "07FE"]);
    expect(module.entries.filter(({ name }) => name === "IN")).toEqual([{ name: "IN", section: 0, address: 0x1010 }]);
  });

  test("two routines of one library that define one name are an error", () => {
    const both = ["B", "C"].map((name) => esd(name, { length: 2, entries: { SAME: 0 } }));
    const { said } = binding([caller("M", "B"), caller("N", "C")], { libraries: [shelf("lib.tap", both)] });
    expect(said).toContain("SAME is defined twice");
  });

  test("a routine's END card does not start the program, and the other family's routines are not seen", () => {
    const libraries = [
      shelf("lib.tap", [small("B", { text: "00" })]),
      shelf("more.tap", [esd("B", { length: 2, start: 0 })]),
    ];
    const { map } = binding([caller("A", "B")], { libraries });
    expect([map.start, map.sections[1].library]).toEqual([undefined, "more.tap"]);
  });

  test("suggests a library's name", () => {
    expect(binding([caller("A", "SNPA")], { libraries: [shelf("lib.tap", [leaf("SNAP")])] }).said).toContain(
      "mean SNAP?",
    );
  });
});

describe("a bound ESD deck", () => {
  test("can be moved and bound again, even from 300 sections", () => {
    const chain = Array.from({ length: 300 }, (_, i) => caller(`M${i}`, `M${(i + 1) % 300}`));
    const again = binding([caller("NEW", "M299"), binding(chain).deck], { origin: 0x8000 });
    expect(again.said).toBe("");
    const text = textOf(again.module);
    expect([text[0], text[1], text[300]]).toEqual(["00008960", "00008010", "00008008"]);
  });

  test("keeps its XFR overlays, and has the subroutines of a phase ahead of its XFR", () => {
    const phases = esd("P", {
      text: "00000000",
      constants: [[0, 4, "SUB"]],
      xfr: 2,
      later: [{ card: "DATA" }, { text: "00000001", constants: [[0, 4, "*"]] }],
      start: 0,
    });
    const { loader, first, bytes, hopper } = loading(45, [binding([phases, leaf("SUB")]).deck], { origin: 0x3000 });
    expect([first, bytes(0x3000, 10)]).toEqual([{ kind: "xfr", address: 0x3002 }, "000030080000000007FE"]);
    expect(fromEbcdic(hopper.take()?.bytes ?? new Uint8Array()).trim()).toBe("DATA");
    expect([loader.next(), bytes(0x3000, 4)]).toEqual([{ kind: "start", address: 0x3000 }, "00003001"]);
  });

  test("may have a module over another once an XFR has passed control", () => {
    const { module, said } = binding([
      esd("INIT", { text: "AAAA", xfr: 0 }),
      typed("V1     1000R"),
      leaf("MAIN", "BBBB"),
    ]);
    expect([said, ...textOf(module)]).toEqual(["", "AAAA", "BBBB"]);
  });

  test("has RCA's codes, or IBM's if asked", () => {
    expect([binding([leaf("A")]).cards[0][24], binding([leaf("A")], { ibm: true }).cards[0][24]]).toEqual([0xf0, 0x00]);
  });
});

describe("a parameter deck", () => {
  const deck = small("A", { text: "00" });

  test("gives the name, sequence, increment and date of each program", () => {
    const { programs, said } = binding([
      typed("$BIND ONE 100 10 1966-02-01"),
      deck,
      typed("", "$bin two"),
      deck,
      typed("$eof", ""),
    ]);
    expect(said).toBe("");
    expect(programs.map(({ cards }) => cards.map((card) => fromEbcdic(card, 72)))).toEqual([
      ["ONE 0100", "ONE 0110", "ONE 0120"],
      ["TWO 0001", "TWO 0002", "TWO 0003"],
    ]);
    expect(fromEbcdic(programs[0].cards[0], 10, 21)).toBe("02/01/66032");
  });

  test.each([
    ["$BIND", "1:1: error: $BIND needs a name"],
    ["$BIDN A", "1:1: error: the binder has no parameter $BIDN"],
    ["$BIND A 1O", "1:9: error: the sequence number must be from 0 to 9999, not 1O"],
    ["$BIND A 1 0", "1:11: error: the increment must be from 1"],
    ["$BIND A 1 1 1965-02-30", "1:13: error: 1965-02-30 is no date"],
    ["$BIND A 1 1 1965-02-03 X", "1:24: error: $BIND takes four operands"],
    ["$BIND LONGER", "1:7: error: the name LONGER is too long"],
    ["$BIND A\n$BIND B", "1: error: no program follows this card"],
    ["$EOF", "a.obj: card 1: error: this card comes after the end of the job"],
    ["BIND A", "1: error: this is no object card, SLC/CALL card or parameter"],
  ])("refuses %j", (card, complaint) => {
    const { said, programs } = binding([typed(card), deck]);
    expect(said).toContain(complaint);
    expect(programs).toEqual([]);
  });

  test("refuses a deck ahead of the first $BIND card", () => {
    expect(binding([deck, typed("$BIND B"), deck]).said).toContain("comes before the first $BIND");
  });
});

test("a deck without its END card is refused", () => {
  expect(binding([leaf("A").slice(0, -1)]).said).toBe("a.obj: card 2: error: the deck ends here without an END card\n");
  expect(binding([leaf("A").slice(0, -1), leaf("B")]).said).toContain("an END card is missing");
});

test("the map has sections, entries and a cross-reference", () => {
  const main = esd("MAIN", {
    text: "00000000 00000000",
    weak: ["OWN"],
    constants: [
      [0, 4, "OUT"],
      [4, 4, "OWN"],
    ],
    start: 0,
  });
  const libraries = [shelf("lib.tap", [esd("IOCS", { length: 18, entries: { OUT: 4 } })])];
  expect(formatBindMap(binding([main], { libraries }).map)).toBe(`\
Program MAIN: origin 001000, length 00001A (26 bytes), entry point 001000

NAME  KIND     ADDRESS  LENGTH  ASSEMBLED  MODULE  FROM
MAIN  section  001000   000008  000000     MAIN    main.obj
IOCS  section  001008   000012  000000     IOCS    lib.tap

ENTRY  ADDRESS  SECTION
OUT    00100C   IOCS

SYMBOL  ADDRESS  SECTION  REFERRED TO AT
OUT     00100C   IOCS     001000 in MAIN
OWN     open     (weak)   001004 in MAIN
`);
});
