// Addresses and values as they are typed to the debugger: `TOTAL+4`, `X'1000'`, `R3`, `8(13)`, `PAY.LOOP`, `pay.asm:41`.
import { hexTerm, parseNumber } from "../../codes/hex.js";
import { Fault } from "../../diagnostics/report.js";
import { didYouMean } from "../../diagnostics/spelling.js";
import { listed } from "../../diagnostics/words.js";
import type { Job } from "../job.js";
import type { LoadedSymbol } from "../symbols.js";

interface Value {
  readonly value: number;
  /** The symbol that the expression begins with, whose attributes it takes. */
  readonly symbol?: LoadedSymbol;
}

const NAME = "[A-Z$#@_][\\w$#@]*";
const TERM = `^([+-]?)(\\*|X'[^']*'|\\d\\w*|${NAME}(?:\\.${NAME})?)(?:\\(,?R?(\\d\\d?)\\))?(?=[+-]|$)`;
/** Copied from a display, such as 00100E. Nobody writes a decimal number so. */
const SHOWN_ADDRESS = /^0[\dA-F]{3,7}$/;

export function evaluate(job: Job, text: string): Value {
  const [, file, line] = /^(.*):(\d+)$/.exec(text) ?? [];
  if (line !== undefined) return { value: lineAddress(job, file, Number(line)) };
  const pattern = new RegExp(TERM);
  const terms: Value[] = [];
  for (let rest = text.toUpperCase(); rest !== "" || terms.length === 0; ) {
    const [whole, sign, word, base] = pattern.exec(rest) ?? [];
    if (whole === undefined) throw notAnAddress(text);
    const { value, symbol } = term(job, word);
    const based = base === undefined || Number(base) === 0 ? 0 : registerValue(job, `R${Number(base)}`);
    terms.push({ value: (sign === "-" ? -value : value) + addressPart(job, based), symbol });
    rest = rest.slice(whole.length);
  }
  return { value: terms.reduce((sum, { value }) => sum + value, 0), symbol: terms[0].symbol };
}

/** An address in memory. The link bits of a register are dropped, as the processor drops them. */
export function locate(job: Job, text: string, length = 1): Value {
  const { value, symbol } = evaluate(job, text);
  const address = /^R\d+\b/i.test(text) && !symbol ? addressPart(job, value) : value;
  const size = job.processor.memory.length;
  if (address < 0 || address + length > size) {
    throw new Fault(undefined, `${text} reaches outside memory, which ends at ${hexTerm(size - 1)}`);
  }
  return { value: address, symbol };
}

const addressPart = ({ processor }: Job, value: number): number => value % 2 ** processor.model.addressBits;

function notAnAddress(text: string): Fault {
  const forms = "write a symbol, 4096, X'1000', R3, 8(13), * or :LINE, and join them with + or -";
  return new Fault(undefined, `${text} is no address or number`, { message: forms });
}

/** `*`, or `PC` where no program has such a symbol. */
export function isCounter({ symbols }: Job, word: string): boolean {
  return word === "*" || (word.toUpperCase() === "PC" && !symbols.all.some(({ name }) => name === "PC"));
}

function term(job: Job, word: string): Value {
  if (isCounter(job, word)) return { value: job.processor.counter };
  if (/^R(\d|1[0-5])$/.test(word) && job.processor.model.baseRegisters) return { value: registerValue(job, word) };
  if (!/^(\d|X')/.test(word)) {
    const symbol = findSymbol(job, word);
    return { value: symbol.address, symbol };
  }
  const value = SHOWN_ADDRESS.test(word) ? Number.parseInt(word, 16) : parseNumber(word);
  if (value === undefined) throw notAnAddress(word);
  return { value };
}

function registerValue({ processor }: Job, name: string): number {
  const register = processor.registers().find((own) => own.name === name);
  if (register === undefined) throw new Fault(undefined, `the ${processor.model.name} has no ${name} in this state`);
  return Number(register.value);
}

/** A name that several modules have means the one in the running module. */
function findSymbol({ symbols, processor }: Job, word: string): LoadedSymbol {
  const [name, qualifier] = word.split(".").reverse();
  const named = symbols.all.filter(
    (symbol) => symbol.name === name && (qualifier === undefined || symbol.section?.name === qualifier),
  );
  if (named.length === 0) {
    const known = symbols.all.map((symbol) => symbol.name);
    throw new Fault(undefined, `no loaded program has the symbol ${word}`, ...didYouMean(name, known));
  }
  if (named.every(({ address }) => address === named[0].address)) return named[0];
  const running = symbols.sectionAt(processor.counter)?.at;
  const own = named.find(({ section }) => section !== undefined && section.at === running);
  if (own) return own;
  const forms = named.flatMap(({ section }) => (section?.name ? `${section.name}.${name}` : []));
  const notes = forms.length > 0 ? [{ message: `write ${listed(forms, "or")}` }] : [];
  throw new Fault(undefined, `several modules have the symbol ${name}`, ...notes);
}

/** The first statement with bytes at or after the line. With no name, the file is the running program's. */
function lineAddress({ symbols, processor }: Job, name: string, line: number): number {
  const { lines } = symbols;
  const wanted = name || (symbols.lineAt(processor.counter) ?? lines.at(0))?.at.file;
  const own = lines.filter(({ at }) => at.file === wanted || at.file.replace(/^.*[/\\]/, "") === wanted);
  if (own.length === 0) throw new Fault(undefined, `no source ${name ? `named ${name} ` : ""}is loaded`);
  const [first] = own.filter(({ at }) => (at.line ?? 0) >= line).sort((a, b) => (a.at.line ?? 0) - (b.at.line ?? 0));
  if (first === undefined) throw new Fault(undefined, `nothing in ${wanted} at or after line ${line} is in memory`);
  return first.address;
}
