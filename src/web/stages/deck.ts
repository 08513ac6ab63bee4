// A deck as punched cards: those that the assembler and the binder made, and those that the user typed or brought.
import { CARD_COLUMNS, type Card } from "../../cards/card.js";
import { grouped, printable } from "../../diagnostics/words.js";
import { explainCard } from "../../utilities/deck/explain.js";
import type { Bench } from "../bench.js";
import type { NamedContent } from "../project.js";
import { chooser, element, fill, type View, whenChanged } from "../views/dom.js";
import { downloader, toolbar, vacancy } from "../views/parts.js";
import { problemList } from "../views/problems.js";
import { CardView } from "./card.js";
import { type Candidate, picker } from "./picker.js";

/** The list holds this many cards on either side of the one on view, at least. */
const NEARBY = 100;

function decksOf({ build, project }: Bench): Candidate[] {
  const decks = project.files.flatMap(({ name, content, kind, use }): Candidate[] => {
    const isCards = kind === "deck" || (kind === "text" && use !== "macro" && !build?.listings.has(name));
    const deck = build?.decks.get(name) ?? (isCards ? { name, content } : undefined);
    return deck ? [{ ...deck, origin: name }] : [];
  });
  return build?.binding ? [...decks, build.binding.deck] : decks;
}

export function deckStage(bench: Bench): View {
  let bytes: Uint8Array = new Uint8Array();
  let number = 1;
  let shown: NamedContent | undefined;
  const cardAt = (card: number): Card => ({
    bytes: bytes.subarray((card - 1) * CARD_COLUMNS, card * CARD_COLUMNS),
    at: { file: shown?.name ?? "", card },
  });

  const decks = picker("Deck", update);
  const save = downloader("Download deck");
  const view = new CardView((cards) => turnTo(number + cards));
  const list = chooser("Cards of the deck", (value) => turnTo(Number(value)));
  list.node.size = 2;
  const counter = element("input", { type: "number", min: 1 });
  counter.addEventListener("change", () => turnTo(Math.round(counter.valueAsNumber) || 1));
  const total = element("span");
  const place = element("label", {}, "Card", counter, total);
  const messages = element("div", { class: "problem-box" });
  const tray = element("div", { class: "tray" }, view.figure, list.node, view.fields);

  function turnTo(wanted: number): void {
    const count = bytes.length / CARD_COLUMNS;
    tray.hidden = place.hidden = count === 0;
    if (count === 0) return;
    number = Math.min(Math.max(wanted, 1), count);
    counter.value = String(number);
    total.textContent = `of ${grouped(count)}`;
    const first = Math.max(1, (Math.floor(number / NEARBY) - 1) * NEARBY);
    const lines = Array.from({ length: Math.min(3 * NEARBY, count - first + 1) }, (_, i) => {
      const { kind, summary } = explainCard(cardAt(first + i));
      const line = `${String(first + i).padStart(3)} ${kind === "text" ? "" : `${kind} `}${summary[0] ?? ""}`;
      return [String(first + i), printable(line).replace(/^ +/, (blanks) => "\u00a0".repeat(blanks.length))] as const;
    });
    list.offer(lines, String(number));
    view.show(cardAt(number));
  }

  const inspect = whenChanged(async (name: string | undefined, content: string | Blob | undefined) => {
    const deck = name === undefined || content === undefined ? undefined : { name, content };
    if (name !== undefined && name !== shown?.name) number = 1;
    shown = deck;
    save.offer(deck);
    const inspected = deck && (await bench.inspector.ask("inspectCards", deck));
    if (shown !== deck) return;
    bytes = inspected?.bytes ?? new Uint8Array();
    const why = deck
      ? "There are no cards in this file."
      : "Nothing is punched until a source assembles without errors.";
    fill(messages, problemList(inspected?.problems ?? []) ?? (bytes.length === 0 && vacancy(why)));
    turnTo(number);
  });

  function update(): void {
    if (bench.building) return;
    const deck = decks.pick(decksOf(bench), bench.file?.name);
    inspect(deck?.name, deck?.content);
  }

  tray.hidden = place.hidden = true;
  return { node: element("div", { class: "stage" }, toolbar([decks.node, place], save.node), tray, messages), update };
}
