// What the loader has done: the map of memory, memory itself as it now stands, and the device table.
import { addressWriter } from "../../binder/map.js";
import { hex, hexBytes, hexTerm } from "../../codes/hex.js";
import { formatPlace } from "../../diagnostics/format.js";
import { counted } from "../../diagnostics/words.js";
import { formatLoadMap, type LoadMap } from "../../loader/map.js";
import { tableEntry } from "../../object/device-assignment.js";
import type { Bench } from "../bench.js";
import { MEMORY_IMAGE, type Snapshot } from "../snapshot.js";
import { button, chooser, download, element, fill, type View, whenChanged } from "../views/dom.js";
import { type Area, memoryPicture, sectionAreas } from "../views/memory-picture.js";
import { downloader, MOST_ROWS, scroller, table, toolbar, vacancy } from "../views/parts.js";

const PAGE_BYTES = 128;

function deviceTable({ devices }: LoadMap): HTMLElement {
  const rows = devices.map((device) => [
    `0${device.logical}`,
    device.type,
    hex(device.trunk),
    hex(device.unit),
    hexBytes(tableEntry(device), 1),
    device.at ? formatPlace({ file: device.at.file, line: device.at.line, card: device.at.card }) : "standard",
  ]);
  return table(["Logical", "Device", "Trunk", "Unit", "Bytes", "Assigned by"], rows);
}

/** A window on memory, at a place as the debugger takes it. */
function memoryWindow(bench: Bench): View & { goTo(address: number): void } {
  const hint = "SYMBOL, X'1000', R12 or 8(13)";
  const place = element("input", { "aria-label": "Place in memory", placeholder: hint, spellcheck: "false" });
  const dump = element("pre", { class: "dump" });
  let address = 0;
  async function update(): Promise<void> {
    const { map } = bench.operator.snapshot;
    const usual = hexTerm(map?.sections[0]?.address ?? 0);
    const page = await bench.operator.memory(place.value.trim() || usual, PAGE_BYTES);
    address = page?.address ?? address;
    fill(dump, page?.text);
  }
  function goTo(wanted: number): void {
    const last = (bench.operator.snapshot.map?.memorySize ?? PAGE_BYTES) - 1;
    if (wanted <= last) place.value = hexTerm(Math.max(wanted, 0), 4);
    void update();
    node.scrollIntoView({ block: "nearest" });
  }
  place.addEventListener("input", update);
  const lower = button("Lower", () => goTo(address - PAGE_BYTES));
  const higher = button("Higher", () => goTo(address + PAGE_BYTES));
  const head = element("div", { class: "heading" }, element("h2", {}, "Memory"), place, lower, higher);
  const node = element("div", {}, head, dump);
  return { node, update, goTo };
}

export function loadStage(bench: Bench): View {
  const about = element("span");
  const call = chooser("Program to call from a library tape", (name) => bench.change({ call: name || undefined }));
  const saveMap = downloader("Map");
  const saveImage = button("Image", () => bench.operator.fetch(MEMORY_IMAGE, download), {
    class: "download",
    title: "Download all of memory",
  });
  const [picture, devices, reason] = [element("div"), element("div"), vacancy()];
  const memory = memoryWindow(bench);
  const loaded = element("div", { class: "padded" }, picture, memory.node, element("h2", {}, "Device table"), devices);

  // Each snapshot brings a copy of the map, so only its content tells whether it has changed.
  const showMap = whenChanged((json: string) => {
    const map: LoadMap = JSON.parse(json);
    const reserved = map.reserved.map((area): Area => ({ ...area, from: "the system", tint: "system" }));
    const areas = [...reserved.filter(({ length }) => length > 0), ...sectionAreas(map.sections)];
    const choose = ({ address }: Area): void => memory.goTo(address);
    fill(picture, memoryPicture(areas, { entries: map.entries, address: addressWriter(map.family), choose }));
    fill(devices, deviceTable(map));
  });
  const show = whenChanged(({ map, message }: Snapshot) => {
    loaded.hidden = saveImage.disabled = map === undefined;
    reason.hidden = map !== undefined;
    fill(reason, message);
    fill(about, map && element("b", {}, map.model), map && ` ${counted(map.free.length, "byte")} free`);
    saveMap.offer(map && { name: "load.map", content: formatLoadMap(map) });
    if (map === undefined) return;
    showMap(JSON.stringify(map));
    memory.update();
  });

  const head = toolbar([about, call.node], saveMap.node, saveImage);
  return {
    node: element("div", { class: "stage" }, head, scroller("The loaded memory", reason, loaded)),
    update() {
      const { build, project, operator } = bench;
      const names = new Set([
        ...(build?.callable.slice(0, 10 * MOST_ROWS) ?? []),
        ...(project.call ? [project.call] : []),
      ]);
      call.offer([["", "Call no program"], ...[...names].map((name) => [name, `Call ${name}`] as const)], project.call);
      call.node.hidden = names.size === 0;
      if (!operator.stale) show(operator.snapshot);
    },
  };
}
