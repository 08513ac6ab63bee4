// The card code for all 256 bytes, by figure 27 of IBM's Data File Handbook (C20-1638). It agrees with the 64
// graphics in appendix B of the Systems Standards Reference Manual. A column is twelve bits, row 12 the highest.
import { hex } from "./hex.js";

/** The rows of a card, from the top. */
export const ROWS: readonly number[] = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

// The figure has four charts. Each gives the zone punches for the byte's high half; the low half gives the digits.
const CHARTS = {
  controlLow: ["12-9", "11-9", "0-9", "9", "12-0-9", "12-11-9", "11-0-9", "12-11-0-9"],
  controlHigh: ["12-9", "11-9", "0-9", "9", "12", "11", "0", ""],
  letterLow: ["12-0", "12-11", "11-0", "12-11-0", "12", "11", "0", ""],
  letterHigh: ["12-0", "12-11", "11-0", "12-11-0", "12-0-9", "12-11-9", "11-0-9", "12-11-0-9"],
};

// biome-ignore format: a table
const EXCEPTIONS: Record<string, string> = {
  "00": "12-0-9-8-1", 10: "12-11-9-8-1", 20: "11-0-9-8-1", 30: "12-11-0-9-8-1", 40: "", 50: "12", 60: "11",
  70: "12-11-0", C0: "12-0", D0: "11-0", E0: "0-8-2", F0: "0", 61: "0-1", E1: "11-0-9-1", "6A": "12-11",
};

function byRule(byte: number): string {
  const [high, low] = [byte >> 4, byte & 15];
  const digits = low > 9 ? `8-${low - 8}` : low === 0 || (low === 9 && high < 8) ? "8-1" : String(low);
  if (high < 8) return `${(low < 9 ? CHARTS.controlLow : CHARTS.controlHigh)[high]}-${digits}`;
  return `${(low < 10 ? CHARTS.letterLow : CHARTS.letterHigh)[high - 8]}-${digits}`;
}

let columns: number[] | undefined;
let bytes: Map<number, number> | undefined;

function table(): number[] {
  columns ??= Array.from({ length: 256 }, (_, byte) => {
    const rows = (EXCEPTIONS[hex(byte, 2)] ?? byRule(byte)).match(/\d+/g) ?? [];
    return rows.reduce((column: number, row) => column | (0x800 >> ROWS.indexOf(Number(row))), 0);
  });
  return columns;
}

export function punchesFor(byte: number): number {
  return table()[byte];
}

/** Undefined for the 3,840 patterns that are not in the code. */
export function byteFor(column: number): number | undefined {
  bytes ??= new Map(table().map((punches, byte) => [punches, byte]));
  return bytes.get(column);
}

/** The rows that are punched, from the top. */
export function punchedRows(column: number): number[] {
  return ROWS.filter((_, i) => column & (0x800 >> i));
}
