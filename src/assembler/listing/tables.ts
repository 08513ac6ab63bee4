// The tables that follow the statements: external symbols, relocations and the cross-reference.
import { compareEbcdic } from "../../codes/ebcdic.js";
import { hex } from "../../codes/hex.js";
import type { Module, Relocation } from "../../object/module.js";
import type { Item, Program } from "../program.js";
import type { SymbolEntry } from "../symbols.js";
import { type Anchor, assembledAddress } from "../values.js";
import type { Pages } from "./pages.js";

const NAME_COLUMNS = 8;
const REFERENCES_PER_LINE = 11;

function itemType({ kind, name, reference }: Anchor): string {
  if (kind === "external") return { extrn: "ER", v: "ER V", weak: "WX" }[reference];
  return kind === "common" ? "CM" : name === "" ? "PC" : "SD";
}

export function printExternalSymbols(pages: Pages, { anchors }: Program, module: Module | undefined): void {
  const numbered = anchors.flatMap((anchor) => {
    const { kind, name, index, shift, start, end } = anchor;
    const extent = kind === "external" ? "" : `${hex(shift + start, 6)}   ${hex(end - start, 6)}`;
    return index < 0 ? [] : `${name.padEnd(9)} ${itemType(anchor).padEnd(5)} ${hex(index + 1, 4)}  ${extent}`;
  });
  const entries = (module?.entries ?? []).map(
    ({ name, address, section }) => `${name.padEnd(9)} LD          ${hex(address, 6)}           ${hex(section + 1, 4)}`,
  );
  pages.table("EXTERNAL SYMBOL DICTIONARY", "SYMBOL    TYPE  ESID  ADDRESS  LENGTH  IN ESID", numbered.concat(entries));
}

export function printRelocations(pages: Pages, { segments, symbols }: Module): void {
  const line = ({ section, address, length, subtract, symbol }: Relocation): string => {
    const constant = `${hex(section + 1, 4)}     ${hex(address, 6)}   ${length}       ${subtract ? "-" : "+"}`;
    return `${constant}     ${hex(symbol + 1, 4)}  ${symbols[symbol].name}`;
  };
  const lines = segments.flatMap(({ relocations }) => relocations.map(line));
  pages.table("RELOCATION DICTIONARY", "IN ESID  ADDRESS  LENGTH  SIGN  ESID  SYMBOL", lines);
}

/** Refers to statements by their numbers, or if the listing shows none, by their locations. */
export function printCrossReference(
  pages: Pages,
  program: Program,
  numbers: ReadonlyMap<Item, number>,
  numbered: boolean,
): void {
  const { entries } = program.symbols;
  const references = program.annotations?.references ?? new Map<string, Item[]>();
  const numberOf = (item: Item): number => numbers.get(item) ?? 0;
  const mention = (item: Item | undefined): string =>
    String(item ? (numbered ? numberOf(item) : hex(item.offset, 4)) : "").padStart(7);
  const names = [...new Set([...entries.keys(), ...references.keys()])].sort(compareEbcdic);
  const lines = names.flatMap((name) => {
    const entry = entries.get(name);
    const users = [...new Set(references.get(name))].filter(numberOf).sort((a, b) => numberOf(a) - numberOf(b));
    if (entry?.item === undefined && users.length === 0) return [];
    const own = name.length > NAME_COLUMNS ? [name] : [];
    let left = `${(own.length > 0 ? "" : name).padEnd(NAME_COLUMNS)} ${attributes(entry)} ${mention(entry?.item)}`;
    for (let i = 0; i === 0 || i < users.length; i += REFERENCES_PER_LINE) {
      own.push(
        left +
          users
            .slice(i, i + REFERENCES_PER_LINE)
            .map(mention)
            .join(""),
      );
      left = " ".repeat(left.length);
    }
    return own;
  });
  pages.table("CROSS-REFERENCE", "SYMBOL   TYPE   LEN    VALUE    DEFN REFERENCES", lines);
}

function attributes(entry: SymbolEntry | undefined): string {
  if (entry?.value === undefined) return "UNDEFINED".padStart(19);
  const { type, value } = entry;
  return `${type.padEnd(4)}${String(value.length).padStart(6)} ${hex(assembledAddress(value), 6).padStart(8)}`;
}
