// The debugger's console: a line of text in, and text to show or a motion to run out.
import { hexTerm, parseNumber } from "../../codes/hex.js";
import { Fault } from "../../diagnostics/report.js";
import { didYouMean } from "../../diagnostics/spelling.js";
import { printable, tabulate } from "../../diagnostics/words.js";
import { formatLoadMap } from "../../loader/map.js";
import { showRegister } from "../display.js";
import type { Job } from "../job.js";
import { change, isFloat, registerNamed } from "./changes.js";
import type { Debugger, Motion } from "./debugger.js";
import { numberField, showField } from "./fields.js";
import { evaluate, locate } from "./locations.js";
import * as view from "./views.js";

/** Nothing means that the user has quit. */
type Reply = string | Motion | undefined;

interface Context {
  readonly debug: Debugger;
  readonly job: Job;
  /** For the lines of a step or a trace. */
  readonly sink: (line: string) => void;
}

interface Command {
  /** The full name first. */
  readonly names: readonly string[];
  /** Brackets mark what may be left out. */
  readonly operands: string;
  readonly meaning: string;
  obey(context: Context, ...operands: string[]): Reply;
}

const LONGEST_COMMAND = 1000;
const LONGEST_PACKED = 16;

const command = (names: string, operands: string, meaning: string, obey: Command["obey"]): Command => ({
  names: names.split(" "),
  operands,
  meaning,
  obey,
});

const COMMANDS: readonly Command[] = [
  command("step s", "[COUNT]", "execute instructions, and show what each changed", ({ debug, sink }, count = "1") =>
    debug.step(positive(count), sink),
  ),
  command("next n", "", "execute one source statement, with all that it calls", ({ debug }) => debug.next()),
  command("continue c run", "", "run to a breakpoint, a watchpoint or a stop", ({ debug }) => debug.resume()),
  command("break b", "PLACE", "stop before the instruction there", ({ debug, job }, place) => {
    const { value } = locate(job, place);
    if (value % 2 !== 0) throw new Fault(undefined, `${hexTerm(value)} is odd, so no instruction begins there`);
    const doubt = job.symbols.sectionAt(value) ? "" : "no program is there now; a plain number is decimal\n";
    return view.pointsView(job, [debug.add("breakpoint", value)]) + doubt;
  }),
  command("watch w", "PLACE [LENGTH]", "stop when these bytes change", ({ debug, job }, place, length) => {
    const doubt = registerNamed(job, place) ? "this watches the memory that the register now points to\n" : "";
    return view.pointsView(job, [debug.add("watchpoint", ...extent(job, place, length, 1))]) + doubt;
  }),
  command("points", "", "list the breakpoints and watchpoints", ({ debug, job }) => view.pointsView(job, debug.points)),
  command("delete d", "[NUMBER]", "remove one of them, or all", ({ debug }, number) => {
    if (number === undefined) for (const point of debug.points) debug.remove(point.number);
    else if (!debug.remove(positive(number))) throw new Fault(undefined, `there is no point ${number}`);
    return "";
  }),
  command("registers r regs", "[STATE]", "show the registers of the running state, or of P1 to P4", registers),
  command("states", "", "show the registers of every state", ({ job }) =>
    view.STATES.flatMap((state) => (hasState(job, state) ? view.registersView(job, state) : [])).join(""),
  ),
  command("memory x hex", "PLACE [LENGTH]", "show memory in hexadecimal", ({ job }, place, length) =>
    view.memoryView(job, ...extent(job, place, length, 16)),
  ),
  command("text ebcdic", "PLACE [LENGTH]", "show memory as EBCDIC", ({ job }, place, length) =>
    field(job, place, "C", ...extent(job, place, length, 16)),
  ),
  command("packed", "PLACE [LENGTH]", "show memory as packed decimal", ({ job }, place, length) =>
    field(job, place, "P", ...extent(job, place, length, packedLength(job, place))),
  ),
  command("print p", "VALUE", "show a field by its type, a register, or a number", print),
  command("set", "TARGET VALUE", "change a register, memory, or * (the program counter)", ({ debug }, target, value) =>
    change(debug, target, value),
  ),
  command("disassemble dis", "[PLACE] [COUNT]", "show instructions", ({ job }, place = "*", count = "8") =>
    view.disassemblyView(job, locate(job, place).value, positive(count)),
  ),
  command("list l", "[PLACE]", "show the source around a place", ({ job }, place = "*") =>
    view.sourceView(job, locate(job, place).value),
  ),
  command("where", "", "show the next instruction and its source line", ({ job }) => view.whereView(job, "at")),
  command("map", "", "show the load map", ({ job }) => formatLoadMap(job.map)),
  command("trace", "on|off", "show each instruction while running", ({ debug, sink }, setting) => {
    if (!/^(on|off)$/i.test(setting)) throw new Fault(undefined, "write trace on or trace off");
    debug.trace = setting.toLowerCase() === "on" ? sink : undefined;
    return "";
  }),
  command("request", "", "press the console's interrupt button", ({ job }) => {
    job.requestInterrupt();
    return "";
  }),
  command("help h ?", "[COMMAND]", "show this list, or one line of it", (_, name) =>
    commandSummary(name === undefined ? COMMANDS : [commandNamed(name)]),
  ),
  command("quit q exit", "", "end the job where it stands", () => undefined),
];

