// What the byte in the M register tells the operator. The 70/15 Programming System Information Manual (70-15-501)
// gives 8F and F2; the others are ours, and the routines of decks/library/15 use them.
import { readUnsigned } from "../../codes/binary.js";
import { hex } from "../../codes/hex.js";
import { PARAMETER_STORAGE } from "../../isa/memory-map.js";

/** The one halt that is no error. */
export const NORMAL_HALT = 0x00;

/** The meaning of a standard halt, with what its routine left in $P; nothing for a code of the program's own. */
export function haltMeaning(code: number, memory: Uint8Array): string | undefined {
  const parameter = (offset: number): string => hex(readUnsigned(memory, PARAMETER_STORAGE + offset, 2), 4);
  const [trunk, unit] = hex(memory[PARAMETER_STORAGE + 5], 2);
  const device = `the device on trunk ${trunk}, unit ${unit}`;
  switch (code) {
    case NORMAL_HALT:
      return "end of job";
    case 0x8f:
      return `${device} is inoperable`;
    case 0xe1:
      return `the device parameter area at ${parameter(2)} names no logical device from 00 to 09`;
    case 0xe2:
      return `the device parameter area at ${parameter(2)} has no abnormal or alarm address, and one is needed`;
    case 0xe3:
      return `the dump's limits, ${parameter(2)} to ${parameter(4)}, are out of order or outside memory`;
    case 0xe4:
      return `${device} failed during a dump`;
    case 0xe5:
      return "the dump's second phase read a record that its first phase did not write";
    case 0xe6:
      return `the device parameter area at ${parameter(2)} names a tape, and the non-tape IOCS is loaded`;
    case 0xf2:
      return "own code was requested, but none is linked";
    default:
      return undefined;
  }
}
