// Puts into words why a field does not parse.
import { Fault, type Note, type Place } from "../../diagnostics/report.js";
import { listed } from "../../diagnostics/words.js";
import type { Span } from "./shape-lexer.js";
import type { Start } from "./shapes.js";

interface Failure {
  readonly start: Start;
  readonly kinds: readonly string[];
  readonly words: readonly string[];
  readonly stuck: number;
  readonly expected: readonly string[];
  place(span: Span): Place;
}

// Where several kinds would do, the first of these that is among them speaks for all.
const BEGINNINGS: readonly (readonly [kind: string, words: string])[] = [
  ["sequence", "a sequence symbol"],
  ["term", "a term"],
  ["letter", "the type of a constant"],
  ["decimal", "a number"],
  ["quoted", "a value in apostrophes or parentheses"],
];

const SPOKEN = new Map([
  [",", "a comma"],
  ["\u00a0", "a no-break space"],
]);

function expectation(expected: readonly string[]): string {
  const beginning = BEGINNINGS.find(([kind]) => expected.includes(kind));
  if (beginning) return beginning[1];
  const sequels = [
    ...(expected.includes("+") ? ["an operator"] : []),
    ...(expected.includes(",") ? ["a comma"] : []),
    ...(expected.includes(")") ? ["a closing parenthesis"] : []),
  ];
  return sequels.length > 0 ? listed(sequels, "or") : "the end of the operand";
}

export function syntaxFault({ start, kinds, words, stuck, expected, place }: Failure): Fault {
  const at = place({ from: stuck, to: stuck + 1 });
  if (stuck >= words.length) {
    if (expected.includes("text")) return new Fault(at, "the string has no closing apostrophe");
    const notes = kinds.at(-1) === "," ? [{ message: "a blank ends the operands; what follows it is a remark" }] : [];
    return new Fault(at, `the operand ends too soon: expected ${expectation(expected)}`, ...notes);
  }
  const text = words[stuck];
  if (kinds[stuck] === "stray" && /^[XBC]?'(?:[^']|'')*$/i.test(text)) {
    return new Fault(at, "the closing apostrophe is missing");
  }
  const found = kinds[stuck] === "stray" ? text[0] : text;
  const message = found === ")" && !expected.includes("term") ? "this parenthesis closes nothing" : undefined;
  return new Fault(
    { ...at, width: Math.min(at.width ?? 1, found.length) },
    message ?? `expected ${expectation(expected)}, not ${SPOKEN.get(found) ?? found}`,
    ...advice(start, found, words[stuck - 1] ?? ""),
  );
}

function advice(start: Start, found: string, previous: string): Note[] {
  if (/["‘’“”]/.test(found)) return [{ message: "a string stands between plain apostrophes: C'TEXT'" }];
  if (start !== "operands" || found !== "'") return [];
  if (/^\d*[A-Z](L\d+)?$/i.test(previous))
    return [{ message: `a literal begins with an equals sign: =${previous}'…'` }];
  return [{ message: "a self-defining term begins with its type: C'A', X'C1' or B'1'" }];
}
