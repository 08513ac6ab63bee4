// Fields of memory as the debugger shows them and as it takes them.
import { firstUncodable, graphics, SPACE, toEbcdic } from "../../codes/ebcdic.js";
import { hexBytes, parseHexBytes } from "../../codes/hex.js";
import { toHexFloat } from "../../codes/hexfloat.js";
import { readPacked, writePacked } from "../../codes/packed.js";
import { Fault } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";

const [PLUS, MINUS] = [0xc, 0xd];

/** As a constant of the type would be written. */
export function showField(bytes: Uint8Array, type: string | undefined): string {
  const raw = `X'${hexBytes(bytes)}'`;
  if (type === "C" || type === "Z") return `C'${graphics(bytes)}'`;
  if (type === "F" || type === "H")
    return `${type}'${BigInt.asIntN(8 * bytes.length, BigInt(`0x${hexBytes(bytes)}`))}'`;
  if (type === "E" || type === "D") return `${raw} = ${type}'${showFloat(bytes)}'`;
  if (type !== "P") return raw;
  const packed = readPacked(bytes);
  return packed ? `P'${packed.minus ? "-" : ""}${packed.magnitude}'` : `${raw}, which is not packed decimal`;
}

/** In decimal, to as many digits as its length warrants. */
function showFloat(bytes: Uint8Array): string {
  const fraction = bytes.subarray(1).reduceRight((sum, byte) => (sum + byte) / 256, 0);
  const value = (bytes[0] & 0x80 ? -fraction : fraction) * 16 ** ((bytes[0] & 0x7f) - 64);
  return String(Number(value.toPrecision(bytes.length > 4 ? 15 : 6))).toUpperCase();
}

/** Reads a constant of type X, C, P, F, H, E or D; nothing if the text is none. C and P fill a field of `length`. */
export function parseConstant(text: string, length: number | undefined): Uint8Array | undefined {
  const [, letter, body] = /^([XCPFHED])'(.*)'$/is.exec(text) ?? [];
  if (letter === undefined) return undefined;
  switch (letter.toUpperCase()) {
    case "X":
      if (!/^[\da-f]+$/i.test(body)) throw new Fault(undefined, `${text} is not hexadecimal`);
      return parseHexBytes(body.length % 2 === 0 ? body : `0${body}`);
    case "C":
      return characters(body.replaceAll("''", "'"), length);
    case "P":
      return packedField(decimal(text, body), length);
    case "E":
      return floatField(text, body, 4);
    case "D":
      return floatField(text, body, 8);
    default:
      return binaryField(decimal(text, body), letter.toUpperCase() === "F" ? 4 : 2);
  }
}

/** A number in the form that a field of this type keeps. */
export function numberField(value: bigint, type: string | undefined, length: number): Uint8Array {
  return type === "P" ? packedField(value, length) : binaryField(value, length);
}

function decimal(text: string, body: string): bigint {
  if (!/^[+-]?\d{1,31}$/.test(body)) throw new Fault(undefined, `${text} is not a whole decimal number`);
  return BigInt(body.replace("+", ""));
}

export function floatField(text: string, body: string, length: number): Uint8Array {
  const [, sign, whole, part = "", exponent = 0] =
    /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:E([+-]?\d\d?))?$/i.exec(body) ?? [];
  if (sign === undefined) throw new Fault(undefined, `${text} is not a decimal number`);
  const power = Number(exponent) - part.length;
  const numerator = BigInt(whole + part) * 10n ** BigInt(Math.max(power, 0));
  const bits = toHexFloat(
    { negative: sign === "-", numerator, denominator: 10n ** BigInt(Math.max(-power, 0)) },
    length,
  );
  if (bits === undefined) throw new Fault(undefined, `${text} is beyond the range of floating point`);
  return binaryField(bits, length);
}

function characters(text: string, length = text.length): Uint8Array {
  if (firstUncodable(text) >= 0) throw new Fault(undefined, `${text[firstUncodable(text)]} has no EBCDIC code`);
  return length === 0 ? Uint8Array.of(SPACE) : toEbcdic(text, Math.max(length, text.length));
}

function packedField(value: bigint, length?: number): Uint8Array {
  const magnitude = value < 0n ? -value : value;
  const bytes = new Uint8Array(length ?? (String(magnitude).length >> 1) + 1);
  if (!writePacked(bytes, magnitude, value < 0n ? MINUS : PLUS)) throw tooWide(value, bytes.length);
  return bytes;
}

function binaryField(value: bigint, length: number): Uint8Array {
  if (!fits(value, 8 * length)) throw tooWide(value, length);
  return Uint8Array.from({ length }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * (length - 1 - i)))));
}

/** Signed or unsigned. */
export function fits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value || BigInt.asUintN(bits, value) === value;
}

function tooWide(value: bigint, length: number): Fault {
  return new Fault(undefined, `${value} does not fit in ${counted(length, "byte")}`);
}
