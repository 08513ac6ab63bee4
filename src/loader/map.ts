import { addressWriter, formatSections, type MappedEntry, type MappedSection, table } from "../binder/map.js";
import { type Extent, endOf } from "../binder/memory.js";
import { hex } from "../codes/hex.js";
import { formatPlace } from "../diagnostics/format.js";
import type { Place } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import type { DeviceAssignment } from "../object/device-assignment.js";
import { LOADERS, type LoaderKind } from "./kinds.js";

/** `at` is the I/O Define card; the standard assignment has none. */
export type MappedDevice = DeviceAssignment & { readonly at?: Place };

/** Memory that the system keeps. */
export interface ReservedArea extends Extent {
  readonly name: string;
}

export interface LoadMap {
  readonly model: string;
  readonly memorySize: number;
  readonly family: CardFamily;
  /** Which of the 70/15's loaders. */
  readonly loader?: LoaderKind;
  readonly reserved: readonly ReservedArea[];
  /** In the order of loading, so an overlay follows what it lies over. */
  readonly sections: readonly MappedSection[];
  readonly entries: readonly MappedEntry[];
  /** By logical number. */
  readonly devices: readonly MappedDevice[];
  /** Above the highest program. */
  readonly free: Extent;
  readonly start?: number;
  /** The cards that the loader has left in the hopper, and the place of the first. */
  readonly unread?: { readonly cards: number; readonly at: Place };
}

/** The section that was last loaded at the address. */
export function sectionAt({ sections }: LoadMap, address: number): MappedSection | undefined {
  return sections.findLast((section) => address >= section.address && address < endOf(section));
}

export function formatLoadMap(map: LoadMap): string {
  const { unread } = map;
  const at = addressWriter(map.family);
  const loader = map.loader === undefined ? "" : `, ${LOADERS[map.loader].name}`;
  const start = map.start === undefined ? "no entry point" : `entry point ${at(map.start)}`;
  const areas = [...map.reserved, { name: "free", ...map.free }]
    .filter(({ length }) => length > 0)
    .sort((a, b) => a.address - b.address)
    .map((area) => [area.name, at(area.address), at(endOf(area) - 1), grouped(area.length)]);
  const devices = map.devices.map(({ logical, type, trunk, unit, alternateTrunk, mode, at: card }) => [
    String(logical).padStart(2, "0"),
    type,
    hex(trunk),
    hex(unit),
    hex(alternateTrunk),
    mode === 0 ? "" : hex(mode, 2),
    card === undefined ? "standard" : formatPlace(card),
  ]);
  return (
    `Load map: ${map.model}, ${map.memorySize / 1024}K${loader}, ${start}\n${formatSections(map)}` +
    table(["MEMORY", "FROM", "TO", "BYTES"], areas) +
    table(["LOGICAL", "DEVICE", "TRUNK", "UNIT", "ALTERNATE", "MODE", "ASSIGNMENT"], devices) +
    (unread ? `\nThe loader left ${counted(unread.cards, "card")} in the hopper, from ${formatPlace(unread.at)}\n` : "")
  );
}
