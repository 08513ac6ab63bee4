// The 70/242 and 70/243 printers. Their control bytes are in chapter 6 of Xerox's Tape Formats Manual (600P86175).
import { hexTerm } from "../../codes/hex.js";
import { type Operation, SENSE } from "../device.js";
import { type CarriageTape, HIGHEST_CHANNEL, STANDARD_CARRIAGE_TAPE } from "./carriage-tape.js";
import { Paper } from "./paper.js";
import { type Need, outputLimit, Peripheral } from "./peripheral.js";

export const PRINT_POSITIONS = 160;

/** The low half of a control byte is a number of lines or, with `skip`, a channel. */
const CONTROL = { skip: 0x80, atOnce: 0x40, unused: 0x30, amount: 0x0f } as const;
const ADVANCE_ONE = 0x01;

export class Printer extends Peripheral {
  readonly name = "printer";
  readonly #paper: Paper;
  /** The channel that marks the foot of the page, on a form that has one. */
  readonly #overflowChannel: number | undefined;
  #afterLine = ADVANCE_ONE;
  #lines = 0;
  /** Paper that only moves is runaway output too. */
  #motions = 0;

  constructor(sink: (text: string) => void, tape: CarriageTape = STANDARD_CARRIAGE_TAPE) {
    super();
    this.#paper = new Paper(tape, sink);
    this.#overflowChannel = Number.isFinite(tape.length) ? HIGHEST_CHANNEL : undefined;
  }

  override control(order: number): void {
    const channel = order & CONTROL.amount;
    this.sense = 0;
    if (order & CONTROL.unused) this.refuse(`obey the control byte ${hexTerm(order, 2)}`);
    else if (order & CONTROL.skip && !this.#paper.hasHole(channel)) {
      this.refuse(`skip to channel ${channel} with no such hole in its carriage tape`);
    } else if (order & CONTROL.atOnce) {
      this.#motions++;
      this.#move(order);
      this.#afterLine = ADVANCE_ONE;
    } else this.#afterLine = order;
  }

  /** Puts down a last line after which the paper has not moved. */
  finish(): void {
    this.#paper.finish();
  }

  protected override needFor(_operation: Operation): Need | undefined {
    return outputLimit(this.#lines, "printed lines") ?? outputLimit(this.#motions, "paper movements");
  }

  protected override accept(bytes: Uint8Array, spoilt: boolean): void {
    if (spoilt) return;
    this.#paper.print(this.lineOf(bytes, PRINT_POSITIONS));
    this.#lines++;
    this.#move(this.#afterLine);
    this.#afterLine = ADVANCE_ONE;
  }

  #move(order: number): void {
    if (order & CONTROL.skip) this.#paper.skip(order & CONTROL.amount);
    else if (this.#paper.advance(order & CONTROL.amount, this.#overflowChannel)) this.sense = SENSE.endOfTape;
  }
}
