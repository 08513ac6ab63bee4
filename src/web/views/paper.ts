// Text on fan-fold printer paper. The browser lays out only the bands that are in sight.
import { grouped, printable } from "../../diagnostics/words.js";
import { type Child, element, fill } from "./dom.js";

const MOST_LINES = 20_000;
const MOST_SHEETS = 500;
/** A whole number of the paper's green and white stripes. */
const BAND_LINES = 60;

/** `cut`: the text is only the beginning of what was printed. */
export function paper(text: string, cut = false): HTMLElement {
  const pages = text.split("\f", MOST_SHEETS + 1);
  const sheets: HTMLElement[] = [];
  let [room, columns, whole] = [MOST_LINES, 0, !cut && pages.length <= MOST_SHEETS];
  for (const page of pages.slice(0, MOST_SHEETS)) {
    const all = page.replace(/\n$/, "").split("\n", room + 1);
    const lines = all.slice(0, room);
    for (const line of lines) for (const strike of line.split("\r")) columns = Math.max(columns, strike.length);
    if (lines.length > 0) sheets.push(sheet(lines));
    room -= lines.length;
    whole &&= lines.length === all.length;
    if (lines.length < all.length) break;
  }
  const node = element("div", { class: "paper" });
  node.style.setProperty("--columns", String(columns));
  const note = `The first ${grouped(MOST_LINES - room)} lines are shown. The download has them all.`;
  fill(node, ...sheets, !whole && element("p", { class: "torn" }, note));
  return node;
}

function sheet(lines: readonly string[]): HTMLElement {
  const bands = Array.from({ length: Math.ceil(lines.length / BAND_LINES) }, (_, i) => {
    const own = lines.slice(i * BAND_LINES, (i + 1) * BAND_LINES);
    const overprinted = own.some((line) => line.includes("\r"));
    const band = element("pre", {}, ...(overprinted ? own.flatMap(strikes) : [`${own.map(printable).join("\n")}\n`]));
    band.style.setProperty("--lines", String(own.length));
    return band;
  });
  return element("div", { class: "sheet" }, element("div", { class: "stripes" }, ...bands));
}

/** What was struck before a carriage return takes no room, so that the rest falls on it. */
function strikes(line: string): Child[] {
  const texts = line.split("\r").map(printable);
  return [
    ...texts
      .slice(0, -1)
      .slice(-8)
      .map((text) => element("span", {}, text)),
    `${texts.at(-1)}\n`,
  ];
}
