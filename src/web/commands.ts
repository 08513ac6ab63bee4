// The machine's keys, described once for the desk, the keyboard and the help.
import type { Bench } from "./bench.js";
import type { Stride } from "./worker/machine.js";

interface Shortcut {
  /** As aria-keyshortcuts writes it. */
  readonly keys: string;
  act(): unknown;
}

export interface Command extends Shortcut {
  readonly name: string;
  readonly meaning: string;
}

export function machineCommands(bench: Bench): Command[] {
  const { operator } = bench;
  // The loaded memory is as worth watching as the registers, so that stage stays.
  const move = (stride: Stride) => (): Promise<void> => {
    if (bench.stage !== "load" || stride === "run") bench.show({ stage: "run" });
    return operator.move(stride);
  };
  return [
    { name: "Run", meaning: "Run, or go on after a pause", keys: "Control+Enter", act: move("run") },
    { name: "Next", meaning: "Execute one statement, with all that it calls", keys: "F8", act: move("statement") },
    { name: "Step", meaning: "Execute one instruction", keys: "F7", act: move("instruction") },
    { name: "Stop", meaning: "Pause the machine", keys: "Control+.", act: () => operator.stop() },
    { name: "Reset", meaning: "Load the program anew", keys: "Control+Shift+Enter", act: () => operator.reset() },
  ];
}

export const spokenKeys = (keys: string): string => keys.replace("Control", "Ctrl");

/** The keys work wherever the focus is, and ahead of the editor's own. Command counts as Control. */
export function listenForKeys(commands: readonly Shortcut[]): void {
  const press = (event: KeyboardEvent): void => {
    const modifiers = [(event.ctrlKey || event.metaKey) && "Control", event.altKey && "Alt", event.shiftKey && "Shift"];
    const pressed = [...modifiers.filter(Boolean), event.key].join("+");
    // Some keyboards need Shift for a digit or a full stop.
    const command = commands.find(({ keys }) => keys === pressed || keys === pressed.replace(/Shift\+(?=.$)/, ""));
    if (command === undefined || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    command.act();
  };
  addEventListener("keydown", press, { capture: true });
}
