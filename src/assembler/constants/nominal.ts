// The bytes of one quoted value, whose form the first pass has checked.
import { writeUnsigned } from "../../codes/binary.js";
import { ebcdicCode, SPACE } from "../../codes/ebcdic.js";
import { type Ratio, roundRatio, toHexFloat } from "../../codes/hexfloat.js";
import { smallDecimal } from "../values.js";
import { type Constant, digitsOf } from "./measure.js";

/** The value is out of range, or has lost significant decimal digits. */
type Trouble = "range" | "digits" | undefined;

const [PLUS, MINUS, ZONE] = [0xc, 0xd, 0xf];
// Beyond this power of ten, nothing fits any constant; below its inverse, everything rounds to zero.
const WILDEST_EXPONENT = 20_000;

/** Fills enough bytes for `bits`, which are zero so far. */
export function encodeValue(constant: Constant, value: string, bits: number, bytes: Uint8Array, at: number): Trouble {
  const length = Math.ceil(bits / 8);
  switch (constant.type.family) {
    case "character":
      for (let i = 0; i < length; i++) bytes[at + i] = i < value.length ? ebcdicCode(value.charCodeAt(i)) : SPACE;
      return undefined;
    case "digits":
      writeDigits(value, constant.type.letter === "X" ? 4 : 1, bytes, at, length);
      return undefined;
    case "decimal":
      return writeDecimal(value, constant.type.letter === "P", bytes, at, length);
    case "fixed":
      return writeFixed(constant, value, bits, bytes, at);
    default:
      return writeBig(toHexFloat(ratio(value, constant.exponent), length, constant.scale), bytes, at, length);
  }
}

/** Right-justified, and cut on the left. */
function writeDigits(digits: string, bitsEach: number, bytes: Uint8Array, at: number, length: number): void {
  for (let i = digits.length - 1, bit = 0; i >= 0 && bit < 8 * length; i--, bit += bitsEach) {
    const code = digits.charCodeAt(i);
    bytes[at + length - 1 - (bit >> 3)] |= (code <= 0x39 ? code & 15 : (code & 15) + 9) << (bit & 7);
  }
}

function writeDecimal(value: string, packed: boolean, bytes: Uint8Array, at: number, length: number): Trouble {
  const digits = digitsOf(value);
  const sign = value[0] === "-" ? MINUS : PLUS;
  if (packed) {
    writeDigits(digits + (sign === MINUS ? "D" : "C"), 4, bytes, at, length);
  } else {
    for (let i = 1; i <= length; i++)
      bytes[at + length - i] = ((i === 1 ? sign : ZONE) << 4) | Number(digits.at(-i) ?? 0);
  }
  const lost = digits.length - (packed ? 2 * length - 1 : length);
  return lost > 0 && /[1-9]/.test(digits.slice(0, lost)) ? "digits" : undefined;
}

function writeFixed(
  { scale, exponent }: Constant,
  value: string,
  bits: number,
  bytes: Uint8Array,
  at: number,
): Trouble {
  const length = Math.ceil(bits / 8);
  const small = smallDecimal(value);
  if (scale === 0 && exponent === 0 && small >= 0) {
    writeUnsigned(bytes, at, length, small);
    return bits < 32 && small >> (bits - 1) > 0 ? "range" : undefined;
  }
  const { negative, numerator, denominator } = ratio(value, exponent);
  const magnitude = roundRatio(numerator << BigInt(Math.max(scale, 0)), denominator << BigInt(Math.max(-scale, 0)));
  const signed = negative ? -magnitude : magnitude;
  return writeBig(BigInt.asIntN(bits, signed) === signed ? signed : undefined, bytes, at, length);
}

function writeBig(value: bigint | undefined, bytes: Uint8Array, at: number, length: number): Trouble {
  if (value === undefined) return "range";
  for (let i = 0; i < length; i++) bytes[at + i] = Number(BigInt.asUintN(8, value >> BigInt(8 * (length - 1 - i))));
  return undefined;
}

function ratio(value: string, exponentModifier: number): Ratio {
  const [mantissa, exponent = "0"] = value.toUpperCase().split("E");
  const power = Number(exponent) + exponentModifier - (mantissa.split(".")[1]?.length ?? 0);
  const tens = 10n ** BigInt(Math.min(Math.abs(power), WILDEST_EXPONENT));
  const digits = BigInt(mantissa.replace(/\D/g, ""));
  return {
    negative: value[0] === "-",
    numerator: power > 0 ? digits * tens : digits,
    denominator: power < 0 ? tens : 1n,
  };
}
