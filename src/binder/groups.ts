// What SLC/CALL cards do to a stack: they set origins, and part it into groups that share an ENTRY-EXTRN table.
import { columnsOf } from "../cards/card.js";
import type { Place } from "../diagnostics/report.js";
import { LOAD_LAYOUTS } from "../object/load-cards.js";
import type { Item, Origin, Program } from "./program.js";

export interface Group {
  readonly number: number;
  /** The blank column of the SLC/CALL card that erases the table ahead of the group. */
  readonly erasure?: Place;
  readonly items: Item[];
  readonly origins: Map<Program, Origin>;
}

/** `first` is the origin of the first program, whatever the cards say. */
export function groupsOf(items: readonly Item[], first: number | undefined): Group[] {
  const { address: addressField, keepTable } = LOAD_LAYOUTS["SLC/CALL"].fields;
  const groups: Group[] = [{ number: 0, items: [], origins: new Map() }];
  let overruling = first === undefined ? undefined : { address: first };
  let origin: Origin | undefined;
  for (const item of items) {
    if (item.kind === "control" && item.content.kind === "SLC/CALL") {
      const { card, content } = item;
      if (content.address !== undefined) {
        origin = { address: content.address, at: columnsOf(card, addressField.from, addressField.to) };
      }
      if (!content.keepTable) {
        groups.push({ number: groups.length, erasure: columnsOf(card, keepTable.from), items: [], origins: new Map() });
      }
    }
    const group = groups[groups.length - 1];
    group.items.push(item);
    if (item.kind !== "program") continue;
    const chosen = overruling ?? origin;
    if (chosen) group.origins.set(item, chosen);
    overruling = origin = undefined;
  }
  return groups;
}
