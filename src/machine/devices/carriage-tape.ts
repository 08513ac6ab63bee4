// The loop of paper that tells a printer where the lines of its form lie.
import { Fault } from "../../diagnostics/report.js";

export const HIGHEST_CHANNEL = 12;
const LONGEST_FORM = 255;

export interface CarriageTape {
  /** Lines to a page. Infinity where only a skip ends the page. */
  readonly length: number;
  /** Lines count from 1. */
  readonly holes: readonly { readonly channel: number; readonly line: number }[];
}

/** Channel 1 at the head of the page, and the others about an inch apart. */
export const STANDARD_CARRIAGE_TAPE: CarriageTape = {
  length: Number.POSITIVE_INFINITY,
  holes: [1, 7, 13, 19, 25, 31, 37, 43, 63, 49, 55, 61].map((line, i) => ({ channel: i + 1, line })),
};

/** Reads `66,1=4,12=60`: the form's length, then CHANNEL=LINE for each hole. Channel 1 is on line 1 unless given. */
export function parseCarriageTape(text: string): CarriageTape {
  const [first, ...rest] = text.split(",").map((part) => part.trim());
  const length = /^\d+$/.test(first) ? Number(first) : 0;
  if (length < 1 || length > LONGEST_FORM) {
    throw new Fault(undefined, `begin with the lines of a page, 1 to ${LONGEST_FORM}, as in 66,1=4,12=60`);
  }
  const holes = rest.map((part) => {
    const [, channel, line] = /^(\d+)=(\d+)$/.exec(part)?.map(Number) ?? [];
    if (channel === undefined) throw new Fault(undefined, "write each hole as CHANNEL=LINE, as in 66,1=4,12=60");
    if (channel > HIGHEST_CHANNEL) throw new Fault(undefined, `the channels are 0 to ${HIGHEST_CHANNEL}`);
    if (line < 1 || line > length) throw new Fault(undefined, `line ${line} is not on a page of ${length}`);
    return { channel, line };
  });
  return { length, holes: holes.some(({ channel }) => channel === 1) ? holes : [{ channel: 1, line: 1 }, ...holes] };
}
