// Memory drawn to scale: a strip of the whole, then a bar for each part, so that overlays lie one below another.
import type { MappedEntry, MappedSection } from "../../binder/map.js";
import { type Extent, endOf, overlap, span } from "../../binder/memory.js";
import { grouped, printable } from "../../diagnostics/words.js";
import { button, element } from "./dom.js";
import { MOST_ROWS, table } from "./parts.js";

export interface Area extends Extent {
  readonly name: string;
  /** Where it came from. */
  readonly from: string;
  readonly tint: "system" | "library" | "common" | `own-${number}`;
}

interface PictureOptions {
  readonly entries: readonly MappedEntry[];
  readonly address: (address: number) => string;
  readonly choose?: (area: Area) => void;
}

const TINTS = 4;
const MOST_TICKS = 500;

export function sectionAreas(sections: readonly MappedSection[]): Area[] {
  let own = 0;
  return sections.map(({ name, kind, address, length, library, at }) => ({
    name: name || (kind === "common" ? "(common)" : "(unnamed)"),
    address,
    length,
    from: library?.replace(/^the /, "") ?? at.file,
    tint: kind === "common" ? "common" : library ? "library" : `own-${own++ % TINTS}`,
  }));
}

/** Round addresses, three to six of them, and none so near the end that its figures would not fit. */
function graduations({ address, length }: Extent): number[] {
  const step = 2 ** Math.max(1, Math.ceil(Math.log2(length / 6)));
  const first = Math.ceil(address / step) * step;
  return Array.from({ length: 6 }, (_, i) => first + i * step).filter((at) => at <= address + 0.9 * length);
}

export function memoryPicture(areas: readonly Area[], { entries, address, choose }: PictureOptions): HTMLElement {
  const whole = span(areas);
  const share = (bytes: number): string => `${(100 * bytes) / Math.max(1, whole.length)}%`;
  const placed = (node: HTMLElement, extent: Extent): HTMLElement => {
    node.style.left = share(extent.address - whole.address);
    node.style.width = share(extent.length);
    return node;
  };
  const block = (area: Area, label?: string): HTMLElement => {
    const title = `${printable(area.name)}: ${address(area.address)}, ${grouped(area.length)} bytes`;
    return placed(element("span", { class: `block ${area.tint}`, title }, label && element("b", {}, label)), area);
  };
  const marked = entries.slice(0, MOST_TICKS);
  const ticks = (area: Area): HTMLElement[] =>
    marked
      .filter((entry) => entry.section === area.name && entry.address >= area.address && entry.address <= endOf(area))
      .map((entry) => {
        const title = `ENTRY ${printable(entry.name)} at ${address(entry.address)}`;
        return placed(element("span", { class: "tick", title }), { address: entry.address, length: 0 });
      });

  const rows = areas.map((area, i) => {
    if (i >= MOST_ROWS) return [];
    const name = choose ? button(printable(area.name), () => choose(area), { class: "link" }) : area.name;
    const lane = element("div", { class: "lane" }, block(area), ...ticks(area));
    return [name, address(area.address), grouped(area.length), lane, area.from];
  });
  const drawn = areas.slice(0, MOST_ROWS);
  const isOverlaid = (area: Area, i: number): boolean => drawn.slice(i + 1).some((later) => overlap(area, later));
  const blocks = drawn.map((area, i) => block(area, isOverlaid(area, i) ? undefined : printable(area.name)));
  const scale = graduations(whole).map((at) => placed(element("span", {}, address(at)), { address: at, length: 0 }));
  return element(
    "figure",
    { class: "memory-picture" },
    element("div", { class: "strip", "aria-hidden": "true" }, ...blocks),
    element("div", { class: "scale", "aria-hidden": "true" }, ...scale),
    table(["Name", "Address", "Bytes", "Place", "From"], rows),
    entries.length > 0 && element("figcaption", {}, "A stroke on a bar is an ENTRY."),
  );
}
