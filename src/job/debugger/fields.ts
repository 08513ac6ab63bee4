// Fields of memory as the debugger shows them and as it takes them.
import { writeUnsigned } from "../../codes/binary.js";
import { firstUncodable, graphics, SPACE, toEbcdic } from "../../codes/ebcdic.js";
import { hexBytes, parseHexBytes } from "../../codes/hex.js";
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
  if (type !== "P") return raw;
  const packed = readPacked(bytes);
  return packed ? `P'${packed.minus ? "-" : ""}${packed.magnitude}'` : `${raw}, which is not packed decimal`;
}

/** Reads `X'..'`, `C'..'`, `P'..'`, `F'..'` or `H'..'`; nothing if the text is none. C and P fill a field of `length`. */
export function parseConstant(text: string, length: number | undefined): Uint8Array | undefined {
  const [, letter, body] = /^([XCPFH])'(.*)'$/is.exec(text) ?? [];
  if (letter === undefined) return undefined;
  switch (letter.toUpperCase()) {
    case "X":
      if (!/^[\da-f]+$/i.test(body)) throw new Fault(undefined, `${text} is not hexadecimal`);
      return parseHexBytes(body.length % 2 === 0 ? body : `0${body}`);
    case "C":
      return characters(body.replaceAll("''", "'"), length);
    case "P":
      return packedField(decimal(text, body), length);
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
  const bytes = new Uint8Array(length);
  writeUnsigned(bytes, 0, length, Number(value));
  return bytes;
}

/** Signed or unsigned. */
export function fits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value || BigInt.asUintN(bits, value) === value;
}

function tooWide(value: bigint, length: number): Fault {
  return new Fault(undefined, `${value} does not fit in ${counted(length, "byte")}`);
}
