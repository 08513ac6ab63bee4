// Pieces that several stages have.
import { counted, printable } from "../../diagnostics/words.js";
import type { NamedContent } from "../project.js";
import { button, type Child, download, element } from "./dom.js";

export const MOST_ROWS = 300;

export function table(heading: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const cell = (child: Child): HTMLElement => element("td", {}, typeof child === "string" ? printable(child) : child);
  return element(
    "table",
    {},
    rows.length > MOST_ROWS && element("caption", {}, `${counted(rows.length - MOST_ROWS, "more row")} not shown`),
    element("thead", {}, element("tr", {}, ...heading.map((title) => element("th", { scope: "col" }, title)))),
    element("tbody", {}, ...rows.slice(0, MOST_ROWS).map((row) => element("tr", {}, ...row.map(cell)))),
  );
}

/** The strip at the head of a stage: what is on view, and then its buttons. */
export function toolbar(about: readonly Child[], ...buttons: Child[]): HTMLElement {
  return element("div", { class: "toolbar" }, element("div", { class: "about" }, ...about), ...buttons);
}

export function scroller(label: string, ...children: Child[]): HTMLElement {
  return element("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label }, ...children);
}

/** Stands where a stage has nothing to show, and says why. */
export function vacancy(...children: Child[]): HTMLElement {
  return element("p", { class: "vacancy" }, ...children);
}

interface Downloader {
  readonly node: HTMLButtonElement;
  offer(file: NamedContent | undefined): void;
}

export function downloader(label: string): Downloader {
  let offered: NamedContent | undefined;
  const node = button(label, () => offered && download(offered), { class: "download" });
  return {
    node,
    offer(file) {
      offered = file;
      node.disabled = file === undefined;
      node.title = file ? `Download ${file.name}` : "";
    },
  };
}
