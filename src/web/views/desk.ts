// The operator's desk at the foot of the page: the machine's keys, its state, and the choice of model.
import { printable } from "../../diagnostics/words.js";
import { largestMemory, MODELS, type ModelNumber } from "../../isa/models.js";
import type { Bench } from "../bench.js";
import { type Command, spokenKeys } from "../commands.js";
import { button, chooser, element, type View, whenChanged } from "./dom.js";

export function desk(bench: Bench, commands: readonly Command[]): View {
  const keys = commands.map(({ name, meaning, keys, act }) =>
    button(name, act, {
      class: `key ${name.toLowerCase()}`,
      title: `${meaning} (${spokenKeys(keys)})`,
      "aria-keyshortcuts": keys,
    }),
  );
  const status = element("p", { role: "status" });
  const model = chooser("Model", (value) =>
    bench.change({ model: Number(value) as ModelNumber, memorySize: undefined }),
  );
  const memory = chooser("Memory", (value) => bench.change({ memorySize: Number(value) }));
  const node = element(
    "footer",
    { class: "desk" },
    element("div", { class: "keys", role: "group", "aria-label": "Machine" }, ...keys),
    element("span", { class: "lamp" }),
    status,
    element("label", {}, "Model", model.node),
    element("label", {}, "Memory", memory.node),
  );
  const say = whenChanged((phase: string, message: string) => {
    node.dataset.phase = phase;
    // A screen reader should not recite the count of a running machine.
    status.setAttribute("aria-busy", String(phase === "running"));
    status.textContent = status.title = printable(message);
  });
  return {
    node,
    update() {
      const { project, operator } = bench;
      const chosen = MODELS[project.model];
      model.offer(
        Object.values(MODELS).map(({ number, name }) => [String(number), name]),
        String(project.model),
      );
      memory.offer(
        chosen.memorySizes.map((size) => [String(size), `${size / 1024}K`]),
        String(project.memorySize ?? largestMemory(chosen)),
      );
      if (operator.stale) say("busy", bench.building ? "Assembling." : "Loading.");
      else say(operator.snapshot.phase, operator.snapshot.message);
    },
  };
}
