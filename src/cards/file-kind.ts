// Tells what a file is from its content, so that every reader can name a file of the wrong kind.
import { SPACE } from "../codes/ebcdic.js";
import { CARD_COLUMNS } from "./card.js";

export const FILE_KINDS = {
  empty: "an empty file",
  text: "a text file",
  deck: "an object deck",
  ebcdic: "a file of EBCDIC text",
  "column-binary": "a column-binary card file",
  tape: "a tape image",
  "translated deck": "an object deck that a text-mode transfer has translated",
  archive: "a compressed archive",
  binary: "binary data",
} as const;

export type FileKind = keyof typeof FILE_KINDS;

const SAMPLE = 8000;
const [LF, CR] = [0x0a, 0x0d];

// These patterns match bytes taken as Latin-1: 02 and an ESD card's name, or V and the digit of a punched load card.
const OBJECT_CARD = /^(?:.(?:ÅâÄ|ãçã|ÙÓÄ|ÅÕÄ|çÆÙ|âèÔ)|å[òóôõ÷ù])/s;
// The same after translation to ASCII, and after being read as Latin-1 or UTF-8 and saved as UTF-8.
const TRANSLATED_ESD = /^(?:ESD|TXT|SYM|Ã.Ã¢Ã|Ã¢Ã¨Ã|ï¿½)/s;
// The usual case, told without a look at each byte: ASCII with a line end.
const PLAIN_TEXT = /^[\t\r -~]*\n[\t\n\r -~]*$/;
const TRANSLATED_PROGRAM_CARD = /^(?:V3|Ã¥Ã³|ï¿½ï¿½)/;
const ARCHIVES = ["PK\x03\x04", "\x1f\x8b\x08", "BZh91AY", "\xfd7zXZ"];

export function fileKind(bytes: Uint8Array): FileKind {
  if (bytes.length === 0) return "empty";
  const sample = bytes.subarray(0, SAMPLE);
  const head = String.fromCharCode(...sample.subarray(0, 16));
  if (bytes[0] === 0x02 && TRANSLATED_ESD.test(head.slice(1))) return "translated deck";
  if (TRANSLATED_PROGRAM_CARD.test(head) && sample.includes(0)) return "translated deck";
  if (ARCHIVES.some((mark) => head.startsWith(mark))) return "archive";
  if (isTapeImage(bytes)) return "tape";
  if (holdsObjectCard(sample)) return "deck";
  if (PLAIN_TEXT.test(new TextDecoder().decode(sample)) || utf16Order(bytes)) return "text";
  if (columnBinaryForm(bytes)) return "column-binary";
  // Source may have any bytes multi-punched into its constants, but its cards are still largely blank.
  const largelyBlank = sample.filter((byte) => byte === SPACE).length > sample.length / 4;
  return largelyBlank && bytes.length % CARD_COLUMNS === 0 ? "ebcdic" : kindByCharacters(sample);
}

function holdsObjectCard(sample: Uint8Array): boolean {
  for (let at = 0; at < sample.length; at += CARD_COLUMNS) {
    const card = sample.subarray(at, at + CARD_COLUMNS);
    // A typed card may begin like a load card, but holds no binary address.
    const marked = card[0] === 0x02 || (card[0] === 0xe5 && card.some((byte) => byte < SPACE && byte !== 0x20));
    if (marked && OBJECT_CARD.test(String.fromCharCode(...card.subarray(0, 4)))) return true;
  }
  return false;
}

const littleEndian = (bytes: Uint8Array, at: number, length: number): number =>
  bytes.subarray(at, at + length).reduceRight((value, byte) => value * 256 + byte, 0);

/** Goes by the first block, so the head of a file is enough. */
export function isTapeImage(bytes: Uint8Array): boolean {
  return isSimhTape(bytes) || isAwsTape(bytes);
}

