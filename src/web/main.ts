// Puts the page together.
import { Bench } from "./bench.js";
import { listenForKeys, machineCommands } from "./commands.js";
import { desk } from "./views/desk.js";
import { element, fill } from "./views/dom.js";
import { acceptDrops } from "./views/file-tools.js";
import { helpDialog } from "./views/help.js";
import { masthead } from "./views/masthead.js";
import { SourcePane } from "./views/source-pane.js";
import { STAGES, StagePane } from "./views/stage-pane.js";

const bench = new Bench(BUNDLED_DECKS, () => {
  for (const view of views) view.update();
});

const keys = machineCommands(bench);
const stages = new StagePane(bench);
const source = new SourcePane(bench, () => stages.focus());
const help = helpDialog(keys);
const head = masthead(bench, () => help.showModal());
const foot = desk(bench, keys);
const views = [head, source, stages, foot];

function goToSource(): void {
  stages.widen(false);
  source.focus();
}

function goToStage(stage: string): void {
  bench.show({ stage });
  stages.focus();
}

listenForKeys([
  ...keys,
  { keys: "Alt+9", act: () => stages.widen(!stages.wide) },
  { keys: "F1", act: () => help.showModal() },
  { keys: "Alt+0", act: goToSource },
  ...STAGES.map(({ key }, i) => ({ keys: `Alt+${i + 1}`, act: () => goToStage(key) })),
]);
acceptDrops(bench);
addEventListener("unhandledrejection", ({ reason }) => bench.notify(`spectra70 itself failed: ${reason}`));
fill(document.body, head.node, element("main", {}, source.node, stages.node), foot.node, help);
void bench.start();
