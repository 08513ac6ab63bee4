// EBCDIC, by appendix A of the Systems Standards Reference Manual (70-00-610). The codes that RCA left unassigned
// are filled from IBM's code page 037, so that every byte has a character and text survives a round trip.
import { parseHexBytes } from "./hex.js";

export const SPACE = 0x40;

// The Latin-1 code of each byte, sixteen to a row.
const CODE_PAGE_037 = [
  "000102039c09867f978d8e0b0c0d0e0f",
  "101112139d8508871819928f1c1d1e1f",
  "80818283840a171b88898a8b8c050607",
  "909116939495960498999a9b14159e1a",
  "20a0e2e4e0e1e3e5e7f1a22e3c282b7c",
  "26e9eaebe8edeeefecdf21242a293bac",
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3f",
  "f8c9cacbc8cdcecfcc603a2340273d22",
  "d8616263646566676869abbbf0fdfeb1",
  "b06a6b6c6d6e6f707172aabae6b8c6a4",
  "b57e737475767778797aa1bfd0dddeae",
  "5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7",
  "7b414243444546474849adf4f6f2f3f5",
  "7d4a4b4c4d4e4f505152b9fbfcf9faff",
  "5cf7535455565758595ab2d4d6d2d3d5",
  "30313233343536373839b3dbdcd9da9f",
];
const RCA_GRAPHICS = { 106: "∧", 255: "◊" };

const characters: string[] = [];
const codes = new Int16Array("◊".charCodeAt(0) + 1).fill(-1);

function assign(byte: number, character: string): void {
  characters[byte] = character;
  codes[character.charCodeAt(0)] = byte;
}
for (const [byte, code] of parseHexBytes(CODE_PAGE_037.join("")).entries()) assign(byte, String.fromCharCode(code));
for (const [byte, character] of Object.entries(RCA_GRAPHICS)) assign(Number(byte), character);

/** The byte for a UTF-16 code unit, or -1 if EBCDIC has none. */
export function ebcdicCode(codeUnit: number): number {
  return codeUnit < codes.length ? codes[codeUnit] : -1;
}

/** The index of the first character that EBCDIC lacks, or -1. */
export function firstUncodable(text: string): number {
  for (let i = 0; i < text.length; i++) if (ebcdicCode(text.charCodeAt(i)) < 0) return i;
  return -1;
}

/** Codes the text, padded with spaces or cut to `width`. Check a user's text with `firstUncodable` first. */
export function toEbcdic(text: string, width: number = text.length): Uint8Array {
  const bytes = new Uint8Array(width).fill(SPACE);
  for (let i = 0; i < width && i < text.length; i++) {
    const code = ebcdicCode(text.charCodeAt(i));
    if (code < 0) throw new RangeError(`${text[i]} has no EBCDIC code`);
    bytes[i] = code;
  }
  return bytes;
}

/** A character for every byte, control characters included. */
export function fromEbcdic(bytes: Uint8Array, from = 0, to: number = bytes.length): string {
  let text = "";
  for (let i = from; i < to; i++) text += characters[bytes[i]];
  return text;
}

const GRAPHIC = /[ -~¢¬∧◊]/;
const graphic: readonly boolean[] = characters.map((character) => GRAPHIC.test(character));

/** True of RCA's graphics and of the rest of printable ASCII. */
export function isGraphic(byte: number): boolean {
  return graphic[byte];
}

/** The bytes as a dump shows them, with `other` for each that is no graphic. */
export function graphics(bytes: Uint8Array, other = "."): string {
  let text = "";
  for (const byte of bytes) text += graphic[byte] ? characters[byte] : other;
  return text;
}

/** Orders names as the machine does: letters before digits. */
export function compareEbcdic(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const difference = ebcdicCode(a.charCodeAt(i)) - ebcdicCode(b.charCodeAt(i));
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}
