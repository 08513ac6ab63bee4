// Records within blocks. A variable-length block or record begins with four bytes: its length in two, these four
// included, then two spaces (RCA) or two zeros (IBM, which may use the first to mark a part of a spanned record).
// ANSI writes the lengths in decimal digits and pads with circumflexes.
import { joinBytes, readUnsigned, writeUnsigned } from "../codes/binary.js";
import { SPACE } from "../codes/ebcdic.js";
import { hexBytes } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import type { Block } from "./volume.js";

export const SHORTEST_BLOCK = 12;
export const LENGTH_FIELD = 4;

/** The record formats that a user may ask for. The others are known by their labels. */
export const RECORD_KINDS = ["fixed", "variable", "undefined"] as const;
export type RecordKind = (typeof RECORD_KINDS)[number];
/** IBM pads a shorter block, so that it is not taken for noise. */
const PADDED_BLOCK = 18;
const CIRCUMFLEX = 0x5e;

export interface RecordFormat {
  /** `decimal` and `spanned` are ANSI's formats D and S. */
  readonly kind: RecordKind | "decimal" | "spanned";
  /** Of a fixed-length record. */
  readonly length?: number;
  /** Set for ANSI blocks: how many bytes come before the first record. */
  readonly bufferOffset?: number;
}

interface Segment {
  readonly bytes: Uint8Array;
  readonly opens: boolean;
  readonly closes: boolean;
}

const whole = (bytes: Uint8Array): Segment => ({ bytes, opens: true, closes: true });

/** Each record, with the place of the block in which it ends. A faulty block is reported and passed over. */
export function* readRecords(blocks: readonly Block[], format: RecordFormat, report: Report): Generator<Block> {
  let parts: Uint8Array[] = [];
  for (const [i, block] of blocks.entries()) {
    const { at } = block;
    if (i % 256 === 0) report.progress("reading records", i, blocks.length);
    const segments = report.attempt(() => cutBlock(block, format));
    if (!segments) parts = [];
    for (const { bytes, opens, closes } of segments ?? []) {
      if (opens && parts.length > 0) {
        report.error(at, "a record begins before the spanned record ahead of it has ended");
        parts = [];
      }
      if (!opens && parts.length === 0) report.error(at, "the block continues a spanned record that has not begun");
      else if (opens && closes) yield { bytes, at };
      else if (parts.push(bytes) > 0 && closes) yield { bytes: joinBytes(parts.splice(0)), at };
    }
  }
  if (parts.length > 0) report.error(blocks[blocks.length - 1].at, "the file ends within a spanned record");
}

function cutBlock({ bytes, at }: Block, { kind, length = bytes.length, bufferOffset }: RecordFormat): Segment[] {
  const data = bufferOffset ? bytes.subarray(bufferOffset) : bytes;
  if (kind === "undefined") return [whole(data)];
  if (kind === "variable") return cutVariable(data, at);
  if (kind !== "fixed") return cutDecimal(data, kind === "spanned", at);
  return cutFixed(bufferOffset === undefined ? withoutBlockLength(data, length) : unpadded(data, length), length, at);
}

function cutFixed(block: Uint8Array, length: number, at: Place): Segment[] {
  if (block.length > length && block.length % length !== 0) {
    throw new Fault(at, `a block of ${counted(block.length, "byte")} is no whole number of ${length}-byte records`, {
      message: "--record-length and --format say how to read the file",
    });
  }
  const segments: Segment[] = [];
  for (let from = 0; from < block.length; from += length) segments.push(whole(block.subarray(from, from + length)));
  return segments;
}

/** Where fixed-length records stand in blocks of varying length, a block may begin with its length. */
export function withoutBlockLength(block: Uint8Array, recordLength: number): Uint8Array {
  return block.length % recordLength === LENGTH_FIELD && statesItsLength(block) ? block.subarray(LENGTH_FIELD) : block;
}

function unpadded(block: Uint8Array, recordLength: number): Uint8Array {
  const end = block.findLastIndex((byte) => byte !== CIRCUMFLEX) + 1;
  return block.subarray(0, Math.ceil(end / recordLength) * recordLength);
}

function statesItsLength(block: Uint8Array): boolean {
  const length = readUnsigned(block, 0, 2);
  const padded = length >= LENGTH_FIELD && length < block.length && block.length <= PADDED_BLOCK;
  return (length === block.length || padded) && block[2] === block[3] && (block[2] === SPACE || block[2] === 0);
}

function cutVariable(block: Uint8Array, at: Place): Segment[] {
  const field = (from: number): string => `X'${hexBytes(block.subarray(from, from + LENGTH_FIELD))}'`;
  if (!statesItsLength(block)) {
    throw new Fault(at, `the block has ${counted(block.length, "byte")}, but its length field is ${field(0)}`);
  }
  const end = readUnsigned(block, 0, 2);
  const segments: Segment[] = [];
  for (let from = LENGTH_FIELD; from < end; ) {
    const length = readUnsigned(block, from, 2);
    const [third, fourth] = [block[from + 2], block[from + 3]];
    const part = third === SPACE && fourth === SPACE ? 0 : fourth === 0 && third < 4 ? third : undefined;
    if (part === undefined || length < LENGTH_FIELD || from + length > end) {
      const left = counted(end - from, "byte");
      throw new Fault(at, `the record length field at byte ${grouped(from)} is ${field(from)}, with ${left} left`);
    }
    segments.push({
      bytes: block.subarray(from + LENGTH_FIELD, from + length),
      opens: !(part & 2),
      closes: !(part & 1),
    });
    from += length;
  }
  return segments;
}

function cutDecimal(block: Uint8Array, spanned: boolean, at: Place): Segment[] {
  const width = spanned ? LENGTH_FIELD + 1 : LENGTH_FIELD;
  const segments: Segment[] = [];
  for (let from = 0; from < block.length && block[from] !== CIRCUMFLEX; ) {
    const field = String.fromCharCode(...block.subarray(from, from + width));
    const [, part, digits] = /^([0-3]?)(\d{4})$/.exec(field) ?? [];
    const length = Number(digits);
    if (!(length >= width && from + length <= block.length)) {
      const left = counted(block.length - from, "byte");
      throw new Fault(at, `the record length field at byte ${grouped(from)} is '${field}', with ${left} left`);
    }
    const bytes = block.subarray(from + width, from + length);
    segments.push({ bytes, opens: Number(part) < 2, closes: Number(part) % 3 === 0 });
    from += length;
  }
  return segments;
}

/** True if the block reads as variable-length records. */
export function isVariable({ bytes, at }: Block): boolean {
  try {
    return statesItsLength(bytes) && cutVariable(bytes, at).length > 0;
  } catch (thrown) {
    if (thrown instanceof Fault) return false;
    throw thrown;
  }
}

/** A block of variable-length records, with RCA's length fields. */
export function variableBlock(records: readonly Uint8Array[]): Uint8Array {
  const block = new Uint8Array(records.reduce((sum, { length }) => sum + LENGTH_FIELD + length, LENGTH_FIELD));
  block.fill(SPACE);
  writeUnsigned(block, 0, 2, block.length);
  let at = LENGTH_FIELD;
  for (const record of records) {
    writeUnsigned(block, at, 2, LENGTH_FIELD + record.length);
    block.set(record, at + LENGTH_FIELD);
    at += LENGTH_FIELD + record.length;
  }
  return block;
}
