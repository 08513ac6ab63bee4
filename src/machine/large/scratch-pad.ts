// The scratch pad: 128 words that hold every register of the four processor states.
// A state's register r is word 32 × its code + r, so P3 and P4 reach the control registers as general registers.
import type { ProcessorState } from "../processor.js";

export const SCRATCH_PAD_WORDS = 128;
/** The interrupt flag register. */
export const IFR = 35;
/** Floating-point register r is this word + r, and the word after it. */
export const FLOAT_REGISTERS = 112;

/** Where a state keeps its registers. */
export interface State {
  readonly name: ProcessorState;
  /** Names the state in Program Control and in an interrupted state identifier. */
  readonly code: number;
  readonly registers: number;
  /** Those of its sixteen that are not control registers or the processor's own. */
  readonly general: readonly number[];
  readonly imr: number;
  readonly isr: number;
  readonly counter: number;
  /** TRT and EDMK leave an address in this register; TRT leaves its function byte in the next. */
  readonly mark: number;
}

function state(name: ProcessorState, code: number, imr: number, mark: number, general: readonly number[]): State {
  return { name, code, registers: 32 * code, general, imr, isr: imr + 1, counter: imr + 2, mark };
}

const ALL = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

export const STATES: Readonly<Record<ProcessorState, State>> = {
  P1: state("P1", 3, 32, 1, ALL),
  P2: state("P2", 2, 36, 1, ALL),
  P3: state("P3", 1, 40, 13, [7, 11, 12, 13, 14, 15]),
  P4: state("P4", 0, 12, 9, [8, 9, 10, 11, 15]),
};

export const STATE_BY_CODE: readonly State[] = [STATES.P4, STATES.P3, STATES.P2, STATES.P1];

/** The fields of an interrupt status register. */
export const ISR = {
  interruptedStateShift: 29,
  keyShift: 20,
  usascii: 0x80000,
  nonPrivileged: 0x10000,
  supervisorCall: 0xff,
} as const;

/** The address in a P counter, or in a general register. */
export const ADDRESS_FIELD = 0xffffff;
