// Five kinds of work on the emulator and on Hercules. Both run the same bytes, and must leave the same result.
import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hex, hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import { END_OF_JOB } from "../../src/isa/memory-map.js";
import { MODELS } from "../../src/isa/models.js";
import { createLargeProcessor } from "../../src/machine/large/processor.js";
import { NO_CHANNELS } from "../machine/large/support/machine.js";
import { prepareHercules } from "../peers/hercules-machine.js";
import { type Contender, inScratchFolder, type Row, race, spectra70 } from "./measure.js";

const WORK = {
  binary: "binary loop",
  decimal: "packed decimal",
  moves: "moves and translation",
  float: "floating point",
  sort: "heapsort and search",
};

const ORIGIN = 0x1000;
const RESULT = ORIGIN + 4;
const RESULT_LENGTH = 16;
const ROUNDS = 3;

/** Gives the program the registers that it has on a Spectra, and waits when it returns. */
function herculesFor(folder: string, program: Uint8Array): Contender {
  const image = new Uint8Array(ORIGIN + program.length);
  image.set(parseHexBytes("00000000 00000200"));
  // L 15,X'20C'; BALR 14,15; LPSW X'210'; the origin; a disabled wait.
  image.set(parseHexBytes("58F0020C 05EF 82000210 0000 00001000 00020000 00000000"), 0x200);
  image.set(program, ORIGIN);
  return prepareHercules(folder, image, 2, [`r ${hex(RESULT)}.${hex(RESULT_LENGTH)}`, "pause 1"]);
}

/** Hercules shows memory in words, from whatever address was asked for. */
function herculesResult(output: string): string | undefined {
  return new RegExp(`R:${hex(RESULT, 8)}:K:..=([0-9A-F ]{35})`).exec(output)?.[1].replaceAll(" ", "");
}

function countInstructions(loaded: Uint8Array): number {
  const processor = createLargeProcessor(MODELS[45], loaded.slice(), () => NO_CHANNELS);
  processor.setStopAddresses([END_OF_JOB]);
  processor.enter(ORIGIN);
  strictEqual(processor.run(1e10)?.kind, "arrived");
  return processor.executed;
}

function compare(folder: string, name: string, work: string, herculesIdle: number): Row {
  const command = ([program, ...words]: string[]) => execFileSync(program, words, { cwd: folder, stdio: "pipe" });
  const image = () => new Uint8Array(readFileSync(join(folder, "image")));
  command(spectra70("asm", fileURLToPath(new URL(`programs/${name}.asm`, import.meta.url)), "-o", "work.obj"));
  command(spectra70("load", "work.obj", "--image", "image"));
  const loaded = image();
  const millions = countInstructions(loaded) / 1e6;

  let result = "";
  const ours: Contender = {
    command: spectra70("run", "work.obj", "--image", "image", "--max-instructions", "10000000000"),
    check() {
      result = hexBytes(image().subarray(RESULT, RESULT + RESULT_LENGTH));
    },
  };
  const theirs: Contender = {
    ...herculesFor(folder, loaded.subarray(ORIGIN)),
    check: (output) => strictEqual(result, herculesResult(output)),
  };
  const [spectra, hercules] = race(folder, [ours, theirs], ROUNDS);
  const [ourRate, theirRate] = [millions / spectra.seconds, millions / (hercules.seconds - herculesIdle)];
  return {
    work: `${work}, ${millions.toFixed(0)} million instructions`,
    ours: `${ourRate.toFixed(0)} million a second`,
    against: `Hercules ${theirRate.toFixed(0)}`,
    ratio: ourRate / theirRate,
    bound: 1,
    atLeast: true,
  };
}

/** Our time is the whole process's. Hercules sleeps as it starts and stops, and is let off what BR 14 alone takes. */
export function bench(): Row[] {
  return inScratchFolder((folder) => {
    const [idle] = race(folder, [herculesFor(folder, parseHexBytes("07FE"))], ROUNDS);
    return Object.entries(WORK).map(([name, work]) => compare(folder, name, work, idle.seconds));
  });
}
