// One punched card and its fields. Pointing at either, or moving along the card by key, explains a column.
import { CARD_COLUMNS, type Card } from "../../cards/card.js";
import { columnRange, type Explained } from "../../cards/layout.js";
import { graphics, isGraphic } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import { punchedRows, punchesFor } from "../../codes/punches.js";
import { printable } from "../../diagnostics/words.js";
import { CARD, drawCards } from "../../utilities/deck/draw.js";
import { explainCard } from "../../utilities/deck/explain.js";
import { element, fill } from "../views/dom.js";
import { scroller, table } from "../views/parts.js";

const FIRST_EDGE = CARD.firstColumn - CARD.columnPitch / 2;
const HINT = "Point at a column to have it explained, or move along the card with the arrow keys.";

function cover(node: HTMLElement, { from, to }: { from: number; to: number }): HTMLElement {
  node.style.left = `${(100 * (FIRST_EDGE + (from - 1) * CARD.columnPitch)) / CARD.width}%`;
  node.style.width = `${(100 * (to - from + 1) * CARD.columnPitch) / CARD.width}%`;
  return node;
}

export class CardView {
  readonly figure: HTMLElement;
  readonly fields = scroller("Fields of the card");
  readonly #picture = element("img", { draggable: "false" });
  readonly #overlay = element("div", { class: "overlay" });
  readonly #caption = element("figcaption", { "aria-live": "polite" });
  #bytes: Uint8Array = new Uint8Array();
  #explained: readonly Explained[] = [];
  #column: number | undefined;

  /** `turn` goes so many cards on. */
  constructor(turn: (cards: number) => void) {
    const label = "The card. Left and Right move along it; Up and Down change the card.";
    const attributes = { class: "card", tabindex: 0, role: "application", "aria-label": label };
    const card = element("div", attributes, this.#picture, this.#overlay);
    card.addEventListener("pointermove", ({ clientX }) => {
      const { left, width } = card.getBoundingClientRect();
      this.#point(Math.floor((((clientX - left) / width) * CARD.width - FIRST_EDGE) / CARD.columnPitch) + 1);
    });
    card.addEventListener("keydown", (event) => {
      const column = this.#column ?? 0;
      const goals: Record<string, number> = {
        ArrowLeft: column - 1,
        ArrowRight: column + 1,
        Home: 1,
        End: CARD_COLUMNS,
      };
      if (event.key in goals) this.#point(goals[event.key]);
      else if (event.key === "ArrowUp" || event.key === "ArrowDown") turn(event.key === "ArrowUp" ? -1 : 1);
      else return;
      event.preventDefault();
    });
    this.figure = element("figure", { class: "card-figure" }, card, this.#caption);
  }

  show(card: Card): void {
    const { kind, fields } = explainCard(card);
    this.#bytes = card.bytes;
    this.#explained = fields;
    this.#picture.src = `data:image/svg+xml,${encodeURIComponent(drawCards([card.bytes]))}`;
    this.#picture.alt = `Card ${card.at.card}: ${kind}`;
    const rows = fields.map(({ from, to, meaning, value }) => [
      from < to ? `${from}–${to}` : `${from}`,
      meaning,
      value,
    ]);
    fill(this.fields, table(["Columns", "Field", "Value"], rows));
    for (const [i, row] of this.#rows.entries())
      row.addEventListener("pointerenter", () => this.#point(fields[i].from));
    this.#explain();
  }

  get #rows(): HTMLElement[] {
    return [...this.fields.querySelectorAll<HTMLElement>("tbody tr")];
  }

  #point(column: number): void {
    const within = Math.min(Math.max(column, 1), CARD_COLUMNS);
    if (within === this.#column) return;
    this.#column = within;
    this.#explain();
    if (!this.fields.matches(":hover")) this.fields.querySelector(".pointed")?.scrollIntoView({ block: "nearest" });
  }

  #explain(): void {
    const column = this.#column;
    const field = this.#explained.find(({ from, to }) => column !== undefined && column >= from && column <= to);
    const spans = this.#explained.map((own) => cover(element("span", { class: own === field && "pointed" }), own));
    fill(this.#overlay, ...spans, column !== undefined && cover(element("i"), { from: column, to: column }));
    for (const [i, row] of this.#rows.entries()) row.classList.toggle("pointed", this.#explained[i] === field);
    if (column === undefined) {
      fill(this.#caption, element("span", {}, HINT));
      return;
    }
    const byte = this.#bytes[column - 1];
    const holes = punchedRows(punchesFor(byte));
    const graphic = holes.length > 0 && isGraphic(byte) ? `, the character ${graphics(Uint8Array.of(byte))}` : "";
    const punched = holes.length > 0 ? `punched ${holes.join("-")}` : "not punched";
    fill(
      this.#caption,
      field
        ? element(
            "p",
            {},
            element("b", {}, field.meaning),
            `, ${columnRange(field)}: `,
            element("code", {}, printable(field.value)),
          )
        : element("p", {}, "This card does not use the column."),
      element("span", {}, `Column ${column} is ${punched}: ${hexTerm(byte, 2)}${graphic}`),
    );
  }
}
