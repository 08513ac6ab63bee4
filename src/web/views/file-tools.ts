// Making, opening and dropping files, and the bar that acts on the file on view.
import { printable } from "../../diagnostics/words.js";
import { STANDARD_ASSIGNMENT } from "../../object/device-assignment.js";
import type { Bench } from "../bench.js";
import { takeIn } from "../intake.js";
import { type NamedContent, type ProjectFile, stationUse, type Use } from "../project.js";
import { button, chooser, download, element, type View } from "./dom.js";

export const NEW_FILES = {
  "Source module": { name: "module.asm", kind: "text", use: "program", content: "MODULE   CSECT\n         END\n" },
  "Input cards": { name: "input.cards", kind: "text", use: "reader", content: "" },
  "Control cards": { name: "control.cards", kind: "text", use: "program", content: "" },
  Macro: { name: "NEW.mac", kind: "text", use: "macro", content: "         MACRO\n         NEW\n         MEND\n" },
  "Blank reel": { name: "reel.tap", kind: "tape", use: stationUse(1), content: new Blob() },
} as const satisfies Record<string, ProjectFile>;

type Choices = [Use, string][];

function usesOf({ kind }: ProjectFile): Choices {
  const stations: Choices = STANDARD_ASSIGNMENT.map(({ logical }) => [stationUse(logical), `On tape 0${logical}`]);
  const cards: Choices = [
    ["program", "Part of the program"],
    ["reader", "In the card reader"],
    ["library", "On the library tape"],
  ];
  const uses: Record<ProjectFile["kind"], Choices> = {
    text: [...cards, ["macro", "Macro or COPY member"]],
    deck: cards,
    tape: [["library", "Library tape"], ...stations],
  };
  return [...uses[kind], ["aside", "Set aside"]];
}

const named = (files: FileList | null | undefined): NamedContent[] =>
  [...(files ?? [])].map((file) => ({ name: file.name, content: file }));

/** Ahead of the editor, which would paste the file as text. */
export function acceptDrops(bench: Bench): void {
  const listen = (type: "dragover" | "dragleave" | "drop", then?: (files: FileList) => unknown): void => {
    const hear = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      then?.(event.dataTransfer.files);
    };
    addEventListener(type, hear, { capture: true });
  };
  listen("dragover");
  listen("dragleave");
  listen("drop", (files) => takeIn(bench, named(files)));
}

/** The New and Open buttons. */
export function fileMakers(bench: Bench, focusFile: () => void): HTMLElement[] {
  const items = Object.entries(NEW_FILES).map(([label, file]) =>
    button(label, () => {
      menu.hidePopover();
      bench.add(file);
      focusFile();
    }),
  );
  const menu = element("div", { id: "new-file", class: "menu", popover: true }, ...items);
  const opener = element("button", { type: "button", popovertarget: menu.id }, "New");
  opener.addEventListener("click", () => {
    const { left, bottom } = opener.getBoundingClientRect();
    Object.assign(menu.style, { left: `${left}px`, top: `${bottom + 4}px` });
  });
  const picker = element("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", async () => {
    await takeIn(bench, named(picker.files));
    picker.value = "";
  });
  return [opener, menu, button("Open", () => picker.click(), { title: "Open a source, a deck or a tape" }), picker];
}

export function fileTools(bench: Bench): View {
  const onFile = (action: (file: ProjectFile) => unknown) => (): unknown => bench.file && action(bench.file);
  const use = chooser("Use of the file", (value) => onFile((file) => bench.put({ ...file, use: value as Use }))());
  const rename = (file: ProjectFile): void => {
    const name = prompt("A new name for the file:", file.name)?.trim();
    const { files } = bench.project;
    if (!name || name === file.name) return;
    if (files.some((other) => other.name === name)) {
      bench.notify(`there is already a file named ${name}`);
      return;
    }
    bench.change({ files: files.map((other) => (other === file ? { ...file, name } : other)) });
    bench.show({ file: name });
  };
  const advance = (file: ProjectFile): void => {
    const { files } = bench.project;
    const place = files.indexOf(file);
    if (place > 0) bench.change({ files: files.toSpliced(place - 1, 2, file, files[place - 1]) });
  };
  const remove = (file: ProjectFile): void => {
    if (!confirm(`Remove ${printable(file.name)}? This cannot be undone.`)) return;
    bench.change({ files: bench.project.files.filter((other) => other !== file) });
  };
  const node = element(
    "div",
    { class: "file-tools" },
    use.node,
    button("Move left", onFile(advance), { title: "Move the file one place nearer the front of the hopper" }),
    button("Rename", onFile(rename)),
    button("Remove", onFile(remove)),
    button("Download", onFile(download), { title: "Download this file" }),
  );
  return {
    node,
    update() {
      node.hidden = bench.file === undefined;
      if (bench.file) use.offer(usesOf(bench.file), bench.file.use);
    },
  };
}
