// Pictures of punched cards, as SVG. Lengths are thousandths of an inch, by the standard 80-column card.
import { CARD_COLUMNS } from "../../cards/card.js";
import { graphics } from "../../codes/ebcdic.js";
import { punchedRows, punchesFor, ROWS } from "../../codes/punches.js";

export const CARD = { width: 7375, height: 3250, firstColumn: 251, columnPitch: 87 } as const;
const ROW_PITCH = 250;
const HOLE = { width: 56, height: 124 };
const GAP = 150;
const PIXELS_PER_UNIT = 0.13;

const columnX = (index: number): number => CARD.firstColumn + index * CARD.columnPitch;
const rowY = (row: number): number => ROW_PITCH * (ROWS.indexOf(row) + 1);
const COLUMNS = Array.from({ length: CARD_COLUMNS }, (_, index) => index);

/** Each character is centred over its own column, whatever the font. */
function lettering(characters: string, y: number, attributes = ""): string {
  const shown = COLUMNS.filter((index) => characters[index] !== " ");
  if (shown.length === 0) return "";
  const text = shown.map((index) => characters[index].replace(/[^\w]/, (mark) => `&#${mark.charCodeAt(0)};`));
  return `<text x="${shown.map(columnX).join(" ")}" y="${y}"${attributes}>${text.join("")}</text>`;
}

function blankCard(): string {
  const { width, height } = CARD;
  const outline = `M250 0H${width - 120}q120 0 120 120V${height - 120}q0 120-120 120H120q-120 0-120-120V430Z`;
  const digits = ROWS.slice(2).map((row) => lettering(String(row).repeat(CARD_COLUMNS), rowY(row) + 36));
  const numbers = (y: number): string =>
    COLUMNS.map((index) => `<text x="${columnX(index)}" y="${y}">${index + 1}</text>`).join("");
  return [
    `<g id="blank-card"><path d="${outline}" fill="#f2e6c8" stroke="#b5a57f" stroke-width="8"/>`,
    `<g fill="#9a8b69" font-size="100">${digits.join("")}<g font-size="50">${numbers(892)}${numbers(3160)}</g></g></g>`,
  ].join("\n");
}

function punchedCard(bytes: Uint8Array, y: number): string {
  const hole = (index: number, row: number): string =>
    `M${columnX(index) - HOLE.width / 2} ${rowY(row) - HOLE.height / 2}h${HOLE.width}v${HOLE.height}h-${HOLE.width}z`;
  const holes = COLUMNS.flatMap((index) => punchedRows(punchesFor(bytes[index])).map((row) => hole(index, row)));
  return [
    `<g transform="translate(0 ${y})"><use href="#blank-card"/>`,
    lettering(graphics(bytes, " "), 140, ' class="printed" fill="#1d2440" font-size="118"'),
    `<path class="holes" fill="#26221b" d="${holes.join("")}"/></g>`,
  ].join("\n");
}

/** One picture, with the cards one below another. A byte with no graphic is punched but not printed. */
export function drawCards(cards: readonly Uint8Array[]): string {
  const height = Math.max(0, cards.length * (CARD.height + GAP) - GAP);
  const size = `width="${Math.round(CARD.width * PIXELS_PER_UNIT)}" height="${Math.round(height * PIXELS_PER_UNIT)}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${CARD.width} ${height}" ${size} font-family="monospace" text-anchor="middle">`,
    `<defs>${blankCard()}</defs>`,
    ...cards.map((bytes, i) => punchedCard(bytes, i * (CARD.height + GAP))),
    "</svg>\n",
  ].join("\n");
}
