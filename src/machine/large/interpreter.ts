// Executes one instruction at a time. An op code's handler is made from its meaning when the op code is first met.
import { hexTerm } from "../../codes/hex.js";
import { opCodeTable } from "../../isa/disassemble.js";
import { type Instruction, instructionLength } from "../../isa/formats.js";
import type { Cpu } from "./cpu.js";
import { compile, type Dialect, expand, FIRST, fieldAtRunTime as field, SCRATCH, SECOND } from "./expand.js";
import { INTERRUPT } from "./interrupts.js";

/** Takes what follows the op code: the second byte, and the second and third halfwords. */
type Handler = (cpu: Cpu, byte: number, first: number, second: number) => void;

export const EXECUTE = 0x44;

/** The three models have one instruction set, and so share their handlers. */
const handlers = new Array<Handler | undefined>(256).fill(undefined);

/** False if the instruction could not be fetched; the counter then stays on it. */
export function interpret(cpu: Cpu): boolean {
  const at = cpu.counter;
  const length = fetch(cpu, at);
  if (length === 0) return false;
  cpu.ilc = length >> 1;
  cpu.counter = (at + length) & cpu.top;
  dispatch(cpu, at, length, 0);
  return true;
}

/** The length of the instruction at an address, or 0 after an address error. */
function fetch(cpu: Cpu, at: number): number {
  if ((at & 1) === 0 && at + 6 <= cpu.size) return instructionLength(cpu.memory[at]);
  if (cpu.checkFetch(at, 2, 2) && cpu.checkFetch(at, instructionLength(cpu.memory[at]))) {
    return instructionLength(cpu.memory[at]);
  }
  cpu.detail = `no instruction can be fetched: ${cpu.detail}`;
  return 0;
}

function dispatch(cpu: Cpu, at: number, length: number, or: number): void {
  const { memory, view, top } = cpu;
  const handler = handlers[memory[at]] ?? makeHandler(cpu, memory[at]);
  const first = length > 2 ? view.getUint16((at + 2) & top) : 0;
  const second = length > 4 ? view.getUint16((at + 4) & top) : 0;
  handler(cpu, memory[at + 1] | or, first, second);
}

function execute(cpu: Cpu, subject: number, or: number): void {
  cpu.subject = subject;
  const length = fetch(cpu, subject);
  if (length === 0) return;
  if (cpu.memory[subject] === EXECUTE) cpu.refuse(`the subject of EX, at ${hexTerm(subject, 6)}, is another EX`);
  else dispatch(cpu, subject, length, or);
}

/** Whatever a privileged instruction does may bring an event or an interrupt nearer. */
function checkPrivilege(cpu: Cpu, mnemonic: string): boolean {
  cpu.attention = true;
  if (cpu.privileged) return true;
  cpu.raise(INTERRUPT.privilegedOperation, `${mnemonic} is privileged, and ${cpu.state.name} is not`);
  return false;
}

function makeHandler({ model }: Cpu, opCode: number): Handler {
  const instruction = opCodeTable(model)[opCode];
  const handler: Handler = instruction
    ? compile(handlerSource(instruction), { execute, checkPrivilege })
    : (cpu) => cpu.raise(INTERRUPT.opCodeTrap, `the ${cpu.model.name} has no op code ${hexTerm(opCode, 2)}`);
  handlers[opCode] = handler;
  return handler;
}

function handlerSource(instruction: Instruction): string {
  const checks = instruction.operands.map((operand) => {
    if (operand.kind !== "pair" && operand.kind !== "float") return "";
    return `if (!cpu.${operand.kind === "pair" ? "checkPair" : "checkFloat"}(${field(operand.field)})) return;`;
  });
  return `function ${instruction.mnemonic}(cpu, byte, first, second) {
    ${instruction.privileged ? `if (!checkPrivilege(cpu, "${instruction.mnemonic}")) return;` : ""}
    ${checks.join("")}
    const { memory, view, scratchPad: pad } = cpu, registers = cpu.state.registers;
    let ${SCRATCH};
    ${expand(instruction, DIALECT)}
  }`;
}

const DIALECT: Dialect = {
  field,
  register: (number, or = 0) => `pad[registers + (${field(number)} | ${or})]`,
  addressRegister: (number) => `(${field(number)} === 0 ? 0 : pad[registers + ${field(number)}])`,
  cc: () => "cpu.cc",
  link: () => "cpu.pCounter()",
  top: () => "cpu.top",
  access: (kind, address, length, boundary) =>
    `if (!cpu.${kind === "fetch" ? "checkFetch" : "checkStore"}(${address}, ${length}, ${boundary})) return;`,
  jump: (target) => `cpu.counter = ${target};`,
  overflow: () => `if (u < 0) cpu.raise(${INTERRUPT.fixedPointOverflow}, "the result does not fit in its register");`,
  check: () => "if (cpu.raised !== 0) return;",
  marking: (statement) => statement,
  each: (statement) =>
    `for (t = 0; t <= (${field(SECOND)} - ${field(FIRST)} & 15); t++)
      ${statement(`pad[registers + (${field(FIRST)} + t & 15)]`, "a + 4 * t & cpu.top")}`,
};
