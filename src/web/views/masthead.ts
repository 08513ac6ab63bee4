// The head of the page: the examples, and the user's own project.
import type { Bench } from "../bench.js";
import { EXAMPLES, OWN } from "../examples.js";
import { button, element, type View } from "./dom.js";

export function masthead(bench: Bench, showHelp: () => void): View {
  const choice = (id: string, label: string, title: string): HTMLElement =>
    button(label, () => bench.open(id), { "data-project": id, title });
  const choices = [
    ...EXAMPLES.map(({ id, title, about, model }) => choice(id, title, `${about}, on the 70/${model}`)),
    choice(OWN, "Your own", "Your own program, and the sources and decks that you open"),
  ];
  const restore = button("Restore", () => {
    if (confirm("Put this project back as it first was? Your changes to it will be lost.")) void bench.restore();
  });
  restore.title = "Put this project back as it first was";
  const node = element(
    "header",
    { class: "masthead" },
    element("h1", {}, "Spectra", element("b", {}, "70"), " ", element("small", {}, "workbench")),
    element("nav", { "aria-label": "Examples" }, ...choices),
    restore,
    button("Help", showHelp, { "aria-keyshortcuts": "F1", title: "Keys and help (F1)" }),
  );
  return {
    node,
    update() {
      for (const own of choices) own.setAttribute("aria-current", String(own.dataset.project === bench.project.id));
      restore.disabled = !bench.edited;
    },
  };
}
