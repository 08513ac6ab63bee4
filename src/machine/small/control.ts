// Branches, the 70/25's registers, the return to P1, and the halt.
import { type Core, type Handlers, type Outcome, RESERVED } from "./core.js";

function branchOnCondition(core: Core, second: number, address: number): Outcome {
  if (second & (0x80 >> core.conditionCode)) core.counter = address;
  return undefined;
}

function branchAndLink(core: Core, second: number, address: number): Outcome {
  core.registers[second >> 4] = core.counter;
  core.counter = address;
  return undefined;
}

function branchOnCount(core: Core, second: number, address: number): Outcome {
  if (--core.registers[second >> 4] !== 0) core.counter = address;
  return undefined;
}

/** R1 to R3, going on from 15 to 0. */
function registerRange(second: number): number[] {
  const first = second >> 4;
  return Array.from({ length: ((second - first) & 15) + 1 }, (_, i) => (first + i) & 15);
}

function loadMultiple(core: Core, second: number, address: number): Outcome {
  for (const [i, register] of registerRange(second).entries()) {
    core.registers[register] = (core.halfword(address + 4 * i) << 16) | core.halfword(address + 4 * i + 2);
  }
  return undefined;
}

function storeMultiple(core: Core, second: number, address: number): Outcome {
  const words = registerRange(second).map((register) => core.registers[register]);
  core.store(
    address,
    words.flatMap((word) => [word >> 24, word >> 16, word >> 8, word]),
  );
  return undefined;
}

function setP2Register(core: Core, _second: number, address: number): Outcome {
  core.setHalfword(RESERVED.p2Counter, address);
  core.conditionCode = core.byte(RESERVED.savedConditionCode) & 3;
  core.interruptMask = core.halfword(RESERVED.interruptMask);
  core.state = "P1";
  return undefined;
}

function haltAndBranch(core: Core, _code: number, address: number): Outcome {
  core.counter = address;
  return "halt";
}

export const CONTROL: Handlers = {
  BC: branchOnCondition,
  BAL: branchAndLink,
  BCT: branchOnCount,
  LM: loadMultiple,
  STM: storeMultiple,
  STP2: setP2Register,
  HB: haltAndBranch,
};
