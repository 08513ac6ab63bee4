// The memory that the loader keeps, below and above the programs: appendix A of the 70/15 Programming System
// Information Manual (70-15-501).
import { type Extent, endOf, overlap } from "../binder/memory.js";
import type { Item } from "../binder/program.js";
import { CARD_COLUMNS, type Card, columnsOf } from "../cards/card.js";
import { writeUnsigned } from "../codes/binary.js";
import { dateArea } from "../codes/date.js";
import { toEbcdic } from "../codes/ebcdic.js";
import { Fault } from "../diagnostics/report.js";
import {
  CARD_IMAGE_AREA,
  DATE_AREA,
  DEVICE_CORRESPONDENCE_TABLE,
  LOAD_SECTION_ENTRY,
  LOADER_ENTRY,
  PARAMETER_CONSTANTS,
} from "../isa/memory-map.js";
import type { Model } from "../isa/models.js";
import { type DeviceAssignment, STANDARD_ASSIGNMENT, tableEntry } from "../object/device-assignment.js";
import { LOAD_LAYOUTS, LOAD_NAME_LENGTH } from "../object/load-cards.js";
import { ESD_LOADER, LOADERS, type LoaderDesign } from "./kinds.js";
import type { MappedDevice, ReservedArea } from "./map.js";

/** Where the highest address of memory is kept. */
const UM = PARAMETER_CONSTANTS + 2;
const UNCONDITIONAL_BRANCH = [0x47, 0xf0];
/** The loader begins with a read, which is six bytes long. */
const AFTER_THE_READ = LOADER_ENTRY + 6;
const TABLE_ELEMENT = LOAD_NAME_LENGTH + 2;

export class SystemMemory {
  readonly devices: MappedDevice[] = [];
  design: LoaderDesign;
  readonly #memory: Uint8Array;
  readonly #model: Model;
  readonly #table = new Map<string, number>();
  /** The most elements that the table has had during the load in hand. */
  #tableSize = 0;

  constructor(memory: Uint8Array, model: Model, design: LoaderDesign, date: Date) {
    this.#memory = memory;
    this.#model = model;
    this.design = design;
    writeUnsigned(memory, UM, 2, Math.min(memory.length - 1, 0xffff));
    for (const assignment of STANDARD_ASSIGNMENT) this.#enter(assignment);
    memory.set(toEbcdic(dateArea(date)), DATE_AREA);
    memory.set(UNCONDITIONAL_BRANCH, LOAD_SECTION_ENTRY);
    writeUnsigned(memory, LOAD_SECTION_ENTRY + 2, 2, model.processor === "small" ? AFTER_THE_READ : LOADER_ENTRY);
  }

  get areas(): ReservedArea[] {
    const { design } = this;
    const atTop = (name: string, length: number): ReservedArea => ({
      name,
      address: this.#memory.length - length,
      length,
    });
    return [
      { name: "reserved memory", address: 0, length: LOAD_SECTION_ENTRY },
      {
        name: design === ESD_LOADER ? "loader" : design.name,
        address: LOAD_SECTION_ENTRY,
        length: design.firstFree - LOAD_SECTION_ENTRY,
      },
      atTop("ENTRY-EXTRN table", this.#tableSize * TABLE_ELEMENT),
      atTop("batch read area", design.batchArea ?? 0),
    ].filter(({ length }) => length > 0);
  }

  /** The first address above the programs' memory. */
  get ceiling(): number {
    return this.#memory.length - this.#tableSize * TABLE_ELEMENT - (this.design.batchArea ?? 0);
  }

  get cardImage(): Uint8Array {
    return this.#memory.slice(CARD_IMAGE_AREA, CARD_IMAGE_AREA + CARD_COLUMNS);
  }

  set cardImage(card: Uint8Array) {
    this.#memory.set(card, CARD_IMAGE_AREA);
  }

  /** A PATCH or a lone Text card may set the low locations, such as the date, though not the card image area. */
  isOpenToCards(extent: Extent): boolean {
    return endOf(extent) <= LOAD_SECTION_ENTRY && !overlap(extent, { address: CARD_IMAGE_AREA, length: CARD_COLUMNS });
  }

  /** Throws a Fault if the model lacks the trunk. */
  define({ logical, trunk, unit, alternateTrunk, type, mode }: DeviceAssignment, card: Card): void {
    const { fields } = LOAD_LAYOUTS["I/O Define"];
    const { name, highestTrunk, processor } = this.#model;
    if (Math.max(trunk, alternateTrunk) > highestTrunk) {
      const [number, field] = trunk > highestTrunk ? [trunk, fields.trunk] : [alternateTrunk, fields.alternateTrunk];
      const noun = processor === "large" ? "channel" : "trunk";
      const message = `I/O Define card: column ${field.from} names ${noun} ${number}, and the ${name} has ${noun}s 0 to ${highestTrunk}`;
      throw new Fault(columnsOf(card, field.from), message);
    }
    this.#enter({ logical, trunk, unit, alternateTrunk, type, mode, at: card.at });
  }

  #enter(device: MappedDevice): void {
    const entry = tableEntry(device);
    this.devices[device.logical] = device;
    this.#memory.set(entry, DEVICE_CORRESPONDENCE_TABLE + entry.length * device.logical);
  }

  /** Enters each ENTRY and EXTRN name once, if the loader is the one that keeps them in memory. */
  tabulate(items: readonly Item[]): void {
    if (this.design !== LOADERS.relocatable) return;
    const table = this.#table;
    this.#tableSize = 0;
    for (const item of items) {
      if (item.kind === "program") {
        const { module, addresses, sections } = item;
        const factor = sections[0].address - sections[0].section.address;
        for (const { name, address } of module.entries) {
          if (!item.found || !table.has(name)) table.set(name, address + factor);
        }
        for (const [index, { kind, name }] of module.symbols.entries()) {
          if (kind === "external") table.set(name, addresses[index] ?? 0);
        }
        this.#tableSize = Math.max(this.#tableSize, table.size);
      } else if (item.content.kind === "SLC/CALL" && !item.content.keepTable) table.clear();
    }
    this.#tableSize = Math.max(this.#tableSize, table.size);
  }

  /** From the top of memory down. No external is open by now, so every element is an ENTRY. */
  writeTable(): void {
    let at = this.#memory.length;
    for (const [name, address] of this.#table) {
      at -= TABLE_ELEMENT;
      this.#memory.set(toEbcdic(name, LOAD_NAME_LENGTH), at);
      writeUnsigned(this.#memory, at + LOAD_NAME_LENGTH, 2, address);
    }
  }
}
