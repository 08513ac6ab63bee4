import type { Linkage } from "../binder/linker.js";
import { type MappedEntry, type MappedSection, mappedEntries, mappedSection } from "../binder/map.js";
import { endOf, span } from "../binder/memory.js";
import type { PlacedSection } from "../binder/program.js";

/** What all the loads so far have brought into memory. */
export class Residents {
  placed: readonly PlacedSection[] = [];
  sections: readonly MappedSection[] = [];
  entries: readonly MappedEntry[] = [];
  /** The first address above them. */
  end = 0;
  /** By place and name, so that an overlay that is called again and again is listed once. */
  readonly #sections = new Map<string, PlacedSection>();
  readonly #entries = new Map<string, MappedEntry>();

  add({ sections, definitions }: Linkage): void {
    for (const section of sections) {
      const key = `${section.address} ${section.section.name}`;
      this.#sections.delete(key);
      this.#sections.set(key, section);
    }
    for (const entry of mappedEntries(definitions)) this.#entries.set(entry.name, entry);
    this.placed = [...this.#sections.values()];
    this.sections = this.placed.map(mappedSection);
    this.entries = [...this.#entries.values()];
    this.end = endOf(span(this.placed));
  }
}
