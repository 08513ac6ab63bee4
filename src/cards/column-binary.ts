// SIMH's column-binary card files, which record holes and not characters.
import { byteFor, punchedRows, punchesFor } from "../codes/punches.js";
import { Fault } from "../diagnostics/report.js";
import { CARD_COLUMNS, type InputFile } from "./card.js";
import { columnBinaryForm } from "./file-kind.js";

/** The EBCDIC records of the file. Throws a Fault at a column whose holes stand for no byte. */
export function readColumnBinary({ name, bytes }: InputFile): Uint8Array {
  const placeOf = (index: number): { file: string; card: number } => ({
    file: name,
    card: Math.floor(index / CARD_COLUMNS) + 1,
  });
  if (bytes.length % (2 * CARD_COLUMNS) !== 0) {
    throw new Fault(placeOf(bytes.length >> 1), `the card has only ${bytes.length % 160} of its 160 bytes`);
  }
  const sixes = columnBinaryForm(bytes) === "sixes";
  return Uint8Array.from({ length: bytes.length >> 1 }, (_, i) => {
    const [first, second] = [bytes[2 * i], bytes[2 * i + 1]];
    const column = sixes ? ((first & 0x3f) << 6) | (second & 0x3f) : (first >> 4) | (second << 4);
    const byte = byteFor(column);
    if (byte !== undefined && (sixes || (first & 15) === 0)) return byte;
    const cause =
      byte === undefined
        ? `is punched ${punchedRows(column).join("-")}, which stands for no EBCDIC byte`
        : "has bits that belong to no row";
    throw new Fault(placeOf(i), `column ${(i % CARD_COLUMNS) + 1} ${cause}`);
  });
}

/** Each column is a little-endian word with row 12 in its top bit. */
export function writeColumnBinary(records: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(2 * records.length);
  for (let i = 0; i < records.length; i++) {
    const column = punchesFor(records[i]);
    bytes[2 * i] = column << 4;
    bytes[2 * i + 1] = column >> 4;
  }
  return bytes;
}
