// Lays files out on volumes, with RCA's labels or with none.
import { cycleDate, isoDate } from "../codes/date.js";
import { Fault } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import { FILE_LABEL, LABEL_YEARS, USER_LABEL, VOLUME_LABEL } from "./labels.js";
import { TAPE_MARK, type TapeRecord } from "./tape.js";

export interface NewFile {
  readonly name: string;
  readonly blocks: readonly Uint8Array[];
}

export interface NewVolume {
  readonly serial: string;
  readonly labels: readonly Uint8Array[];
}

export interface Labelling {
  /** Called for each volume as it is begun, from 0. */
  readonly volume: (index: number) => NewVolume;
  readonly generation: number;
  readonly version: number;
  readonly created: Date;
  readonly expires: Date;
  /** The texts of each file's UHL and UTL labels. */
  readonly userHeaders: readonly string[];
  readonly userTrailers: readonly string[];
}

/** As much of a file as goes on one volume. */
interface Share {
  readonly file: NewFile;
  readonly fileSequence: number;
  readonly volumeSequence: number;
  readonly blocks: readonly Uint8Array[];
  readonly continued: boolean;
}

const MOST_COUNTED_BLOCKS = 999_999;

export function newVolume(serial: string, owner: string): NewVolume {
  return { serial, labels: [VOLUME_LABEL.punch({ serial, security: "0", owner })] };
}

/** Each of the `reels` takes `capacity` data blocks. Throws a Fault if they are too few, or a value does not fit its label. */
export function writeVolumes(
  files: readonly NewFile[],
  capacity: number,
  reels: number,
  labelling?: Labelling,
): TapeRecord[][] {
  const volumes = shareOut(files, capacity, labelling !== undefined);
  if (volumes.length > reels) {
    throw new Fault(
      undefined,
      `the files need ${counted(volumes.length, "volume")}, and have ${reels}; give -o for each`,
    );
  }
  if (!labelling) {
    return volumes.map((shares) => [
      TAPE_MARK,
      ...shares.flatMap(({ blocks }): TapeRecord[] => [...blocks, TAPE_MARK]),
      TAPE_MARK,
    ]);
  }
  const { serial } = labelling.volume(0);
  return volumes.map((shares, i) => [
    ...labelling.volume(i).labels,
    ...shares.flatMap((share) => labelled(share, serial, labelling)),
    TAPE_MARK,
  ]);
}

function shareOut(files: readonly NewFile[], capacity: number, labelled: boolean): Share[][] {
  const volumes: Share[][] = [[]];
  let room = capacity;
  for (const [i, file] of files.entries()) {
    for (let from = 0, volumeSequence = 1; ; volumeSequence++) {
      const blocks = file.blocks.slice(from, from + room);
      from += blocks.length;
      room -= blocks.length;
      const continued = from < file.blocks.length;
      // A file that begins just as the volume fills leaves a null file there, to say that another volume follows.
      if (labelled || blocks.length > 0 || !continued) {
        volumes[volumes.length - 1].push({ file, fileSequence: i + 1, volumeSequence, blocks, continued });
      }
      if (!continued) break;
      volumes.push([]);
      room = capacity;
    }
  }
  return volumes;
}

function labelled(share: Share, serial: string, labelling: Labelling): TapeRecord[] {
  const { file, blocks, continued } = share;
  if (blocks.length > MOST_COUNTED_BLOCKS) {
    throw new Fault(
      undefined,
      `file ${file.name} has more than the ${grouped(MOST_COUNTED_BLOCKS)} blocks that a label can count`,
      {
        message: "--batch puts more cards in a block, and --capacity fewer blocks on a volume",
      },
    );
  }
  const digits = (value: number, count: number): string => String(value).padStart(count, "0");
  const fields = {
    name: file.name,
    serial,
    volumeSequence: digits(share.volumeSequence, 4),
    fileSequence: digits(share.fileSequence, 4),
    generation: digits(labelling.generation, 4),
    version: digits(labelling.version, 2),
    created: dateField(labelling.created),
    expires: dateField(labelling.expires),
    security: "0",
  };
  const userSet = (kind: string, texts: readonly string[]): Uint8Array[] =>
    texts.map((text, i) => USER_LABEL.punch({ label: `${kind}${i + 1}`, text }));
  return [
    FILE_LABEL.punch({ ...fields, label: "HDR1" }),
    ...userSet("UHL", labelling.userHeaders),
    TAPE_MARK,
    ...blocks,
    TAPE_MARK,
    FILE_LABEL.punch({ ...fields, label: continued ? "EOV1" : "EOF1", blockCount: digits(blocks.length, 6) }),
    ...userSet("UTL", labelling.userTrailers),
    TAPE_MARK,
  ];
}

function dateField(date: Date): string {
  const { first, last } = LABEL_YEARS;
  if (date.getUTCFullYear() < first || date.getUTCFullYear() > last) {
    throw new Fault(undefined, `a label cannot hold the date ${isoDate(date)}: its years run from ${first} to ${last}`);
  }
  return ` ${cycleDate(date)}`;
}
