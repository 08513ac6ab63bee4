// Turns an instruction's meaning into JavaScript. A dialect says where things are: the interpreter's finds registers
// and fields as it runs, while the translator's knows them beforehand.
import type { AddressOperand, Field, Instruction } from "../../isa/formats.js";
import { CONTROL, ORDINARY, UNITS } from "./meanings.js";
import { FLOAT_REGISTERS } from "./scratch-pad.js";

export const FIRST: Field = { at: 8, bits: 4 };
export const SECOND: Field = { at: 12, bits: 4 };
const SECOND_BYTE: Field = { at: 8, bits: 8 };

/** The variables that a meaning may use as it likes. */
export const SCRATCH = "a = 0, b = 0, t = 0, u = 0, v = 0, w = 0";

/** Each gives JavaScript: the first group expressions, the second statements. */
export interface Dialect {
  field(field: Field): string;
  /** The general register that a field names, once `or` has been put into its number. */
  register(field: Field, or?: number): string;
  /** As a base or an index, where register 0 stands for none. */
  addressRegister(field: Field): string;
  cc(): string;
  link(): string;
  top(): string;

  access(kind: "fetch" | "store", address: string, length: string, boundary: number): string;
  jump(target: string): string;
  overflow(): string;
  check(): string;
  marking(statement: string): string;
  /** Repeats a statement for the registers from the first to the third. */
  each(statement: (register: string, address: string) => string): string;
}

let meanings: Map<string, { text: string; ordinary: boolean }> | undefined;

export function meaningOf({ mnemonic }: Instruction): { text: string; ordinary: boolean } {
  meanings ??= new Map(
    [ORDINARY, CONTROL].flatMap((table) =>
      Object.entries(table).flatMap(([names, text]) =>
        names.split(" ").map((name) => [name, { text, ordinary: table === ORDINARY }] as const),
      ),
    ),
  );
  const meaning = meanings.get(mnemonic);
  if (meaning === undefined) throw new Error(`the processor has no meaning for ${mnemonic}`);
  return meaning;
}

export function expand(instruction: Instruction, dialect: Dialect): string {
  const sums = addressSums(instruction, dialect);
  const { text } = meaningOf(instruction);
  const whole = [
    ...sums.map((sum, i) => `${"ab"[i]} = ${sum} & TOP`),
    ...(/\bv\b/.test(text) ? [secondOperand(instruction)] : []),
    text,
  ].join("; ");
  return expandWords(expandStatements(`${whole};`, instruction, dialect), instruction, dialect, sums[0]);
}

/** Evaluates JavaScript that was made by `expand`. It holds nothing of the emulated program but numbers. */
export function compile<Result>(source: string, given: Record<string, unknown>): Result {
  const scope = Object.entries({ ...UNITS, ...given }).filter(([name]) => source.includes(name));
  const constants = scope.map(([name], i) => `const ${name} = scope[${i}][1];`).join("");
  return new Function("scope", `"use strict"; ${constants} return (${source});`)(scope);
}

/** Takes a field out of the variables `byte`, `first` and `second`: the second byte, and the halfwords after it. */
export function fieldAtRunTime({ at, bits }: Field): string {
  const source = at < 16 ? "byte" : at < 32 ? "first" : "second";
  return `(${source} >> ${16 - bits - (at % 16)} & ${(1 << bits) - 1})`;
}

export function baseOf({ field }: AddressOperand): Field {
  return { at: field.at, bits: 4 };
}

/** Base plus index plus displacement, for each of the instruction's addresses. */
export function addressSums({ operands }: Instruction, dialect: Dialect): string[] {
  return operands.flatMap((operand) => {
    if (operand.kind !== "address") return [];
    const fields = operand.index ? [operand.index, baseOf(operand)] : [baseOf(operand)];
    const registers = fields.map((field) => dialect.addressRegister(field)).filter((register) => register !== "0");
    return `(${[...registers, dialect.field({ at: operand.field.at + 4, bits: 12 })].join(" + ")})`;
  });
}

function isLong({ opCode }: Instruction): boolean {
  return (opCode & 0x10) === 0;
}

function secondOperand(instruction: Instruction): string {
  const float = instruction.operands[0].kind === "float";
  const long = float && isLong(instruction);
  if (instruction.length === 2) return float ? `v = F2; w = ${long ? "F2_LOW" : 0}` : "v = R2";
  const { boundary } = instruction;
  const high = `FETCH(a, ${boundary}); v = view.${boundary === 2 ? "getInt16" : "getInt32"}(a)`;
  return float ? `${high}; w = ${long ? "view.getInt32(a + 4)" : 0}` : high;
}

function expandStatements(text: string, { boundary }: Instruction, dialect: Dialect): string {
  return text
    .replace(/(FETCH|STORE)\((\w), (\w+)\);/g, (_, kind, address, length) =>
      dialect.access(kind === "FETCH" ? "fetch" : "store", address, length, boundary),
    )
    .replace(/JUMP\((.*)\);/, (_, target) => dialect.jump(target))
    .replace(/MARKING\((.*)\); CHECK/, (_, statement) => `${dialect.marking(`${statement};`)} CHECK`)
    .replace(/EACH\((.*)\);/, (_, statement: string) =>
      dialect.each((register, address) => `${statement.replace("RN", register).replace("AN", address)};`),
    )
    .replace("OVERFLOW;", () => dialect.overflow())
    .replace("CHECK;", () => dialect.check());
}

function expandWords(text: string, instruction: Instruction, dialect: Dialect, firstAddress: string): string {
  const float = (field: Field, word: number): string => `(${FLOAT_REGISTERS + word} + ${dialect.field(field)})`;
  const length = (field: Field): string => `(${dialect.field(field)} + 1)`;
  const words: Record<string, () => string> = {
    R1: () => dialect.register(FIRST),
    R1_ODD: () => dialect.register(FIRST, 1),
    R2: () => dialect.register(SECOND),
    R3: () => dialect.register(SECOND),
    R3_ODD: () => dialect.register(SECOND, 1),
    N1: () => dialect.field(FIRST),
    N2: () => dialect.field(SECOND),
    I: () => dialect.field(SECOND_BYTE),
    L: () => length(SECOND_BYTE),
    L1: () => length(FIRST),
    L2: () => length(SECOND),
    SPAN: () => `(4 * (${dialect.field(SECOND)} - ${dialect.field(FIRST)} & 15) + 4)`,
    F: () => float(FIRST, 0),
    F1: () => `pad[${float(FIRST, 0)}]`,
    F1_LOW: () => `pad[${float(FIRST, 1)}]`,
    F2: () => `pad[${float(SECOND, 0)}]`,
    F2_LOW: () => `pad[${float(SECOND, 1)}]`,
    LONG: () => String(isLong(instruction)),
    ADDRESS: () => firstAddress,
    SIGN: () => "(1 << 31)",
    CC: () => dialect.cc(),
    LINK: () => dialect.link(),
    TOP: () => dialect.top(),
  };
  return text.replace(/\b[A-Z][A-Z\d_]*\b/g, (word) => words[word]());
}
