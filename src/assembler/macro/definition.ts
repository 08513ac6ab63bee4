// Macro definitions, and the matching of a call's operands to their parameters.
import { Fault, type Place } from "../../diagnostics/report.js";
import type { Problems } from "../problems.js";
import { divide } from "../source/fields.js";
import { fieldStart, placeOf, type Statement, SYMBOL } from "../source/statement.js";
import { Block } from "./block.js";

export interface Macro {
  readonly prototype: Statement;
  /** Each parameter's position in &SYSLIST, where 0 is the name field; or for a keyword, its standard value. */
  readonly parameters: ReadonlyMap<string, number | string>;
  /** Through the MEND. */
  readonly body: Block;
  readonly fromLibrary: boolean;
}

export interface Arguments {
  /** The name field, and then the positional operands. */
  readonly list: readonly string[];
  readonly keywords: ReadonlyMap<string, string> | undefined;
}

/** An operand of a call, before its variable symbols are replaced. */
export interface WrittenOperand {
  readonly keyword: string | undefined;
  readonly value: string;
  /** Of the value, within the operand field. */
  readonly offset: number;
}

const PARAMETER = /^(&[A-Z$#@_][\w$#@]*)(?:=(.*))?$/is;
const KEYWORD = /^([A-Z$#@_][\w$#@]*)=/i;

function operandParts(statement: Statement): string[] {
  const { operand } = statement;
  const { parts, unpaired } = divide(operand);
  if (unpaired === undefined) return operand === "" ? [] : parts;
  const what = operand[unpaired] === "'" ? "apostrophe" : "parenthesis";
  throw new Fault(placeOf(statement, "operand", unpaired, 1), `this ${what} has no partner`);
}

/** Reads the definition that runs from the MACRO at `start` to the MEND at `end`. */
export function readDefinition(
  block: Block,
  start: number,
  end: number,
  fromLibrary: boolean,
  problems: Problems,
): Macro {
  const { statements } = block;
  if (end === statements.length) throw new Fault(placeOf(statements[start]), "this macro definition has no MEND");
  let first = start + 1;
  while (statements[first].operation === "") first++;
  const prototype = statements[first];
  problems.reach(prototype);
  if (first === end || !SYMBOL.test(prototype.operation)) {
    throw new Fault(placeOf(prototype), "after MACRO comes the prototype, with the macro's name as its operation");
  }
  const parameters = new Map<string, number | string>();
  const add = (text: string, position: number, at: () => Place): boolean => {
    const [, spelling, standard] = PARAMETER.exec(text) ?? [];
    const name = spelling?.toUpperCase();
    if (name === undefined) problems.add(prototype, new Fault(at(), "a parameter is an ampersand and a symbol"));
    else if (parameters.has(name)) problems.add(prototype, new Fault(at(), `${name} is already a parameter`));
    else parameters.set(name, standard ?? position);
    return standard === undefined;
  };
  if (prototype.name !== "") add(prototype.name, 0, () => placeOf(prototype, "name"));
  let [position, offset] = [1, 0];
  for (const part of operandParts(prototype)) {
    if (part === "" || add(part, position, () => placeOf(prototype, "operand", offset, part.length))) position++;
    offset += part.length + 1;
  }
  return { prototype, parameters, body: new Block(statements.slice(first + 1, end + 1), problems), fromLibrary };
}

export function writtenOperands(call: Statement): WrittenOperand[] {
  let next = 0;
  return operandParts(call).map((part) => {
    const keyword = KEYWORD.exec(part)?.[1];
    const skipped = keyword === undefined ? 0 : keyword.length + 1;
    const offset = next + skipped;
    next += part.length + 1;
    return { keyword, value: part.slice(skipped), offset };
  });
}

/** Pairs the operands, whose `values` have had their variable symbols replaced, with the macro's parameters. */
export function bindArguments(
  macro: Macro,
  call: Statement,
  written: readonly WrittenOperand[],
  values: readonly string[],
  problems: Problems,
): Arguments {
  const list = [call.name[0] === "." ? "" : call.name];
  let keywords: Map<string, string> | undefined;
  const folded = macro.fromLibrary && isInLowerCase(call) && !isInLowerCase(macro.prototype);
  for (let i = 0; i < written.length; i++) {
    const { keyword, offset } = written[i];
    const value = folded
      ? values[i].replace(/(?<!\bl)'[^']*'|[a-z]+/g, (part) => (part[0] === "'" ? part : part.toUpperCase()))
      : values[i];
    if (keyword === undefined) {
      list.push(value);
      continue;
    }
    const name = `&${keyword.toUpperCase()}`;
    const at = (): Place => placeOf(call, "operand", offset - keyword.length - 1, keyword.length);
    if (typeof macro.parameters.get(name) !== "string") {
      const known = [...macro.parameters].flatMap(([each, standard]) =>
        typeof standard === "string" ? each.slice(1) : [],
      );
      const message = `${call.operation} has no keyword ${keyword}, so this is a positional operand`;
      problems.warn(call, at(), message, ...problems.suggest(keyword.toUpperCase(), known));
      list.push(`${keyword}=${value}`);
    } else if (keywords?.has(name)) {
      throw new Fault(at(), `the keyword ${keyword} is given twice`);
    } else {
      keywords ??= new Map();
      keywords.set(name, value);
    }
  }
  return { list, keywords };
}

/** A library macro compares its operands with capitals, which a program in lower case would never match. */
function isInLowerCase(statement: Statement): boolean {
  const first = statement.file.lines[statement.line][fieldStart(statement, "operation")];
  return first >= "a" && first <= "z";
}

/** The members of `(A,B,C)`. Any other operand is a list of one. */
export function sublist(operand: string): readonly string[] {
  if (operand[0] !== "(" || operand[operand.length - 1] !== ")") return [operand];
  const { parts, unpaired } = divide(operand.slice(1, -1));
  return unpaired === undefined ? parts : [operand];
}
