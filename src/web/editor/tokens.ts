// Cuts a line of source into the pieces that the editor colours.
import { operandEnd } from "../../assembler/source/fields.js";

interface Token {
  readonly kind: "name" | "operation" | "remark" | "string" | "number" | "variable" | "mark" | "sequence";
  readonly from: number;
  readonly to: number;
}

const MARK = 71;
const CONTINUE = 15;
const CONDITIONAL = /^(AIF|SET[ABC])$/i;
/** Symbols and attributes are matched only so that their digits and apostrophes are passed over. */
const TERM =
  /(?<variable>&[A-Z$#@_][\w$#@]*)|[LTKNSI]'(?=[A-Z$#@_&*=])|(?<string>(?:[A-Z](?:L\d+)?)?'[^']*'?)|(?<number>\d+)|[\w$#@]+/gi;

const isContinued = (line: string): boolean => !line.includes("\t") && (line[MARK] ?? " ") !== " ";

export function tokensOf(line: string, previous: string): Token[] {
  const tokens: Token[] = [];
  const add = (kind: Token["kind"], from: number, to: number): void => {
    if (from < to) tokens.push({ kind, from, to });
  };
  const end = line.includes("\t") ? line.length : Math.min(line.length, MARK);
  const text = line.slice(0, end).replaceAll("\t", " ");
  const goesOn = isContinued(previous) && text.slice(0, CONTINUE).trim() === "";
  if (/^\.?\*/.test(goesOn ? previous : text)) add("remark", 0, end);
  else {
    const [head = "", name = "", gap = "", operation = ""] = (goesOn ? /^ */ : /^(\S*)( *)(\S*) */).exec(text) ?? [];
    add("name", 0, name.length);
    add("operation", name.length + gap.length, name.length + gap.length + operation.length);
    const inString = goesOn && previous.slice(0, MARK).split("'").length % 2 === 0;
    const operands = (inString ? "'" : "") + text.slice(head.length);
    const from = head.length - Number(inString);
    const length = operandEnd(operands, CONDITIONAL.test(operation));
    for (const { groups = {}, index, 0: term } of operands.slice(0, length).matchAll(TERM)) {
      const kind = (["variable", "string", "number"] as const).find((candidate) => groups[candidate]);
      if (kind) add(kind, Math.max(head.length, from + index), from + index + term.length);
    }
    add("remark", from + length, end);
  }
  if (isContinued(line)) add("mark", MARK, MARK + 1);
  if (end === MARK) add("sequence", MARK + 1, line.length);
  return tokens;
}
