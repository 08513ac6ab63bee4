// A file of EBCDIC records must be a whole number of cards; if it is not, this says why.
import { sameBytes } from "../codes/binary.js";
import { Fault } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import { CARD_COLUMNS, type InputFile } from "./card.js";

const [CR, LF] = [0x0d, 0x0a];
export const DOS_END_MARK = 0x1a;
const LINE_ENDS = [[CR, LF], [LF], [CR], [0x15], [0x25]];
const BINARY_MODE = { message: "fetch it again in binary mode" };

/** The cards without any DOS end mark behind them. Throws a Fault if the file is damaged. */
export function wholeCards({ name, bytes }: InputFile): Uint8Array {
  if (LINE_ENDS.some((end) => followsEveryCard(bytes, end))) {
    throw new Fault({ file: name, card: 1 }, "a text-mode transfer has put a line end after each card", BINARY_MODE);
  }
  const excess = bytes.length % CARD_COLUMNS;
  const tail = bytes.subarray(bytes.length - excess);
  if (tail.every((byte) => byte === DOS_END_MARK)) return bytes.subarray(0, bytes.length - excess);
  const cardAt = (offset: number): number => Math.floor(offset / CARD_COLUMNS) + 1;
  const feeds = bytes.filter((byte) => byte === LF).length;
  if (feeds % CARD_COLUMNS === excess && bytes.every((byte, i) => byte !== LF || bytes[i - 1] === CR)) {
    const message = `a text-mode transfer has turned X'0A' into X'0D0A' in ${counted(feeds, "place")}, first on this card`;
    throw new Fault({ file: name, card: cardAt(bytes.indexOf(LF) - 1) }, message, BINARY_MODE);
  }
  if (LINE_ENDS.some((end) => sameBytes(tail, Uint8Array.from(end)))) {
    const message = "an editor or a text-mode transfer has put a line end after the last card";
    throw new Fault({ file: name, card: cardAt(bytes.length) - 1 }, message, BINARY_MODE);
  }
  const slip = firstSlip(bytes);
  if (slip !== undefined) {
    const message = "bytes were lost or added here, as by a text-mode transfer: the next card is out of place";
    throw new Fault({ file: name, card: cardAt(slip) }, message, BINARY_MODE);
  }
  throw new Fault({ file: name, card: cardAt(bytes.length) }, `the file ends after ${excess} of this card's 80 bytes`);
}

function followsEveryCard(bytes: Uint8Array, end: readonly number[]): boolean {
  const stride = CARD_COLUMNS + end.length;
  if (bytes.length < stride || ![0, CARD_COLUMNS].includes(bytes.length % stride)) return false;
  for (let at = CARD_COLUMNS; at < bytes.length; at += stride) {
    if (end.some((byte, i) => bytes[at + i] !== byte)) return false;
  }
  return true;
}

/** The last card in place, of a deck whose cards all begin with one mark. */
function firstSlip(bytes: Uint8Array): number | undefined {
  if (bytes[0] !== 0x02 && bytes[0] !== 0xe5) return undefined;
  for (let at = CARD_COLUMNS; at + CARD_COLUMNS / 2 < bytes.length; at += CARD_COLUMNS) {
    if (bytes[at] !== bytes[0] && bytes.subarray(at - 8, at + 8).includes(bytes[0])) return at - CARD_COLUMNS;
  }
  return undefined;
}
