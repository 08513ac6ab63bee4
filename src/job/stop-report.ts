// The account of an abnormal stop: its cause, place, instruction, source line and registers.
import { hexTerm } from "../codes/hex.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import type { Diagnostic, Note, Place } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { ProcessorState } from "../machine/processor.js";
import { instructionAt, instructionLine, registerLines, showRegister } from "./display.js";
import type { Job } from "./job.js";
import type { AbnormalStop } from "./stops.js";
import { ranOnFrom, returnAddress, wildBranch } from "./trail.js";

export interface StopReport extends Omit<AbnormalStop, "kind"> {
  readonly section?: string;
  readonly offset?: number;
  readonly instruction?: { readonly bytes: string; readonly text: string };
  readonly source?: Place;
  /** The instruction that sent control into data, or out of the program. */
  readonly branchedFrom?: number;
  /** Within a routine that has no source: where the program's call on it returns to. */
  readonly returnsTo?: number;
  readonly state: ProcessorState;
  /** In hexadecimal, by name. */
  readonly registers: Readonly<Record<string, string>>;
}

export function stopReport(job: Job, { kind: _, ...stop }: AbnormalStop): StopReport {
  const { processor, symbols } = job;
  const section = symbols.sectionAt(stop.address);
  const shown = instructionAt(processor, stop.address);
  return {
    ...stop,
    section: section?.name,
    offset: section && stop.address - section.address,
    instruction: shown && { bytes: shown.bytes.replaceAll(" ", ""), text: `${shown.operation} ${shown.operands}` },
    source: symbols.lineAt(stop.address)?.at,
    branchedFrom: wildBranch(job, stop.address)?.from,
    returnsTo: returnAddress(job, stop.address),
    state: processor.state,
    registers: Object.fromEntries(processor.registers().map((register) => [register.name, showRegister(register)])),
  };
}

export function stopDiagnostic(job: Job, { cause, detail, advice, address }: AbnormalStop): Diagnostic {
  const { symbols } = job;
  const absolute = symbols.sectionAt(address) ? ` (${hexTerm(address, 4)})` : "";
  const message = `${cause} at ${symbols.describe(address)}${absolute}${detail ? `: ${detail}` : ""}`;
  const at = wholeLine(job, address);
  const notes = [...trailNotes(job, address), ...(advice ? [{ message: advice }] : [])];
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

function trailNotes(job: Job, address: number): Note[] {
  const { processor, symbols } = job;
  const branch = wildBranch(job, address);
  if (branch) {
    const message = `control went to ${symbols.describe(branch.to)} from ${symbols.describe(branch.from)}`;
    return [{ message, at: wholeLine(job, branch.from) }];
  }
  const last = ranOnFrom(job, address);
  if (last !== undefined) return [{ message: "control ran on past this statement", at: wholeLine(job, last) }];
  const link = returnAddress(job, address);
  if (link === undefined) return [];
  // A 70/15 program may name any return address, so its call can be elsewhere.
  const at = wholeLine(job, processor.model.processor === "large" ? link - 1 : link);
  return [{ message: `in a call that returns to ${symbols.describe(link)}`, at }];
}
