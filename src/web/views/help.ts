import { type Command, spokenKeys } from "../commands.js";
import { button, element } from "./dom.js";
import { table } from "./parts.js";

const OTHER_KEYS = [
  ["F9", "Set or clear a breakpoint; or click beside the line"],
  ["Tab", "In the editor, go to the card's next field"],
  ["Escape", "Leave the editor"],
  ["Ctrl+F", "In the editor, find and replace"],
  ["Alt+0", "Go to the source"],
  ["Alt+1 to 6", "Go to a stage"],
  ["Alt+9", "Give the stage the whole width, or take it back"],
];

const ABOUT = [
  "The source is assembled, bound and loaded as you type. Each tab shows what one stage made of it.",
  "Drop a source, a deck or a tape anywhere on the page. The list above the editor says what a file is used for.",
  "Your work stays in this browser, and nothing is sent anywhere.",
];

export function helpDialog(commands: readonly Command[]): HTMLDialogElement {
  const rows = [...commands.map(({ keys, meaning }) => [spokenKeys(keys), meaning]), ...OTHER_KEYS];
  const dialog: HTMLDialogElement = element(
    "dialog",
    { "aria-labelledby": "help-title" },
    element(
      "header",
      {},
      element("h2", { id: "help-title" }, "The workbench"),
      button("Close", () => dialog.close()),
    ),
    ...ABOUT.map((text) => element("p", {}, text)),
    table(
      ["Keys", "Action"],
      rows.map(([keys, meaning]) => [element("kbd", {}, keys), meaning]),
    ),
    element("p", {}, element("a", { href: "licences.txt", target: "_blank" }, "Licences")),
  );
  return dialog;
}
