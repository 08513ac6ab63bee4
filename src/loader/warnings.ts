// Cards that the loader obeys where they stand, though they were most likely meant to stand elsewhere.
import { overlap } from "../binder/memory.js";
import { describeSection, type PlacedSection, programsAmong } from "../binder/program.js";
import type { Step } from "../binder/steps.js";
import type { Report } from "../diagnostics/report.js";
import type { Load } from "./gather.js";

/** Absolute text needs no Program card. Any other text without one has most likely lost it. */
export function warnOfLooseText({ items }: Load, origin: number | undefined, report: Report): void {
  const moving = origin !== undefined || programsAmong(items).length > 0;
  for (const item of items) {
    if (item.kind !== "control" || item.content.kind !== "Text" || !(moving || item.content.floats.length > 0))
      continue;
    const message =
      "no Program card comes before this Text card, so it has the float factor of the last program, if any";
    report.warning(item.card.at, message);
    return;
  }
}

/** A PATCH ahead of its program is undone by the program's own text. */
export function warnOfEarlyPatch(steps: readonly Step[], sections: readonly PlacedSection[], report: Report): void {
  for (const step of steps) {
    if (step.kind === "program") return;
    if (step.content.kind !== "PATCH") continue;
    const { address, absolute, bytes } = step.content;
    const extent = { address: address + (absolute ? 0 : step.factor), length: bytes.length };
    const section = sections.find((placed) => overlap(placed, extent));
    if (!section) continue;
    report.warning(step.card.at, `this PATCH card comes before ${describeSection(section)}, which is loaded over it`, {
      message: "put it behind the program",
    });
    return;
  }
}
