// Small decks made by hand, so that these tests do not rest on the assembler.
import { type BindOptions, bind } from "../../src/binder/bind.js";
import { type Card, cutCards, Hopper } from "../../src/cards/card.js";
import { readCards } from "../../src/cards/card-file.js";
import { joinBytes } from "../../src/codes/binary.js";
import { hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { type CardFamily, largestMemory, MODELS, type ModelNumber } from "../../src/isa/models.js";
import { type LoaderOptions, openLoader } from "../../src/loader/loader.js";
import { punchModule, splitDecks } from "../../src/object/decks.js";
import type { ExternalSymbol, Library, Module, Segment } from "../../src/object/module.js";
import { inputFile, told } from "../support/stages.js";

const DATE = new Date("1965-11-02T00:00:00Z");

export interface Phase {
  /** Hexadecimal, from the section's start or by assembled address. */
  text?: string | Record<number, string>;
  /** Address, length and symbol. `*` is the section itself, and a leading `-` subtracts. */
  constants?: [number, number, string][];
  xfr?: number | string;
  execute?: { text: string; floats?: number[] };
  /** A card from PUNCH. */
  card?: string;
}

interface Sketch extends Phase {
  at?: number;
  length?: number;
  entries?: Record<string, number>;
  commons?: Record<string, number>;
  /** Externals that nothing refers to. The others need no mention. */
  externals?: string[];
  weak?: string[];
  start?: number | string;
  /** What follows the first stretch of text. */
  later?: Phase[];
}

export function sketch(family: CardFamily, name: string, plan: Sketch): Module {
  const { at = 0, text = "", entries = {}, commons = {}, weak = [], externals = [], later = [] } = plan;
  const length = plan.length ?? parseHexBytes(text as string).length;
  const symbols: ExternalSymbol[] = [
    { kind: "section", name, address: at, length },
    ...Object.entries(commons).map(([name, length]) => ({ kind: "common" as const, name, address: 0, length })),
  ];
  const indexOf = (wanted: string) => {
    const known = wanted === "*" ? 0 : symbols.findIndex(({ name }, i) => i > 0 && name === wanted);
    const reference = weak.includes(wanted) ? "weak" : "extrn";
    return known >= 0 ? known : symbols.push({ kind: "external", name: wanted, reference }) - 1;
  };
  const transfer = (to: number | string) =>
    typeof to === "number" ? { symbol: 0, address: to } : { symbol: indexOf(to), address: 0 };
  const closingOf = ({ xfr, execute, card }: Phase): Segment["closing"] => {
    if (xfr !== undefined) return { kind: "xfr", ...transfer(xfr) };
    if (execute) return { kind: "execute", bytes: parseHexBytes(execute.text), floats: execute.floats ?? [] };
    return card === undefined ? undefined : { kind: "card", bytes: typed(card)[0].bytes };
  };
  externals.forEach(indexOf);
  const segments = [plan, ...later].map(({ text = {}, constants = [], ...rest }) => ({
    text: Object.entries(typeof text === "string" ? { [at]: text } : text).map(([address, digits]) => ({
      section: 0,
      address: Number(address),
      bytes: parseHexBytes(digits),
    })),
    relocations: constants.map(([address, length, symbol]) => ({
      address,
      length,
      section: 0,
      symbol: indexOf(symbol.replace("-", "")),
      subtract: symbol.startsWith("-"),
    })),
    closing: closingOf(rest),
  }));
  return {
    family,
    at: { file: name },
    start: plan.start === undefined ? undefined : transfer(plan.start),
    symbols,
    segments,
    entries: Object.entries(entries).map(([name, address]) => ({ name, section: 0, address })),
  };
}

export const asCards = (cards: Uint8Array[], name = "bound.obj") => cutCards({ name, bytes: joinBytes(cards) });
export const punched = (module: Module) =>
  asCards(punchModule(module), `${module.at.file.toLowerCase() || "nameless"}.obj`);
export const esd = (name: string, plan: Sketch) => punched(sketch("esd", name, plan));
export const small = (name: string, plan: Sketch) => punched(sketch("load", name, plan));
export const fileOf = (...decks: Card[][]) => joinBytes(decks.flat().map(({ bytes }) => bytes));

export function typed(...lines: string[]): Card[] {
  return readCards(inputFile("cards.txt", `${lines.join("\n")}\n`), new Report(), "text") ?? [];
}

export const beforeEnd = (deck: Card[], cards: Card[]) => deck.toSpliced(-1, 0, ...cards);

export function shelf(name: string, decks: Card[][], batched = false): Library {
  return { name, batched, decks: () => splitDecks(decks.flat(), new Report()) };
}

export const UNTOUCHABLE: Library = {
  name: "untouchable",
  batched: false,
  decks() {
    throw new Error("the library was searched");
  },
};

export function binding(decks: Card[][], options: Partial<BindOptions> = {}) {
  const report = new Report();
  const programs = bind(decks.flat(), { libraries: [], date: DATE, ...options }, report);
  return { programs, ...programs[0], deck: asCards(programs[0]?.cards ?? []), said: told(report) };
}

/** The loader after its first stop. */
export function loading(number: ModelNumber, decks: Card[][], options: Partial<LoaderOptions> = {}) {
  const report = new Report();
  const model = MODELS[number];
  const hopper = new Hopper(decks.flat());
  const loader = openLoader(
    hopper,
    { model, memorySize: largestMemory(model), libraries: [], date: DATE, ...options },
    report,
  );
  const first = loader.next();
  return {
    loader,
    hopper,
    first,
    said: () => told(report),
    bytes: (address: number, length: number) => hexBytes(loader.memory.subarray(address, address + length)),
    places: () => places(loader.map),
  };
}

export const places = (map: { sections: readonly { name: string; address: number }[] }) =>
  Object.fromEntries(map.sections.map(({ name, address }) => [name, address]));

/** The bound text, a string for each run. */
export const textOf = ({ segments }: Module) =>
  segments.flatMap(({ text }) => text.map(({ bytes }) => hexBytes(bytes)));
