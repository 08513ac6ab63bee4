// An AWS image: a block is one or more chunks, each behind a six-byte header that holds its length, the length of the
// chunk before (low bytes first) and two bytes of flags. In Hercules' HET variant a block may be compressed.
import { joinBytes } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import { counted, grouped } from "../diagnostics/words.js";
import { LONGEST_BLOCK, TAPE_MARK, type TapeRecord, type TapeSink, viewOf } from "./tape.js";

const HEADER = 6;
const LONGEST_CHUNK = 0xffff;
const FLAG = { first: 0x80, mark: 0x40, last: 0x20, bzip2: 0x02, zlib: 0x01 };
const COMPRESSION = FLAG.bzip2 | FLAG.zlib;
/** In the second flag byte: zlib, as Bus-Tech's virtual tapes mark it. */
const BUS_TECH_ZLIB = 0x80;

/** Gives the contents of the compressed block at an offset. */
export type Expand = (method: "zlib" | "bzip2", packed: Uint8Array, offset: number) => Uint8Array;

function flagsMakeSense(flags: number, length: number): boolean {
  if (flags === FLAG.mark) return length === 0;
  return (flags & ~(FLAG.first | FLAG.last | COMPRESSION)) === 0 && (flags & COMPRESSION) !== COMPRESSION && length > 0;
}

export function beginsLikeAws(image: Uint8Array): boolean {
  if (image.length < HEADER || image[2] !== 0 || image[3] !== 0 || (image[5] & ~BUS_TECH_ZLIB) !== 0) return false;
  return (image[4] & (FLAG.first | FLAG.mark)) !== 0 && flagsMakeSense(image[4], image[0] + 256 * image[1]);
}

export function readAws(image: Uint8Array, sink: TapeSink, expand: Expand): void {
  const view = viewOf(image);
  let at = 0;
  let previous = 0;

  const takeChunk = (opensBlock: boolean): { flags: number; chunk: Uint8Array } => {
    if (at + HEADER > image.length) sink.damage(`the image ends within a ${opensBlock ? "header" : "block"}`, at);
    const [length, before, flags] = [view.getUint16(at, true), view.getUint16(at + 2, true), image[at + 4]];
    if (!flagsMakeSense(flags, length) || opensBlock !== ((flags & (FLAG.first | FLAG.mark)) !== 0)) {
      const place = opensBlock ? "begin a block" : "continue a block";
      sink.damage(`a header with flags ${hexTerm(flags, 2)} and length ${grouped(length)} cannot ${place}`, at);
    }
    if (before !== previous) {
      sink.damage(`the header gives the previous length as ${grouped(before)}, but it was ${grouped(previous)}`, at);
    }
    if (at + HEADER + length > image.length) {
      sink.damage(`the image ends within a block of ${counted(length, "byte")}`, at);
    }
    previous = length;
    at += HEADER + length;
    return { flags, chunk: image.subarray(at - length, at) };
  };

  while (at < image.length) {
    const start = at;
    const first = takeChunk(true);
    if (first.flags === FLAG.mark) {
      sink.record(TAPE_MARK, start);
      continue;
    }
    const chunks = [first.chunk];
    for (let { flags } = first, length = first.chunk.length; (flags & FLAG.last) === 0; ) {
      const next = takeChunk(false);
      chunks.push(next.chunk);
      flags = next.flags;
      length += next.chunk.length;
      if (length > LONGEST_BLOCK) sink.damage(`the block is over the limit of ${grouped(LONGEST_BLOCK)} bytes`, start);
    }
    const stored = chunks.length === 1 ? first.chunk : joinBytes(chunks);
    const zlib = first.flags & FLAG.zlib || image[start + 5] & BUS_TECH_ZLIB;
    const method = first.flags & FLAG.bzip2 ? "bzip2" : zlib ? "zlib" : undefined;
    sink.record(method ? expand(method, stored, start) : stored, start);
  }
}

export function writeAws(records: readonly TapeRecord[]): Uint8Array {
  const size = (record: TapeRecord): number =>
    record === TAPE_MARK ? HEADER : record.length + HEADER * Math.ceil(record.length / LONGEST_CHUNK);
  const image = new Uint8Array(records.reduce((sum, record) => sum + size(record), 0));
  const view = viewOf(image);
  let at = 0;
  let previous = 0;
  const putHeader = (length: number, flags: number): void => {
    view.setUint16(at, length, true);
    view.setUint16(at + 2, previous, true);
    image[at + 4] = flags;
    previous = length;
    at += HEADER;
  };
  for (const record of records) {
    if (record === TAPE_MARK) {
      putHeader(0, FLAG.mark);
      continue;
    }
    for (let from = 0; from < record.length; from += LONGEST_CHUNK) {
      const chunk = record.subarray(from, from + LONGEST_CHUNK);
      putHeader(chunk.length, (from === 0 ? FLAG.first : 0) | (from + chunk.length === record.length ? FLAG.last : 0));
      image.set(chunk, at);
      at += chunk.length;
    }
  }
  return image;
}
