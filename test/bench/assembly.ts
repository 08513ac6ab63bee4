// The assembler beside GNU as and bare Node, on generated programs.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cutCards } from "../../src/cards/card.js";
import { Report } from "../../src/diagnostics/report.js";
import { readModules } from "../../src/object/decks.js";
import { BARE_NODE, type Contender, inScratchFolder, type Row, race, spectra70, timesAsLong } from "./measure.js";
import { macroProgram, twinPrograms } from "./programs.js";

const GNU_AS = "s390x-linux-gnu-as";
const MOST_MEGABYTES = 250;

function textIn(deck: string) {
  const modules = readModules(cutCards({ name: deck, bytes: readFileSync(deck) }), new Report());
  return modules.flatMap(({ segments }) => segments.flatMap(({ text }) => text));
}

/** Assembles the source, and checks that the deck holds so many bytes of text. */
function assembling(folder: string, name: string, { source, bytes }: { source: string; bytes: number }): Contender {
  writeFileSync(join(folder, `${name}.asm`), source);
  return {
    command: spectra70("asm", `${name}.asm`),
    check() {
      const punched = textIn(join(folder, `${name}.obj`)).reduce((sum, text) => sum + text.bytes.length, 0);
      if (punched !== bytes) throw new Error(`${name}.obj holds ${punched} bytes of text, not ${bytes}`);
    },
  };
}

export function bench(): Row[] {
  return inScratchFolder((folder) => {
    const programs = [500, 10_000, 100_000].map((statements) => twinPrograms(statements));
    const ours = programs.map((program, i) => assembling(folder, `statements${i}`, program));
    const calls = [10_000, 100_000].map((count) => assembling(folder, `calls${count}`, macroProgram(count)));
    writeFileSync(join(folder, "gnu.s"), programs[2].gnu);
    const gnu = spawnSync(GNU_AS, ["--version"]).error ? [] : [{ command: [GNU_AS, "-m31", "gnu.s", "-o", "gnu.o"] }];
    const [node, small] = race(folder, [BARE_NODE, ours[0]], 41);
    const [medium, large, peer] = race(folder, [ours[1], ours[2], ...gnu], 21);
    const [fewCalls, manyCalls] = race(folder, calls);
    const memory = { ours: `${large.megabytes?.toFixed(0)} MB`, against: `${MOST_MEGABYTES} MB`, bound: 1 };
    if (peer === undefined) console.log(`${GNU_AS} is not installed, so one row is left out`);
    return [
      ...(peer ? [timesAsLong("100,000 statements", large, "GNU as", peer, 5)] : []),
      ...(large.megabytes ? [{ work: "their peak memory", ...memory, ratio: large.megabytes / MOST_MEGABYTES }] : []),
      timesAsLong("500 statements", small, "bare Node", node, 2),
      timesAsLong("100,000 statements", large, "10,000:", medium, 12),
      timesAsLong("100,000 macro calls", manyCalls, "10,000:", fewCalls, 12),
    ];
  });
}
