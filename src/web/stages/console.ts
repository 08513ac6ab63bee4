// The console's lamps and registers. A register that the last step changed is lit.
import type { ProcessorView, Snapshot } from "../snapshot.js";
import { element, fill } from "../views/dom.js";

function lamps(label: string, lit: readonly boolean[], reading: string, kind = ""): HTMLElement {
  const bulbs = lit.map((on) => element("i", { class: on && "lit" }));
  return element(
    "div",
    { class: `lamps ${kind}` },
    element("span", {}, label, " ", element("b", {}, reading)),
    element("div", { "aria-hidden": "true" }, ...bulbs),
  );
}

const bits = (value: number, count: number): boolean[] =>
  Array.from({ length: count }, (_, i) => ((value >> (count - 1 - i)) & 1) === 1);

function lampRow({ counter, counterText, addressBits, state, states, registers }: ProcessorView): HTMLElement {
  const running = Array.from({ length: states }, (_, i) => state === `P${i + 1}`);
  return element(
    "div",
    { class: "lamp-row" },
    lamps("Program counter", bits(counter, addressBits), counterText, "binary"),
    lamps("State", running, state),
    lamps("CC", bits(Number(registers.CC), 2), registers.CC),
  );
}

/** Floating-point registers are left out while all of them are zero. */
function registerGrid({ registers }: ProcessorView, before: ProcessorView | undefined): HTMLElement {
  const all = Object.entries(registers).filter(([name]) => name !== "CC");
  const isFloat = (name: string): boolean => /^F\d/.test(name);
  const floats = all.some(([name, value]) => isFloat(name) && /[^0]/.test(value));
  const cells = all
    .filter(([name]) => floats || !isFloat(name))
    .map(([name, value]) => {
      const changed = before !== undefined && before.registers[name] !== value;
      const kinds = [changed && "changed", isFloat(name) && "double", !/^[RF]\d/.test(name) && "control"];
      const title = /^R\d/.test(name) ? `${name} = ${Number.parseInt(value, 16) | 0}` : undefined;
      const attributes = { class: kinds.filter(Boolean).join(" "), title, "data-register": name };
      return element("div", attributes, element("dt", {}, name), element("dd", {}, value));
    });
  return element("dl", { class: "registers" }, ...cells);
}

function instructionRow({ phase, address }: Snapshot, { instruction }: ProcessorView): HTMLElement {
  const label = phase === "ended" ? "End of job" : address === undefined ? "Next" : "At";
  const code = phase !== "ended" && element("code", {}, instruction);
  return element("p", { class: "instruction" }, element("span", {}, label), code);
}

export class ConsolePanel {
  readonly node = element("section", { class: "console", "aria-label": "Console" });
  #before: ProcessorView | undefined;

  show(snapshot: Snapshot): void {
    const { processor, phase } = snapshot;
    // With nothing loaded the panel goes dark but keeps its room, so that a slip in typing does not shake the page.
    this.node.classList.toggle("off", processor === undefined);
    if (processor === undefined) return;
    const grid = registerGrid(processor, phase === "paused" ? this.#before : undefined);
    fill(this.node, lampRow(processor), grid, instructionRow(snapshot, processor));
    if (phase !== "running") this.#before = processor;
  }
}
