// The 32 interrupts, each known by its priority: 1 is the most urgent.

export const INTERRUPT = {
  machineCheck: 2,
  firstSelector: 10,
  multiplexor: 16,
  clock: 17,
  supervisorCall: 21,
  privilegedOperation: 22,
  opCodeTrap: 23,
  addressError: 24,
  dataError: 25,
  exponentOverflow: 26,
  divideError: 27,
  significance: 28,
  exponentUnderflow: 29,
  decimalOverflow: 30,
  fixedPointOverflow: 31,
  programTest: 32,
} as const;

/** An instruction that an interrupt cuts short gives this for a condition code, to leave the old one. */
export const UNCHANGED = -1;

// biome-ignore format: a table, in order of priority
const NAMES = [
  "power failure",        "machine check",        "external signal 1",    "external signal 2",
  "external signal 3",    "external signal 4",    "external signal 5",    "external signal 6",
  "unassigned priority 9", "selector 1",          "selector 2",           "selector 3",
  "selector 4",           "selector 5",           "selector 6",           "multiplexor",
  "elapsed time clock",   "console request",      "unassigned priority 19", "unassigned priority 20",
  "supervisor call",      "privileged operation", "op-code trap",         "address error",
  "data error",           "exponent overflow",    "divide error",         "significance",
  "exponent underflow",   "decimal overflow",     "fixed-point overflow", "program test",
];

export function interruptName(priority: number): string {
  return NAMES[priority - 1];
}

/** The interrupt's bit in the flag register and in a mask register. */
export function flagOf(priority: number): number {
  return 1 << (priority - 1);
}

/** What the interrupt leaves in register 15, ready to index a table of words. */
export function weightOf(priority: number): number {
  return 4 * (priority - 1);
}

export function mostUrgent(flags: number): number {
  return 32 - Math.clz32(flags & -flags);
}

/** The bit of the program mask without which the condition is dropped; 0 for those that do not depend on it. */
export function programMaskBit(priority: number): number {
  const governed = priority >= INTERRUPT.significance && priority <= INTERRUPT.fixedPointOverflow;
  return governed ? 1 << (priority - INTERRUPT.significance) : 0;
}

/** Channel 0 is the multiplexor; the rest are selectors. */
export function channelInterrupt(channel: number): number {
  return channel === 0 ? INTERRUPT.multiplexor : INTERRUPT.firstSelector + channel - 1;
}

export function interruptingChannel(priority: number): number | undefined {
  if (priority < INTERRUPT.firstSelector || priority > INTERRUPT.multiplexor) return undefined;
  return priority === INTERRUPT.multiplexor ? 0 : priority - INTERRUPT.firstSelector + 1;
}
