// Ten times the library or the tape may take twelve times as long. The larger tape is a full 2,400-foot reel.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { writeTape } from "../../src/tape/image.js";
import { deckFile, esdProgram, labelledFile, records, TM, VOL1 } from "../support/tapes.js";
import { type Contender, inScratchFolder, type Row, race, spectra70, timesAsLong } from "./measure.js";

const BOUND = 12;
const CARDS_TO_A_PROGRAM = 50;
const PROGRAMS = [400, 4000];
// At 1,600 bits an inch, with gaps of 0.6 inch, 28,800 inches take 5,100 blocks of 8,000 bytes.
const BLOCKS = [510, 5100];
const CARDS_TO_A_BLOCK = 100;

function expectThat(holds: boolean, what: string) {
  if (!holds) throw new Error(`wrong result: ${what}`);
}

function program(name: string) {
  const [esd, text, end] = esdProgram(name);
  return [esd, ...Array(CARDS_TO_A_PROGRAM - 2).fill(text), end];
}

function libraryWork(folder: string, count: number): Record<string, Contender> {
  const [decks, tape] = [`${count}.obj`, `${count}.tap`];
  writeFileSync(
    join(folder, decks),
    deckFile(...Array.from({ length: count }, (_, i) => program(`P${(i * 7919) % count}`))),
  );
  writeFileSync(join(folder, "one.obj"), deckFile(program("P1")));
  const check = (output: string) => expectThat(output.replaceAll(",", "").includes(`${count} programs`), tape);
  return {
    "plt create": { command: spectra70("plt", "create", tape, decks, "--batched"), check },
    "plt list": { command: spectra70("plt", "list", tape), check },
    "plt replace": { command: spectra70("plt", "replace", tape, "one.obj"), check },
  };
}

function reelWork(folder: string, blocks: number): Record<string, Contender> {
  const [tape, cards] = [`${blocks}.aws`, `${blocks}.txt`];
  const lines = Array.from({ length: CARDS_TO_A_BLOCK }, (_, i) => `RECORD ${i}`.padEnd(72, "."));
  const block = joinBytes(lines.map((line) => toEbcdic(line, 80)));
  writeFileSync(
    join(folder, tape),
    writeTape(records(VOL1, ...labelledFile("REEL", Array(blocks).fill(block)), TM), "aws"),
  );
  const size = (name: string) => statSync(join(folder, name)).size;
  const count = (output: string, text: string) => output.split(text).length - 1;
  return {
    "tape map": {
      command: spectra70("tape", "map", tape),
      check: (output) => expectThat(output.includes("8,000 bytes"), "map"),
    },
    "tape convert": {
      command: spectra70("tape", "convert", tape, "-o", `${blocks}-copy.aws`),
      check: () =>
        expectThat(readFileSync(join(folder, `${blocks}-copy.aws`)).equals(readFileSync(join(folder, tape))), "copy"),
    },
    "tape punch": {
      command: spectra70("tape", "punch", tape, "-o", cards),
      check: () => expectThat(size(cards) === blocks * CARDS_TO_A_BLOCK * 73, "text"),
    },
    "tape from-cards": {
      command: spectra70("tape", "from-cards", cards, "-o", `${blocks}-new.aws`, "--batch", String(CARDS_TO_A_BLOCK)),
      check: () => expectThat(size(`${blocks}-new.aws`) === size(tape), "tape"),
    },
    "tape print": {
      command: spectra70("tape", "print", tape),
      check: (output) => expectThat(count(output, "RECORD 99") === blocks, "print"),
    },
    "tape edit": {
      command: spectra70("tape", "edit", tape),
      check: (output) => expectThat(count(output, " 8000 ") === blocks, "edit"),
    },
  };
}

export function bench(): Row[] {
  return inScratchFolder((folder) => {
    const rows = ([small, large]: Record<string, Contender>[], size: string) =>
      Object.keys(large).map((work) => {
        const [tenth, whole] = race(folder, [small[work], large[work]], 3);
        return timesAsLong(`${work}, ${size}`, whole, "a tenth", tenth, BOUND);
      });
    return [
      ...rows(
        PROGRAMS.map((count) => libraryWork(folder, count)),
        "200,000 cards",
      ),
      ...rows(
        BLOCKS.map((blocks) => reelWork(folder, blocks)),
        "a full reel of 41 MB",
      ),
    ];
  });
}
