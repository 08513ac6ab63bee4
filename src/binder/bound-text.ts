// The text of a bound program: all its modules relocated, in as few segments as its XFR and EXECUTE cards allow.
import type { Report } from "../diagnostics/report.js";
import type { Closing, Relocation, Segment, Text } from "../object/module.js";
import { floatFactor, type Program, transferAddress } from "./program.js";
import { floatBytes, loadText, relocate } from "./relocation.js";
import type { Step } from "./steps.js";

/** `relocatable` keeps a relocation, against the one bound section, for each constant that must move with it. */
export function boundSegments(steps: readonly Step[], end: number, relocatable: boolean, report: Report): Segment[] {
  const image = new Image(end);
  const segments: Segment[] = [];
  const close = (closing?: Closing): void => {
    const text = image.takeText();
    const relocations = relocatable ? image.takeRelocations() : [];
    if (text.length > 0 || closing) segments.push({ text, relocations, closing });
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

interface Run {
  readonly from: number;
  to: number;
}

/** Memory as a loader would fill it, and what has changed in it since it was last asked. */
class Image {
  readonly #memory: Uint8Array;
  /** By a constant's last byte: its weight, and its length if it has changed. */
  readonly #weights: Int32Array;
  readonly #lengths: Uint8Array;
  #runs: Run[] = [];
  #lastBytes: number[] = [];
  #highestLastByte = -1;

  constructor(size: number) {
    this.#memory = new Uint8Array(size);
    this.#weights = new Int32Array(size);
    this.#lengths = new Uint8Array(size);
  }

  load(program: Program, segment: Segment, report: Report): void {
    loadText(program, segment, this.#memory);
    for (const text of segment.text) {
      const address = text.address + floatFactor(program, text.section);
      if (address <= this.#highestLastByte) this.#weights.fill(0, address, address + text.bytes.length);
      extend(this.#runs, address, address + text.bytes.length);
    }
    relocate(program, segment, this.#memory, report, (address, length, weight) => {
      const last = address + length - 1;
      if (this.#lengths[last] === 0) this.#lastBytes.push(last);
      this.#lengths[last] = Math.max(length, this.#lengths[last]);
      this.#weights[last] += weight;
      this.#highestLastByte = Math.max(this.#highestLastByte, last);
      extend(this.#runs, address, address + length);
    });
  }

  takeText(): Text[] {
    const runs: Run[] = [];
    for (const { from, to } of this.#runs.sort((a, b) => a.from - b.from)) extend(runs, from, to);
    this.#runs = [];
    return runs.map(({ from, to }) => ({ section: 0, address: from, bytes: this.#memory.slice(from, to) }));
  }

  /** A difference of two addresses has no weight, and no longer moves once they are bound. */
  takeRelocations(): Relocation[] {
    const relocations: Relocation[] = [];
    new Uint32Array(this.#lastBytes).sort().forEach((last) => {
      const length = this.#lengths[last];
      const weight = this.#weights[last];
      const item = { symbol: 0, section: 0, address: last + 1 - length, length, subtract: weight < 0 };
      for (let count = Math.abs(weight); count > 0; count--) relocations.push(item);
      this.#lengths[last] = 0;
    });
    this.#lastBytes = [];
    return relocations;
  }
}

/** Adds the bytes to the last run if they touch it, and otherwise as a new one. */
function extend(runs: Run[], from: number, to: number): void {
  const run = runs.length > 0 ? runs[runs.length - 1] : undefined;
  if (run && from >= run.from && from <= run.to) run.to = Math.max(run.to, to);
  else runs.push({ from, to });
}
