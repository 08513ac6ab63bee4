// Cuts a run of text into instructions and constants. Which is which is a guess; the bytes are the same either way.
import { fromEbcdic } from "../../codes/ebcdic.js";
import { hexBytes } from "../../codes/hex.js";
import { type Disassembled, disassemble } from "../../isa/disassemble.js";
import type { Model } from "../../isa/models.js";
import type { Text } from "../../object/module.js";

interface Statement {
  readonly address: number;
  readonly length: number;
  readonly operation: string;
  readonly operands: string;
}

/** A relocated field, as an expression. */
export interface AddressConstant {
  readonly length: number;
  readonly expression: string;
  readonly type: "A" | "V";
}

const SHORTEST_STRING = 6;
const LONGEST_STRING = 40;
const BYTES_PER_LINE = 8;
/** So many instructions in a row are seldom data. */
const CONVINCING_RUN = 4;
const PLAIN = /^[A-Za-z0-9 .,:;*/+\-=()$#@%?]*/;

export class Cutter {
  readonly #model: Model;
  readonly #run: Text;
  readonly #constants: ReadonlyMap<number, AddressConstant>;
  readonly #labels: ReadonlyMap<number, unknown>;

  constructor(
    model: Model,
    run: Text,
    constants: ReadonlyMap<number, AddressConstant>,
    labels: ReadonlyMap<number, unknown>,
  ) {
    this.#model = model;
    this.#run = run;
    this.#constants = constants;
    this.#labels = labels;
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    let inCode = false;
    for (let at = 0; at < this.#run.bytes.length; ) {
      const constant = this.#addressConstant(at);
      const code: Disassembled | undefined =
        constant || !(inCode || this.#startsCode(at)) ? undefined : this.#instruction(at);
      const statement = code
        ? { length: code.instruction.length, operation: code.instruction.mnemonic, operands: code.operands }
        : { operation: "DC", ...(constant ?? this.#string(at) ?? this.#hexadecimal(at)) };
      statements.push({ address: this.#run.address + at, ...statement });
      inCode = code !== undefined && code.instruction.mask !== 15;
      at += statement.length;
    }
    return statements;
  }

  /** How many bytes from here, up to `most`, are free of labels and address constants. */
  #room(at: number, most: number): number {
    const { address, bytes } = this.#run;
    let room = 1;
    while (
      room < most &&
      at + room < bytes.length &&
      !this.#labels.has(address + at + room) &&
      !this.#constants.has(address + at + room)
    )
      room++;
    return room;
  }

  #addressConstant(at: number): { length: number; operands: string } | undefined {
    const address = this.#run.address + at;
    const constant = this.#constants.get(address);
    if (constant === undefined) return undefined;
    const { type, length, expression } = constant;
    const implied = length === this.#model.addressLength && address % length === 0;
    return { length, operands: `${type}${implied ? "" : `L${length}`}(${expression})` };
  }

  #instruction(at: number): Disassembled | undefined {
    const address = this.#run.address + at;
    const named = new Set<number>();
    const code = disassemble(this.#model, this.#run.bytes, at, (_, offset) => {
      const constant = this.#model.baseRegisters ? undefined : this.#constants.get(address + offset);
      if (constant?.length !== 2) return undefined;
      named.add(offset);
      return constant.expression;
    });
    if (!code?.exact || address % 2 !== 0) return undefined;
    for (let i = 0; i < code.instruction.length; i++)
      if (this.#constants.has(address + i) && !named.has(i)) return undefined;
    return code;
  }

  #startsCode(at: number): boolean {
    if (this.#string(at)) return false;
    for (let count = 0, next = at; count < CONVINCING_RUN && next < this.#run.bytes.length; count++) {
      const code = this.#instruction(next);
      if (code === undefined) return false;
      if (code.instruction.mask === 15 || code.instruction.mnemonic === "HB") return true;
      next += code.instruction.length;
    }
    return true;
  }

  #string(at: number): { length: number; operands: string } | undefined {
    const [text] = PLAIN.exec(fromEbcdic(this.#run.bytes, at, at + this.#room(at, LONGEST_STRING))) ?? [""];
    return text.length < SHORTEST_STRING ? undefined : { length: text.length, operands: `C'${text}'` };
  }

  #hexadecimal(at: number): { length: number; operands: string } {
    const room = this.#room(at, BYTES_PER_LINE);
    let length = 1;
    while (length < room && !this.#string(at + length) && !this.#startsCode(at + length)) length++;
    return { length, operands: `X'${hexBytes(this.#run.bytes.subarray(at, at + length))}'` };
  }
}
