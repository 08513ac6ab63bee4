// The parameter cards of PLT Update. The manual says only that each begins with $, that its first four characters
// tell which it is, and that $EOF is the last; the operands are ours.
import { CARD_COLUMNS, type Card } from "../cards/card.js";
import { isParameterCard, keywordOf, saysNothing, type Word, wordsOf } from "../cards/parameter-card.js";
import { toEbcdic } from "../codes/ebcdic.js";
import { parseHexBytes, parseNumber } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { counted, listed } from "../diagnostics/words.js";
import { HIGHEST_ADDRESS } from "../isa/memory-map.js";
import { cardFamily, splitDecks } from "../object/decks.js";
import type { Deck } from "../object/module.js";
import type { Edit } from "./modify.js";
import type { Change } from "./update.js";

const KEYWORDS = ["$EXTRACT", "$INSERT", "$REPLACE", "$DELETE", "$MODIFY", "$ALTER", "$TEXT", "$EOF"] as const;

/** A $ card, and the cards between it and the next. */
interface Parameter {
  readonly keyword: (typeof KEYWORDS)[number];
  readonly at: Place;
  readonly operands: readonly Word[];
  readonly cards: Card[];
}

/** The changes that a parameter deck asks for. */
export function readUpdateCards(cards: readonly Card[], report: Report): Change[] {
  const { loose, parameters } = readParameters(cards, report);
  if (loose.length > 0) report.error(loose[0].at, "the deck must begin with a parameter card, with $ in column 1");
  const changes: Change[] = [];
  let edits: Edit[] | undefined;
  for (const parameter of parameters) {
    report.attempt(() => {
      if (isEdit(parameter)) {
        if (!edits)
          throw new Fault(parameter.at, `this ${parameter.keyword} changes cards, so it must follow a $MODIFY`);
        for (const edit of readEdit(parameter)) edits.push(edit);
      } else if (parameter.keyword === "$MODIFY") {
        edits = parameter.cards.map(textCard);
        const [{ text, at }] = operandsOf(parameter, "one program name", 1, 1);
        changes.push({ option: "modify", name: text, at, edits });
      } else {
        edits = undefined;
        for (const change of readOption(parameter, report)) changes.push(change);
      }
    });
  }
  for (const change of changes) {
    if (change.option === "modify" && change.edits.length === 0 && !report.hasErrors) {
      report.error(change.at, `no change to ${change.name} follows this card`);
    }
  }
  return changes;
}

/** The changes to one program: what would follow its $MODIFY card. */
export function readModifyCards(cards: readonly Card[], report: Report): Edit[] {
  const { loose, parameters } = readParameters(cards, report);
  const edits = parameters.flatMap((parameter) => {
    if (isEdit(parameter)) return report.attempt(() => readEdit(parameter)) ?? [];
    const { keyword, at } = parameter;
    const cause = keyword === "$EXTRACT" || keyword === "$MODIFY" ? "has no place" : "takes a card number";
    report.error(at, `${keyword} ${cause} here`, { message: "programs are named in `spectra70 plt update`" });
    return [];
  });
  return loose.map(textCard).concat(edits);
}

function readParameters(cards: readonly Card[], report: Report): { loose: Card[]; parameters: Parameter[] } {
  const loose: Card[] = [];
  const parameters: Parameter[] = [];
  let following = loose;
  for (const [i, card] of cards.entries()) {
    if (saysNothing(card)) continue;
    if (!isParameterCard(card)) {
      following.push(card);
      continue;
    }
    const parameter = report.attempt(() => readParameter(card));
    following = parameter?.cards ?? [];
    if (parameter?.keyword === "$EOF") {
      const rest = cards.slice(i + 1).filter((card) => !saysNothing(card));
      if (rest.length > 0) report.warning(rest[0].at, `passed over ${counted(rest.length, "card")} after $EOF`);
      break;
    }
    if (parameter) parameters.push(parameter);
  }
  return { loose, parameters };
}

function readParameter(card: Card): Parameter {
  const [first, ...operands] = wordsOf(card);
  const keyword = keywordOf(card, KEYWORDS);
  if (keyword) return { keyword, at: first.at, operands, cards: [] };
  const [near = { message: `the cards are ${listed(KEYWORDS)}` }] = didYouMean(first.text.toUpperCase(), KEYWORDS);
  throw new Fault(first.at, `${first.text} is no parameter card of PLT Update`, near);
}

function operandsOf(
  { keyword, operands, at }: Parameter,
  wanted: string,
  least: number,
  most: number,
): readonly Word[] {
  if (operands.length >= least && operands.length <= most) return operands;
  throw new Fault(operands[most]?.at ?? at, `${keyword} takes ${wanted}`);
}

/** $INSERT, $REPLACE and $DELETE work on cards if they are given a number, and on programs if a name. */
function isEdit({ keyword, operands }: Parameter): boolean {
  if (keyword === "$EXTRACT" || keyword === "$MODIFY") return false;
  return keyword === "$ALTER" || keyword === "$TEXT" || /^\d+(-\d+)?$/.test(operands[0]?.text ?? "");
}

