// A SIMH image. A block stands between two copies of its length, four bytes with the low one first, and is padded to
// an even size. A length of zero is a tape mark. The top four bits of the word are its class.
import { hexTerm } from "../codes/hex.js";
import { counted, grouped } from "../diagnostics/words.js";
import { LONGEST_BLOCK, TAPE_MARK, type TapeRecord, type TapeSink, viewOf } from "./tape.js";

const WORD = 4;
const END_OF_MEDIUM = 0xffffffff;
const ERASE_GAP = 0xfffffffe;
const HALF_GAP = 0xfffeffff;
const LENGTH_BITS = 0x0fffffff;
const CLASS = { good: 0, bad: 8 };

export function readSimh(image: Uint8Array, sink: TapeSink): void {
  const view = viewOf(image);
  for (let at = 0; at < image.length; ) {
    if (at + WORD > image.length) sink.damage("the image ends within a block's length", at);
    const word = view.getUint32(at, true);
    if (word === END_OF_MEDIUM) {
      const rest = image.length - at - WORD;
      if (rest > 0) sink.passOver(`${counted(rest, "byte")} after the end-of-medium marker`, at + WORD);
      return;
    }
    if (word === 0) sink.record(TAPE_MARK, at);
    if (word === HALF_GAP) at += WORD / 2;
    else at = word === 0 || word === ERASE_GAP ? at + WORD : readBlock(image, view, at, sink);
  }
}

/** Returns the offset of what follows the block. */
function readBlock(image: Uint8Array, view: DataView, at: number, sink: TapeSink): number {
  const word = view.getUint32(at, true);
  const length = word & LENGTH_BITS;
  if (length > LONGEST_BLOCK) sink.damage(`${hexTerm(word, 8)} is neither a block's length nor a marker`, at);
  const end = at + WORD + length;
  const repeats = (offset: number): boolean => offset + WORD <= image.length && view.getUint32(offset, true) === word;
  const padded = end + (length % 2);
  // The E11 variant leaves the padding out.
  const trailer = !repeats(padded) && repeats(end) ? end : padded;
  if (trailer + WORD > image.length) sink.damage(`the image ends within a block of ${counted(length, "byte")}`, at);
  if (!repeats(trailer)) {
    const other = view.getUint32(trailer, true);
    const [before, after] =
      (other & LENGTH_BITS) === length ? [word, other].map(hexWord) : [length, other].map(grouped);
    sink.damage(`the block's length is ${before} before it, but ${after} after it`, at);
  }
  const kind = word >>> 28;
  if (kind === CLASS.good || kind === CLASS.bad) sink.record(image.subarray(at + WORD, end), at, kind === CLASS.bad);
  else sink.passOver(`a simulator's own record (class ${hexTerm(kind)})`, at);
  return trailer + WORD;
}

const hexWord = (word: number): string => hexTerm(word, 8);

export function writeSimh(records: readonly TapeRecord[], badBlocks?: ReadonlySet<Uint8Array>): Uint8Array {
  const size = (record: TapeRecord): number =>
    record === TAPE_MARK ? WORD : 2 * WORD + record.length + (record.length % 2);
  const image = new Uint8Array(records.reduce((sum, record) => sum + size(record), 0));
  const view = viewOf(image);
  let at = 0;
  for (const record of records) {
    if (record !== TAPE_MARK) {
      const word = record.length + (badBlocks?.has(record) ? CLASS.bad * 2 ** 28 : 0);
      view.setUint32(at, word, true);
      image.set(record, at + WORD);
      view.setUint32(at + size(record) - WORD, word, true);
    }
    at += size(record);
  }
  return image;
}
