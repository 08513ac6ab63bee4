// The state that instructions act on, and the rules that all of them share: access to memory, raising an interrupt
// and changing state. It rests on the RCA 70/46 Processor Reference Manual, which RCA states to hold for these models.
import { hexTerm } from "../../codes/hex.js";
import type { Model } from "../../isa/models.js";
import type { ChannelHost, ChannelLink } from "./channel-link.js";
import { channelInterrupt, flagOf, INTERRUPT, programMaskBit } from "./interrupts.js";
import { IFR, ISR, SCRATCH_PAD_WORDS, STATE_BY_CODE, STATES, type State } from "./scratch-pad.js";
import { type FieldUnit, fieldUnit } from "./units/fields.js";

/** One storage key covers 2,048 bytes. */
export const KEY_BLOCK_BITS = 11;

const BOUNDARIES: Readonly<Record<number, string>> = { 2: "halfword", 4: "word", 8: "doubleword" };

type StoreListener = (address: number, length: number, byInstruction: boolean) => void;

export class Cpu implements ChannelHost {
  readonly model: Model;
  // Only declared, so that they never hold `undefined`: the host can then take them for constants.
  declare readonly memory: Uint8Array;
  declare readonly view: DataView;
  declare readonly size: number;
  /** The highest address that the model can form: addresses wrap after it. */
  declare readonly top: number;
  declare readonly fields: FieldUnit;
  readonly scratchPad = new Int32Array(SCRATCH_PAD_WORDS);
  readonly storageKeys: Uint8Array;
  readonly channels: ChannelLink;

  // The hardware holds the running state's P counter, and what it copied from that state's ISR on entry.
  state = STATES.P1;
  counter = 0;
  /** The address of the last instruction, and its length in halfwords. */
  last = 0;
  ilc = 0;
  /** The address of the last EX's subject. */
  subject = 0;
  cc = 0;
  programMask = 0;
  key = 0;
  usascii = false;
  privileged = true;

  executed = 0;
  idleTime = 0;

  /** The priority of the interrupt that the instruction in hand has raised, or 0. */
  raised = 0;
  /** What gave rise to it. */
  detail: string | undefined;
  /** The instruction in hand has done something that must be seen to before the next one. */
  attention = false;
  idling = false;
  waiting = false;
  /** Program test: no interrupt is taken until one instruction has run. */
  testing = false;

  private readonly onStore: StoreListener;

  constructor(model: Model, memory: Uint8Array, connect: (host: ChannelHost) => ChannelLink, onStore: StoreListener) {
    this.model = model;
    this.memory = memory;
    this.view = new DataView(memory.buffer, memory.byteOffset, memory.length);
    this.size = memory.length;
    this.top = (1 << model.addressBits) - 1;
    this.storageKeys = new Uint8Array((this.top >> KEY_BLOCK_BITS) + 1);
    this.onStore = onStore;
    this.fields = fieldUnit(this);
    this.channels = connect(this);
  }

  get now(): number {
    return this.executed + this.idleTime;
  }

  /** The running state's whole P counter, which is also the link word of BAL. */
  pCounter(): number {
    return (this.ilc << 30) | (this.cc << 28) | (this.programMask << 24) | this.counter;
  }

  /** The state being left will resume at the counter. */
  changeState(state: State): void {
    this.scratchPad[this.state.counter] = this.pCounter();
    const counter = this.scratchPad[state.counter];
    const status = this.scratchPad[state.isr];
    this.state = state;
    this.counter = counter & this.top;
    this.ilc = counter >>> 30;
    this.setProgramMask(counter);
    this.key = (status >> ISR.keyShift) & 15;
    this.usascii = (status & ISR.usascii) !== 0;
    this.privileged = (status & ISR.nonPrivileged) === 0;
  }

  /** Takes the condition code and the program mask from bits 2-7 of a word. */
  setProgramMask(word: number): void {
    this.cc = (word >> 28) & 3;
    this.programMask = (word >> 24) & 15;
  }

  /** Sets the flag of a condition that an instruction has met, unless the program mask drops it. */
  raise(priority: number, detail?: string): void {
    if (programMaskBit(priority) & ~this.programMask) return;
    this.scratchPad[IFR] |= flagOf(priority);
    this.raised = priority;
    this.detail = detail;
    this.attention = true;
  }

  permits(priority: number): boolean {
    return (this.scratchPad[this.state.imr] & flagOf(priority)) !== 0;
  }

  /** The flags that the running state's mask lets through. */
  dueInterrupts(): number {
    return this.scratchPad[IFR] & this.scratchPad[this.state.imr];
  }

  /** Raises an address error, and gives false as the checks below do. */
  refuse(detail: string): false {
    this.raise(INTERRUPT.addressError, detail);
    return false;
  }

  checkPair(register: number): boolean {
    return (register & 1) === 0 || this.refuse(`register ${register} is odd, and so cannot begin a pair`);
  }

  checkFloat(register: number): boolean {
    return (register & 9) === 0 || this.refuse(`floating-point register ${register} is not 0, 2, 4 or 6`);
  }

  checkFetch(address: number, length: number, boundary = 1): boolean {
    if (address & (boundary - 1)) {
      return this.refuse(`address ${hexTerm(address, 6)} is not on a ${BOUNDARIES[boundary]} boundary`);
    }
    if (address + length <= this.size || this.size > this.top) return true;
    const beyond = hexTerm(Math.max(address, this.size), 6);
    return this.refuse(`address ${beyond} is beyond the ${this.size >> 10}K of memory`);
  }

  /** Checks a store by an instruction and, if it may go ahead, announces it. */
  checkStore(address: number, length: number, boundary = 1): boolean {
    if (!this.checkFetch(address, length, boundary)) return false;
    if (this.key !== 0 && !this.isUnprotected(address, length)) {
      const barred = this.mayStore(this.key, address) ? (address + length - 1) & this.top : address;
      const lock = this.storageKeys[barred >> KEY_BLOCK_BITS];
      return this.refuse(`address ${hexTerm(barred, 6)} is protected by key ${lock}; the program has key ${this.key}`);
    }
    const wrapped = Math.max(0, address + length - this.size);
    this.onStore(address, length - wrapped, true);
    if (wrapped > 0) this.onStore(0, wrapped, true);
    return true;
  }

  /** No operand is longer than a block, so its two ends decide. */
  isUnprotected(address: number, length: number): boolean {
    return this.mayStore(this.key, address) && this.mayStore(this.key, (address + length - 1) & this.top);
  }

  mayStore(key: number, address: number): boolean {
    return key === 0 || key === this.storageKeys[address >> KEY_BLOCK_BITS];
  }

  willStore(address: number, length: number): void {
    this.onStore(address, length, false);
  }

  flagChannel(channel: number, pending: boolean): void {
    const flag = flagOf(channelInterrupt(channel));
    this.scratchPad[IFR] = pending ? this.scratchPad[IFR] | flag : this.scratchPad[IFR] & ~flag;
  }

  permitsChannel(channel: number): boolean {
    return STATE_BY_CODE.some(({ imr }) => this.scratchPad[imr] & flagOf(channelInterrupt(channel)));
  }

  waitForOperator(): void {
    this.waiting = true;
  }
}
