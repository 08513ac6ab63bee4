// The loader of every model. It runs in the host, but keeps the memory map of the loader that it stands for.
import { Libraries } from "../binder/libraries.js";
import { type Linkage, Linker } from "../binder/linker.js";
import { describeModule, floatFactor, programsAmong } from "../binder/program.js";
import { FAMILY_NAMES, stackFamily } from "../binder/stack.js";
import { stepsOf } from "../binder/steps.js";
import type { Card, Hopper } from "../cards/card.js";
import { Fault, type Report } from "../diagnostics/report.js";
import type { CardFamily, Model } from "../isa/models.js";
import { loadCardKind } from "../object/load-cards.js";
import type { Library } from "../object/module.js";
import { chooseLoader, refusals } from "./choice.js";
import { entryPoint, typedEntryName } from "./entry-point.js";
import { Feed } from "./feed.js";
import { gatherLoad, type Load, type Surroundings } from "./gather.js";
import { ESD_LOADER, LOADERS, type LoaderKind } from "./kinds.js";
import { checkSections, checkTransfers } from "./limits.js";
import type { LoadMap } from "./map.js";
import { type Interruption, perform } from "./perform.js";
import { Residents } from "./residents.js";
import { SystemMemory } from "./system-memory.js";
import { warnOfEarlyPatch, warnOfLooseText } from "./warnings.js";

export interface LoaderOptions {
  readonly model: Model;
  readonly memorySize: number;
  /** In the order of search. */
  readonly libraries: readonly Library[];
  readonly date: Date;
  /** One of the 70/15's loaders. By default the cards choose. */
  readonly kind?: LoaderKind;
  /** Of the first program. */
  readonly origin?: number;
  /** A program to take from the libraries, ahead of those in the hopper. */
  readonly call?: string;
}

/** Why the loader stopped. `empty`: it found no more programs, or on the 70/15 no END card with an entry point. */
type Passage =
  | Interruption
  | { readonly kind: "start"; readonly address: number }
  | { readonly kind: "empty" }
  | { readonly kind: "failed" };

export interface Loader {
  readonly memory: Uint8Array;
  /** As things stand now. */
  readonly map: LoadMap;
  /** Loads until control must pass. "$LS" first acts on the card in the card image area. */
  next(entry?: "$L" | "$LS"): Passage;
}

export function openLoader(hopper: Hopper, options: LoaderOptions, report: Report): Loader {
  return new HostLoader(hopper, options, report);
}

/** The family of the first program that would be loaded; the model follows from it. */
export function familyToLoad(hopper: Hopper, libraries: readonly Library[], call?: string): CardFamily | undefined {
  const shelf = new Libraries(libraries);
  if (call === undefined) return stackFamily((position) => hopper.peek(position), shelf);
  // If the name is wrong, the tape still tells the model, and the loader can then say what is amiss.
  return (shelf.named(call)?.deck ?? libraries[0]?.decks()[0])?.family;
}

const MOST_NESTED_LOADS = 100;

class HostLoader implements Loader {
  readonly memory: Uint8Array;
  readonly #hopper: Hopper;
  readonly #options: LoaderOptions;
  readonly #report: Report;
  readonly #family: CardFamily;
  readonly #libraries: Libraries;
  readonly #linker: Linker;
  readonly #system: SystemMemory;
  readonly #residents = new Residents();
  /** The loads that are under way. A branch to $LS begins one within another. */
  readonly #loads: Iterator<Passage, Passage>[] = [];
  #kind: LoaderKind | undefined;
  #begun = false;
  #failed = false;
  #factor = 0;
  #start: number | undefined;

  constructor(hopper: Hopper, options: LoaderOptions, report: Report) {
    const { model, libraries, call, kind } = options;
    this.memory = new Uint8Array(options.memorySize);
    this.#hopper = hopper;
    this.#options = options;
    this.#report = report;
    // Only the 70/25 runs programs of either family.
    const shown = model.number === 25 ? report.attempt(() => familyToLoad(hopper, libraries, call)) : undefined;
    this.#family = shown ?? model.cards;
    this.#libraries = new Libraries(libraries);
    this.#linker = new Linker(this.#family, this.#libraries, report);
    const design = this.#family === "esd" ? ESD_LOADER : LOADERS[kind ?? "absolute"];
    this.#system = new SystemMemory(this.memory, model, design, options.date);
  }

