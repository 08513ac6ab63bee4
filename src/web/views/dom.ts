// The page is built of these, and never of markup, so that a user's text is only ever text.
import type { NamedContent } from "../project.js";

export type Child = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A part of the page, which brings itself up to date with the bench. */
export interface View {
  readonly node: HTMLElement;
  update(): void;
}

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  node.append(...present(children));
  return node;
}

export function fill(node: HTMLElement, ...children: Child[]): void {
  node.replaceChildren(...present(children));
}

export function button(label: Child, action: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const node = element("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", () => action());
  return node;
}

interface Chooser {
  readonly node: HTMLSelectElement;
  offer(choices: readonly (readonly [value: string, label: string])[], chosen: string | undefined): void;
}

export function chooser(label: string, choose: (value: string) => void): Chooser {
  const node = element("select", { "aria-label": label, title: label });
  node.addEventListener("change", () => choose(node.value));
  let offered = "";
  return {
    node,
    offer(choices, chosen = "") {
      if (offered !== JSON.stringify(choices)) fill(node, ...choices.map(([value, text]) => new Option(text, value)));
      offered = JSON.stringify(choices);
      if (node.value !== chosen) node.value = chosen;
    },
  };
}

/** Does the work again only when it is given something else, so that focus and selections last. */
export function whenChanged<Given extends unknown[]>(work: (...given: Given) => unknown): (...given: Given) => void {
  let last: Given | undefined;
  return (...given) => {
    if (last?.every((value, i) => value === given[i])) return;
    last = given;
    work(...given);
  };
}

export function download({ name, content }: NamedContent): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
