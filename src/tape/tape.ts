import type { Diagnostic } from "../diagnostics/report.js";

/** SIMH `.tap`, AWS `.aws`, and Hercules' `.het`, which is AWS with compressed blocks. */
export type TapeFormat = "simh" | "aws" | "het";

export const TAPE_MARK = "tape mark";

/** What lies between two gaps. */
export type TapeRecord = Uint8Array | typeof TAPE_MARK;

export interface Tape {
  readonly name: string;
  readonly format: TapeFormat;
  readonly records: readonly TapeRecord[];
  /** The blocks that were read off the reel with an error. Only SIMH images record this. */
  readonly badBlocks: ReadonlySet<Uint8Array>;
  /** Why a salvaged image could not be read to its end. */
  readonly damage?: Diagnostic;
}

/** The most that SIMH's length word holds. */
export const LONGEST_BLOCK = 0xffffff;

/** Blocks and marks. The gaps alone keep a 2,400-foot reel under 100,000. */
export const MOST_RECORDS = 4_000_000;

/** What an image's reader tells of the tape, in order. */
export interface TapeSink {
  record(record: TapeRecord, offset: number, bad?: boolean): void;
  /** Something at this offset that is no part of the tape. */
  passOver(what: string, offset: number): void;
  /** Nothing can be read from this offset on. */
  damage(cause: string, offset: number): never;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
