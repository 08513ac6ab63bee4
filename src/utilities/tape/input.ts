// What Tape to Punch and Tape to Printer share: from images to the files that are wanted, verified and audited.
import type { InputFile } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import { Fault, type Note, type Report } from "../../diagnostics/report.js";
import { checkSection } from "../../tape/breaches.js";
import { checkComplete, checkJoins, joinVolumes, type TapeFile } from "../../tape/files.js";
import { salvageTape, TAPE_MARK, type TapeRecord } from "../../tape/image.js";
import { chooseFiles, type Expected, verifyFile, verifyVolumes } from "../../tape/label-functions.js";
import { SparingReport } from "../../tape/sparing-report.js";
import { type Block, isCutShort, readVolume, type Volume } from "../../tape/volume.js";
import { cardFiles, END_CARDS } from "./card-to-tape.js";

export interface InputOptions extends Expected {
  /** Take labels for data. */
  readonly unlabelled?: boolean;
  /** The inputs are card files. */
  readonly cards?: boolean;
  /** Take what can be read: faults of the tape are only warnings. */
  readonly salvage?: boolean;
}

/** Throws a Fault if an input is no tape, or the file is not on it. */
export function openFiles(inputs: readonly InputFile[], options: InputOptions, report: Report): readonly TapeFile[] {
  const faults = new SparingReport(report, options);
  const advice = (message: string): Note[] => (options.salvage ? [] : [{ message }]);
  const volumes = inputs.map((input) =>
    options.cards ? volumeOfCards(input, report) : readVolume(salvageTape(input, report), options),
  );
  const all = joinVolumes(volumes);
  const chosen = report.attempt(() => chooseFiles(all, options, inputs[0].name)) ?? [];
  const oneWasAsked = options.file !== undefined || options.name !== undefined;

  for (const volume of volumes) {
    const { damage } = volume.tape;
    if (!damage) continue;
    // Damage further down the reel does no harm to a file that was read to its end.
    const harmless = oneWasAsked && chosen.length > 0 && volume === volumes.at(-1) && chosen.every(isWhole);
    const notes = harmless ? [] : advice("--salvage takes what lies before the damage");
    faults.add({ ...damage, severity: harmless ? "warning" : "error", notes });
  }
  if (all.length === 0 && !report.hasErrors) throw new Fault({ file: inputs[0].name }, "the tape holds no file");
  verifyVolumes(volumes, options, report);
  for (const file of chosen) {
    verifyFile(file, options, report);
    checkJoins(file, faults);
    checkComplete(file, faults, ...advice("name all the volumes, in order; --salvage takes the part that is here"));
    for (const { section, volume } of file.parts) {
      if (!isCutShort(section, volume)) checkSection(section, volume, faults);
      checkParity(section.blocks, volume, faults);
    }
  }
  return chosen;
}

function isWhole({ parts }: TapeFile): boolean {
  return parts.every(({ section, volume }) => !isCutShort(section, volume));
}

function checkParity(blocks: readonly Block[], { tape }: Volume, report: Report): void {
  const bad = tape.badBlocks.size > 0 ? blocks.find(({ bytes }) => tape.badBlocks.has(bytes)) : undefined;
  if (bad) report.error(bad.at, "the file has a block that was read with an error, so its data may be wrong");
}

/** Both routines take cards in place of a tape. */
function volumeOfCards(input: InputFile, report: Report): Volume {
  const files = cardFiles(readCards(input, report) ?? [], END_CARDS);
  const records = files.flatMap((cards): TapeRecord[] => [...cards.map(({ bytes }) => bytes), TAPE_MARK]);
  const tape = {
    name: input.name,
    format: "simh",
    records: [TAPE_MARK, ...records],
    badBlocks: new Set<Uint8Array>(),
  } as const;
  return readVolume(tape, { unlabelled: true });
}
