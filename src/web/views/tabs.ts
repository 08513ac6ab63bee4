// A row of tabs, worked by pointer or by the arrow keys, Home and End.
import { printable } from "../../diagnostics/words.js";
import { button, element, fill } from "./dom.js";

interface Tab {
  readonly key: string;
  readonly label: string;
  /** A class, for the mark beside the label. */
  readonly mark?: string;
  readonly title?: string;
}

export class Tabs {
  readonly node: HTMLElement;
  readonly #panel: HTMLElement;
  readonly #choose: (key: string) => void;
  #tabs: readonly Tab[] = [];
  #chosen = -1;

  /** The panel needs an id. */
  constructor(label: string, panel: HTMLElement, choose: (key: string) => void) {
    this.node = element("div", { role: "tablist", "aria-label": label });
    this.#panel = panel;
    this.#choose = choose;
    panel.setAttribute("role", "tabpanel");
    this.node.addEventListener("keydown", (event) => this.#steer(event));
  }

  show(tabs: readonly Tab[], key: string | undefined): void {
    const chosen = tabs.findIndex((tab) => tab.key === key);
    const same = JSON.stringify(tabs) === JSON.stringify(this.#tabs);
    if (same && chosen === this.#chosen) return;
    const hadFocus = this.node.contains(document.activeElement);
    [this.#tabs, this.#chosen] = [tabs, chosen];
    if (!same) fill(this.node, ...tabs.map((tab, i) => this.#button(tab, i)));
    for (const [i, tab] of [...this.node.querySelectorAll("button")].entries()) {
      tab.setAttribute("aria-selected", String(i === chosen));
      tab.tabIndex = i === chosen ? 0 : -1;
    }
    this.#panel.setAttribute("aria-labelledby", `${this.#panel.id}-tab-${chosen}`);
    this.node.children[chosen]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (hadFocus) this.focus();
  }

  focus(): void {
    this.node.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  }

  #button({ key, label, mark, title }: Tab, index: number): HTMLElement {
    const { id } = this.#panel;
    const attributes = { role: "tab", id: `${id}-tab-${index}`, "aria-controls": id, class: mark, title };
    return button(printable(label), () => this.#choose(key), attributes);
  }

  #steer(event: KeyboardEvent): void {
    const goals: Record<string, number> = {
      ArrowLeft: this.#chosen - 1,
      ArrowRight: this.#chosen + 1,
      Home: 0,
      End: -1,
    };
    if (!(event.key in goals) || event.altKey) return;
    event.preventDefault();
    const tab = this.#tabs.at(goals[event.key] % this.#tabs.length);
    if (tab) this.#choose(tab.key);
  }
}