function isSimhTape(bytes: Uint8Array): boolean {
  let at = 0;
  while (at < 8 && at + 4 <= bytes.length && littleEndian(bytes, at, 4) === 0) at += 4;
  if (at === bytes.length) return true;
  const header = littleEndian(bytes, at, 4);
  const length = header & 0xffffff;
  const trailers = [at + 4 + length, at + 4 + length + (length & 1)];
  const closed = trailers.some((end) => end + 4 <= bytes.length && littleEndian(bytes, end, 4) === header);
  return length > 0 && (header >>> 24) % 0x80 === 0 && closed;
}

function isAwsTape(bytes: Uint8Array): boolean {
  const length = littleEndian(bytes, 0, 2);
  const opens = length === 0 ? bytes[4] === 0x40 : (bytes[4] & 0xdc) === 0x80;
  if (!opens || littleEndian(bytes, 2, 2) !== 0 || bytes[5] !== 0) return false;
  if (length === 0 && bytes.length % 160 === 0 && columnBinaryForm(bytes)) return false;
  return bytes.length === length + 6 || (bytes.length >= length + 12 && littleEndian(bytes, length + 8, 2) === length);
}

/** By the byte-order mark or, without one, by the zero half of each ASCII character. */
export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (!bytes.subarray(0, SAMPLE).includes(0)) return undefined;
  // A column punched 0 looks like a blank, but no column looks like a line end.
  if (columnBinaryForm(bytes) && !bytes.subarray(0, SAMPLE).some((byte) => byte === LF || byte === CR))
    return undefined;
  const pairs = Math.min(bytes.length, SAMPLE) >> 1;
  let [little, big] = [0, 0];
  for (let i = 0; i < 2 * pairs; i += 2) {
    if (bytes[i] === 0 && bytes[i + 1] === 0) return undefined;
    if (bytes[i + 1] === 0 && isAsciiText(bytes[i])) little++;
    if (bytes[i] === 0 && isAsciiText(bytes[i + 1])) big++;
  }
  return little > pairs * 0.7 ? "utf-16le" : big > pairs * 0.7 ? "utf-16be" : undefined;
}

/** SIMH's two column-binary forms take 160 bytes a card: twelve bits in a word, or six in each byte with parity. */
export function columnBinaryForm(bytes: Uint8Array): "words" | "sixes" | undefined {
  if (bytes.length % 160 !== 0) return undefined;
  const sample = bytes.subarray(0, SAMPLE);
  if (sample.every((byte, i) => byte >= 0x80 === (i % 160 === 0)) && !sample.includes(LF)) {
    // An EBCDIC card with one letter looks the same, but for the parity of its other columns.
    if (sample.some((byte) => (byte & 0x3f) !== 0 && byte < 0x40)) return "sixes";
  }
  const spaces = sample.filter((byte) => byte === SPACE || byte === 0x20 || byte === 0xf0).length;
  return spaces < sample.length * 0.6 && sample.every((byte, i) => i & 1 || (byte & 15) === 0) ? "words" : undefined;
}

const isAsciiText = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || (byte >= 9 && byte <= 13);

function kindByCharacters(sample: Uint8Array): FileKind {
  let [ascii, ebcdic, controls, breaks] = [0, 0, 0, 0];
  for (const byte of sample) {
    if (byte === 0x20 || byte === LF || byte === CR) breaks++;
    if (byte === SPACE || (byte > 0x80 && (byte & 15) <= 9)) ebcdic++;
    else if (isAsciiText(byte)) ascii++;
    else if (byte < 0x20 && byte !== 0x1a && byte !== 0x15) controls++;
  }
  // Blanks and line ends settle it, since UTF-8 of another script is full of EBCDIC letters.
  const typed = breaks > sample.length / 50 || ascii > ebcdic * 20;
  if (controls > 2 + sample.length / 50) return "binary";
  if (typed || (breaks > 0 && isUtf8(sample, { stream: true }))) return "text";
  const spaced = sample.filter((byte) => byte === SPACE).length > breaks;
  return ebcdic > ascii || spaced ? (sample.length < 4 ? "text" : "ebcdic") : "text";
}

/** With `stream` the last character may be cut short, as at the end of a sample. */
export function isUtf8(bytes: Uint8Array, { stream = false } = {}): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream });
    return true;
  } catch {
    return false;
  }
}
