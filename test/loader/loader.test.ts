import { describe, expect, test } from "vitest";
import type { Card } from "../../src/cards/card.js";
import { fromEbcdic, toEbcdic } from "../../src/codes/ebcdic.js";
import { formatLoadMap } from "../../src/loader/map.js";
import { asCards, beforeEnd, esd, loading, shelf, small, typed, UNTOUCHABLE } from "../binder/decks.js";

const start = (address: number) => ({ kind: "start", address });
const textOn = (card: Card | undefined) => card && fromEbcdic(card.bytes, 0, 72).trimEnd();

describe("ESD decks", () => {
  const main = esd("MAIN", { text: "00000000", constants: [[0, 4, "SUB"]], start: 2 });
  const sub = esd("SUB", { text: "00000002", constants: [[0, 4, "*"]] });

  test("are relocated and linked while loading", () => {
    const { first, bytes } = loading(45, [main, sub], { libraries: [UNTOUCHABLE] });
    expect([first, bytes(0x1000, 12)]).toEqual([start(0x1002), "00001008000000000000100A"]);
  });

  test("start at the first section if no END names an entry point", () => {
    expect(loading(25, [sub], { origin: 0x2000 }).first).toEqual(start(0x2000));
  });

  test("are called by name, beside I/O Define cards and data", () => {
    const libraries = [shelf("lib.tap", [main, sub])];
    const { first, hopper, loader } = loading(45, [typed("V0L09A1501", "", "DATA")], { libraries, call: "MAIN" });
    expect([first, hopper.remaining, loader.map.devices[9].type]).toEqual([start(0x1002), 2, "magnetic tape"]);
    expect(loading(45, [], { libraries, call: "MIAN" }).said()).toContain("did you mean MAIN?");
  });

  test.each([
    ["DATA", "V0L09A0306"],
    ["", "DATA"],
    ["V1 ROCKET"],
    ["DATA", "V1SUB"],
    ["V9"],
    ["V3 ENGINE", "X"],
    ["$EOF"],
  ])("leave %j and what follows in the hopper", (...data) => {
    const { first, hopper } = loading(45, [main, sub, typed(...data)]);
    expect([first, hopper.remaining]).toEqual([start(0x1002), data.length]);
  });

  test("are called to the address on a card that stands among blank ones", () => {
    const libraries = [shelf("lib.tap", [sub])];
    const { first, hopper } = loading(45, [typed("", "V0L09A0306", "", "V1     2000", "")], { libraries, call: "SUB" });
    expect([first, hopper.remaining]).toEqual([start(0x2000), 1]);
  });

  test("pass over a card that was punched ahead of a subroutine", () => {
    const { first, said } = loading(45, [main, asCards([toEbcdic(" PHASE SUB", 80)]), sub]);
    expect([first, said()]).toEqual([
      start(0x1002),
      "bound.obj: card 1: warning: passed over 1 card outside any program\n",
    ]);
  });

  test("leave a second program, behind data, for a branch to $L", () => {
    const { loader, hopper } = loading(45, [main, sub, typed("DATA"), esd("NEXT", { length: 2, start: 0 })]);
    expect(textOn(hopper.take())).toBe("DATA");
    expect([loader.next(), loader.next()]).toEqual([start(0x1010), { kind: "empty" }]);
  });

  test("have their routines in memory, and their data next in the hopper, at an XFR", () => {
    const phases = esd("P", {
      text: "00000000",
      constants: [[0, 4, "SUB"]],
      xfr: 0,
      later: [{ text: "BB" }],
      start: 2,
    });
    const { loader, first, hopper, bytes } = loading(25, [phases, typed("DATA")], {
      libraries: [shelf("lib.tap", [sub])],
    });
    expect([first, bytes(0x1000, 12)]).toEqual([{ kind: "xfr", address: 0x1000 }, "00001008000000000000100A"]);
    expect(textOn(hopper.take())).toBe("DATA");
    expect([loader.next(), bytes(0x1000, 1)]).toEqual([start(0x1002), "BB"]);
  });

  test("may not lie over the loader or past memory", () => {
    expect(loading(45, [sub], { origin: 0x800 }).said()).toContain(
      "section SUB (X'0800'-X'0803') lies over the loader",
    );
    const { first, said } = loading(35, [esd("BIG", { length: 0x3001 })], { memorySize: 0x4000 });
    expect(first).toEqual({ kind: "failed" });
    expect(said()).toMatch(/reaches past the end of the 16K memory\nnote: the load is 1 byte too long/);
  });

  test("may not send control outside memory", () => {
    expect(loading(35, [esd("A", { length: 2, start: 0xf000 })]).said()).toContain(
      "END card of module A sends control to X'10000'",
    );
  });

  test("go with no card, loader or model of the 70/15's", () => {
    expect(loading(45, [sub, typed("V600000000")]).said()).toContain("takes no PATCH card");
    expect(loading(45, [sub], { kind: "absolute" }).said()).toContain("takes no ESD deck");
    expect(loading(15, [sub]).said()).toContain("module SUB is an ESD deck, and the 70/15 cannot load one");
    expect(loading(45, [small("A", { text: "00" })]).said()).toContain("the 70/45 cannot load one");
  });

  test("a damaged card is an error, never data", () => {
    const damaged = asCards(sub.map(({ bytes }, i) => (i === 0 ? bytes.with(1, 0) : bytes)));
    expect(loading(45, [esd("A", { length: 2, start: 0 }), damaged]).said()).toContain(
      "card 1: error: this is no object card",
    );
  });
});

