// The first pass over a constant: its modifiers, the form of its values, and so its size.
import { firstUncodable } from "../../codes/ebcdic.js";
import type { Fault } from "../../diagnostics/report.js";
import { listed } from "../../diagnostics/words.js";
import { declareExternal } from "../externals.js";
import type { Operands } from "../operands.js";
import { unquote } from "../source/fields.js";
import type { ConstantSyntax, Expression, Operand } from "../syntax/tree.js";
import { smallDecimal } from "../values.js";
import { CONSTANT_TYPES, type ConstantType, LONGEST_AREA } from "./types.js";

export interface Constant {
  readonly syntax: ConstantSyntax;
  readonly type: ConstantType;
  readonly copies: number;
  /** The bits of each value, unless each is as long as it needs to be. */
  readonly width: number | undefined;
  readonly boundary: number;
  readonly scale: number;
  readonly exponent: number;
  /** The quoted values. An address constant has its own in the syntax. */
  readonly values: readonly string[];
  /** The length attribute. */
  readonly length: number;
  /** Of all the copies together. */
  readonly bits: number;
}

type Use = "DC" | "DS" | "literal";

const NO_VALUES: readonly string[] = [];

/** Measures one copy. */
export function measureConstant(operands: Operands, syntax: ConstantSyntax, use: Use): Constant {
  const type = typeOf(operands, syntax);
  const longest = use === "DS" && (type.letter === "C" || type.letter === "X") ? LONGEST_AREA : type.longest;
  const implied = type.letter === "A" ? operands.program.model.addressLength : type.length;
  const width = givenWidth(operands, syntax, type, longest) ?? (implied && 8 * implied);
  const { nominal } = syntax;
  if (nominal !== null && (nominal.addresses !== null) !== (type.family === "address")) {
    const marks = type.family === "address" ? "parentheses" : "apostrophes";
    throw operands.fault(nominal, `the value of a constant of type ${type.letter} stands between ${marks}`);
  }
  const values = nominal && !nominal.addresses ? quotedValues(operands, syntax, type) : NO_VALUES;
  let first = width ?? 8;
  let each = first * (nominal?.addresses?.length ?? Math.max(values.length, 1));
  if (width === undefined && nominal !== null) {
    each = 0;
    for (let i = values.length - 1; i >= 0; i--) {
      first = 8 * impliedLength(type, values[i]);
      if (first === 0) throw operands.fault(nominal, "the constant is empty");
      if (first > 8 * longest)
        throw operands.fault(
          nominal,
          `a constant of type ${type.letter} has at most ${longest} bytes, not ${first / 8}`,
        );
      each += first;
    }
  }
  return {
    syntax,
    type,
    copies: 1,
    width,
    boundary: syntax.length === null ? (implied ?? 1) : 1,
    scale: syntax.scale ? modifier(operands, syntax.scale, "scale", type, first) : 0,
    exponent: syntax.exponent ? modifier(operands, syntax.exponent, "exponent", type, first) : 0,
    values,
    length: Math.ceil(first / 8),
    bits: each,
  };
}

export function duplicate(single: Constant, operands: Operands, use: Use): Constant {
  const { syntax } = single;
  const least = use === "literal" ? 1 : 0;
  const copies = syntax.copies ? operands.number(syntax.copies, "a duplication factor", least, 2 ** 24 - 1) : 1;
  if (syntax.nominal === null && use !== "DS" && copies > 0) throw operands.fault(syntax, "the constant has no value");
  return copies === 1 ? single : { ...single, copies, bits: single.bits * copies };
}

export function typeOf(operands: Operands, syntax: ConstantSyntax): ConstantType {
  const letter = operands.words[syntax.type.from];
  const type = CONSTANT_TYPES.get(letter) ?? CONSTANT_TYPES.get(letter.toUpperCase());
  if (type !== undefined) return type;
  const note = { message: `the types are ${listed([...CONSTANT_TYPES.keys()])}` };
  throw operands.fault(syntax.type, `there is no type of constant ${letter}`, note);
}

export function typeAttribute(type: ConstantType, syntax: ConstantSyntax): string {
  return (syntax.length !== null && type.withLength) || type.letter;
}

