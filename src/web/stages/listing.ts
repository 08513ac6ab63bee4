// The assembler's listing of the source on view.
import type { Bench } from "../bench.js";
import { stem } from "../project.js";
import { chooser, element, fill, type View, whenChanged } from "../views/dom.js";
import { paper } from "../views/paper.js";
import { downloader, scroller, toolbar, vacancy } from "../views/parts.js";

export function listingStage(bench: Bench): View {
  const source = chooser("Source that is listed", (file) => bench.show({ file }));
  const save = downloader("Download listing");
  const body = scroller("Listing");
  const show = whenChanged((name: string | undefined, content: string | undefined) => {
    save.offer(name && content ? { name: `${stem(name)}.lst`, content } : undefined);
    fill(body, content ? paper(content) : vacancy("There is no source to list."));
  });
  const rewind = whenChanged((_: string | undefined) => body.scrollTo(0, 0));
  return {
    node: element("div", { class: "stage" }, toolbar([source.node], save.node), body),
    update() {
      const listings = bench.build?.listings;
      if (listings === undefined) return;
      const names = [...listings.keys()];
      const chosen = names.find((name) => name === bench.file?.name) ?? names.at(0);
      source.offer(
        names.map((name) => [name, name]),
        chosen,
      );
      show(chosen, listings.get(chosen ?? ""));
      rewind(chosen);
    },
  };
}
