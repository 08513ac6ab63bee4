// Evaluates the formulas of conditional assembly, and replaces the variable symbols in model statements.
import { compareEbcdic } from "../../codes/ebcdic.js";
import { Fault, type Note } from "../../diagnostics/report.js";
import { grouped } from "../../diagnostics/words.js";
import { LIMITS } from "../limits.js";
import type { FieldName, Statement } from "../source/statement.js";
import type { Binary, Formula, Joined, Substring, Unary, Variable } from "../syntax/conditional-tree.js";
import { type ParsedFormula, placeOfSpan } from "../syntax/parser.js";
import type { Span } from "../syntax/shape-lexer.js";
import { isSelfDefining, LARGEST_WORD, selfDefining, smallDecimal } from "../values.js";
import { attributesOf, integerAttribute } from "./attributes.js";
import { sublist } from "./definition.js";
import type { Frame, SetSymbol } from "./frame.js";
import type { Environment } from "./variables.js";

/** One field of one statement, in one expansion. */
export class Evaluator {
  readonly #environment: Environment;
  readonly #frame: Frame;
  readonly #statement: Statement;
  readonly #words: readonly string[];
  readonly #names: readonly string[];
  readonly #field: FieldName;
  readonly #offset: number;

  constructor(
    environment: Environment,
    frame: Frame,
    statement: Statement,
    { words, names }: ParsedFormula<unknown>,
    field: FieldName = "operand",
    offset = 0,
  ) {
    this.#environment = environment;
    this.#frame = frame;
    this.#statement = statement;
    this.#words = words;
    this.#names = names;
    this.#field = field;
    this.#offset = offset;
    environment.steps += words.length >> 4;
  }

