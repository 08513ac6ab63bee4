// What is on a set of volumes, as plain data, and what is amiss.
import type { InputFile } from "../../cards/card.js";
import { graphics } from "../../codes/ebcdic.js";
import type { Report } from "../../diagnostics/report.js";
import { checkEnding, checkSection, checkVolume } from "../../tape/breaches.js";
import {
  blocksOf,
  checkComplete,
  checkJoins,
  type FileFormat,
  formatOf,
  joinVolumes,
  type TapeFile,
} from "../../tape/files.js";
import { salvageTape, TAPE_MARK, type TapeFormat } from "../../tape/image.js";
import { type Label, type Standard, showDate } from "../../tape/labels.js";
import { readRecords } from "../../tape/records.js";
import { SparingReport } from "../../tape/sparing-report.js";
import { type FileSection, isContinued, isCutShort, readVolume, type Volume } from "../../tape/volume.js";

export interface MappedVolume {
  readonly tape: string;
  readonly format: TapeFormat;
  /** Whose labels it has. */
  readonly standard: Standard | "unlabelled";
  readonly serial?: string;
  readonly owner?: string;
  readonly labels: readonly string[];
  readonly blocks: number;
  readonly tapeMarks: number;
  readonly bytes: number;
  /** The image could not be read to its end. */
  readonly damaged: boolean;
  readonly files: readonly MappedFile[];
}

/** As much of a file as lies on one volume. */
export interface MappedFile {
  readonly number: number;
  readonly name?: string;
  readonly created?: string;
  readonly expires?: string;
  readonly header: readonly string[];
  readonly trailer: readonly string[];
  readonly recordFormat: FileFormat["kind"];
  readonly recordLength?: number;
  /** No label gives the format. */
  readonly inferred: boolean;
  readonly firstBlock?: number;
  readonly blocks: number;
  readonly shortestBlock?: number;
  readonly longestBlock?: number;
  readonly bytes: number;
  readonly checkpoints: number;
  readonly continued: boolean;
}

/** A damaged tape is mapped up to the damage. Breaches go to the report. */
export function mapTapes(
  inputs: readonly InputFile[],
  options: { unlabelled?: boolean },
  report: Report,
): MappedVolume[] {
  const breaches = new SparingReport(report);
  const volumes = inputs.flatMap(
    (input) => report.attempt(() => readVolume(salvageTape(input, report), options)) ?? [],
  );
  const doubts = new SparingReport(report, { salvage: true });
  const mapped = new Map(volumes.map((volume): [Volume, MappedFile[]] => [volume, []]));
  for (const volume of volumes) checkVolume(volume, breaches);
  for (const file of joinVolumes(volumes)) {
    const format = formatOf(file);
    checkJoins(file, breaches);
    if (volumes.length > 1) checkComplete(file, doubts);
    for (const { section, volume } of file.parts) {
      if (!isCutShort(section, volume)) checkSection(section, volume, breaches);
      mapped.get(volume)?.push(mapFile(file, section, format));
    }
    checkRecords(file, format, breaches);
  }
  for (const volume of volumes) {
    if (volume.tape.damage) report.add(volume.tape.damage);
    else checkEnding(volume, breaches);
  }
  return [...mapped].map(([volume, files]) => mapVolume(volume, files));
}

/** A guessed record length proves nothing against a block, and a part of a file may end within a record. */
function checkRecords(file: TapeFile, format: FileFormat, report: Report): void {
  const partial = isContinued(file.parts[file.parts.length - 1].section) || Number(file.label?.volumeSequence) > 1;
  if ((format.basis === "inferred" && format.kind !== "variable") || (partial && format.basis === "label")) return;
  const records = readRecords(blocksOf(file), format, report);
  while (!records.next().done);
}

const texts = (labels: readonly Label[]): string[] => labels.map(({ bytes }) => graphics(bytes).trimEnd());

function mapFile({ number }: TapeFile, section: FileSection, format: FileFormat): MappedFile {
  const { label, blocks } = section;
  const lengths = blocks.map(({ bytes }) => bytes.length);
  const extreme = (pick: (a: number, b: number) => number): number | undefined =>
    lengths.length > 0 ? lengths.reduce((a, b) => pick(a, b)) : undefined;
  return {
    number,
    name: label?.name,
    created: showDate(label?.created ?? "") || undefined,
    expires: showDate(label?.expires ?? "") || undefined,
    header: texts(section.header),
    trailer: texts(section.trailer),
    recordFormat: format.kind,
    recordLength: format.length,
    inferred: format.basis === "inferred",
    firstBlock: blocks[0]?.at.block,
    blocks: blocks.length,
    shortestBlock: extreme(Math.min),
    longestBlock: extreme(Math.max),
    bytes: lengths.reduce((sum, length) => sum + length, 0),
    checkpoints: section.checkpoints,
    continued: isContinued(section),
  };
}

function mapVolume({ tape, standard, serial, owner, labels }: Volume, files: MappedFile[]): MappedVolume {
  const blocks = tape.records.filter((record) => record !== TAPE_MARK);
  return {
    tape: tape.name,
    format: tape.format,
    standard: standard ?? "unlabelled",
    serial,
    owner,
    labels: texts(labels),
    blocks: blocks.length,
    tapeMarks: tape.records.length - blocks.length,
    bytes: blocks.reduce((sum, { length }) => sum + length, 0),
    damaged: tape.damage !== undefined,
    files,
  };
}
