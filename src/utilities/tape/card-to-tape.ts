// The Card to Tape routine of the 70/15 Programming System Information Manual (70-15-501).
import type { Card } from "../../cards/card.js";
import { isBlank } from "../../cards/layout.js";
import { joinBytes } from "../../codes/binary.js";
import { fromEbcdic, SPACE } from "../../codes/ebcdic.js";
import type { Report } from "../../diagnostics/report.js";
import { LENGTH_FIELD, type RecordKind, SHORTEST_BLOCK, variableBlock } from "../../tape/records.js";
import { marksCheckpoint } from "../../tape/volume.js";

export const END_CARDS = ["/*", "$EOF"] as const;
export type EndCard = (typeof END_CARDS)[number];

const SEQUENCE_FIELD = 72;
const [SLASH, DOLLAR] = [0x61, 0x5b];

/** The 70/15 goes by the first four columns alone; `/*` must stand by itself, but for a sequence number. */
function endCardOf({ bytes }: Card): EndCard | undefined {
  if (bytes[0] === DOLLAR) return fromEbcdic(bytes, 0, 4).toUpperCase() === "$EOF" ? "$EOF" : undefined;
  return bytes[0] === SLASH && fromEbcdic(bytes, 0, 2) === "/*" && isBlank(bytes, 2, SEQUENCE_FIELD) ? "/*" : undefined;
}

/** Cuts a stack at its end cards. The last file needs none, and blank cards after the last end card are no file. */
export function cardFiles(cards: readonly Card[], ends: readonly EndCard[]): Card[][] {
  const files: Card[][] = [];
  let first = 0;
  for (const [i, card] of cards.entries()) {
    const end = endCardOf(card);
    if (end === undefined || !ends.includes(end)) continue;
    // A $EOF right behind a /* ends the job, and is no null file.
    const endsJob = end === "$EOF" && i === first && i > 0 && endCardOf(cards[i - 1]) === "/*";
    if (!endsJob) files.push(cards.slice(first, i));
    first = i + 1;
  }
  const rest = cards.slice(first);
  if (files.length === 0 || rest.some(({ bytes }) => !isBlank(bytes))) files.push(rest);
  return files;
}

export interface Blocking {
  readonly format: RecordKind;
  /** Cards to a block. */
  readonly batch: number;
}

/** Variable-length and undefined records lose their trailing blanks, down to the shortest block that is allowed. */
export function blockCards(cards: readonly Card[], { format, batch }: Blocking, report: Report): Uint8Array[] {
  const shortest = format === "variable" ? SHORTEST_BLOCK - 2 * LENGTH_FIELD : SHORTEST_BLOCK;
  const record = ({ bytes }: Card): Uint8Array =>
    format === "fixed"
      ? bytes
      : bytes.subarray(0, Math.max(shortest, bytes.findLastIndex((byte) => byte !== SPACE) + 1));
  const blocks: Uint8Array[] = [];
  for (let i = 0; i < cards.length; i += batch) {
    if (blocks.length % 256 === 0) report.progress("writing cards", i, cards.length);
    const records = cards.slice(i, i + batch).map(record);
    const block = format === "variable" ? variableBlock(records) : batch === 1 ? records[0] : joinBytes(records);
    if (marksCheckpoint(block)) {
      report.error(cards[i].at, "a block that begins with this card would be taken for a checkpoint, and passed over");
    }
    blocks.push(block);
  }
  return blocks;
}

/** The serial number after this one: `PAY009`, `PAY010`. Undefined if it does not end in digits that can count on. */
export function nextSerial(serial: string): string | undefined {
  const [, stem, digits] = /^(.*?)(\d+)$/.exec(serial) ?? [];
  const next = String(Number(digits) + 1).padStart(digits?.length ?? 0, "0");
  return next.length === digits?.length ? stem + next : undefined;
}
