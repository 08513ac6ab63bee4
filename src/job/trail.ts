// How control came to the place of a stop: by a call from the program, or by going astray.
import { readUnsigned } from "../codes/binary.js";
import { PARAMETER_STORAGE } from "../isa/memory-map.js";
import type { Branch } from "../machine/processor.js";
import { instructionAt } from "./display.js";
import type { Job } from "./job.js";

const [LINK, ENTRY_BASE] = [14, 15];
const DATA_STATEMENT = /^\S*\s+(DC|DS|CCW)\s/i;
/** The supplied routines call one another no deeper than this. */
const DEEPEST_CALL = 4;

/** The branch that left the program's instructions, if that is how control came to the address. */
export function wildBranch(job: Job, address: number): Branch | undefined {
  const { from, to } = job.processor.lastBranch;
  return from !== to && from !== address && to <= address && holdsNoCode(job, to) ? { from, to } : undefined;
}

/** The last instruction of the source, if control ran on from it to data at the address. */
export function ranOnFrom(job: Job, address: number): number | undefined {
  const before = job.symbols.lineAt(address - 1)?.address;
  if (before === undefined || job.processor.lastBranch.to >= address) return undefined;
  return holdsNoCode(job, address) && !holdsNoCode(job, before) ? before : undefined;
}

function holdsNoCode({ processor, symbols }: Job, address: number): boolean {
  return (
    symbols.sectionAt(address) === undefined ||
    instructionAt(processor, address)?.operation === "DC" ||
    DATA_STATEMENT.test(symbols.lineAt(address)?.at.text ?? "")
  );
}

/** Where a routine that has no source is to return to, in the program that called it. */
export function returnAddress(job: Job, address: number): number | undefined {
  const { processor, symbols } = job;
  const routine = symbols.sectionAt(address);
  if (routine === undefined || symbols.lineAt(address)) return undefined;
  const link = processor.model.processor === "large" ? outermostLink(job, address) : linkInParameters(job);
  const caller = symbols.sectionAt(link - 1);
  const isCall = routine.library !== undefined || symbols.lineAt(link - 1) !== undefined;
  return caller && caller !== routine && isCall ? link : undefined;
}

function linkInParameters({ processor }: Job): number {
  return readUnsigned(processor.memory, PARAMETER_STORAGE, 2);
}

/** Follows R14 back through the routines that came from a library. */
function outermostLink(job: Job, address: number): number {
  const { processor, symbols } = job;
  const top = 2 ** processor.model.addressBits;
  const live = processor.registers().find(({ name }) => name === `R${LINK}`)?.value ?? 0;
  let link = (savedLink(job, address) ?? Number(live)) % top;
  for (let depth = 0; depth < DEEPEST_CALL && symbols.sectionAt(link)?.library; depth++) {
    link = (savedLink(job, link) ?? link) % top;
  }
  return link;
}

/** A routine that begins with an STM into its own storage has its caller's R14 there. */
function savedLink({ processor, symbols }: Job, address: number): number | undefined {
  const { memory } = processor;
  const entry = symbols.sectionAt(address)?.address ?? address;
  if (entry === address || instructionAt(processor, entry)?.operation !== "STM") return undefined;
  const [first, last] = [memory[entry + 1] >> 4, memory[entry + 1] & 15];
  const position = (LINK - first) & 15;
  if (memory[entry + 2] >> 4 !== ENTRY_BASE || position > ((last - first) & 15)) return undefined;
  const at = entry + (readUnsigned(memory, entry + 2, 2) & 0xfff) + 4 * position;
  return at + 4 <= memory.length ? readUnsigned(memory, at, 4) : undefined;
}
