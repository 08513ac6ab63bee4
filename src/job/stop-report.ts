// The account of an abnormal stop: its cause, place, instruction, source line and registers.
import { hexTerm } from "../codes/hex.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import type { Diagnostic, Note, Place } from "../diagnostics/report.js";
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

export function stopDiagnostic(job: Job, { cause, detail, advice, address }: AbnormalStop): Diagnostic {
  const { symbols } = job;
  const absolute = symbols.sectionAt(address) ? ` (${hexTerm(address, 4)})` : "";
  const message = `${cause} at ${symbols.describe(address)}${absolute}${detail ? `: ${detail}` : ""}`;
  const at = wholeLine(job, address);
  const notes = [...(at ? [] : callerNote(job)), ...(advice ? [{ message: advice }] : [])];
  return { severity: "error", message, at, notes };
}

export function formatStop(job: Job, stop: AbnormalStop, colour = false): string {
  const { processor } = job;
  const lines = [
    instructionLine(processor, stop.address),
    ...registerLines(processor.registers()),
    `${processor.model.name} in state ${processor.state}, after ${counted(processor.executed, "instruction")}`,
  ];
  return formatDiagnostic(stopDiagnostic(job, stop), colour) + lines.map((line) => `  ${line}\n`).join("");
}

function wholeLine({ symbols }: Job, address: number): Place | undefined {
  const at = symbols.lineAt(address)?.at;
  return at && { file: at.file, line: at.line, text: at.text };
}

/** Within a routine that has no source, the line that called it is the next best thing. */
function callerNote(job: Job): Note[] {
  const { processor } = job;
  const link = processor.registers().find(({ name }) => name === "R14");
  if (link === undefined || processor.model.processor === "small") return [];
  const at = wholeLine(job, (Number(link.value) % 2 ** processor.model.addressBits) - 1);
  return at ? [{ message: "R14 returns to just behind this statement", at }] : [];
}