  fault(span: Span, message: string, ...notes: Note[]): Fault {
    return new Fault(placeOfSpan(this.#statement, this.#words, span, this.#field, this.#offset), message, ...notes);
  }

  number(node: Formula): number {
    switch (node.kind) {
      case "term":
        return this.#toNumber(this.#words[node.from], node);
      case "group":
      case "plus":
        return this.number(node.inner);
      case "minus":
        return this.#checked(-this.number(node.inner), node);
      case "NOT":
        return ~this.number(node.inner);
      case "comparison":
        return Number(this.truth(node));
      case "+":
      case "-":
      case "*":
      case "/":
      case "AND":
      case "OR":
      case "XOR":
        return this.#checked(calculate(node.kind, this.number(node.left), this.number(node.right)), node);
      default: {
        const value = this.#value(node);
        return typeof value === "number" ? value : this.#toNumber(value, node);
      }
    }
  }

  truth(node: Formula): boolean {
    switch (node.kind) {
      case "group":
        return this.truth(node.inner);
      case "NOT":
        return !this.truth(node.inner);
      case "AND":
        return this.truth(node.left) && this.truth(node.right);
      case "OR":
        return this.truth(node.left) || this.truth(node.right);
      case "XOR":
        return this.truth(node.left) !== this.truth(node.right);
      case "comparison":
        return this.#compare(node);
      default:
        return this.number(node) !== 0;
    }
  }

  /** A number becomes its digits, without a sign. */
  text(node: Formula): string {
    if (node.kind === "term") throw this.fault(node, "a character value stands between apostrophes");
    const value = this.#value(node);
    return typeof value === "string" ? value : String(Math.abs(value));
  }

  /** The index among a SET symbol's values that a reference to it means. */
  element(symbol: SetSymbol, node: Variable): number {
    const { subscripts } = node;
    if (subscripts.length === (symbol.isArray ? 1 : 0)) return symbol.isArray ? this.#subscript(subscripts[0], 1) : 0;
    const name = this.#names[node.from];
    if (symbol.isArray) throw this.fault(node, `${name} is an array, and takes one subscript`);
    throw this.fault(node, `${name} is not an array`, {
      message: `for a parenthesis after its value, write ${name}.(`,
    });
  }

  #value(node: Formula): string | number {
    switch (node.kind) {
      case "variable":
        return this.#variable(node);
      case "attribute":
        return this.#attribute(node);
      case "model":
      case "string":
        return this.#join(node);
      case "substring":
        return this.#substring(node);
      case "concatenation":
        return this.#bounded(this.text(node.left) + this.text(node.right), node);
      case "repetition": {
        const [count, text] = [this.number(node.left), this.text(node.right)];
        if (count < 0) throw this.fault(node.left, `a duplication factor cannot be negative, as ${count} is`);
        return this.#bounded(text.repeat(Math.min(count, LIMITS.stringLength + 1)), node);
      }
      case "group":
        return this.#value(node.inner);
      default:
        return this.number(node);
    }
  }

  #compare({ left, right, operator }: Binary): boolean {
    let order: number;
    if (this.#isCharacters(left) || this.#isCharacters(right)) {
      const [a, b] = [left, right].map((side) => (side.kind === "term" ? this.#words[side.from] : this.text(side)));
      // The shorter string is the lesser, whatever it holds.
      order = a === b ? 0 : a.length - b.length || compareEbcdic(a, b) || (a < b ? -1 : 1);
    } else {
      order = this.number(left) - this.number(right);
    }
    const name = this.#names[operator];
    if (order === 0) return name === "EQ" || name === "LE" || name === "GE";
    return name === "NE" || name[0] === (order < 0 ? "L" : "G");
  }

  #isCharacters(node: Formula): boolean {
    const { kind } = node;
    if (kind === "group") return this.#isCharacters(node.inner);
    if (kind === "attribute") return this.#names[node.from] === "T'";
    return kind === "string" || kind === "substring" || kind === "concatenation" || kind === "repetition";
  }

  #join(node: Joined): string {
    const { parts, kind } = node;
    let joined = "";
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (part.kind !== "text") {
        joined += this.text(part);
        continue;
      }
      // A period after a variable symbol only marks its end.
      const text = this.#words[part.from];
      const own = i > 0 && text[0] === "." ? text.slice(1) : text;
      joined += kind === "string" && own.includes("''") ? own.replaceAll("''", "'") : own;
    }
    return this.#bounded(joined, node, kind === "string" ? LIMITS.stringLength : LIMITS.operandLength);
  }

  #substring({ whole, start, length }: Substring): string {
    const text = this.text(whole);
    const [first, count] = [this.number(start), length === null ? text.length : this.number(length)];
    if (count === 0) return "";
    if (first < 1) throw this.fault(start, `a substring begins at character 1 or later, not ${first}`);
    if (count < 0) throw this.fault(length ?? start, `the length of a substring cannot be negative, as ${count} is`);
    return text.slice(first - 1, first - 1 + count);
  }

  #variable(node: Variable): string | number {
    const name = this.#names[node.from];
    const frame = this.#frame;
    const { subscripts } = node;
    let operand = frame.parameter(name);
    let used = 0;
    if (operand === undefined && name === "&SYSLIST" && frame.expansion) {
      if (subscripts.length === 0) throw this.fault(node, "&SYSLIST needs a subscript");
      operand = frame.expansion.list[this.#subscript(subscripts[used++], 0)] ?? "";
    }
    operand ??= frame.symbols.has(name) ? undefined : this.#environment.systemVariable(name, frame);
    if (operand === undefined) {
      const symbol = this.#environment.setSymbol(name, frame);
      if (symbol === undefined) throw this.#undefined(name, node);
      const value = symbol.values[this.element(symbol, node)] ?? (symbol.type === "C" ? "" : 0);
      if (typeof value === "string") this.#environment.steps += value.length >> 6;
      return value;
    }
    this.#environment.steps += operand.length >> 6;
    for (; used < subscripts.length; used++) operand = sublist(operand)[this.#subscript(subscripts[used], 1) - 1] ?? "";
    return operand;
  }

  #undefined(name: string, node: Span): Fault {
    if (name === "&SYSNDX" || name === "&SYSLIST") return this.fault(node, `${name} has a value only within a macro`);
    const near = this.#environment.program.problems.suggest(name, this.#environment.namesIn(this.#frame));
    const notes = near.length > 0 ? near : [{ message: "for an ampersand itself, write &&" }];
    return this.fault(node, `the variable symbol ${name} is not defined`, ...notes);
  }

  #subscript(node: Formula, least: number): number {
    const index = this.number(node);
    if (index >= least && index <= LIMITS.subscript) return index;
    throw this.fault(node, `a subscript must be from ${least} to ${grouped(LIMITS.subscript)}, not ${index}`);
  }

  #attribute(node: Unary): string | number {
    const letter = this.#names[node.from][0];
    const { inner } = node;
    if (letter === "N" && inner.kind === "variable" && inner.subscripts.length === 0) {
      const name = this.#names[inner.from];
      if (name === "&SYSLIST" && this.#frame.expansion) return this.#frame.expansion.list.length - 1;
      const symbol =
        this.#frame.parameter(name) === undefined ? this.#environment.setSymbol(name, this.#frame) : undefined;
      if (symbol) return symbol.isArray ? Math.max(0, symbol.values.length - 1) : 0;
    }
    const operand = inner.kind === "term" ? this.#words[inner.from] : this.text(inner);
    if (letter === "K") return operand.length;
    if (letter === "N") return operand === "" ? 0 : sublist(operand).length;
    // A sublist has the attributes of its first member.
    const [first] = sublist(operand);
    const { program, operations } = this.#environment;
    if (letter === "D") return Number(program.symbols.entries.has(first.toUpperCase()));
    if (letter === "T" && (first === "" || isSelfDefining(first))) return first === "" ? "O" : "N";
    if (letter === "L" && isSelfDefining(first)) return 1;
    // An expression has those of the symbol that it begins with.
    const name = /^[A-Z$#@_][\w$#@]*(?=$|[-+*/(])/i.exec(first)?.[0].toUpperCase() ?? "";
    const attributes = attributesOf(name, program, operations);
    if (letter === "T") return attributes.type;
    const integer = attributes.length === undefined ? undefined : integerAttribute(attributes);
    const value =
      letter === "L" ? attributes.length : letter === "I" || integer === undefined ? integer : attributes.scale;
    if (value !== undefined) return value;
    const what = letter === "L" ? "length" : letter === "S" ? "scale" : "integer";
    throw this.fault(node, `${operand || "an omitted operand"} has no ${what} attribute that is known here`);
  }

  /** Characters count as a number if they are a self-defining term, or an absolute symbol that is already defined. */
  #toNumber(text: string, node: Span): number {
    const decimal = smallDecimal(text);
    if (decimal >= 0) return decimal;
    const symbol = this.#environment.program.symbols.entries.get(text.toUpperCase())?.value;
    if (symbol?.terms.length === 0) return symbol.offset;
    const value = isSelfDefining(text) || /^[+-]\d+$/.test(text) ? selfDefining(text) : undefined;
    if (typeof value === "number") return value;
    const wanted = "a self-defining term, or an absolute symbol that is already defined";
    throw this.fault(node, value ?? `${text} is not a number: arithmetic needs ${wanted}`);
  }

  #checked(result: number, node: Span): number {
    if (result > LARGEST_WORD || result < -LARGEST_WORD - 1) throw this.fault(node, "the value does not fit in a word");
    return result | 0;
  }

  #bounded(text: string, node: Span, limit: number = LIMITS.stringLength): string {
    if (text.length > limit)
      throw this.fault(node, `the text is longer than the limit of ${grouped(limit)} characters`);
    return text;
  }
}

function calculate(operator: Binary["kind"], left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right && Math.trunc(left / right);
    case "AND":
      return left & right;
    case "OR":
      return left | right;
    default:
      return left ^ right;
  }
}
