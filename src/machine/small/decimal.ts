// Decimal arithmetic, by pages 6 and 27-38 of the 70/25 Training Manual. Unlike the larger machines, these check
// no digit or sign, and cut a second operand that is too long without calling it an overflow.
import { DIGIT_SELECT, FIELD_SEPARATOR, type Packed, START_SIGNIFICANCE, writePacked } from "../../codes/packed.js";
import { pack, unpack } from "../packing.js";
import { type Core, conditionOf, type Handler, type Handlers, lengths, type Outcome } from "./core.js";

const PLUS = 0xc;
const MINUS = 0xd;
const ZONE = 0xf0;

/** Any half byte is a sign: F and the even ones are plus. */
const isMinus = (sign: number): boolean => sign % 2 === 1 && sign !== 0xf;

/** A digit above 9 counts at its binary value. */
function read(core: Core, address: number, length: number): Packed {
  let magnitude = 0n;
  for (let i = 0; i < length - 1; i++) {
    const byte = core.byte(address + i);
    magnitude = magnitude * 100n + BigInt((byte >> 4) * 10 + (byte & 15));
  }
  const last = core.byte(address + length - 1);
  return { magnitude: magnitude * 10n + BigInt(last >> 4), minus: isMinus(last & 15) };
}

/** False if high digits were lost. */
function write(core: Core, address: number, length: number, { magnitude, minus }: Packed): boolean {
  const field = new Uint8Array(length);
  const fits = writePacked(field, magnitude, minus ? MINUS : PLUS);
  core.store(address, field);
  return fits;
}

const signed = ({ magnitude, minus }: Packed): bigint => (minus ? -magnitude : magnitude);

/** Both operands, the second cut on the left to the length of the first. */
function operands(core: Core, second: number, s1: number, s2: number): [bigint, bigint] {
  const [length1, length2] = lengths(second);
  const excess = Math.max(length2 - length1, 0);
  return [signed(read(core, s1, length1)), signed(read(core, s2 + excess, length2 - excess))];
}

function adder(sign: bigint): Handler {
  return (core, second, s1, s2) => {
    const [a, b] = operands(core, second, s1, s2);
    const sum = a + sign * b;
    const fits = write(core, s1, lengths(second)[0], { magnitude: sum < 0n ? -sum : sum, minus: sum < 0n });
    core.conditionCode = fits ? conditionOf(sum) : 3;
    return fits ? undefined : "overflow";
  };
}

function compare(core: Core, second: number, s1: number, s2: number): Outcome {
  const [a, b] = operands(core, second, s1, s2);
  core.conditionCode = conditionOf(a - b);
  return undefined;
}

function multiply(core: Core, second: number, s1: number, s2: number): Outcome {
  const [length1, length2] = lengths(second);
  const [a, b] = [read(core, s1, length1), read(core, s2, length2)];
  write(core, s1, length1, { magnitude: a.magnitude * b.magnitude, minus: a.minus !== b.minus });
  return undefined;
}

function divide(core: Core, second: number, s1: number, s2: number): Outcome {
  const [length1, length2] = lengths(second);
  const [a, b] = [read(core, s1, length1), read(core, s2, length2)];
  const quotientLength = length1 - length2;
  if (quotientLength < 1 || a.magnitude >= b.magnitude * 10n ** BigInt(2 * quotientLength - 1)) {
    return "divide exception";
  }
  write(core, s1, quotientLength, { magnitude: a.magnitude / b.magnitude, minus: a.minus !== b.minus });
  write(core, s1 + quotientLength, length2, { magnitude: a.magnitude % b.magnitude, minus: a.minus });
  return undefined;
}

function rearranger(rearrange: typeof pack): Handler {
  return (core, second, s1, s2) => {
    const [length1, length2] = lengths(second);
    core.willStore(s1, length1);
    rearrange(core, s1, length1, s2, length2);
    return undefined;
  };
}

function edit(core: Core, second: number, mask: number, source: number): Outcome {
  core.willStore(mask, second + 1);
  const fill = core.byte(mask);
  let from = source;
  let heldDigit: number | undefined;
  let significant = false;
  let zero = true;
  for (let at = mask; at <= mask + second; at++) {
    const character = core.byte(at);
    if (character === FIELD_SEPARATOR) [significant, zero] = [false, true];
    if (character !== DIGIT_SELECT && character !== START_SIGNIFICANCE) {
      if (!significant) core.setByte(at, fill);
      continue;
    }
    const pair = heldDigit === undefined ? core.byte(from++) : heldDigit << 4;
    const [digit, low] = [pair >> 4, pair & 15];
    heldDigit = heldDigit === undefined && low <= 9 ? low : undefined;
    if (digit !== 0) [significant, zero] = [true, false];
    core.setByte(at, significant ? ZONE | digit : fill);
    if (character === START_SIGNIFICANCE) significant = true;
    if (low > 9 && !isMinus(low)) significant = false;
  }
  core.conditionCode = zero ? 0 : significant ? 1 : 2;
  return undefined;
}

export const DECIMAL: Handlers = {
  AP: adder(1n),
  SP: adder(-1n),
  CP: compare,
  MP: multiply,
  DP: divide,
  PACK: rearranger(pack),
  UNPK: rearranger(unpack),
  ED: edit,
};
