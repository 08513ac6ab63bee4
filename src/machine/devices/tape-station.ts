// A magnetic tape station and the reel on it.
import { hexTerm } from "../../codes/hex.js";
import { TAPE_MARK, type Tape, type TapeRecord } from "../../tape/tape.js";
import { type Operation, SENSE, TAPE_ORDER } from "../device.js";
import { type Need, NOTHING, Peripheral } from "./peripheral.js";

// Places on the reel are in bytes, with a gap's worth added for each record. The reel is several times RCA's longest.
const GAP = 256;
const END_MARKER = 200 * 1024 * 1024;
const END_OF_REEL = END_MARKER + 1024 * 1024;

const MODE_BITS = 0xc0;

/** `protection` says why the reel has no write ring, if it has none. */
export type Reel = Tape & { readonly protection?: string };

type Direction = 1 | -1;

const span = (record: TapeRecord): number => GAP + (record === TAPE_MARK ? 1 : record.length);

export class TapeStation extends Peripheral {
  readonly name: string;
  /** False until the program writes or erases. */
  changed = false;
  readonly #reel: Reel | undefined;
  readonly #records: TapeRecord[];
  readonly #badBlocks: Set<Uint8Array>;
  /** The record that a forward read would meet. */
  #next = 0;
  #place = 0;
  #passed = 0;
  #connected = true;

  constructor(name: string, reel: Reel | undefined) {
    super();
    this.name = name;
    this.#reel = reel;
    this.#records = [...(reel?.records ?? [])];
    this.#badBlocks = new Set(reel?.badBlocks);
  }

  /** The reel as it now stands. */
  get tape(): Tape | undefined {
    return this.#reel && { ...this.#reel, records: this.#records, badBlocks: this.#badBlocks };
  }

  override get operable(): boolean {
    return this.#connected && super.operable;
  }

  /** Spacing over a file takes longer the more blocks it has. */
  override get latency(): number {
    return 20 + this.#passed;
  }

  override erase(_count: number): void {
    this.sense = 0;
    this.#cutOff();
  }

  override control(order: number): void {
    this.sense = 0;
    this.#passed = 0;
    switch (order) {
      case TAPE_ORDER.rewind:
      case TAPE_ORDER.rewindAndDisconnect:
        this.#next = 0;
        this.#place = 0;
        this.#connected = order === TAPE_ORDER.rewind;
        break;
      case TAPE_ORDER.spaceBlock:
      case TAPE_ORDER.backspaceBlock:
        this.#pass(order === TAPE_ORDER.spaceBlock ? 1 : -1);
        break;
      case TAPE_ORDER.spaceFile:
      case TAPE_ORDER.backspaceFile:
        while (this.#pass(order === TAPE_ORDER.spaceFile ? 1 : -1)) this.#passed++;
        this.sense &= ~SENSE.endOfFile;
        break;
      case TAPE_ORDER.writeTapeMark:
        this.#record(TAPE_MARK);
        break;
      default:
        if (!(order & MODE_BITS)) this.refuse(`obey the order ${hexTerm(order, 2)}`);
    }
  }

  protected override needFor(operation: Operation): Need | undefined {
    if (this.#reel === undefined) return { kind: "file", operation };
    if (!this.changed || this.#place < END_OF_REEL) return undefined;
    return { kind: "limit", message: "the program has written on past the end-of-tape marker, at 200 MiB" };
  }

  protected override deliver(reverse: boolean, spoilt: boolean): Uint8Array {
    this.#passed = 0;
    this.sense = 0;
    const block = this.#pass(reverse ? -1 : 1);
    if (block === undefined) return NOTHING;
    if (spoilt || this.#badBlocks.has(block)) this.sense = SENSE.parityError;
    return spoilt ? spoil(block) : block;
  }

  protected override accept(bytes: Uint8Array, spoilt: boolean): void {
    this.#passed = 0;
    if (bytes.length === 0) return;
    const block = spoilt ? spoil(bytes) : bytes.slice();
    if (spoilt) this.#badBlocks.add(block);
    this.#record(block);
  }

  protected override exhausted(): boolean {
    return this.sense === SENSE.endOfTape;
  }

  /** Moves over one record, and gives it if it is a block. */
  #pass(direction: Direction): Uint8Array | undefined {
    const record: TapeRecord | undefined = this.#records[direction > 0 ? this.#next : this.#next - 1];
    if (record === undefined) {
      this.sense |= SENSE.endOfTape;
      return undefined;
    }
    this.#next += direction;
    this.#place += direction * span(record);
    if (record !== TAPE_MARK) return record;
    this.sense |= SENSE.endOfFile;
    return undefined;
  }

  #record(record: TapeRecord): void {
    if (!this.#cutOff()) return;
    this.#next = this.#records.push(record);
    this.#place += span(record);
    if (this.#place >= END_MARKER) this.sense |= SENSE.endOfTape;
  }

  /** Drops all that lies beyond the head, unless the reel is protected. */
  #cutOff(): boolean {
    const protection = this.faults.some(({ kind }) => kind === "protected") ? "as asked" : this.#reel?.protection;
    if (protection !== undefined) {
      this.sense = SENSE.writeProtected;
      this.complaints.add(`nothing was written on ${this.name}, which is write-protected ${protection}`);
      return false;
    }
    this.#records.length = this.#next;
    this.changed = true;
    return true;
  }
}

function spoil(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, i) => (i === 0 ? ~byte : byte));
}
