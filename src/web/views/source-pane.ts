// The left of the page: the files, the editor and the problems.
import type { Diagnostic, Place } from "../../diagnostics/report.js";
import { counted, printable } from "../../diagnostics/words.js";
import type { Bench } from "../bench.js";
import { Editor } from "../editor/editor.js";
import { disassemble } from "../intake.js";
import type { ProjectFile } from "../project.js";
import type { Snapshot } from "../snapshot.js";
import type { Build } from "../worker/build.js";
import { button, element, fill, type View, whenChanged } from "./dom.js";
import { fileMakers, fileTools } from "./file-tools.js";
import { vacancy } from "./parts.js";
import { distinct, problemList } from "./problems.js";
import { Tabs } from "./tabs.js";

const DESCRIPTIONS = { text: "text that is too long to edit", deck: "a deck of cards", tape: "a tape image" };

export class SourcePane implements View {
  readonly node: HTMLElement;
  readonly #bench: Bench;
  readonly #editor: Editor;
  readonly #tabs: Tabs;
  readonly #tools: View;
  readonly #standIn = element("div", { class: "stand-in" });
  readonly #list = element("div", { class: "problem-box", role: "region", "aria-label": "Problems" });
  #problems: readonly Diagnostic[] = [];

  constructor(bench: Bench, leave: () => void) {
    this.#bench = bench;
    const position = element("span", { class: "position" });
    this.#editor = new Editor({
      edited: (changes) => bench.file && bench.put({ ...bench.file, ...changes }),
      moved: (line, column) => fill(position, `line ${line}, column ${column}`),
      leave,
    });
    this.#tools = fileTools(bench);
    this.#tools.node.append(position);
    const panel = element("div", { id: "file" }, this.#tools.node, this.#editor.node, this.#standIn);
    this.#tabs = new Tabs("Files", panel, (file) => bench.show({ file }));
    const head = element("div", { class: "pane-head" }, this.#tabs.node, ...fileMakers(bench, () => this.focus()));
    this.node = element("section", { class: "source-pane", "aria-label": "Source" }, head, panel, this.#list);
  }

  update(): void {
    const { project, file, build, building, notices, operator } = this.#bench;
    const { snapshot, stale } = operator;
    this.#gather(build, JSON.stringify(stale ? [] : snapshot.problems), notices);
    const faulty = new Set(this.#problems.flatMap(({ severity, at }) => (severity === "error" ? [at?.file] : [])));
    const tabs = project.files.map(({ name, use }) => ({
      key: name,
      label: name,
      mark: faulty.has(name) ? "faulty" : use === "aside" ? "aside" : undefined,
    }));
    this.#tabs.show(tabs, file?.name);
    this.#tools.update();
    this.#showFile(project.id, file);
    if (!building && file) this.#editor.showProblems(this.#problems, file.name);
    const line = stale || /^(running|ended)$/.test(snapshot.phase) ? undefined : snapshot.processor?.line;
    this.#editor.showCurrent(line?.file === file?.name ? line?.line : undefined, snapshot.address !== undefined);
    this.#follow(snapshot);
  }

  focus(): void {
    if (this.#editor.node.hidden) this.#tabs.focus();
    else this.#editor.focus();
  }

  readonly #gather = whenChanged((build: Build | undefined, machine: string, notices: readonly Diagnostic[]) => {
    this.#problems = distinct([...(build?.problems ?? []), ...JSON.parse(machine)]);
    const dismiss = button("Dismiss", () => this.#bench.notify([]));
    fill(
      this.#list,
      notices.length > 0 && element("div", { class: "notices", role: "alert" }, problemList(notices), dismiss),
      problemList(this.#problems, (at) => (this.#isEditable(at) ? () => this.#goTo(at) : undefined)),
    );
  });

  readonly #showFile = whenChanged((project: string, file: ProjectFile | undefined) => {
    const content = file?.content;
    this.#editor.node.hidden = typeof content !== "string";
    this.#standIn.hidden = typeof content === "string";
    if (file === undefined || content === undefined) {
      fill(this.#standIn, vacancy("There are no files. Make one with New, or drop one here."));
    } else if (typeof content === "string") {
      const isSource = file.use !== "reader" && !/\.cards$/i.test(file.name);
      this.#editor.show(`${project}/${file.name}`, { ...file, content }, isSource);
    } else {
      const about = `${printable(file.name)} is ${DESCRIPTIONS[file.kind]}, of ${counted(content.size, "byte")}.`;
      const inspect = button("Inspect it", () => this.#bench.show({ stage: file.kind }));
      const reverse = button("Disassemble it", () => disassemble(this.#bench, file));
      fill(this.#standIn, vacancy(about, file.kind !== "text" && inspect, file.kind === "deck" && reverse));
    }
  });

  /** Where the machine comes to rest in the user's source, that line is brought into view. */
  readonly #follow = whenChanged(({ phase, processor }: Snapshot) => {
    const at = processor?.line;
    if (!/^(paused|halted|stopped)$/.test(phase) || at === undefined || !this.#isEditable(at)) return;
    this.#bench.show({ file: at.file });
    this.#editor.reveal(at.line);
  });

  #isEditable({ file, line }: Place): boolean {
    const { files } = this.#bench.project;
    return line !== undefined && files.some(({ name, content }) => name === file && typeof content === "string");
  }

  #goTo(at: Place): void {
    this.#bench.show({ file: at.file });
    this.#editor.goTo(at);
  }
}
