// The 70/221 paper tape reader and punch. A frame is a byte, and blocks lie between gaps of unpunched frames, as in
// the Systems Standards Reference Manual (70-00-610).
import type { InputFile } from "../../cards/card.js";
import { fileKind, utf16Order } from "../../cards/file-kind.js";
import { readLines, wrongKind } from "../../cards/typed-file.js";
import { joinBytes } from "../../codes/binary.js";
import { firstUncodable, toEbcdic } from "../../codes/ebcdic.js";
import { Fault, type Report } from "../../diagnostics/report.js";
import type { Operation } from "../device.js";
import { type Need, NOTHING, outputLimit, Peripheral } from "./peripheral.js";

const GAP = 0x00;
const MOST_FRAMES = 64 * 1024 * 1024;

/** The frames of a tape that holds these blocks. */
export function paperTapeFrames(blocks: readonly Uint8Array[]): Uint8Array {
  const gap = Uint8Array.of(GAP);
  return joinBytes([gap, ...blocks.flatMap((block) => [block, gap])]);
}

/** A file with gaps in it holds frames as they are. Text has a block to a line, and an empty line is one space. */
export function readPaperTape(file: InputFile, report: Report): Uint8Array | undefined {
  const kind = fileKind(file.bytes);
  return report.attempt(() => {
    if (kind === "archive") throw wrongKind(file, kind, "paper tape");
    const typed = kind === "text" && (utf16Order(file.bytes) !== undefined || !file.bytes.includes(GAP));
    if (!typed) return file.bytes;
    const blocks = readLines(file, report)?.map((text, i) => {
      const column = firstUncodable(text) + 1;
      if (column > 0) throw new Fault({ file: file.name, line: i + 1, column, text }, "this has no EBCDIC code");
      return toEbcdic(text.trimEnd() || " ");
    });
    return blocks && paperTapeFrames(blocks);
  });
}

export class PaperTapeReader extends Peripheral {
  readonly name = "paper tape reader";
  readonly #frames: Uint8Array | undefined;
  #position = 0;

  constructor(frames: Uint8Array | undefined) {
    super();
    this.#frames = frames;
  }

  protected override needFor(operation: Operation): Need | undefined {
    return operation === "read" && this.#frames === undefined ? { kind: "file", operation } : undefined;
  }

  protected override deliver(reverse: boolean, spoilt: boolean): Uint8Array {
    if (reverse) return super.deliver(reverse, spoilt);
    if (spoilt) return NOTHING;
    const frames = this.#frames ?? NOTHING;
    while (frames[this.#position] === GAP) this.#position++;
    const start = this.#position;
    while (this.#position < frames.length && frames[this.#position] !== GAP) this.#position++;
    return this.orEndOfFile(this.#position > start ? frames.subarray(start, this.#position) : undefined);
  }
}

export class PaperTapePunch extends Peripheral {
  readonly name = "paper tape punch";
  readonly blocks: Uint8Array[] = [];
  readonly #attached: boolean;
  #frames = 0;

  constructor(attached: boolean) {
    super();
    this.#attached = attached;
  }

  protected override needFor(operation: Operation): Need | undefined {
    if (operation !== "write") return undefined;
    if (!this.#attached) return { kind: "file", operation };
    return this.#frames < MOST_FRAMES
      ? outputLimit(this.blocks.length, "blocks of paper tape")
      : { kind: "limit", message: "the program has reached the limit of 64 MiB of paper tape" };
  }

  protected override accept(bytes: Uint8Array, spoilt: boolean): void {
    if (spoilt) return;
    this.blocks.push(bytes.slice());
    this.#frames += bytes.length;
  }
}
