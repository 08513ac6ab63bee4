// What a card says, in a line and field by field.
import type { Card } from "../../cards/card.js";
import { type Explained, isBlank } from "../../cards/layout.js";
import { graphics, isGraphic } from "../../codes/ebcdic.js";
import { hex, hexBytes } from "../../codes/hex.js";
import { Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { IDENTIFICATION } from "../../object/decks.js";
import {
  CONTENT,
  ESD_ITEM,
  ESD_LAYOUTS,
  ESD_TYPES,
  type EsdCard,
  type EsdItem,
  esdCardKind,
  RLD_PAIR,
  RLD_PLACE,
  type RldItem,
  readEsdCard,
  rldOffsets,
} from "../../object/esd-cards.js";
import { LOAD_LAYOUTS, type LoadCard, loadCardKind, readLoadCard } from "../../object/load-cards.js";

export interface Explanation {
  /** The manuals' name for the card; else "text", "blank" or "binary". */
  readonly kind: string;
  /** Undefined if it is no object card, or a damaged one. */
  readonly content?: EsdCard | LoadCard;
  readonly summary: readonly string[];
  /** In column order. Columns that the card does not use are left out. */
  readonly fields: readonly Explained[];
}

const BYTES_PER_LINE = 28;

/** A damaged card's fault goes to the report, and its fields are shown as they stand. */
export function explainCard(card: Card, report: Report = new Report()): Explanation {
  const { bytes } = card;
  const [esdKind, loadKind] = [esdCardKind(bytes), loadCardKind(bytes)];
  if (esdKind) {
    const content = report.attempt(() => readEsdCard(card));
    const fields = [
      ...ESD_LAYOUTS[esdKind].explain(bytes),
      ...itemFields(bytes, content),
      ...IDENTIFICATION.explain(bytes),
    ];
    return { kind: esdKind, content, summary: content ? esdSummary(content) : hexLines(bytes), fields };
  }
  if (loadKind) {
    const content = report.attempt(() => readLoadCard(card));
    const used = LOAD_LAYOUTS[loadKind].explain(bytes).filter(({ meaning }) => meaning !== "blank");
    const fields = [...used, ...IDENTIFICATION.explain(bytes)];
    return { kind: loadKind, content, summary: content ? loadSummary(content) : hexLines(bytes), fields };
  }
  if (isBlank(bytes)) return { kind: "blank", summary: [], fields: [] };
  const text = graphics(bytes).trimEnd();
  const fields = [{ from: 1, to: bytes.length, meaning: "characters", value: text }];
  if (bytes.every(isGraphic)) return { kind: "text", summary: [text], fields };
  return { kind: /^\.(SYM|REP)/.exec(text)?.[1] ?? "binary", summary: hexLines(bytes), fields };
}

function itemFields(bytes: Uint8Array, content: EsdCard | undefined): Explained[] {
  const ofItem = (fields: Explained[], i: number): Explained[] =>
    fields.map((field) => ({ ...field, meaning: `item ${i + 1}: ${field.meaning}` }));
  if (content?.kind === "ESD") {
    return content.items.flatMap(({ type }, i) => {
      const [name, code, ...rest] = ESD_ITEM.explain(bytes, CONTENT + i * ESD_ITEM.length);
      return ofItem([name, { ...code, value: `${code.value}, ${ESD_TYPES[type].meaning}` }, ...rest], i);
    });
  }
  if (content?.kind !== "RLD") return [];
  return rldOffsets(bytes).flatMap(({ pair, place }, i) => {
    const ownPair = place === pair + RLD_PAIR.length ? RLD_PAIR.explain(bytes, pair) : [];
    return ofItem([...ownPair, ...RLD_PLACE.explain(bytes, place)], i);
  });
}

function hexLines(bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_LINE) }, (_, i) =>
    hexBytes(bytes.subarray(i * BYTES_PER_LINE, (i + 1) * BYTES_PER_LINE), 4),
  );
}

function esdItemLine({ type, name, esid, address, length }: EsdItem): string {
  const start = `${type.padEnd(2)} ${name.padEnd(8)}`;
  if (type === "LD") return `${start} at ${hex(address, 6)} in ESID ${esid}`;
  if (type === "SD" || type === "PC" || type === "CM")
    return `${start} at ${hex(address, 6)}, length ${hex(length, 6)}, ESID ${esid}`;
  return `${start} ESID ${esid}`;
}

const rldItemLine = ({ symbol, section, address, length, subtract }: RldItem): string =>
  `${counted(length, "byte")} at ${hex(address, 6)} in ESID ${section}: ${subtract ? "subtract" : "add"} ESID ${symbol}`;

function esdSummary(card: EsdCard): string[] {
  switch (card.kind) {
    case "ESD":
      return card.items.map((item) => esdItemLine(item) + (card.codes === "ibm" ? " (IBM code)" : ""));
    case "TXT":
      return [
        `${counted(card.bytes.length, "byte")} at ${hex(card.address, 6)} in ESID ${card.esid}`,
        ...hexLines(card.bytes),
      ];
    case "RLD":
      return card.items.map(rldItemLine);
    default:
      if (card.name !== "") return [`entry point ${card.name}${card.address ? `+${card.address}` : ""}`];
      return [
        card.esid === undefined ? "no entry point" : `entry point ${hex(card.address ?? 0, 6)} in ESID ${card.esid}`,
      ];
  }
}

function loadSummary(card: LoadCard): string[] {
  const at = (address: number | undefined): string => (address === undefined ? "" : ` at ${hex(address, 4)}`);
  switch (card.kind) {
    case "I/O Define": {
      const mode = card.mode === 0 ? "" : `, 7-track mode ${hex(card.mode, 2)}`;
      const path = `trunk ${card.trunk}, unit ${hex(card.unit)}, alternate trunk ${card.alternateTrunk}`;
      return [`logical device 0${card.logical} is the ${card.type} on ${path}${mode}`];
    }
    case "SLC/CALL":
      return [
        `load ${card.name || "the next program"}${at(card.address)}, ${card.keepTable ? "keeping" : "erasing"} the ENTRY-EXTRN table`,
      ];
    case "Program":
      return [
        `${card.name || "unnamed"}${at(card.address)}, length ${hex(card.end - card.address, 4)}${card.date && `, assembled ${card.date}`}`,
      ];
    case "ENTRY":
      return [card.name + at(card.address)];
    case "EXTRN":
      return [`${card.name}, ${card.address === undefined ? "no reference" : `last reference${at(card.address)}`}`];
    case "END":
      return [
        card.name === "" && card.address === undefined
          ? "no entry point"
          : `entry point ${card.name}${at(card.address)}`.replace("  ", " "),
      ];
    default: {
      const address = "address" in card ? card.address : undefined;
      const places = card.floats.map((offset) => (address === undefined ? `+${offset}` : hex(address + offset, 4)));
      const fixed = card.kind === "PATCH" && card.absolute ? " (not floated)" : "";
      const floated = places.length > 0 ? [`floats ${places.join(" ")}`] : [];
      return [counted(card.bytes.length, "byte") + at(address) + fixed, ...hexLines(card.bytes), ...floated];
    }
  }
}
