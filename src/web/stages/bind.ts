// The binder's map as a picture of memory, and who refers to whom.
import { addressWriter, type BindMap } from "../../binder/map.js";
import { counted, printable } from "../../diagnostics/words.js";
import type { Bench } from "../bench.js";
import { type Child, element, fill, type View, whenChanged } from "../views/dom.js";
import { memoryPicture, sectionAreas } from "../views/memory-picture.js";
import { downloader, scroller, table, toolbar, vacancy } from "../views/parts.js";
import { problemList } from "../views/problems.js";
import type { Build } from "../worker/build.js";

const MOST_REFERRERS = 12;

function mapView({ family, sections, entries, crossReference }: BindMap): Child[] {
  const address = addressWriter(family);
  const rows = crossReference.map(({ name, address: at, section = "", references }) => {
    const referrers = [...new Set(references.map((reference) => reference.section || "(unnamed)"))];
    const some = referrers.slice(0, MOST_REFERRERS).join(" ") + (referrers.length > MOST_REFERRERS ? " …" : "");
    return [name || "(unnamed)", at === undefined ? "open" : address(at), section, some];
  });
  return [
    memoryPicture(sectionAreas(sections), { entries, address }),
    rows.length > 0 && element("h2", {}, "External references"),
    rows.length > 0 && table(["Symbol", "Address", "In section", "Referred to by"], rows),
  ];
}

function summary({ name, family, length, start }: BindMap): Child[] {
  const entry = start === undefined ? "" : `, entry point ${addressWriter(family)(start)}`;
  return [element("b", {}, printable(name || "(unnamed)")), ` ${counted(length, "byte")}${entry}`];
}

export function bindStage(bench: Bench): View {
  const about = element("span");
  const [saveMap, saveDeck] = [downloader("Map"), downloader("Bound deck")];
  const body = scroller("The binder's map");
  body.classList.add("padded");
  const show = whenChanged(({ binding, bindProblems, problems }: Build) => {
    saveMap.offer(binding?.printout);
    saveDeck.offer(binding?.deck);
    fill(about, ...(binding ? summary(binding.map) : []));
    const faulty = [...problems, ...bindProblems].some(({ severity }) => severity === "error");
    const why = faulty ? "Nothing is bound while there are errors." : "There is no program to bind.";
    fill(body, problemList(bindProblems), ...(binding ? mapView(binding.map) : [vacancy(why)]));
  });
  return {
    node: element("div", { class: "stage" }, toolbar([about], saveMap.node, saveDeck.node), body),
    update: () => bench.build && show(bench.build),
  };
}
