// The compressed blocks of a HET image. Each is a whole zlib or bzip2 stream, with a checksum.
/// <reference path="./bzip2.d.ts" />
import { unzlibSync } from "fflate/browser";
import bitIterator from "unbzip2-stream/lib/bit_iterator.js";
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import { readUnsigned } from "../codes/binary.js";
import type { Expand } from "./aws.js";
import type { TapeSink } from "./tape.js";

const MIB = 2 ** 20;
// A few bytes can claim to expand without end. A full reel at 6,250 bits an inch holds under 180 MB.
const LONGEST_EXPANDED_BLOCK = 2 * MIB;
const LONGEST_EXPANDED_TAPE = 512 * MIB;
const BZIP2_BLOCK_UNIT = 100_000;

/** Expands the blocks of one tape. */
export function expander(sink: TapeSink): Expand {
  let room: Uint8Array | undefined;
  let work: Int32Array | undefined;
  let total = 0;
  return (method, packed, offset) => {
    room ??= new Uint8Array(LONGEST_EXPANDED_BLOCK + 1);
    work ??= new Int32Array(9 * BZIP2_BLOCK_UNIT);
    let length = 0;
    try {
      length = method === "zlib" ? inflate(packed, room) : bunzip(packed, room, work);
    } catch {
      // The decoders' own messages say nothing that a user could act on.
    }
    total += length;
    if (length === 0) sink.damage(`the block's ${method} data is damaged`, offset);
    if (length > LONGEST_EXPANDED_BLOCK) {
      sink.damage(`the block expands past the limit of ${LONGEST_EXPANDED_BLOCK / MIB} MiB`, offset);
    }
    if (total > LONGEST_EXPANDED_TAPE) {
      sink.damage(`the tape expands past the limit of ${LONGEST_EXPANDED_TAPE / MIB} MiB`, offset);
    }
    return room.slice(0, length);
  };
}

/** Returns how much of `room` was filled. */
function inflate(packed: Uint8Array, room: Uint8Array): number {
  const block = unzlibSync(packed, { out: room });
  // fflate does not look at the checksum.
  if (block.length < room.length && adler32(block) !== readUnsigned(packed, packed.length - 4, 4)) {
    throw new RangeError("wrong checksum");
  }
  return block.length;
}

function adler32(bytes: Uint8Array): number {
  const MODULUS = 65521;
  const RUN = 3800; // As many bytes as the sums can take and stay small integers.
  let low = 1;
  let high = 0;
  for (let from = 0; from < bytes.length; from += RUN) {
    for (let i = from, end = Math.min(from + RUN, bytes.length); i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= MODULUS;
    high %= MODULUS;
  }
  return high * 65536 + low;
}

/** Returns how much of `room` was filled. */
function bunzip(packed: Uint8Array, room: Uint8Array, work: Int32Array): number {
  let given = false;
  const bits = bitIterator(() => {
    if (given) throw new RangeError("the stream is cut short");
    given = true;
    return packed;
  });
  let length = 0;
  const put = (byte: number): void => {
    if (length < room.length) room[length++] = byte;
  };
  const workSize = bzip2.header(bits) * BZIP2_BLOCK_UNIT;
  for (let checksum: number | null = 0; checksum !== null && length < room.length; ) {
    checksum = bzip2.decompress(bits, put, work, workSize, checksum);
  }
  return length;
}
