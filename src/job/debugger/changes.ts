// The debugger's `set`: a register, the program counter, or a field of memory.
import { hexBytes } from "../../codes/hex.js";
import { Fault } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import type { ProcessorState, Register } from "../../machine/processor.js";
import { showRegister } from "../display.js";
import type { Job } from "../job.js";
import type { Debugger } from "./debugger.js";
import { fits, floatField, numberField, parseConstant } from "./fields.js";
import { evaluate, isCounter, locate } from "./locations.js";
import { memoryView, whereView } from "./views.js";

const LONGEST_BINARY = 4;

/** Gives the text that shows the result. */
export function change(debug: Debugger, target: string, text: string): string {
  const { job } = debug;
  if (isCounter(job, target)) {
    job.processor.counter = locate(job, text).value;
    return whereView(job, "at");
  }
  const named = registerNamed(job, target);
  return named ? changeRegister(job, named, text) : changeMemory(debug, target, text);
}

interface StateRegister {
  readonly register: Register;
  readonly state: ProcessorState;
}

/** `R3`, or `P2.R3` for another state's. A symbol outranks any register but a general one, unless the state is named. */
export function registerNamed({ processor, symbols }: Job, text: string): StateRegister | undefined {
  const [, prefix, name] = /^(?:(P[1-4])\.)?(\w+)$/.exec(text.toUpperCase()) ?? [];
  const isSymbol = symbols.all.some((symbol) => symbol.name === name && symbol.section);
  if (name === undefined || (isSymbol && prefix === undefined && !/^R\d+$/.test(name))) return undefined;
  const state = (prefix as ProcessorState | undefined) ?? processor.state;
  const register = processor.registers(state).find((own) => own.name === name);
  return register && { register, state };
}

function changeRegister(job: Job, { register, state }: StateRegister, text: string): string {
  const { name, bits } = register;
  const value = isFloat(register) ? floatValue(text) : fixedValue(job, text);
  if (!fits(value, bits))
    throw new Fault(undefined, `${text} does not fit in ${name}, which has ${counted(bits, "bit")}`);
  job.processor.setRegister(name, BigInt.asUintN(bits, value), state);
  const now = job.processor.registers(state).find((own) => own.name === name) ?? register;
  return `${name} ${showRegister(now)}\n`;
}

export function isFloat({ name }: Register): boolean {
  return /^F\d$/.test(name);
}

/** A short operand lies in the left half of its register. */
function floatValue(text: string): bigint {
  const digits = hexBytes(parseConstant(text.replace(/^0x(.*)/i, "X'$1'"), undefined) ?? floatField(text, text, 8));
  return BigInt(`0x${digits.padEnd(16, "0")}`);
}

function fixedValue(job: Job, text: string): bigint {
  const constant = /^[FH]'/i.test(text) ? undefined : parseConstant(text, undefined);
  return BigInt(constant ? `0x${hexBytes(constant)}` : evaluate(job, text.replace(/^[FH]'(.*)'$/i, "$1")).value);
}

function changeMemory(debug: Debugger, target: string, text: string): string {
  const { job } = debug;
  const { value: address, symbol } = locate(job, target);
  const { length, type } = symbol?.address === address ? symbol : { length: undefined, type: undefined };
  let bytes = parseConstant(text, type === text[0].toUpperCase() ? length : undefined);
  if (length !== undefined && (type === "E" || type === "D")) bytes ??= floatField(text, text, length);
  if (bytes === undefined) {
    const { value } = evaluate(job, text);
    if (length === undefined || !(type === "P" || (/^[FHAYVXB]$/.test(type ?? "") && length <= LONGEST_BINARY))) {
      throw new Fault(
        undefined,
        `${target} is no numeric field, so write the value as X'..', C'..', P'..', F'..' or H'..'`,
      );
    }
    bytes = numberField(BigInt(value), type, length);
  }
  locate(job, target, bytes.length);
  debug.store(address, bytes);
  return memoryView(job, address, bytes.length);
}
