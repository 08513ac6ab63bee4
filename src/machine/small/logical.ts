// Moves, logic and binary arithmetic. All go a byte at a time, so operands may overlap.
import { type Core, conditionOf, type Handler, type Handlers, lengths, type Outcome } from "./core.js";

function move(core: Core, second: number, to: number, from: number): Outcome {
  core.willStore(to, second + 1);
  for (let i = 0; i <= second; i++) core.setByte(to + i, core.byte(from + i));
  return undefined;
}

function translate(core: Core, second: number, field: number, table: number): Outcome {
  core.willStore(field, second + 1);
  for (let i = 0; i <= second; i++) core.setByte(field + i, core.byte(table + core.byte(field + i)));
  return undefined;
}

function bitwise(combine: (a: number, b: number) => number): Handler {
  return (core, second, s1, s2) => {
    core.willStore(s1, second + 1);
    let ones = 0;
    for (let i = 0; i <= second; i++) {
      const result = combine(core.byte(s1 + i), core.byte(s2 + i));
      core.setByte(s1 + i, result);
      ones |= result;
    }
    core.conditionCode = ones === 0 ? 0 : 1;
    return undefined;
  };
}

function compareLogical(core: Core, second: number, s1: number, s2: number): Outcome {
  let difference = 0;
  for (let i = 0; i <= second && difference === 0; i++) difference = core.byte(s1 + i) - core.byte(s2 + i);
  core.conditionCode = conditionOf(difference);
  return undefined;
}

function testUnderMask(core: Core, mask: number, address: number): Outcome {
  const selected = core.byte(address) & mask;
  core.conditionCode = selected === 0 ? 0 : selected === mask ? 3 : 1;
  return undefined;
}

/** Unsigned, over the first operand's length. A carry out sets code 3 and a borrow code 1. */
function binary(sign: 1 | -1): Handler {
  return (core, second, s1, s2) => {
    const [length1, length2] = lengths(second);
    core.willStore(s1, length1);
    let carry = 0;
    let ones = 0;
    for (let i = 1; i <= length1; i++) {
      const sum = core.byte(s1 + length1 - i) + sign * (i <= length2 ? core.byte(s2 + length2 - i) : 0) + carry;
      core.setByte(s1 + length1 - i, sum);
      ones |= sum & 0xff;
      carry = sum >> 8;
    }
    core.conditionCode = carry > 0 ? 3 : conditionOf(carry || ones);
    return undefined;
  };
}

export const LOGICAL: Handlers = {
  MVC: move,
  TR: translate,
  NC: bitwise((a, b) => a & b),
  OC: bitwise((a, b) => a | b),
  XC: bitwise((a, b) => a ^ b),
  CLC: compareLogical,
  TM: testUnderMask,
  AB: binary(1),
  SB: binary(-1),
};