export function commandSummary(commands = COMMANDS): string {
  const rows = commands.map(({ names, operands, meaning }) => [`${names.join(", ")} ${operands}`, meaning]);
  return `${tabulate(rows)}A PLACE is a symbol, 4096, X'1000', R3, 8(13), * or FILE:LINE; terms join with + and -.\n`;
}

/** Throws a Fault if the command is wrong, and has then changed nothing. Blank lines and comments give no text. */
export function obey(debug: Debugger, line: string, sink: (line: string) => void): Reply {
  if (/^\s*([#*]|$)/.test(line)) return "";
  if (line.includes("\0")) throw new Fault(undefined, "the line looks like UTF-16; name such a file with --commands");
  if (line.length > LONGEST_COMMAND) throw new Fault(undefined, `a command has at most ${LONGEST_COMMAND} characters`);
  // Blanks, commas and equals signs part the words, except within quotes or parentheses, or beside a plus sign.
  const [word = line, ...operands] = line.match(/(?:'[^']*'|\([^)]*\)|\s*\+\s*|[^\s,=])+/g) ?? [];
  const found = commandNamed(word);
  const wanted = found.operands.split(" ").filter(Boolean);
  if (operands.length > wanted.length || operands.length < wanted.filter((form) => form[0] !== "[").length) {
    throw new Fault(undefined, `write ${[found.names[0], ...wanted].join(" ")}`);
  }
  const tight = operands.map((operand) => (/^c'/i.test(operand) ? operand : operand.replace(/\s*\+\s*/g, "+")));
  return found.obey({ debug, job: debug.job, sink }, ...tight);
}

function commandNamed(word: string): Command {
  const name = word.toLowerCase();
  const found = COMMANDS.find(({ names }) => names.includes(name));
  if (found) return found;
  const known = COMMANDS.map(({ names }) => names[0]);
  throw new Fault(undefined, `there is no command ${word}; help lists them`, ...didYouMean(name, known));
}

function positive(text: string): number {
  const value = parseNumber(text);
  if (!value) throw new Fault(undefined, `${text} is not a whole number of 1 or more`);
  return value;
}

/** The length is the one given, else the symbol's, else `usual` as far as memory goes. */
function extent(job: Job, place: string, given: string | undefined, usual: number): [address: number, length: number] {
  const { value, symbol } = locate(job, place, given === undefined ? 1 : positive(given));
  const isField = symbol?.address === value && !/^[JU]$/.test(symbol.type ?? "U");
  const length = given === undefined ? (isField && symbol.length) || usual : positive(given);
  return [value, Math.min(length, job.processor.memory.length - value)];
}

/** A packed number ends at its sign. */
function packedLength(job: Job, place: string): number {
  const { value } = locate(job, place);
  return job.processor.memory.subarray(value, value + LONGEST_PACKED).findIndex((byte) => (byte & 15) > 9) + 1 || 1;
}

function field({ processor }: Job, place: string, type: string | undefined, address: number, length: number): string {
  if (type === "P" && length > LONGEST_PACKED) throw new Fault(undefined, "a packed number has at most 16 bytes");
  return `${printable(place)} = ${showField(processor.memory.subarray(address, address + length), type)}\n`;
}

function hasState({ processor }: Job, state: (typeof view.STATES)[number]): boolean {
  return processor.registers(state).length > 0;
}

function registers({ job }: Context, name: string = job.processor.state): string {
  const state = view.STATES.find((known) => known === name.toUpperCase());
  if (state && hasState(job, state)) return view.registersView(job, state);
  throw new Fault(undefined, `the ${job.processor.model.name} has no state ${name}`);
}

function print({ job }: Context, text: string): string {
  const { register } = registerNamed(job, text) ?? {};
  if (register && isFloat(register)) {
    return `${register.name} = ${showField(numberField(register.value, "D", 8), "D")}\n`;
  }
  if (register) {
    const signed = /^R\d/.test(register.name) ? ` = ${BigInt.asIntN(register.bits, register.value)}` : "";
    return `${register.name} = X'${showRegister(register)}'${signed}\n`;
  }
  const { value, symbol } = evaluate(job, text);
  if (symbol?.section && symbol.address === value && /^[^IJMU]$/.test(symbol.type ?? "")) {
    return field(job, text, symbol.type, ...extent(job, text, undefined, 1));
  }
  const place = job.symbols.sectionAt(value) ? ` = ${job.symbols.describe(value)}` : "";
  return `${printable(`${text} = ${hexTerm(value)} = ${value}${place}`)}\n`;
}