  get map(): LoadMap {
    const { areas, ceiling, design, devices } = this.#system;
    const { sections, entries, end } = this.#residents;
    const next = this.#hopper.peek();
    const address = Math.max(end, design.firstFree);
    return {
      model: this.#options.model.name,
      memorySize: this.memory.length,
      family: this.#family,
      loader: this.#kind,
      reserved: areas,
      sections,
      entries,
      devices: [...devices],
      free: { address, length: Math.max(0, ceiling - address) },
      start: this.#start,
      unread: next && { cards: this.#hopper.remaining, at: next.at },
    };
  }

  next(entry: "$L" | "$LS" = "$L"): Passage {
    if (this.#failed) return { kind: "failed" };
    const errors = this.#report.errorCount;
    const passage = this.#report.attempt(() => this.#advance(entry));
    this.#failed = passage === undefined || this.#report.errorCount > errors;
    return this.#failed || !passage ? { kind: "failed" } : passage;
  }

  #advance(entry: "$L" | "$LS"): Passage {
    if (this.#loads.length > MOST_NESTED_LOADS) {
      throw new Fault(undefined, `${MOST_NESTED_LOADS} loads are unfinished, each broken off by a branch to $LS`, {
        message: "an XFR phase or an EXECUTE card returns to the loader by a branch to $L",
      });
    }
    if (entry === "$LS" || this.#loads.length === 0) this.#loads.push(this.#load(entry));
    for (;;) {
      const { value, done } = this.#loads[this.#loads.length - 1].next();
      if (done) this.#loads.pop();
      if (value.kind !== "empty" || this.#loads.length === 0) return value;
    }
  }

  *#load(entry: "$L" | "$LS"): Generator<Passage, Passage> {
    const errors = this.#report.errorCount;
    const failed = (): boolean => this.#report.errorCount > errors;
    const { origin, call } = this.#begun ? { origin: undefined, call: undefined } : this.#options;
    this.#begun = true;

    const image = entry === "$LS" ? [this.#cardInImageArea()] : [];
    // The rest of the hopper belongs to the load that was interrupted, if there is one.
    const alone = this.#loads.length > 1;
    const peek = (position: number): Card | undefined =>
      image[position] ?? (alone ? undefined : this.#hopper.peek(position - image.length));
    const surroundings: Surroundings = {
      family: this.#family,
      libraries: this.#libraries,
      wholeStack: this.#family === "esd" && entry === "$L",
      isDefined: (name) => this.#linker.definition(name) !== undefined,
    };
    const load = gatherLoad(peek, call, surroundings, this.#report);
    if (failed()) return { kind: "failed" };
    if (load.items.length === 0) return { kind: "empty" };
    this.#chooseLoader(load, origin);
    if (failed()) return { kind: "failed" };
    const linkage = this.#link(load, origin);
    if (failed()) return { kind: "failed" };

    const steps = stepsOf(linkage.items, this.#factor);
    warnOfEarlyPatch(steps, linkage.sections, this.#report);
    const start = entryPoint(steps, linkage, this.#linker, { family: this.#family, memorySize: this.memory.length });
    const last = programsAmong(load.items).at(-1);
    if (last) this.#factor = floatFactor(last, 0);
    const feed = new Feed(this.#hopper, load.length - image.length, linkage.items);
    this.#start = start ?? this.#start;
    this.#system.writeTable();
    yield* perform(steps, { memory: this.memory, system: this.#system, feed }, this.#report);
    feed.finish();
    if (this.#family === "load") this.#system.cardImage = load.cards[load.cards.length - 1].bytes;
    return start === undefined ? { kind: "empty" } : { kind: "start", address: start };
  }

  #cardInImageArea(): Card {
    const card = { bytes: this.#system.cardImage, at: { file: "the card image area" } };
    if (loadCardKind(card.bytes)) return card;
    throw new Fault(undefined, "the program branched to $LS, but there is no load card in the card image area");
  }

  #chooseLoader(load: Load, origin: number | undefined): void {
    const { model, kind } = this.#options;
    const stranger = programsAmong(load.items).find(({ module }) => module.family !== this.#family)?.module;
    if (stranger) {
      const cause =
        model.number === 25
          ? `the first program is ${FAMILY_NAMES[this.#family]}`
          : `the ${model.name} cannot load one`;
      throw new Fault(stranger.at, `${describeModule(stranger)} is ${FAMILY_NAMES[stranger.family]}, and ${cause}`);
    }
    if (this.#family === "load") {
      this.#kind = kind ?? chooseLoader(load, this.#kind, origin);
      this.#system.design = LOADERS[this.#kind];
      warnOfLooseText(load, origin, this.#report);
    } else if (kind !== undefined) {
      throw new Fault(undefined, `the ${LOADERS[kind].name} is the 70/15's, and takes no ESD deck`);
    }
    for (const refusal of refusals(load, this.#system.design)) this.#report.add(refusal);
  }

  #link({ items }: Load, origin: number | undefined): Linkage {
    const { firstFree, relocates = false } = this.#system.design;
    const entry = relocates ? typedEntryName(items) : undefined;
    const linkage = this.#linker.link(items, { room: { lowest: firstFree, firstFree, relocates }, origin, entry });
    this.#residents.add(linkage);
    this.#system.tabulate(linkage.items);
    checkSections(this.#residents.placed, this.#system, this.memory.length, this.#report);
    checkTransfers(programsAmong(linkage.items), this.memory.length, this.#report);
    return linkage;
  }
}
