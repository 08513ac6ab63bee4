// What all devices share: the sense byte, injected faults, and the reasons for holding up a run.
import { graphics, isGraphic, SPACE } from "../../codes/ebcdic.js";
import { grouped } from "../../diagnostics/words.js";
import { type Device, type Operation, SENSE } from "../device.js";

export const NOTHING: Uint8Array = new Uint8Array(0);

/** The most lines, cards or paper tape blocks that one device puts out in a run. */
const MOST_OUTPUT = 1_000_000;

/** A program that asks this often in a row for input that has run out is not going to notice. */
const MOST_EMPTY_READS = 1000;

/** Reads and writes count from 1; orders and erasing do not count. */
export type DeviceFault =
  | { readonly kind: "inoperable"; readonly at: number }
  | { readonly kind: "parity"; readonly at: number; readonly tries: number }
  | { readonly kind: "protected" };

/** Why a device is not ready. */
export type Need =
  | { readonly kind: "line" }
  | { readonly kind: "file"; readonly operation: Operation }
  | { readonly kind: "limit"; readonly message: string };

/** A device refuses as illegal each operation that it does not override. */
export abstract class Peripheral implements Device {
  abstract readonly name: string;
  sense = 0;
  /** A read has found nothing left. */
  ranOut = false;
  /** Set while the device holds up the run. */
  need: Need | undefined;
  /** What went wrong that the program could not see, or might have overlooked. Each is said once. */
  readonly complaints = new Set<string>();
  readonly faults: DeviceFault[] = [];
  #transfers = 0;
  #emptyReads = 0;

  get latency(): number {
    return 30;
  }

  get operable(): boolean {
    return !this.faults.some((fault) => fault.kind === "inoperable" && this.#transfers + 1 >= fault.at);
  }

  ready(operation: Operation): boolean {
    const message = `the program has tried ${grouped(MOST_EMPTY_READS)} times to read past the end of its input`;
    const inVain = operation === "read" && this.#emptyReads >= MOST_EMPTY_READS;
    this.need = inVain ? { kind: "limit", message } : this.needFor(operation);
    return this.need === undefined;
  }

  read(reverse: boolean): Uint8Array {
    const bytes = this.deliver(reverse, this.#beginTransfer());
    this.#emptyReads = this.exhausted(bytes) ? this.#emptyReads + 1 : 0;
    this.ranOut ||= this.#emptyReads > 0;
    return bytes;
  }

  write(bytes: Uint8Array): void {
    this.accept(bytes, this.#beginTransfer());
  }

  erase(_count: number): void {
    this.refuse("erase");
  }

  control(_order: number): void {
    this.refuse("take an order");
  }

  protected needFor(_operation: Operation): Need | undefined {
    return undefined;
  }

  /** `spoilt`: this transfer has an injected parity error, which is already in the sense byte. */
  protected deliver(reverse: boolean, _spoilt: boolean): Uint8Array {
    return this.refuse(reverse ? "read in reverse" : "read");
  }

  protected accept(_bytes: Uint8Array, _spoilt: boolean): void {
    this.refuse("write");
  }

  /** Whether the read that gave these bytes found nothing left. */
  protected exhausted(bytes: Uint8Array): boolean {
    return bytes.length === 0 && this.sense === SENSE.endOfFile;
  }

  /** The next record of an input device, or the end of its file. */
  protected orEndOfFile(record: Uint8Array | undefined): Uint8Array {
    if (record === undefined) this.sense = SENSE.endOfFile;
    return record ?? NOTHING;
  }

  /** The record as text, without its trailing blanks. What is no graphic leaves a blank. */
  protected lineOf(bytes: Uint8Array, positions: number): string {
    if (bytes.subarray(positions).some((byte) => byte !== SPACE && isGraphic(byte))) {
      this.complaints.add(`the ${this.name} cut a line to ${positions} characters`);
    }
    return graphics(bytes.subarray(0, positions), " ").trimEnd();
  }

  protected refuse(action: string): Uint8Array {
    this.sense = SENSE.illegalOperation;
    this.complaints.add(`the ${this.name} was told to ${action}, which it cannot do`);
    return NOTHING;
  }

  #beginTransfer(): boolean {
    const count = ++this.#transfers;
    const spoilt = this.faults.some(
      (fault) => fault.kind === "parity" && count >= fault.at && count < fault.at + fault.tries,
    );
    this.sense = spoilt ? SENSE.parityError : 0;
    return spoilt;
  }
}

export function outputLimit(count: number, what: string): Need | undefined {
  if (count < MOST_OUTPUT) return undefined;
  return { kind: "limit", message: `the program has reached the limit of ${grouped(MOST_OUTPUT)} ${what}` };
}