function readOption(parameter: Parameter, report: Report): Change[] {
  const { keyword, cards, operands } = parameter;
  const takesDecks = keyword === "$INSERT" || keyword === "$REPLACE";
  if (cards.length > 0 && !(takesDecks && cards.some(({ bytes }) => cardFamily(bytes)))) {
    throw new Fault(cards[0].at, "this should be a parameter card, with $ in column 1");
  }
  if (cards.length === 0) operandsOf(parameter, "the names of programs", 1, Number.POSITIVE_INFINITY);
  if (!takesDecks)
    return operands.map(({ text, at }) => ({ option: keyword === "$DELETE" ? "delete" : "extract", name: text, at }));
  const option = keyword === "$INSERT" ? "insert" : "replace";
  const decks = splitDecks(cards, report);
  const wordFor = (deck: Deck): Word | undefined =>
    operands.find(({ text }) => text.toUpperCase() === deck.name.toUpperCase());
  const stranger = operands.length > 0 && decks.find((deck) => !wordFor(deck));
  if (stranger) {
    const note = { message: "its deck begins here", at: stranger.cards[0].at };
    throw new Fault(
      operands[0].at,
      `the deck that follows is ${stranger.name || "unnamed"}, which this card does not name`,
      note,
    );
  }
  const supplied = new Set(decks.map(wordFor));
  return [
    ...decks.map((deck): Change => ({ option, deck, name: deck.name, at: wordFor(deck)?.at ?? deck.cards[0].at })),
    ...operands.filter((word) => !supplied.has(word)).map(({ text, at }): Change => ({ option, name: text, at })),
  ];
}

const textCard = (card: Card): Edit => ({ kind: "text card", card, at: card.at });

function readEdit(parameter: Parameter): Edit[] {
  const { keyword, cards, at } = parameter;
  if (keyword === "$INSERT" || keyword === "$REPLACE") {
    if (cards.length === 0) throw new Fault(at, `no cards follow this ${keyword}`);
    if (keyword === "$REPLACE") return [{ kind: "replace", ...cardRange(parameter), cards, at }];
    return [
      { kind: "insert", after: number(operandsOf(parameter, "one card number", 1, 1)[0], "card number", 0), cards, at },
    ];
  }
  return [
    keyword === "$DELETE" ? { kind: "replace", ...cardRange(parameter), cards: [], at } : readPatch(parameter),
    ...cards.map(textCard),
  ];
}

function readPatch(parameter: Parameter): Edit {
  const { at } = parameter;
  if (parameter.keyword === "$TEXT") {
    const [address, value] = operandsOf(parameter, "an address and a value", 2, 2);
    // A PATCH card's address looks like this, and is hexadecimal.
    if (/^0\d+$/.test(address.text)) {
      throw new Fault(
        address.at,
        `the address ${address.text} is ambiguous: write X'${address.text}', or decimal with no leading zero`,
      );
    }
    return { kind: "text", address: number(address, "address", 0), bytes: constant(value), at };
  }
  const [card, first, value] = operandsOf(parameter, "a card number, a column and a value", 3, 3);
  const [column, bytes] = [number(first, "column", 1, CARD_COLUMNS), constant(value)];
  if (column + bytes.length - 1 > CARD_COLUMNS) throw new Fault(value.at, `the value runs past column ${CARD_COLUMNS}`);
  return { kind: "alter", card: number(card, "card number", 1), column, bytes, at };
}

/** `3`, `3 5` or `3-5`. */
function cardRange(parameter: Parameter): { from: number; to: number } {
  const operands = parameter.operands.flatMap(({ text, at }) => text.split("-").map((text) => ({ text, at })));
  const [first, last = first] = operandsOf({ ...parameter, operands }, "a card number, or a first and a last", 1, 2);
  const from = number(first, "card number", 1);
  return { from, to: number(last, "last card number", from) };
}

function number({ text, at }: Word, meaning: string, least: number, most = HIGHEST_ADDRESS): number {
  const value = parseNumber(text);
  if (value === undefined) throw new Fault(at, `the ${meaning} must be written as 26, 0x1A or X'1A', not ${text}`);
  if (value < least) throw new Fault(at, `the ${meaning} must be at least ${least}`);
  if (value > most) throw new Fault(at, `the ${meaning} must be at most ${most}`);
  return value;
}

function constant({ text, at }: Word): Uint8Array {
  const [, digits, characters] = /^(?:X'((?:[\dA-F]{2})+)'|C'((?:[^']|'')+)')$/i.exec(text) ?? [];
  if (digits !== undefined) return parseHexBytes(digits);
  if (characters !== undefined) return toEbcdic(characters.replaceAll("''", "'"));
  throw new Fault(at, "write the value as C'TEXT', or as X'47F0' with two digits for each byte");
}
