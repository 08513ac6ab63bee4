// What the binder refuses.
import { type Card, columnsOf } from "../cards/card.js";
import { hexTerm } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import { type CardFamily, largestMemory, MODELS } from "../isa/models.js";
import { LOAD_NAME_LENGTH, type LoadCardKind, loadCardKind } from "../object/load-cards.js";
import { endOf, FIRST_FREE, span } from "./memory.js";
import { describeModule, describeSection, type PlacedSection, type Program } from "./program.js";
import { FAMILY_NAMES, type Part, type StackReader } from "./stack.js";

const PROGRESS_STEP = 500;
const ILLEGAL: readonly (LoadCardKind | undefined)[] = ["I/O Define", "PATCH", "Hexadecimal Execute"];
const NAME_LENGTH: Readonly<Record<CardFamily, number>> = { esd: 8, load: LOAD_NAME_LENGTH };
/** The cards must hold the address after the program's last byte. */
const HIGHEST_END: Readonly<Record<CardFamily, number>> = { esd: 0xffffff, load: 0xffff };

/** Reads the parts, and reports the cards that have no place in the binder's input. */
export function readParts(parts: readonly Part[], reader: StackReader, report: Report): void {
  const typedFiles = new Set<string>();
  for (const [i, part] of parts.entries()) {
    if (i % PROGRESS_STEP === PROGRESS_STEP - 1) report.progress("reading decks", i, parts.length);
    const { at } = part.cards[0];
    if (part.kind !== "other" || at.line === undefined) reader.read(part);
    else if (!typedFiles.has(at.file)) {
      typedFiles.add(at.file);
      report.error(at, "this is no object card, SLC/CALL card or parameter", {
        message: "if the file is source, `spectra70 asm` makes a deck of it",
      });
    }
  }
  const loose = new Set(reader.items.flatMap((item) => (item.kind === "control" ? item.card : [])));
  const loadDeck = reader.items.some((item) => item.kind === "program" && item.module.family === "load");
  for (const card of new Set([...reader.loadCards, ...loose])) checkLoadCard(card, loose.has(card), loadDeck, report);
}

function checkLoadCard(card: Card, loose: boolean, loadDeck: boolean, report: Report): void {
  const kind = loadCardKind(card.bytes);
  const at = columnsOf(card, 1, 2);
  if (ILLEGAL.includes(kind)) {
    report.error(at, `the binder takes no ${kind} card`, { message: "give it to the loader, with the bound deck" });
  } else if (loose && kind !== "SLC/CALL" && !(kind === "EXECUTE" && loadDeck)) {
    report.error(at, `this ${kind} card belongs to no 70/15 program: a Program card must come first`);
  }
}

/** Throws a Fault unless there are programs, all of one family. */
export function commonFamily(
  programs: readonly Program[],
  at: Place | undefined,
  { ibm }: { ibm?: boolean },
): CardFamily {
  if (programs.length === 0) throw new Fault(at, at ? "no program follows this card" : "there is no program to bind");
  const [{ module: first }] = programs;
  const other = programs.find(({ module }) => module.family !== first.family)?.module;
  if (other) {
    throw new Fault(other.at, `${describeModule(other)} is ${FAMILY_NAMES[other.family]}`, {
      message: `it cannot be bound to ${describeModule(first)}, which is ${FAMILY_NAMES[first.family]}`,
      at: first.at,
    });
  }
  if (ibm && first.family === "load") throw new Fault(first.at, "a 70/15 deck has no form in IBM's codes");
  return first.family;
}

export function checkName(name: string, family: CardFamily, at: Place | undefined): void {
  if (!/^[A-Z$#@_][A-Z\d$#@_]*$/.test(name)) {
    throw new Fault(at, `'${name}' is no name for a program: write a letter, then letters or digits`);
  }
  if (name.length > NAME_LENGTH[family]) {
    throw new Fault(
      at,
      `the name ${name} is too long: ${FAMILY_NAMES[family]} holds ${NAME_LENGTH[family]} characters`,
    );
  }
}

/** Throws a Fault if the cards cannot hold the program's addresses, or no loader could load it. */
export function checkExtent(sections: readonly PlacedSection[], family: CardFamily, report: Report): void {
  const refuse = (faulty: (section: PlacedSection) => boolean, complaint: string): void => {
    const section = sections.find(faulty);
    if (section) throw new Fault(section.program.module.at, `${describeSection(section)} ${complaint}`);
  };
  const highest = HIGHEST_END[family];
  refuse(
    (section) => endOf(section) > highest,
    `reaches past ${hexTerm(highest - 1)}, the end of its cards' addresses`,
  );
  if (family === "load") {
    const complaint = `lies below ${hexTerm(FIRST_FREE.absolute, 4)}, in the smallest loader's memory, and a bound 70/15 program cannot be moved`;
    refuse(({ address }) => address < FIRST_FREE.absolute, complaint);
  }
  const model = MODELS[family === "load" ? 15 : 55];
  const end = endOf(span(sections));
  if (end > largestMemory(model)) {
    report.warning(undefined, `the program needs ${grouped(end)} bytes of memory, and no ${model.name} has so much`);
  }
}
