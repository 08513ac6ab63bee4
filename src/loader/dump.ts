// The printout of the Memory Dump routine: 70/15 Programming System Information Manual (70-15-501).
import { graphics } from "../codes/ebcdic.js";
import { hex } from "../codes/hex.js";
import { DATE_AREA } from "../isa/memory-map.js";
import type { Model } from "../isa/models.js";

export const LINE_BYTES = 48;
const SET_BYTES = 4;
const STAR_BYTES = 4 * SET_BYTES;
const PRINT_DATE_BYTES = 8;

interface DumpOptions {
  readonly model: Model;
  /** Four graphics that tell one dump from another. */
  readonly name?: string;
  readonly returnAddress?: number;
}

/** Memory from `from` through `to`, 48 bytes to a pair of lines: graphics over hexadecimal. */
export function formatDump(memory: Uint8Array, from: number, to: number, options: DumpOptions): string {
  const { model, name = "DUMP", returnAddress = 0 } = options;
  const digits = memory.length > 0x10000 ? 6 : 4;
  const date = graphics(memory.subarray(DATE_AREA, DATE_AREA + PRINT_DATE_BYTES));
  const limits = `${hex(from, digits)}/${hex(to, digits)}`;
  let text = `${name.padEnd(4)} RTN:${hex(returnAddress, digits)} RCA ${model.name} MEMORY DUMP HSM ${limits} ${date}\n`;
  for (let address = from; address <= to; address += LINE_BYTES) {
    text += dumpLines(hex(address, digits), memory.subarray(address, Math.min(address + LINE_BYTES, to + 1)));
  }
  return text;
}

let columns: { graphic: string; digits: string }[] | undefined;

/** The pair of lines for up to 48 bytes. The margin stands before the graphics. */
export function dumpLines(margin: string, bytes: Uint8Array): string {
  columns ??= Array.from({ length: 256 }, (_, byte) => ({
    graphic: `${graphics(Uint8Array.of(byte))} `,
    digits: hex(byte, 2),
  }));
  let upper = margin;
  let lower = " ".repeat(margin.length);
  for (let i = 0; i < bytes.length; i++) {
    const starred = i > 0 && i % STAR_BYTES === 0;
    if (i % SET_BYTES === 0) {
      upper += starred ? " * " : " ";
      lower += starred ? "   " : " ";
    }
    upper += columns[bytes[i]].graphic;
    lower += columns[bytes[i]].digits;
  }
  return `${upper.trimEnd()}\n${lower}\n`;
}
