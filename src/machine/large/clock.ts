// The elapsed time clock: a word of memory that counts down at mains frequency. Time counts instructions.
import type { Cpu } from "./cpu.js";
import { flagOf, INTERRUPT } from "./interrupts.js";
import { IFR } from "./scratch-pad.js";

export const CLOCK_ADDRESS = 80;
/** A sixtieth of a second, at 300,000 instructions a second. */
const TICK = 5000;
/** Bit 23 stands for a three-hundredth of a second. */
const STEP = 0x500;

export class Clock {
  nextTick = TICK;
  private readonly cpu: Cpu;

  constructor(cpu: Cpu) {
    this.cpu = cpu;
  }

  /** When the word will go minus; never, if it is minus now. */
  get expiry(): number {
    const value = this.cpu.view.getInt32(CLOCK_ADDRESS);
    return value < 0 ? Number.POSITIVE_INFINITY : this.nextTick + Math.floor(value / STEP) * TICK;
  }

  /** Counts the ticks that are due, of which there may be many after idling. */
  catchUp(): void {
    const { now, view, scratchPad } = this.cpu;
    if (now >= this.expiry) scratchPad[IFR] |= flagOf(INTERRUPT.clock);
    const ticks = Math.floor((now - this.nextTick) / TICK) + 1;
    view.setInt32(CLOCK_ADDRESS, view.getInt32(CLOCK_ADDRESS) - ticks * STEP);
    this.nextTick += ticks * TICK;
  }
}
