// The machine as the page sees it.
import type { Diagnostic } from "../diagnostics/report.js";
import type { LoadMap } from "../loader/map.js";
import type { ProcessorState } from "../machine/processor.js";
import type { SourceLine } from "./project.js";

/** A machine that has `ended` or is `stopped` must be loaded anew; one that is `paused` or `halted` can go on. */
type Phase = "empty" | "ready" | "running" | "typing" | "paused" | "halted" | "stopped" | "ended";

export interface Status {
  readonly phase: Phase;
  readonly message: string;
  /** Of the instruction that stopped the machine, where that is not the next one. */
  readonly address?: number;
}

export interface ProcessorView {
  readonly state: ProcessorState;
  readonly states: number;
  readonly counter: number;
  readonly counterText: string;
  readonly addressBits: number;
  readonly registers: Readonly<Record<string, string>>;
  readonly instruction: string;
  readonly line?: SourceLine;
}

export interface Snapshot extends Status {
  readonly problems: readonly Diagnostic[];
  readonly processor?: ProcessorView;
  readonly map?: LoadMap;
  readonly paper: string;
  readonly paperCut: boolean;
  readonly log: string;
  readonly cardsRead: number;
  readonly products: readonly string[];
}

/** The product that there always is. */
export const MEMORY_IMAGE = "memory.bin";

export function emptySnapshot(message: string): Snapshot {
  return { phase: "empty", message, problems: [], paper: "", paperCut: false, log: "", cardsRead: 0, products: [] };
}

/** Whether there is nothing to go on with. */
export function isOver(phase: Phase): boolean {
  return phase === "empty" || phase === "stopped" || phase === "ended";
}
