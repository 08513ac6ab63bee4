// What the instructions of the 70/15 and 70/25 act on. The reserved memory follows the 70/25 Training Manual
// (70-25-801), pages 9-13; docs/fidelity.md says which places are documented.
import type { StoreObserver } from "../processor.js";

export const RESERVED = {
  /** Four bytes a trunk, filled by Post Status: final address, standard device byte, trunk and unit. */
  trunkStatus: 0,
  p1Counter: 40,
  trappedOpCode: 42,
  savedConditionCode: 43,
  p2Counter: 44,
  deviceByte: 46,
  deviceAddress: 47,
  interruptMask: 48,
} as const;

/** Bits of the two-byte interrupt mask. Its low byte has a bit for each trunk, 2 to the power of its number. */
export const PERMIT = { timer: 0x0400, arithmetic: 0x0200 } as const;

export class Core {
  state: "P1" | "P2" = "P1";
  conditionCode = 0;
  /** The mask in force, which STP2 copies from memory. */
  interruptMask = 0;
  /** The 70/15 has none; there they stay zero. */
  readonly registers = new Uint32Array(16);
  /** Addresses wrap around at the top of memory. */
  readonly top: number;
  executed = 0;
  observer?: StoreObserver;
  /** The observer has asked for a stop. */
  watched = false;

  constructor(readonly memory: Uint8Array) {
    this.top = memory.length - 1;
  }

  /** Each state's counter lies in memory, so a store there is a jump. */
  get counter(): number {
    return this.halfword(this.state === "P1" ? RESERVED.p1Counter : RESERVED.p2Counter) & this.top;
  }

  set counter(address: number) {
    this.setHalfword(this.state === "P1" ? RESERVED.p1Counter : RESERVED.p2Counter, address & this.top);
  }

  byte(address: number): number {
    return this.memory[address & this.top];
  }

  halfword(address: number): number {
    return (this.byte(address) << 8) | this.byte(address + 1);
  }

  setByte(address: number, value: number): void {
    this.memory[address & this.top] = value;
  }

  setHalfword(address: number, value: number): void {
    this.setByte(address, value >> 8);
    this.setByte(address + 1, value);
  }

  /** A copy of the bytes. */
  fetch(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = this.byte(address + i);
    return bytes;
  }

  store(address: number, bytes: ArrayLike<number>): void {
    this.willStore(address, bytes.length);
    for (let i = 0; i < bytes.length; i++) this.setByte(address + i, bytes[i]);
  }

  /** Must come before an instruction's first `setByte`. */
  willStore(address: number, length: number): void {
    if (this.observer === undefined || length === 0) return;
    const first = address & this.top;
    const wrapped = first + length - this.memory.length;
    if (this.observer(first, length - Math.max(wrapped, 0))) this.watched = true;
    if (wrapped > 0 && this.observer(0, wrapped)) this.watched = true;
  }
}

/** What an instruction can give rise to beyond its result. */
export type Outcome = "halt" | "waiting" | "trunk busy" | "overflow" | "divide exception" | undefined;

/** Carries out an instruction, given its second byte and its two addresses. The counter is already past it. */
export type Handler = (core: Core, second: number, s1: number, s2: number) => Outcome;

/** By mnemonic, so that op codes stand in isa/small-set.ts alone. */
export type Handlers = Readonly<Record<string, Handler>>;

/** The condition code of a comparison or a signed result: zero, below, above. */
export function conditionOf(difference: number | bigint): number {
  return difference < 0 ? 1 : difference > 0 ? 2 : 0;
}

/** The two lengths in the second byte of an instruction. */
export function lengths(second: number): [number, number] {
  return [(second >> 4) + 1, (second & 15) + 1];
}
