import { describe, expect, test } from "vitest";
import type { Card } from "../../src/cards/card.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { LOADER_KINDS, type LoaderKind } from "../../src/loader/kinds.js";
import { formatLoadMap, sectionAt } from "../../src/loader/map.js";
import { loadCardKind } from "../../src/object/load-cards.js";
import { beforeEnd, binding, loading, shelf, small, typed, UNTOUCHABLE } from "../binder/decks.js";

const start = (address: number) => ({ kind: "start", address });
const only = (kind: string, deck: Card[]) => deck.filter(({ bytes }) => loadCardKind(bytes) === kind);

describe("the 70/15's loaders", () => {
  const absolute = (at: number, length = 2) => small("A", { at, length, text: "1234", start: at });
  const main = small("MAIN", {
    text: "47F00000 0004",
    constants: [
      [2, 2, "SUB"],
      [4, 2, "*"],
    ],
    start: 0,
  });
  const sub = small("RTN", { text: "0000 47F00000", entries: { SUB: 2 }, constants: [[4, 2, "*"]] });
  const deck = absolute(2000);

  test.each<[string, Card[][], LoaderKind[]]>([
    ["I/O Define", [typed("V0L09A0306"), deck], [...LOADER_KINDS]],
    ["EXECUTE", [only("EXECUTE", small("X", { execute: { text: "47F000C8" } })), deck], [...LOADER_KINDS]],
    ["SLC/CALL", [typed("V1"), deck], ["plt", "batched-plt", "relocatable"]],
    ["PATCH", [beforeEnd(deck, typed("V607D000"))], ["patch", "relocatable"]],
    ["Hexadecimal Execute", [typed("V8    47F000C8"), deck], ["patch", "relocatable"]],
    ["ENTRY", [small("A", { at: 2000, length: 2, entries: { E: 2000 } })], ["relocatable"]],
    ["EXTRN", [small("A", { at: 2000, length: 2, externals: ["A"] })], ["relocatable"]],
  ])("take a %s card as table 3 says, and the smallest is chosen", (card, stack, takers) => {
    for (const kind of LOADER_KINDS) {
      const refusal = takers.includes(kind) ? /^$/ : `takes no ${card} card`;
      expect(loading(15, stack, { kind }).said()).toMatch(refusal);
    }
    expect(loading(15, stack).loader.map.loader).toBe(takers[0]);
  });

  test.each([
    ["absolute", 417],
    ["patch", 613],
    ["plt", 787],
    ["batched-plt", 851],
    ["relocatable", 1543],
  ] as const)("%s keeps memory through %i", (kind, last) => {
    expect(loading(15, [absolute(last + 1)], { kind }).first).toEqual(start(last + 1));
    expect(loading(15, [absolute(last)], { kind }).said()).toMatch(/error: section A .* lies over the .*Loader/);
  });

  test("keep the top of memory for the batch and the table", () => {
    const options = { memorySize: 4096 };
    expect(loading(15, [absolute(3000, 1096)], options).said()).toBe("");
    expect(loading(15, [absolute(3000, 1097)], options).said()).toContain("past the end of the 4K memory");
    expect(loading(15, [absolute(3000, 696)], { ...options, kind: "batched-plt" }).said()).toBe("");
    expect(loading(15, [absolute(3000, 697)], { ...options, kind: "batched-plt" }).said()).toContain(
      "over the batch read area",
    );
    const entered = (length: number) => small("A", { at: 3000, length, entries: { E: 3000 } });
    expect(loading(15, [entered(1090)], options).said()).toBe("");
    expect(loading(15, [entered(1091)], options).said()).toContain("over the ENTRY-EXTRN table (X'0FFA'-X'0FFF')");
  });

  test("link at 1544, with the table from the top of memory down", () => {
    const other = small("B", { length: 2, entries: { B1: 0 } });
    const { first, bytes } = loading(15, [main, other, sub], { memorySize: 4096 });
    expect([first, bytes(0x608, 14)]).toEqual([start(0x608), "47F00612060C0000000047F00610"]);
    expect(bytes(4084, 12)).toBe("C2F14040060E" + "E2E4C2400612");
  });

  test("move a program only if they must, and only the Relocatable Loader can", () => {
    const floating = (at: number) => small("A", { at, text: "0000", constants: [[at, 2, "*"]], start: at });
    expect(loading(15, [floating(500)]).loader.map).toMatchObject({ loader: "absolute", start: 500 });
    expect(loading(15, [floating(0)]).loader.map).toMatchObject({ loader: "relocatable", start: 1544 });
    expect(loading(15, [floating(500)], { origin: 2000 }).first).toEqual(start(2000));
    expect(loading(15, [floating(0)], { kind: "absolute" }).said()).toContain("lies over the reserved memory");
    expect(loading(15, [floating(500)], { kind: "absolute", origin: 2000 }).said()).toContain("cannot move module A");
  });

  test("never move a bound program out of the way", () => {
    const libraries = [shelf("lib.tap", [binding([main, sub], { origin: 500 }).deck])];
    expect(loading(15, [], { libraries, call: "MAIN" }).said()).toMatch(
      /over the Absolute PLT Loader.*\n.*begin at X'0314'/,
    );
  });

  test.each([
    [false, "plt", "batched-plt"],
    [true, "batched-plt", "plt"],
  ] as const)("read a tape that is batched (%s) with %s", (batched, right, wrong) => {
    const libraries = [shelf("lib.tap", [deck], batched)];
    expect(loading(15, [typed("V1A")], { libraries }).loader.map).toMatchObject({ loader: right, start: 2000 });
    expect(loading(15, [], { libraries, call: "A", kind: wrong }).said()).toContain("cannot read lib.tap");
    expect(loading(15, [], { libraries, call: "A", kind: "absolute" }).said()).toContain("cannot call a program");
  });

  test("start once no external is open, and leave later cards", () => {
    const { first, hopper } = loading(15, [main, sub, deck, typed("DATA")], { libraries: [UNTOUCHABLE] });
    expect([first, hopper.remaining]).toEqual([start(1544), 4]);
  });

  test("search the library when the program cards run out", () => {
    const libraries = [shelf("lib.tap", [sub])];
    const { places, hopper } = loading(15, [main, small("TABL", { length: 4 }), typed("DATA")], { libraries });
    expect([places(), hopper.remaining]).toEqual([{ MAIN: 1544, TABL: 1550, RTN: 1554 }, 1]);
    expect(loading(15, [main, typed("DATA")]).said()).toContain("SUB is undefined");
  });

  test("read on after an END card with no address, and take a typed one", () => {
    expect(loading(15, [sub]).first).toEqual({ kind: "empty" });
    expect(loading(15, [sub, typed("V9SUB")]).first).toEqual(start(1546));
    expect(loading(15, [sub, typed("V9SUV")]).said()).toMatch(/SUV is undefined[\s\S]*mean SUB/);
  });

  test("take text with no Program card", () => {
    const { first, bytes, said } = loading(15, [deck.slice(1)]);
    expect([first, bytes(2000, 2), said()]).toEqual([start(2000), "1234", ""]);
    expect(loading(15, [sub, deck.slice(1)]).said()).toContain("a.obj: card 2: warning: no Program card comes before");
  });

  test("load for a 70/25", () => {
    const { first, loader, bytes } = loading(25, [main, sub], { memorySize: 16384 });
    expect([first, loader.map.family, bytes(148, 2), bytes(16378, 6)]).toEqual([
      start(1544),
      "load",
      "3FFF",
      "E2E4C2400610",
    ]);
  });

  describe("PATCH", () => {
    const patch = (text: string, mark = " ") => typed(text.padEnd(71) + mark);

    test("floats its address and each R, but not its address after an N", () => {
      const patches = [...patch("V60000AA0002RBB"), ...patch("V608000004R", "N")];
      const { bytes } = loading(15, [main, beforeEnd(sub, patches)]);
      expect([bytes(0x60e, 6), bytes(0x800, 2)]).toEqual(["AA0610BB060E", "0612"]);
    });

    test("takes effect where it stands, or right behind the END card", () => {
      expect(loading(15, [deck.toSpliced(1, 0, ...patch("V607D0AAAAAA"))]).bytes(2000, 3)).toBe("1234AA");
      expect(loading(15, [deck, patch("V607D0AA")]).bytes(2000, 2)).toBe("AA34");
    });

    test("may set the date, but not touch the loader or pass memory", () => {
      expect(loading(15, [patch("V600B9F0F7", "N"), deck]).bytes(185, 3)).toBe("F0F761");
      expect(loading(15, [patch("V6026500"), deck]).said()).toContain(
        "(X'0265'-X'0265') lies over the Absolute/Patch Loader",
      );
      expect(loading(15, [patch("V61FFF0000"), deck]).said()).toContain("past the end of the 8K memory");
    });
  });

  test("put EXECUTE cards of both kinds in the card image area, floated, in their turn", () => {
    const program = small("A", {
      text: "AA",
      execute: { text: "47F00002", floats: [2] },
      later: [{ text: "BB" }],
      start: 0,
    });
    const { loader, first, bytes } = loading(15, [beforeEnd(program, typed("V8    47F00004R"))]);
    expect([first, bytes(60, 4), bytes(1544, 1)]).toEqual([{ kind: "execute", address: 60 }, "47F0060A", "AA"]);
    expect([loader.next(), bytes(60, 4), bytes(1544, 1)]).toEqual([{ kind: "execute", address: 60 }, "47F0060C", "BB"]);
    expect(loader.next()).toEqual(start(1544));
  });

  describe("overlays", () => {
    const root = small("ROOT", { length: 16, entries: { BACK: 4 }, externals: ["SUB"], start: 0 });
    const overlay = (name: string) =>
      small(name, {
        text: "0000 0000",
        entries: { GO: 0 },
        constants: [
          [0, 2, "BACK"],
          [2, 2, "SUB"],
        ],
        start: 0,
      });
    const libraries = [shelf("lib.tap", [overlay("ONE"), sub, overlay("TWO")])];
    const called = () => {
      const state = loading(15, [root, typed("DATA")], { libraries });
      const call = (card: string) => {
        state.loader.memory.set(toEbcdic(card, 80), 50);
        return state.loader.next("$LS");
      };
      return { ...state, call };
    };

    test("come from the hopper at a branch to $L, though the root waited for a routine", () => {
      const { loader, first, bytes, places } = loading(15, [root, typed("V1     0800R"), overlay("ONE")], {
        libraries,
      });
      expect([first, places()]).toEqual([start(0x608), { ROOT: 0x608, RTN: 0x618 }]);
      expect([loader.next(), bytes(0x800, 4)]).toEqual([start(0x800), "060C061A"]);
    });

    test("come from the tape at a branch to $LS, as often as they are called", () => {
      const { call, loader, hopper, said } = called();
      for (const name of ["ONE", "TWO", "ONE"]) {
        expect(call(`V1${name}  0800R`)).toEqual(start(0x800));
        expect(sectionAt(loader.map, 0x802)?.name).toBe(name);
      }
      expect([said(), hopper.remaining, loader.map.sections.length]).toEqual(["", 1, 4]);
    });

    test("lose their caller's names if the table is erased", () => {
      const { call, said } = called();
      expect(call("V1ONE  0800")).toEqual({ kind: "failed" });
      expect(said()).toContain("BACK is undefined");
    });

    test("draw a warning, and a fresh copy, if they lie over a routine", () => {
      const { call, said, bytes } = called();
      expect([call("V1ONE  0618R"), bytes(0x618, 4)]).toEqual([start(0x618), "060C0620"]);
      expect(said()).toMatch(/warning: section ONE .* lies over section RTN/);
    });

    test("cannot nest without end", () => {
      const { loader, said } = loading(15, [typed("V8    47F000C4")]);
      const kinds = Array.from({ length: 200 }, () => loader.next("$LS").kind);
      expect([kinds[0], kinds[199], said()]).toEqual([
        "execute",
        "failed",
        expect.stringContaining("loads are unfinished"),
      ]);
    });

    test("need a load card in the card image area", () => {
      const { call, said } = called();
      expect([call("HELLO"), said()]).toEqual([
        { kind: "failed" },
        expect.stringContaining("no load card in the card image area"),
      ]);
    });
  });

  test("print a map", () => {
    const printed = formatLoadMap(loading(15, [typed("V0L09A2131B0"), main, sub], { memorySize: 4096 }).loader.map);
    expect(printed).toContain("Load map: 70/15, 4K, Relocatable Loader, entry point 0608\n");
    expect(printed).toMatch(/^RTN +section +060E +0006 +0000 +RTN +rtn.obj$/m);
    expect(printed).toMatch(
      /^Relocatable Loader +00C4 +0607 .*\nfree +0614 +0FF9 +2,534\nENTRY-EXTRN table +0FFA +0FFF/m,
    );
    expect(printed).toMatch(/^09 +magnetic tape +2 +1 +3 +B0 +cards.txt:1$/m);
  });
});