/** The S' attribute: for a decimal constant, the digits after the point. */
export function scaleAttribute({ type, values, scale }: Constant): number {
  const point = type.family === "decimal" && values.length > 0 ? values[0].indexOf(".") : -1;
  return point < 0 ? scale : values[0].length - point - 1;
}

export function impliedLength({ family, needs }: ConstantType, value: string): number {
  if (needs === undefined) return value.length;
  return needs(family === "decimal" ? digitsOf(value).length : value.length);
}

/** Without sign and point. */
export function digitsOf(value: string): string {
  return smallDecimal(value) >= 0 ? value : value.replace(/\D/g, "");
}

function givenWidth(
  operands: Operands,
  { length }: ConstantSyntax,
  { letter }: ConstantType,
  longest: number,
): number | undefined {
  if (length === null) return undefined;
  const what = `the length of a constant of type ${letter}`;
  if (!length.inBits) return 8 * operands.number(length.amount, what, letter === "S" ? 2 : 1, longest);
  if (letter === "S" || letter === "V") throw operands.fault(length.amount, `${what} cannot be given in bits`);
  return operands.number(length.amount, `${what}, in bits,`, 1, 8 * longest);
}

function modifier(
  operands: Operands,
  node: Expression,
  which: "scale" | "exponent",
  { family, letter }: ConstantType,
  bits: number,
): number {
  if (family !== "fixed" && family !== "float")
    throw operands.fault(node, `a constant of type ${letter} takes no ${which} modifier`);
  if (which === "exponent") return operands.number(node, "the exponent modifier", -85, 75);
  const [least, most] = family === "fixed" ? [-187, 346] : [0, Math.max(0, 2 * Math.ceil(bits / 8) - 3)];
  return operands.number(node, "the scale modifier", least, most);
}

function quotedValues(operands: Operands, syntax: ConstantSyntax, type: ConstantType): string[] {
  const nominal = syntax.nominal ?? syntax;
  const inside = operands.words[nominal.from].slice(1, -1);
  if (type.form === undefined) {
    const stray = firstUncodable(inside);
    if (stray >= 0) throw operands.faultWithin(nominal, 1 + stray, `${inside[stray]} has no EBCDIC code`);
    return [unquote(inside)];
  }
  if (inside !== "" && smallDecimal(inside) >= 0 && type.letter !== "B") return [inside];
  const values = inside.split(",");
  let at = 1;
  for (const value of values) {
    checkForm(value, type, type.form, (index, message) => operands.faultWithin(nominal, at + index, message));
    at += value.length + 1;
  }
  return values;
}

function checkForm(
  value: string,
  type: ConstantType,
  form: RegExp,
  fault: (index: number, message: string) => Fault,
): void {
  const good = (form.exec(value) as RegExpExecArray)[0].length;
  if (good < value.length) {
    const stray = value[good] === " " ? "a blank" : value[good];
    const hexadecimal = type.family !== "digits" && /^[\dA-F]+$/i.test(value);
    const advice = hexadecimal ? `: type ${type.letter} is decimal, and type X hexadecimal` : "";
    throw fault(good, `${stray} cannot stand here in ${type.digits}${advice}`);
  }
  if (type.family === "digits" ? value === "" : !/^[+-]?\.?\d/.test(value)) throw fault(0, `expected ${type.digits}`);
}

/** The name in a V constant. */
export function externalName(operands: Operands, address: Operand): string {
  const node = operands.plain(address);
  if (node.kind !== "term") throw operands.fault(node, "a V constant holds an external name, and nothing else");
  return operands.words[node.from].toUpperCase();
}

/** Enters the names of a V constant in the external symbol dictionary. */
export function declareExternals({ type, syntax }: Constant, operands: Operands): void {
  if (type.letter !== "V") return;
  const { model } = operands.program;
  if (model.processor === "small") {
    throw operands.fault(syntax.type, `the ${model.name} has no V constants`, {
      message: "use EXTRN and an A constant",
    });
  }
  for (const address of syntax.nominal?.addresses ?? [])
    declareExternal(externalName(operands, address), "v", operands, address);
}
