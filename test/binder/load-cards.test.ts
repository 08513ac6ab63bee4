import { describe, expect, test } from "vitest";
import { fromEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes } from "../../src/codes/hex.js";
import { loadCardKind } from "../../src/object/load-cards.js";
import { beforeEnd, binding, esd, places, shelf, small, typed } from "./decks.js";

const leaf = (name: string, text = "07FE") => esd(name, { text });

describe("the 70/15", () => {
  const main = small("MAIN", {
    text: "47F00000 47F00000 0004",
    constants: [
      [2, 2, "SUB"],
      [6, 2, "SUB"],
      [8, 2, "*"],
    ],
    start: 0,
  });
  const sub = small("RTN", { text: "0000 47F00000", entries: { SUB: 2 }, constants: [[4, 2, "*"]] });

  test("gets one Program card, text without float bits, and an END card", () => {
    const { cards } = binding([main, sub], { origin: 0x400 });
    expect(cards.map(loadCardKind)).toEqual(["Program", "Text", "END"]);
    expect([fromEbcdic(cards[0], 0, 6), hexBytes(cards[0].subarray(6, 10)), fromEbcdic(cards[0], 10, 21)]).toEqual([
      "V3MAIN",
      "04000410",
      "11/02/65306",
    ]);
    expect(hexBytes(cards[1].subarray(2, 26))).toBe("0000000010040040" + "47F0040C47F0040C0404000047F0040A");
    expect(hexBytes(cards[2].subarray(6, 8))).toBe("0400");
  });

  test("by default clears all four absolute loaders, and never lies in the smallest", () => {
    expect(binding([main, sub]).map.origin).toBe(852);
    expect(binding([main, sub], { origin: 416 }).said).toContain("smallest loader's memory");
  });

  test("floats EXECUTE cards, within a program and after it", () => {
    const execute = { text: "47F00002", floats: [2] };
    const alone = small("X", { execute }).filter(({ bytes }) => loadCardKind(bytes) === "EXECUTE");
    const { cards } = binding([small("A", { text: "0000", execute }), small("B", { text: "00" }), alone], {
      origin: 0x400,
    });
    const floated = cards
      .filter((card) => loadCardKind(card) === "EXECUTE")
      .map((card) => hexBytes(card.subarray(2, 14)));
    expect(floated).toEqual(["000000004040404047F00402", "000000004040404047F00404"]);
  });

  test.each([
    ["I/O Define", "V0L09A0306"],
    ["PATCH", "V600000000"],
    ["Hexadecimal Execute", "V8    47F000C8"],
  ])("refuses a %s card, and shows it", (kind, card) => {
    for (const stack of [
      [typed(card), main, sub],
      [beforeEnd(main, typed(card)), sub],
    ]) {
      expect(binding(stack).said).toContain(`cards.txt:1:1: error: the binder takes no ${kind} card\n    1 | ${card}`);
    }
  });

  test("calls programs from a PLT, to the addresses on the cards", () => {
    const libraries = [shelf("lib.tap", [main, sub])];
    expect(places(binding([typed("V1MAIN 0500", "v1rtn  0600r")], { libraries }).map)).toEqual({
      MAIN: 0x500,
      RTN: 0x600,
    });
    expect(binding([typed("V1MIAN")], { libraries }).said).toMatch(/no program MIAN in lib.tap\n[\s\S]*mean MAIN\?/);
  });

  test("a blank column 12 erases the table, and the error says so", () => {
    const { said } = binding([main, typed("V1     0600"), sub]);
    expect(said).toMatch(/SUB is undefined[\s\S]*module RTN defines it\ncards.txt:1:12: note: but this card erases/);
    expect(binding([sub, typed("V1"), sub]).said).toBe("");
  });

  test("a bound program that is moved draws a warning", () => {
    expect(binding([binding([main, sub]).deck], { origin: 2000 }).said).toMatch(
      /warning: module MAIN has no float bits/,
    );
  });

  test("cannot be bound to an ESD deck", () => {
    expect(binding([sub, leaf("A")]).said).toMatch(/module A is an ESD deck\n.*module RTN, which is a 70\/15 deck/);
  });
});
