// The text of a bound program: all its modules relocated, in as few segments as its XFR and EXECUTE cards allow.
import type { Report } from "../diagnostics/report.js";
import type { Closing, Relocation, Segment, Text } from "../object/module.js";
import { type Extent, endOf } from "./memory.js";
import { floatFactor, type Program, transferAddress } from "./program.js";
import { type Constant, floatBytes, loadSegment } from "./relocation.js";
import type { Step } from "./steps.js";

/** `relocatable` keeps a relocation, against the one bound section, for each constant that must move with it. */
export function boundSegments(steps: readonly Step[], end: number, relocatable: boolean, report: Report): Segment[] {
  const image = new Image(end);
  const segments: Segment[] = [];
  const close = (closing?: Closing): void => {
    const { text, relocations } = image.takeChanges();
    if (text.length > 0 || closing) segments.push({ text, relocations: relocatable ? relocations : [], closing });
  };
  for (const step of steps) {
    if (step.kind === "control") {
      const { content, factor } = step;
      if (content.kind === "EXECUTE") close(execute(content, factor));
      continue;
    }
    let interrupted = false;
    for (const segment of step.module.segments) {
      const { closing } = segment;
      image.load(step, segment, report);
      // Only the cards right after an XFR or EXECUTE are kept: what is entered there may read them.
      interrupted = closing !== undefined && (closing.kind !== "card" || interrupted);
      if (closing && interrupted) close(boundClosing(step, closing));
    }
  }
  close();
  return segments;
}

function execute({ bytes, floats }: { bytes: Uint8Array; floats: readonly number[] }, factor: number): Closing {
  return { kind: "execute", bytes: floatBytes(bytes, floats, factor), floats: [] };
}

function boundClosing(program: Program, closing: Closing): Closing {
  if (closing.kind === "xfr") return { kind: "xfr", symbol: 0, address: transferAddress(program, closing) };
  return closing.kind === "execute" ? execute(closing, floatFactor(program, 0)) : closing;
}

/** Memory as a loader would fill it, and what has changed in it since it was last asked. */
class Image {
  readonly #memory: Uint8Array;
  /** By a constant's last byte: how many times the program's origin counts in it. */
  readonly #weights: Int32Array;
  #changed: Extent[] = [];
  /** The lengths of the constants that have changed, by their last bytes. */
  #constants = new Map<number, number>();

  constructor(size: number) {
    this.#memory = new Uint8Array(size);
    this.#weights = new Int32Array(size);
  }

  load(program: Program, segment: Segment, report: Report): void {
    for (const text of segment.text) {
      const address = text.address + floatFactor(program, text.section);
      this.#weights.fill(0, address, address + text.bytes.length);
      this.#changed.push({ address, length: text.bytes.length });
    }
    for (const constant of loadSegment(program, segment, this.#memory, report)) {
      const last = endOf(constant) - 1;
      this.#weights[last] += weightOf(program, constant);
      this.#constants.set(last, Math.max(constant.length, this.#constants.get(last) ?? 0));
      this.#changed.push(constant);
    }
  }

  takeChanges(): { text: Text[]; relocations: Relocation[] } {
    const text = joined(this.#changed).map(({ from, to }) => ({
      section: 0,
      address: from,
      bytes: this.#memory.slice(from, to),
    }));
    const relocations: Relocation[] = [];
    for (const [last, length] of this.#constants) {
      const weight = this.#weights[last];
      const item = { symbol: 0, section: 0, address: last + 1 - length, length, subtract: weight < 0 };
      for (let count = Math.abs(weight); count > 0; count--) relocations.push(item);
    }
    this.#changed = [];
    this.#constants = new Map();
    return { text, relocations: relocations.sort((a, b) => a.address - b.address) };
  }
}

/** A difference of two addresses no longer moves once they are bound, nor does an open weak external. */
function weightOf({ addresses }: Program, { items }: Constant): number {
  return items.reduce(
    (sum, { symbol, subtract }) => sum + (addresses[symbol] === undefined ? 0 : subtract ? -1 : 1),
    0,
  );
}

function joined(extents: Extent[]): { from: number; to: number }[] {
  const runs: { from: number; to: number }[] = [];
  for (const extent of extents.sort((a, b) => a.address - b.address)) {
    const run = runs.at(-1);
    if (run && extent.address <= run.to) run.to = Math.max(run.to, endOf(extent));
    else runs.push({ from: extent.address, to: endOf(extent) });
  }
  return runs;
}
