// The binder beside bare Node, and beside itself with ten times the modules or ten times the library.
import { deepStrictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cutCards } from "../../src/cards/card.js";
import { joinBytes, readUnsigned } from "../../src/codes/binary.js";
import { Report } from "../../src/diagnostics/report.js";
import { writePlt } from "../../src/library/plt.js";
import { punchModule, readModules, splitDecks } from "../../src/object/decks.js";
import { flattenText, type Module } from "../../src/object/module.js";
import { writeTape } from "../../src/tape/image.js";
import { BARE_NODE, type Contender, inScratchFolder, type Row, race, spectra70, timesAsLong } from "./measure.js";

const ORIGIN = 0x1000;
/** A thousand of them fill a 70/55 from the origin to within 192 bytes of its 512K. */
const MODULE_BYTES = 520;
const CALLS = 4;
const OWN_CONSTANTS = 8;
const ENTRY_OFFSET = 64;

const callee = (i: number, call: number, count: number) => (i + 1 + 7 * call) % count;

/** Full of text, with an ENTRY, four V constants and eight A constants. It calls only among the first `count`. */
function module(i: number, count: number): Module {
  const bytes = new Uint8Array(MODULE_BYTES).fill(i, 4 * (CALLS + OWN_CONSTANTS));
  return {
    family: "esd",
    at: { file: "" },
    symbols: [
      { kind: "section", name: `M${i}`, address: 0, length: MODULE_BYTES },
      ...Array.from({ length: CALLS }, (_, call) => ({
        kind: "external" as const,
        name: `E${callee(i, call, count)}`,
        reference: "v" as const,
      })),
    ],
    entries: [{ name: `E${i}`, section: 0, address: ENTRY_OFFSET }],
    segments: [
      {
        text: [{ section: 0, address: 0, bytes }],
        relocations: Array.from({ length: CALLS + OWN_CONSTANTS }, (_, n) => ({
          symbol: n < CALLS ? n + 1 : 0,
          section: 0,
          address: 4 * n,
          length: 4,
          subtract: false,
        })),
      },
    ],
  };
}

const stack = (modules: number, called: number) =>
  joinBytes(Array.from({ length: modules }, (_, i) => punchModule(module(i, called))).flat());

/** Follows every V constant of the bound deck to the entry of the module that it names. */
function checkBound(path: string, count: number) {
  const [bound] = readModules(cutCards({ name: path, bytes: readFileSync(path) }), new Report());
  const [{ bytes }] = flattenText(bound.segments[0].text);
  const entries = new Map(bound.entries.map(({ name, address }) => [name, address]));
  deepStrictEqual(bytes.length, count * MODULE_BYTES);
  for (let i = 0; i < count; i++) {
    const base = (entries.get(`E${i}`) ?? 0) - ENTRY_OFFSET;
    const word = (n: number) => readUnsigned(bytes, base - ORIGIN + 4 * n, 4);
    for (let call = 0; call < CALLS; call++) deepStrictEqual(word(call), entries.get(`E${callee(i, call, count)}`));
    deepStrictEqual([word(CALLS), bytes[base - ORIGIN + ENTRY_OFFSET]], [base, i % 256]);
  }
}

export function bench(): Row[] {
  return inScratchFolder((folder) => {
    const binder = (count: number, ...words: string[]): Contender => ({
      command: spectra70("bind", ...words, "-o", "bound.obj"),
      check: () => checkBound(join(folder, "bound.obj"), count),
    });
    const fromCards = (count: number) => {
      writeFileSync(join(folder, `${count}.obj`), stack(count, count));
      return binder(count, `${count}.obj`);
    };
    const fromTape = (members: number) => {
      const decks = splitDecks(cutCards({ name: "", bytes: stack(members, 100) }), new Report());
      writeFileSync(join(folder, `${members}.tap`), writeTape(writePlt({ batched: true, decks }), "simh"));
      writeFileSync(join(folder, "main.obj"), stack(1, 100));
      return binder(100, "main.obj", "--plt", `${members}.tap`);
    };
    const [node, thousand] = race(folder, [BARE_NODE, fromCards(1000)], 41);
    const [fewer, more, tape, longer] = race(folder, [
      fromCards(1000),
      fromCards(10_000),
      fromTape(1000),
      fromTape(10_000),
    ]);
    return [
      timesAsLong("1,000 modules into 512 KB", thousand, "bare Node", node, 5),
      timesAsLong("10,000 modules", more, "1,000", fewer, 12),
      timesAsLong("100 modules from a PLT of 10,000", longer, "of 1,000", tape, 12),
    ];
  });
}
