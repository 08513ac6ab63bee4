// The 70/221 paper tape reader and punch. A frame is a byte, and blocks lie between gaps of unpunched frames, as in
// the Systems Standards Reference Manual (70-00-610).
import { joinBytes } from "../../codes/binary.js";
import type { Operation } from "../device.js";
import { type Need, NOTHING, outputLimit, Peripheral } from "./peripheral.js";

const GAP = 0x00;
const MOST_FRAMES = 64 * 1024 * 1024;

/** The frames of a tape that holds these blocks. */
export function paperTapeFrames(blocks: readonly Uint8Array[]): Uint8Array {
  const gap = Uint8Array.of(GAP);
  return joinBytes([gap, ...blocks.flatMap((block) => [block, gap])]);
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
