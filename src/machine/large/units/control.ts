// Supervisor Call, and the privileged instructions that take more than a line.
import { hexTerm } from "../../../codes/hex.js";
import { type Cpu, KEY_BLOCK_BITS } from "../cpu.js";
import { INTERRUPT } from "../interrupts.js";
import { ISR, SCRATCH_PAD_WORDS, STATE_BY_CODE } from "../scratch-pad.js";

const PROGRAM_TEST = 0x10;
const TO_INTERRUPTED_STATE = 0x01;

export function supervisorCall(cpu: Cpu, code: number): void {
  const { isr } = cpu.state;
  cpu.scratchPad[isr] = (cpu.scratchPad[isr] & ~ISR.supervisorCall) | code;
  cpu.raise(INTERRUPT.supervisorCall, `no supervisor is there to serve SVC ${code}`);
}

export function programControl(cpu: Cpu, resume: number, order: number): void {
  const code =
    order & TO_INTERRUPTED_STATE ? cpu.scratchPad[cpu.state.isr] >>> ISR.interruptedStateShift : (order >> 1) & 7;
  if (code >= STATE_BY_CODE.length) {
    cpu.refuse(`there is no processor state with the code ${code}`);
    return;
  }
  cpu.counter = resume;
  cpu.changeState(STATE_BY_CODE[code]);
  if (order & PROGRAM_TEST) {
    cpu.raise(INTERRUPT.programTest);
    cpu.testing = true;
  }
}

export function loadScratchPad(cpu: Cpu, first: number, address: number, words: number): void {
  if (!cpu.checkFetch(address, 4 * words, 4)) return;
  for (let i = 0; i < words; i++) {
    cpu.scratchPad[(first + i) % SCRATCH_PAD_WORDS] = cpu.view.getInt32((address + 4 * i) & cpu.top);
  }
}

export function storeScratchPad(cpu: Cpu, first: number, address: number, words: number): void {
  if (!cpu.checkStore(address, 4 * words, 4)) return;
  for (let i = 0; i < words; i++) {
    const word = (first + i) % SCRATCH_PAD_WORDS;
    cpu.view.setInt32((address + 4 * i) & cpu.top, word === cpu.state.counter ? cpu.pCounter() : cpu.scratchPad[word]);
  }
}

/** The block that SSK or ISK names; meaningless if an address error was raised. */
export function keyBlock(cpu: Cpu, address: number): number {
  if (address & 15) cpu.refuse(`the block address ${hexTerm(address, 6)} does not end in four zero bits`);
  else cpu.checkFetch(address, 1);
  return address >> KEY_BLOCK_BITS;
}
