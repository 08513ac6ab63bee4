// The account of an abnormal stop: its cause, place, instruction, source line and registers.
import { hexTerm } from "../codes/hex.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import type { Place } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { ProcessorState } from "../machine/processor.js";
import { instructionAt, instructionLine, registerLines, showRegister } from "./display.js";
import type { Job } from "./job.js";
import type { AbnormalStop } from "./stops.js";

export interface StopReport extends Omit<AbnormalStop, "kind"> {
  readonly section?: string;
  readonly offset?: number;
  readonly instruction?: { readonly bytes: string; readonly text: string };
  readonly source?: Place;
  readonly state: ProcessorState;
  /** In hexadecimal, by name. */
  readonly registers: Readonly<Record<string, string>>;
}

export function stopReport({ processor, symbols }: Job, { kind: _, ...stop }: AbnormalStop): StopReport {
  const section = symbols.sectionAt(stop.address);
  const shown = instructionAt(processor, stop.address);
  return {
    ...stop,
    section: section?.name,
    offset: section && stop.address - section.address,
    instruction: shown && { bytes: shown.bytes.replaceAll(" ", ""), text: `${shown.operation} ${shown.operands}` },
    source: symbols.lineAt(stop.address)?.at,
    state: processor.state,
    registers: Object.fromEntries(processor.registers().map((register) => [register.name, showRegister(register)])),
  };
}

export function formatStop({ processor, symbols }: Job, stop: AbnormalStop, colour = false): string {
  const { cause, detail, advice, address } = stop;
  const absolute = symbols.sectionAt(address) ? ` (${hexTerm(address, 4)})` : "";
  const message = `${cause} at ${symbols.describe(address)}${absolute}${detail ? `: ${detail}` : ""}`;
  const source = symbols.lineAt(address)?.at;
  const at = source && { file: source.file, line: source.line, text: source.text };
  const notes = advice ? [{ message: advice }] : [];
  const lines = [
    instructionLine(processor, address),
    ...registerLines(processor.registers()),
    `${processor.model.name} in state ${processor.state}, after ${counted(processor.executed, "instruction")}`,
  ];
  const heading = formatDiagnostic({ severity: "error", message, at, notes }, colour);
  return heading + lines.map((line) => `  ${line}\n`).join("");
}
