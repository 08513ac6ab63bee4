// The machine at work: its console, the card reader, the printer's paper and the typewriter.
import { counted, printable } from "../../diagnostics/words.js";
import type { Bench } from "../bench.js";
import { takeIn } from "../intake.js";
import type { Snapshot } from "../snapshot.js";
import { button, type Child, download, element, fill, type View, whenChanged } from "../views/dom.js";
import { NEW_FILES } from "../views/file-tools.js";
import { paper } from "../views/paper.js";
import { scroller, toolbar, vacancy } from "../views/parts.js";
import { ConsolePanel } from "./console.js";

/** One line of input serves both: the typewriter while the program reads it, and otherwise the debugger. */
function typewriter({ operator }: Bench): View {
  const log = element("pre", { class: "log", tabindex: 0, role: "log", "aria-label": "Typewriter and debugger" });
  const line = element("input", { id: "typed-line", autocomplete: "off", spellcheck: "false" });
  const label = element("label", { for: line.id });
  const end = button("End of input", () => operator.enter(undefined));
  const form = element("form", {}, label, line, end);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (line.value.trim() !== "" || operator.snapshot.phase === "typing") void operator.enter(line.value);
    line.value = "";
  });
  const showLog = whenChanged((text: string) => {
    log.hidden = text === "";
    log.textContent = text.split("\n").map(printable).join("\n");
    log.scrollTop = log.scrollHeight;
  });
  const showForm = whenChanged((typing: boolean) => {
    label.textContent = typing ? "Typewriter" : "Debugger";
    line.placeholder = typing ? "Type a line, then Enter" : "print SYMBOL, set R3 5, watch SYMBOL, help";
    end.hidden = !typing;
    form.classList.toggle("waiting", typing);
    if (typing) line.focus();
  });
  return {
    node: element("div", { class: "typewriter" }, log, form),
    update() {
      line.disabled = operator.snapshot.processor === undefined;
      showLog(operator.snapshot.log);
      showForm(operator.snapshot.phase === "typing" && !operator.stale);
    },
  };
}

function productButtons(bench: Bench, name: string): Child[] {
  const save = (): unknown => bench.operator.fetch(name, download);
  const keep = (): unknown => bench.operator.fetch(name, (file) => takeIn(bench, [file]));
  return [
    button(name, save, { class: "download", title: `Download ${name}` }),
    /\.(tap|cards)$/.test(name) && button("Keep", keep, { title: `Add ${name} to the project, and show it` }),
  ];
}

export function runStage(bench: Bench): View {
  const panel = new ConsolePanel();
  const keyboard = typewriter(bench);
  const [reader, count, products] = [element("span"), element("span"), element("div", { class: "products" })];
  const alarm = element("p", { class: "alarm" });
  const printer = scroller("Printer");
  let printedFor: string | undefined;

  const showReader = whenChanged((name: string | undefined) => {
    const open = (): void => (name === undefined ? bench.add(NEW_FILES["Input cards"]) : bench.show({ file: name }));
    fill(reader, button(printable(name ?? "Add input cards"), open, { class: "link" }));
  });
  const showProducts = whenChanged((names: string) =>
    fill(products, ...names.split(" ").flatMap((name) => (name ? productButtons(bench, name) : []))),
  );
  const showPaper = whenChanged((text: string, cut: boolean, why: string) =>
    fill(printer, text === "" ? vacancy(why) : paper(text, cut)),
  );
  const show = whenChanged((snapshot: Snapshot) => {
    const { phase, message, cardsRead } = snapshot;
    panel.show(snapshot);
    alarm.hidden = snapshot.address === undefined;
    fill(alarm, !alarm.hidden && printable(message));
    fill(count, cardsRead > 0 && `${counted(cardsRead, "card")} read`);
    showProducts(snapshot.products.join(" "));
    // The last run's paper stays, faded, while its program is being changed.
    const idle = phase === "ready" || phase === "empty";
    const kept = idle && snapshot.paper === "" && printedFor === bench.project.id;
    printer.classList.toggle("earlier", kept);
    if (kept) return;
    printedFor = snapshot.paper === "" ? undefined : bench.project.id;
    const why = phase === "ready" ? "Press Run." : "Nothing has been printed.";
    showPaper(snapshot.paper, snapshot.paperCut, snapshot.paper === "" ? why : "");
    if (phase === "paused" || phase === "typing") printer.scrollTop = printer.scrollHeight;
  });

  const devices = toolbar([element("h2", {}, "Reader"), reader, count], products);
  return {
    node: element("div", { class: "stage" }, panel.node, alarm, devices, printer, keyboard.node),
    update() {
      showReader(bench.project.files.find(({ use }) => use === "reader")?.name);
      show(bench.operator.snapshot);
      keyboard.update();
    },
  };
}
