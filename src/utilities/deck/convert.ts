// Cards from one form of file to another, and from one maker's ESD codes to the other's.
import { type Card, columnsOf, joinCards } from "../../cards/card.js";
import { writeColumnBinary } from "../../cards/column-binary.js";
import { fromEbcdic, SPACE } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import { Fault, type Place, type Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import {
  CONTENT,
  ESD_ITEM,
  ESD_TYPES,
  type EsdCard,
  type EsdCodes,
  type EsdItem,
  RLD_FLAG,
  type RldItem,
  readEsdCard,
  rldOffsets,
} from "../../object/esd-cards.js";

export const CARD_FORMS = ["ebcdic", "text", "column-binary"] as const;
export type CardForm = (typeof CARD_FORMS)[number];

/** Hears of something that the new form cannot hold. */
export type Loss = (at: Place, what: string) => void;

export function writeCards(cards: readonly Card[], form: CardForm, lose: Loss): Uint8Array | string {
  if (form === "text") return asText(cards, lose);
  const records = joinCards(cards);
  return form === "ebcdic" ? records : writeColumnBinary(records);
}

/** The bytes below X'40' are control characters, which a line of text cannot keep. */
function asText(cards: readonly Card[], lose: Loss): string {
  const binary = cards.filter(({ bytes }) => bytes.some((byte) => byte < SPACE));
  if (binary.length > 0) {
    const column = binary[0].bytes.findIndex((byte) => byte < SPACE) + 1;
    const first = `${hexTerm(binary[0].bytes[column - 1], 2)} in column ${column}`;
    lose(
      columnsOf(binary[0], column),
      `text has no character for ${first}; such bytes, on ${counted(binary.length, "card")}, become blanks`,
    );
  }
  const line = ({ bytes }: Card): string => fromEbcdic(bytes.map((byte) => Math.max(byte, SPACE))).replace(/ +$/, "");
  return cards.map((card) => `${line(card)}\n`).join("");
}

type Read = { readonly card: Card; readonly content: EsdCard | undefined };

/** Changes the type codes and RLD flags in place, so that card order and every other column stay as they were. */
export function recode(cards: readonly Card[], codes: EsdCodes, lose: Loss, report: Report): Card[] {
  const copies = cards.map(({ bytes, at }): Read => {
    const card = { bytes: Uint8Array.from(bytes), at };
    return { card, content: report.attempt(() => readEsdCard(card)) };
  });
  if (!report.hasErrors && !copies.some(({ content }) => content?.kind === "ESD")) {
    throw new Fault(cards[0] && { file: cards[0].at.file }, "there is no ESD card here, and so no code to change");
  }
  let first = 0;
  for (const [i, { content }] of copies.entries()) {
    if (content?.kind !== "END" && i < copies.length - 1) continue;
    recodeProgram(copies.slice(first, i + 1), codes, lose);
    first = i + 1;
  }
  return copies.map(({ card }) => card);
}

// RCA marks a V constant's name in the ESD; IBM marks each constant in the RLD.
function recodeProgram(program: readonly Read[], codes: EsdCodes, lose: Loss): void {
  const names = program.flatMap(({ content }) => (content?.kind === "ESD" ? content.items : []));
  const constants = program.flatMap(({ content }) => (content?.kind === "RLD" ? content.items : []));
  const usedBy = (chosen: (item: RldItem) => unknown): Set<number> =>
    new Set(constants.filter(chosen).map(({ symbol }) => symbol));
  const vNames = new Set(names.filter(({ type }) => type === "V").map(({ esid }) => esid));
  const vConstants = usedBy(({ vType }) => vType);
  const aConstants = usedBy(({ vType }) => !vType);
  const unresolved = usedBy((item) => item.unresolved);

  function newCode({ type, name, esid }: EsdItem, at: Place): number {
    if (codes === "ibm") {
      if (type === "V" && !aConstants.has(esid))
        lose(at, `IBM's codes cannot show that ${name}, which no constant uses, is V-type`);
      return ESD_TYPES[type].ibm;
    }
    if (esid > 255) throw new Fault(at, `${name} has ESID ${esid}, and RCA's decks number 255 at most`);
    if (type === "ER" && unresolved.has(esid)) {
      lose(at, `RCA's codes cannot mark the constants that refer to ${name} as unresolved; it becomes a weak external`);
      return ESD_TYPES.WX.rca;
    }
    if (type === "LD" || !vConstants.has(esid)) return ESD_TYPES[type].rca;
    if (type === "ER" && !aConstants.has(esid)) return ESD_TYPES.V.rca;
    lose(at, `RCA's codes cannot show which of the constants that refer to ${name} are V-type`);
    return ESD_TYPES[type].rca;
  }

  for (const { card, content } of program) {
    if (content?.kind === "ESD" && content.codes !== codes) {
      for (const [i, item] of content.items.entries()) {
        ESD_ITEM.punch({ type: newCode(item, card.at) }, card.bytes, CONTENT + i * ESD_ITEM.length);
      }
    } else if (content?.kind === "RLD") {
      for (const [i, { place }] of rldOffsets(card.bytes).entries()) {
        if (codes === "rca") card.bytes[place] &= ~(RLD_FLAG.vType | RLD_FLAG.unresolved);
        else if (vNames.has(content.items[i].symbol)) card.bytes[place] |= RLD_FLAG.vType;
      }
    }
  }
}
