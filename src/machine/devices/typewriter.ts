// The 70/216 console typewriter: a line for each write and each read.
import { ebcdicCode } from "../../codes/ebcdic.js";
import type { Operation } from "../device.js";
import { type Need, NOTHING, outputLimit, Peripheral } from "./peripheral.js";

const SUBSTITUTE = 0x3f;
const LONGEST_LINE = 256;

export class Typewriter extends Peripheral {
  readonly name = "typewriter";
  readonly #sink: (text: string) => void;
  readonly #typed: Uint8Array[] = [];
  #taken = 0;
  #closed = false;
  #lines = 0;

  constructor(sink: (text: string) => void) {
    super();
    this.#sink = sink;
  }

  /** A line from the operator, or nothing to say that no more will come. */
  type(line: string | undefined): void {
    if (line === undefined) this.#closed = true;
    else this.#typed.push(Uint8Array.from(line, (character) => this.#key(character)));
  }

  protected override needFor(operation: Operation): Need | undefined {
    if (operation !== "read") return outputLimit(this.#lines, "typewritten lines");
    return this.#closed || this.#taken < this.#typed.length ? undefined : { kind: "line" };
  }

  protected override deliver(reverse: boolean, spoilt: boolean): Uint8Array {
    if (reverse) return super.deliver(reverse, spoilt);
    if (spoilt) return NOTHING;
    return this.orEndOfFile(this.#taken < this.#typed.length ? this.#typed[this.#taken++] : undefined);
  }

  protected override accept(bytes: Uint8Array, spoilt: boolean): void {
    if (spoilt) return;
    this.#sink(`${this.lineOf(bytes, LONGEST_LINE)}\n`);
    this.#lines++;
  }

  #key(character: string): number {
    const code = ebcdicCode(character.charCodeAt(0));
    if (code < 0) this.complaints.add("a typed character has no EBCDIC code, and was read as X'3F'");
    return code < 0 ? SUBSTITUTE : code;
  }
}
