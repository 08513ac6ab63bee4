// Channel command words and the channel status byte, by the 70/46 Processor Reference Manual.
import { readUnsigned } from "../../../codes/binary.js";

/** The low half of the first byte. These are RCA's codes, not IBM's. */
export const COMMAND = {
  sense: 1,
  readReverse: 2,
  write: 3,
  erase: 4,
  read: 5,
  writeControl: 7,
  transferInChannel: 9,
} as const;

export const FLAG = { chainData: 0x80, chainCommand: 0x40, suppressLength: 0x20, skip: 0x10, pci: 0x08 } as const;

export const CHANNEL_STATUS = {
  pci: 0x80,
  incorrectLength: 0x40,
  programCheck: 0x20,
  protectionCheck: 0x10,
  termination: 0x01,
} as const;

export const CCW_LENGTH = 8;

const FLAG_BITS = 0xf8;

export interface Ccw {
  readonly command: number;
  readonly address: number;
  readonly flags: number;
  readonly count: number;
}

export function readCcw(memory: Uint8Array, at: number): Ccw {
  return {
    command: memory[at] & 0x0f,
    address: readUnsigned(memory, at + 1, 3),
    flags: memory[at + 4] & FLAG_BITS,
    count: readUnsigned(memory, at + 6, 2) || 0x10000,
  };
}
