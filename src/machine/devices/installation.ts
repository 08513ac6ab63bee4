// The devices of one machine room, and the trunks and units on which they answer.
import { type Card, Hopper } from "../../cards/card.js";
import { hex } from "../../codes/hex.js";
import type { Place } from "../../diagnostics/report.js";
import { type DeviceAssignment, type DeviceType, STANDARD_ASSIGNMENT } from "../../object/device-assignment.js";
import type { Devices } from "../device.js";
import { CardPunch, CardReader, CardReaderPunch } from "./cards.js";
import type { CarriageTape } from "./carriage-tape.js";
import type { DeviceName, InjectedFault } from "./faults.js";
import { PaperTapePunch, PaperTapeReader } from "./paper-tape.js";
import type { Peripheral } from "./peripheral.js";
import { Printer } from "./printer.js";
import { type Reel, TapeStation } from "./tape-station.js";
import { Typewriter } from "./typewriter.js";

/** What is on the devices. Using a punch, a tape station or the paper tape reader that has nothing stops the job. */
export interface Attachments {
  /** By default the reader reads what the loader leaves in the hopper. */
  readonly reader?: readonly Card[];
  readonly printer?: (text: string) => void;
  readonly carriageTape?: CarriageTape;
  readonly typewriter?: (text: string) => void;
  readonly punch?: boolean;
  readonly paperReader?: Uint8Array;
  readonly paperPunch?: boolean;
  /** By logical device number. */
  readonly tapes?: ReadonlyMap<number, Reel>;
  readonly faults?: readonly InjectedFault[];
}

/** `at` is the I/O Define card, where there is one. */
type Assignment = DeviceAssignment & { readonly at?: Place };

/** Each of these answers at its unit of trunk 0 until an I/O Define card puts another device there. */
const HOME_UNITS: readonly DeviceName[] = ["typewriter", "reader", "punch", "printer", "paper-reader", "paper-punch"];

const MOST_COMPLAINTS = 10;

const place = (trunk: number, unit: number): number => (trunk << 8) | unit;
const spoken = (trunk: number, unit: number): string => `trunk ${trunk}, unit ${hex(unit)}`;
const twoDigits = (logical: number): string => String(logical).padStart(2, "0");

export class Installation {
  readonly named: {
    readonly reader: CardReader;
    readonly punch: CardPunch;
    readonly printer: Printer;
    readonly typewriter: Typewriter;
    readonly "paper-reader": PaperTapeReader;
    readonly "paper-punch": PaperTapePunch;
  };
  /** By logical device number. */
  readonly stations: readonly TapeStation[];
  readonly #byType: Partial<Record<DeviceType, Peripheral>>;
  readonly #faults: readonly InjectedFault[];
  readonly #connected = new Map<number, Peripheral>();
  readonly #complaints = new Set<string>();

  constructor(hopper: Hopper, attachments: Attachments) {
    const discard = (): void => {};
    this.named = {
      reader: new CardReader(attachments.reader ? new Hopper(attachments.reader) : hopper),
      punch: new CardPunch(attachments.punch ?? false),
      printer: new Printer(attachments.printer ?? discard, attachments.carriageTape),
      typewriter: new Typewriter(attachments.typewriter ?? discard),
      "paper-reader": new PaperTapeReader(attachments.paperReader),
      "paper-punch": new PaperTapePunch(attachments.paperPunch ?? false),
    };
    this.stations = STANDARD_ASSIGNMENT.map(
      ({ logical }) => new TapeStation(`tape ${twoDigits(logical)}`, attachments.tapes?.get(logical)),
    );
    this.#byType = {
      "card reader": this.named.reader,
      "card punch": this.named.punch,
      "card reader/punch": new CardReaderPunch(this.named.reader, this.named.punch),
      printer: this.named.printer,
      typewriter: this.named.typewriter,
      "paper tape reader": this.named["paper-reader"],
      "paper tape punch": this.named["paper-punch"],
    };
    this.#faults = attachments.faults ?? [];
    this.assign(STANDARD_ASSIGNMENT);
  }

  readonly devices: Devices = (trunk, unit) => {
    const device = this.#connected.get(place(trunk, unit));
    if (device === undefined) this.complain(`the program addressed ${spoken(trunk, unit)}, where there is no device`);
    return device;
  };

  get all(): Peripheral[] {
    return [...Object.values(this.named), ...this.stations];
  }

  /** The address that was given to it last. */
  get typewriterAddress(): [trunk: number, unit: number] {
    const [address = 0] = [...this.#connected].findLast(([, device]) => device === this.named.typewriter) ?? [];
    return [address >> 8, address & 0xff];
  }

  get complaints(): string[] {
    return [...this.#complaints, ...this.all.flatMap((device) => [...device.complaints].slice(0, MOST_COMPLAINTS))];
  }

  readonly complain = (message: string): void => {
    if (this.#complaints.size < MOST_COMPLAINTS) this.#complaints.add(message);
  };

  /** Cables the devices as the Device Correspondence Table has them. A card outranks the standard assignment. */
  assign(assignments: readonly Assignment[]): void {
    this.#connected.clear();
    for (const [unit, name] of HOME_UNITS.entries()) this.#connected.set(place(0, unit), this.named[name]);
    const ranked = assignments.toSorted((a, b) => Number(a.at !== undefined) - Number(b.at !== undefined));
    for (const assignment of ranked) this.#connect(assignment);
    for (const { trunk, alternateTrunk, unit } of assignments) {
      const device = this.#connected.get(place(trunk, unit));
      const alternate = place(alternateTrunk, unit);
      if (device && !this.#connected.has(alternate)) this.#connected.set(alternate, device);
    }

    for (const device of this.all) device.faults.length = 0;
    for (const { device, ...fault } of this.#faults) {
      const { trunk, unit } = assignments[typeof device === "number" ? device : 0];
      const target = typeof device === "number" ? this.#connected.get(place(trunk, unit)) : this.named[device];
      target?.faults.push(fault);
    }
  }

  #connect({ logical, type, trunk, unit }: Assignment): void {
    const device = type === "magnetic tape" ? this.stations[logical] : this.#byType[type];
    const present = this.#connected.get(place(trunk, unit));
    // Two logical numbers may name one station, and a reel given under either is on it.
    if (device instanceof TapeStation && present instanceof TapeStation && present.tape) {
      if (!device.tape) return;
      this.complain(`${present.name} is not mounted: ${device.name} has its station, ${spoken(trunk, unit)}`);
    }
    if (device) this.#connected.set(place(trunk, unit), device);
    else this.#connected.delete(place(trunk, unit));
  }
}
