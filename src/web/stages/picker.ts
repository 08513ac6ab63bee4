// The choice of which deck or tape a stage shows. It follows the file on view, until the user chooses another.
import type { NamedContent } from "../project.js";
import { chooser, whenChanged } from "../views/dom.js";

export interface Candidate extends NamedContent {
  /** The file of the project that it is, or was assembled from. */
  readonly origin?: string;
}

interface Picker {
  readonly node: HTMLElement;
  pick(candidates: readonly Candidate[], fileOnView: string | undefined): Candidate | undefined;
}

export function picker(label: string, changed: () => void): Picker {
  let choice: string | undefined;
  const list = chooser(label, (name) => {
    choice = name;
    changed();
  });
  const follow = whenChanged((_: string | undefined) => {
    choice = undefined;
  });
  return {
    node: list.node,
    pick(candidates, fileOnView) {
      follow(fileOnView);
      const chosen =
        candidates.find(({ name }) => name === choice) ??
        candidates.find(({ origin }) => origin === fileOnView) ??
        candidates.at(0);
      list.offer(
        candidates.map(({ name }) => [name, name]),
        chosen?.name,
      );
      return chosen;
    },
  };
}