describe("low memory", () => {
  const program = small("A", { at: 2000, text: "00", start: 2000 });

  test("holds the parameter constants, the dates and $LS", () => {
    const { bytes, loader } = loading(15, [program], { memorySize: 4096 });
    expect(bytes(146, 6)).toBe("00000FFF0000");
    expect(fromEbcdic(loader.memory, 185, 196)).toBe("11/02/65306");
    expect(bytes(196, 2)).toBe("47F0");
    expect(fromEbcdic(loader.memory, 50, 52)).toBe("V9");
    expect(loading(15, [program]).bytes(148, 2)).toBe("1FFF");
  });

  test("has three bytes for each I/O Define card, wherever it stands", () => {
    const stack = [typed("V0L02A3C41B0"), beforeEnd(program, typed("v0l00a5f52")), typed("V0L09A2026", "DATA")];
    const { bytes, loader, hopper } = loading(15, stack);
    expect([bytes(152, 3), bytes(158, 3), bytes(179, 3), hopper.remaining]).toEqual(["5F5200", "3C41B0", "202600", 1]);
    expect(loader.map.devices.flatMap(({ at, logical }) => (at ? logical : []))).toEqual([0, 2, 9]);
  });

  test.each([
    [15, "V0L09A6006", "1:7: error: I/O Define card: column 7 names trunk 6, and the 70/15 has trunks 0 to 5"],
    [15, "V0L09A0066", "1:9: error: I/O Define card: column 9 names trunk 6"],
    [35, "V0L09A3006", "names channel 3, and the 70/35 has channels 0 to 2"],
    [15, "V0L10A0006", "1:4: error:"],
    [45, "V0L09A000X", "1:10: error:"],
  ] as const)("the 70/%i refuses %s, before or behind the deck", (model, card, complaint) => {
    const deck = model === 15 ? program : esd("A", { length: 2 });
    expect(loading(model, [typed(card), deck]).said()).toContain(complaint);
    expect(loading(model, [deck, typed(card)]).said()).toContain(complaint);
  });
});

describe("cards out of place", () => {
  const main = small("MAIN", { text: "81000000", start: 0 });

  test("the map tells of those that stay in the hopper", () => {
    const { loader } = loading(15, [main, small("MORE", { text: "00" })]);
    expect(formatLoadMap(loader.map)).toMatch(/\nThe loader left 3 cards in the hopper, from .*card 1\n$/);
  });

  test("a PATCH ahead of its program draws a warning", () => {
    const { said } = loading(15, [typed("V60800FFFF"), main], { origin: 0x800 });
    expect(said()).toMatch(/warning: this PATCH card comes before section MAIN/);
  });

  test("an END card cannot have its address typed", () => {
    const { first, said } = loading(15, [typed("V6040081000000", "V9    0400")]);
    expect([first, said()]).toEqual([{ kind: "failed" }, expect.stringMatching(/X'F0F4', which is outside memory/)]);
  });

  test("a card with only a sequence number is a blank one", () => {
    const libraries = [shelf("lib.tap", [esd("A", { length: 2, start: 0 }), esd("B", { length: 2 })])];
    const { loader, said } = loading(45, [typed("V1A        R", "00000020".padStart(80), "V1B        R")], {
      libraries,
    });
    expect([loader.map.sections.map(({ name }) => name), said()]).toEqual([["A", "B"], ""]);
  });
});
