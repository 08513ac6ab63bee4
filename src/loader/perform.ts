// Does what the cards of a linked load say, pausing wherever control must pass.
import { type Control, describeExtent, floatFactor, type Program, transferAddress } from "../binder/program.js";
import { floatBytes, loadText, relocate } from "../binder/relocation.js";
import type { Step } from "../binder/steps.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { CARD_IMAGE_AREA } from "../isa/memory-map.js";
import { LOAD_LAYOUTS, punchLoadCard } from "../object/load-cards.js";
import type { Feed } from "./feed.js";
import { trespass } from "./limits.js";
import type { SystemMemory } from "./system-memory.js";

/** What is entered returns to the loader by a branch to $L. */
export interface Interruption {
  readonly kind: "execute" | "xfr";
  readonly address: number;
}

interface Machine {
  readonly memory: Uint8Array;
  readonly system: SystemMemory;
  readonly feed: Feed;
}

export function* perform(steps: readonly Step[], machine: Machine, report: Report): Iterable<Interruption> {
  for (const step of steps) {
    if (step.kind === "program") {
      yield* loadProgram(step, machine, report);
    } else if (step.content.kind === "EXECUTE" || step.content.kind === "Hexadecimal Execute") {
      yield execute(step.content, step.factor, machine);
    } else report.attempt(() => obey(step, step.factor, machine));
  }
}

function* loadProgram(program: Program, machine: Machine, report: Report): Iterable<Interruption> {
  const factor = floatFactor(program, 0);
  for (const segment of program.module.segments) {
    const { closing } = segment;
    const patch = program.patches?.get(segment);
    loadText(program, segment, machine.memory);
    relocate(program, segment, machine.memory, report);
    if (patch) report.attempt(() => obey(patch, factor, machine));
    if (closing?.kind === "card") machine.feed.pass(closing.bytes);
    else if (closing?.kind === "execute") yield execute(closing, factor, machine);
    else if (closing) {
      machine.feed.readAhead();
      yield { kind: "xfr", address: transferAddress(program, closing) };
    }
  }
}

/** The instructions of either kind of execute card come to stand where an EXECUTE card has them. */
function execute(
  card: { bytes: Uint8Array; floats: readonly number[] },
  factor: number,
  machine: Machine,
): Interruption {
  const bytes = floatBytes(card.bytes, card.floats, factor);
  machine.system.cardImage = punchLoadCard({ kind: "EXECUTE", bytes, floats: [] });
  machine.feed.readAhead();
  return { kind: "execute", address: CARD_IMAGE_AREA + LOAD_LAYOUTS.EXECUTE.fields.bytes.from - 1 };
}

function obey({ card, content }: Control, factor: number, { memory, system }: Machine): void {
  if (content.kind === "I/O Define") system.define(content, card);
  if (content.kind !== "PATCH" && content.kind !== "Text") return;
  const address = content.address + (content.kind === "PATCH" && content.absolute ? 0 : factor);
  const extent = { address, length: content.bytes.length };
  const complaint = address >= 0 && system.isOpenToCards(extent) ? undefined : trespass(extent, system, memory.length);
  if (complaint) throw new Fault(card.at, `this ${content.kind} card's text (${describeExtent(extent)}) ${complaint}`);
  memory.set(floatBytes(content.bytes, content.floats, factor), address);
}
