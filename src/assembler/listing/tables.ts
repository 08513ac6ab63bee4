// The tables that follow the statements: external symbols, relocations and the cross-reference.
import { compareEbcdic } from "../../codes/ebcdic.js";
import { hex } from "../../codes/hex.js";
import type { Module } from "../../object/module.js";
import type { Item, Program } from "../program.js";
import { type Anchor, assembledAddress } from "../values.js";
import type { Pages } from "./pages.js";

const REFERENCES_PER_LINE = 11;

function itemType({ kind, name, reference }: Anchor): string {
  if (kind === "external") return { extrn: "ER", v: "ER V", weak: "WX" }[reference];
  return kind === "common" ? "CM" : name === "" ? "PC" : "SD";
}

export function printExternalSymbols(pages: Pages, program: Program, module: Module | undefined): void {
  pages.begin("EXTERNAL SYMBOL DICTIONARY", "SYMBOL    TYPE  ESID  ADDRESS  LENGTH  IN ESID");
  for (const anchor of program.anchors) {
    const { kind, name, index, shift, start, end } = anchor;
    if (index < 0) continue;
    const extent = kind === "external" ? "" : `${hex(shift + start, 6)}   ${hex(end - start, 6)}`;
    pages.print(`${name.padEnd(9)} ${itemType(anchor).padEnd(5)} ${hex(index + 1, 4)}  ${extent}`);
  }
  for (const { name, address, section } of module?.entries ?? []) {
    pages.print(`${name.padEnd(9)} LD          ${hex(address, 6)}           ${hex(section + 1, 4)}`);
  }
}

export function printRelocations(pages: Pages, { segments, symbols }: Module): void {
  pages.begin("RELOCATION DICTIONARY", "IN ESID  ADDRESS  LENGTH  SIGN  ESID  SYMBOL");
  for (const { section, address, length, subtract, symbol } of segments.flatMap(({ relocations }) => relocations)) {
    const constant = `${hex(section + 1, 4)}     ${hex(address, 6)}   ${length}       ${subtract ? "-" : "+"}`;
    pages.print(`${constant}     ${hex(symbol + 1, 4)}  ${symbols[symbol].name}`);
  }
}

/** Refers to statements by their `numbers`, or without them by their locations. */
export function printCrossReference(
  pages: Pages,
  program: Program,
  numbers: ReadonlyMap<Item, number> | undefined,
): void {
  pages.begin("CROSS-REFERENCE", "SYMBOL   TYPE   LEN    VALUE    DEFN REFERENCES");
  const order = new Map(program.items.map((item, i) => [item, i]));
  const mention = (item: Item | undefined): string =>
    String((item && (numbers?.get(item) ?? hex(item.offset, 4))) ?? "").padStart(7);
  const { entries } = program.symbols;
  const references = program.annotations?.references ?? new Map<string, Item[]>();
  for (const name of [...new Set([...entries.keys(), ...references.keys()])].sort(compareEbcdic)) {
    const { value, type = "", item } = entries.get(name) ?? {};
    const users = [...new Set(references.get(name))].filter((user) => order.has(user));
    if (item === undefined && users.length === 0) continue;
    users.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    const attributes = value
      ? `${type.padEnd(4)}${String(value.length).padStart(6)} ${hex(assembledAddress(value), 6).padStart(8)}`
      : "UNDEFINED".padStart(19);
    if (name.length > 8) pages.print(name);
    let left = `${(name.length > 8 ? "" : name).padEnd(8)} ${attributes} ${mention(item)}`;
    for (let i = 0; i === 0 || i < users.length; i += REFERENCES_PER_LINE) {
      pages.print(
        left +
          users
            .slice(i, i + REFERENCES_PER_LINE)
            .map(mention)
            .join(""),
      );
      left = " ".repeat(left.length);
    }
  }
}
