// The right of the page: the stages in order, one on view.
import type { Bench } from "../bench.js";
import { bindStage } from "../stages/bind.js";
import { deckStage } from "../stages/deck.js";
import { listingStage } from "../stages/listing.js";
import { loadStage } from "../stages/load.js";
import { runStage } from "../stages/run.js";
import { tapeStage } from "../stages/tape.js";
import { button, element, type View } from "./dom.js";
import { Tabs } from "./tabs.js";

export const STAGES = [
  { key: "listing", label: "Listing", about: "The assembler's listing", make: listingStage },
  { key: "deck", label: "Deck", about: "The punched cards", make: deckStage },
  { key: "bind", label: "Bind", about: "The binder's map", make: bindStage },
  { key: "tape", label: "Tape", about: "The library tape, and other tapes", make: tapeStage },
  { key: "load", label: "Load", about: "The loaded memory and the device table", make: loadStage },
  { key: "run", label: "Run", about: "The registers and the printer", make: runStage },
];

export class StagePane implements View {
  readonly node: HTMLElement;
  readonly #bench: Bench;
  readonly #views: ReadonlyMap<string, View>;
  readonly #tabs: Tabs;
  readonly #widener = button("Wide", () => this.widen(!this.wide), {
    "aria-pressed": "false",
    title: "Give the stage the whole width (Alt+9)",
  });

  constructor(bench: Bench) {
    this.#bench = bench;
    this.#views = new Map(STAGES.map(({ key, make }) => [key, make(bench)]));
    const panel = element("div", { id: "stage" }, ...[...this.#views.values()].map(({ node }) => node));
    this.#tabs = new Tabs("Stages", panel, (stage) => bench.show({ stage }));
    const head = element("div", { class: "pane-head" }, this.#tabs.node, this.#widener);
    this.node = element("section", { class: "stage-pane", "aria-label": "Stages" }, head, panel);
  }

  get wide(): boolean {
    return this.node.classList.contains("wide");
  }

  widen(wide: boolean): void {
    this.node.classList.toggle("wide", wide);
    this.#widener.setAttribute("aria-pressed", String(wide));
  }

  update(): void {
    const { stage } = this.#bench;
    const tabs = STAGES.map(({ key, label, about }, i) => ({ key, label, title: `${about} (Alt+${i + 1})` }));
    this.#tabs.show(tabs, stage);
    for (const [key, { node }] of this.#views) node.hidden = key !== stage;
    this.#views.get(stage)?.update();
  }

  focus(): void {
    this.#tabs.focus();
  }
}
