// Decides what to translate, keeps the translations, and drops one when its code changes.
//
// Once the interpreter has spent long enough on instructions that could have been translated, the last of those
// become a region. The region takes in its neighbours while they fit, so that a program's loops end up in one piece.
import { cutIntoBlocks, type Decoded, decode, endOfConstant } from "./blocks.js";
import type { Cpu } from "./cpu.js";
import { type Translation, translateBlocks } from "./translator.js";

/** In instructions. The host is slow to optimize a larger function. */
const REGION_LIMIT = 256;
/** The longest store that translated code makes. */
const LONGEST_STORE = 256;
/** A store this short changes an instruction; a longer one brings in other code. */
const LONGEST_PATCH = 8;

// What is known of the instruction at an address.
const TARGET = 1;
const TRANSLATED = 2;
const UNTRANSLATABLE = 4;
const PATCHED = 8;

interface Region {
  readonly code: readonly Decoded[];
  readonly run: Translation;
}

export class HotCode {
  /** By address: 0, or REGION_LIMIT × the region's number + the number of the block that begins there. */
  readonly entries: Int32Array;
  private readonly room: Uint16Array;
  private readonly lastTargets: Int32Array;
  private readonly known: Uint8Array;
  /** Number 0 is never used. */
  private readonly regions: (Region | undefined)[] = [undefined];

  private spent = 0;
  private readonly sample = new Set<number>();
  private readonly neighbours = new Set<number>();
  private lastRegion = 0;
  private justSampled = false;

  private readonly cpu: Cpu;
  private readonly stops: Uint8Array;
  private readonly warmUp: number;

  /** `stops` is not 0 at the stop addresses. `warmUp` is how many interpreted instructions pay for a translation. */
  constructor(cpu: Cpu, stops: Uint8Array, warmUp: number) {
    this.cpu = cpu;
    this.stops = stops;
    this.warmUp = warmUp;
    this.entries = new Int32Array(cpu.top + 1);
    this.room = new Uint16Array(cpu.top + 1);
    this.lastTargets = new Int32Array(cpu.top + 1);
    this.known = new Uint8Array(cpu.top + 1);
    this.measureRoom();
  }

  /** Runs up to `count` instructions from an entry, and gives how many it ran. */
  run(entry: number, count: number): number {
    this.lastRegion = (entry / REGION_LIMIT) | 0;
    if (this.justSampled) this.neighbours.add(this.lastRegion);
    this.justSampled = false;
    const done = count - (this.regions[this.lastRegion]?.run(count) ?? count);
    if (this.cpu.raised === 0) this.arrivedAt(this.cpu.counter);
    return done;
  }

  /** The interpreter is about to take the instruction at the address. This may give it an entry. */
  notice(address: number): void {
    if (this.known[address] & (TRANSLATED | UNTRANSLATABLE)) return;
    if (++this.spent < 0.75 * this.warmUp) return;
    this.justSampled = true;
    this.neighbours.add(this.lastRegion);
    if (this.sample.size < REGION_LIMIT) this.sample.add(address);
    if (this.spent >= this.warmUp) this.translateSample();
  }

  branched(from: number, to: number): void {
    this.lastTargets[from] = to;
    this.arrivedAt(to);
  }

  executed(at: number, subject: number): void {
    this.lastTargets[at] = subject;
  }

  /** Memory is changing: by an instruction's store, or from outside. */
  changing(address: number, length: number, byInstruction: boolean): void {
    const patch = byInstruction && length <= LONGEST_PATCH;
    if (!byInstruction) this.known.fill(0, address, address + length);
    if (this.room[address] >= length) return;
    const touched = (one: Decoded): boolean => one.address < address + length && endOfConstant(one) > address;
    let dropped = false;
    for (const [number, region] of this.regions.entries()) {
      const changed = region?.code.filter(touched) ?? [];
      if (changed.length === 0) continue;
      this.drop(number);
      dropped = true;
      if (patch) for (const one of changed) this.known[one.address] |= one.live ? UNTRANSLATABLE : PATCHED;
    }
    if (dropped) this.measureRoom();
  }

  /** A place in the middle of a block that proves to be branched to has to be translated again. */
  private arrivedAt(address: number): void {
    if (this.known[address] & TARGET) return;
    this.known[address] |= TARGET;
    if (this.entries[address] === 0) this.known[address] &= ~TRANSLATED;
  }

  private translateSample(): void {
    const code = this.gather();
    this.spent = 0;
    this.sample.clear();
    this.neighbours.clear();
    this.justSampled = false;
    if (code.length === 0) return;

    const { cpu, entries, room, lastTargets, known, regions } = this;
    const free = regions.indexOf(undefined, 1);
    const number = free < 0 ? regions.length : free;
    const firstEntry = number * REGION_LIMIT;
    const blocks = cutIntoBlocks(code, (address) => (known[address] & TARGET) !== 0);
    regions[number] = { code, run: translateBlocks(blocks, { cpu, entries, firstEntry, room, lastTargets }) };
    for (const [i, block] of blocks.entries()) entries[block[0].address] = firstEntry + i;
    for (const one of code) {
      known[one.address] |= TRANSLATED;
      this.guard(one.address, endOfConstant(one));
    }
  }

  /** The sample's instructions, and those of the neighbours that it replaces, in order of address. */
  private gather(): Decoded[] {
    const code = new Map<number, Decoded>();
    for (const address of this.sample) {
      const patched = (this.known[address] & PATCHED) !== 0;
      const one = this.stops[address] ? undefined : decode(this.cpu, address, patched, this.lastTargets[address]);
      if (one) code.set(address, one);
      else this.known[address] |= UNTRANSLATABLE;
    }
    for (const number of code.size > 0 ? this.neighbours : []) {
      const region = this.regions[number];
      if (region === undefined || code.size + region.code.length > REGION_LIMIT) continue;
      for (const one of region.code) code.set(one.address, one);
      this.drop(number);
    }
    return [...code.values()].sort((a, b) => a.address - b.address);
  }

  private drop(number: number): void {
    for (const { address } of this.regions[number]?.code ?? []) {
      this.known[address] &= ~TRANSLATED;
      if (((this.entries[address] / REGION_LIMIT) | 0) === number) this.entries[address] = 0;
    }
    this.regions[number] = undefined;
  }

  private measureRoom(): void {
    this.room.fill(LONGEST_STORE, 0, this.cpu.size);
    this.guard(this.cpu.size, this.cpu.size);
    for (const region of this.regions)
      for (const one of region?.code ?? []) this.guard(one.address, endOfConstant(one));
  }

  private guard(start: number, end: number): void {
    const { room } = this;
    room.fill(0, start, end);
    for (let at = start - 1; at >= 0 && room[at] > start - at; at--) room[at] = start - at;
  }
}
