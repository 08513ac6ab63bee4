// Run by the build, not by the assembler. It makes a module with the trees of the commonest shapes, so that a small
// program need not wait for nearley to warm up. Any other shape is parsed when it is met, with the same result.
import { PARSERS } from "./parser.js";
import { parseShape, type Start } from "./shapes.js";

const ADDRESSES = [
  "A",
  "A+A",
  "A-A",
  "*+A",
  "*-A",
  "A(A)",
  "A(,A)",
  "A(A,A)",
  "A+A(A)",
  "A(L'A)",
  "A+A(L'A)",
  "A(L'A,A)",
];
const CONSTANTS = ["F", "1F", "CL1", "1CL1", "E"].flatMap((head) => [head, `${head}'1'`]);
const FIRSTS = ["A", "A+A", "A(A)", "A+A(A)", "A(A,A)"];
const SECONDS = ["A", "A+A", "A(A)", "=F'1'", "=CL1'A'"];

const EXAMPLES: Partial<Record<Start, string[]>> = {
  operands: [
    ...["", "*", "*,A", "*-A", "A,A,A", "A,A,A(A)", "A,A,A,A", "A,A,A+A", "A,L'A", "A(A),A,A", "A(A),A,A+A"],
    ...ADDRESSES.flatMap((address) => [address, `A,${address}`]),
    ...FIRSTS.flatMap((first) => SECONDS.map((second) => `${first},${second}`)),
    ...["A,=A(A)", "A,=E'1'", "A(A,A),A(A,A)", "A(A),A(A)", "A+A(A),A+A(A)"],
  ],
  constants: [...CONSTANTS, "F'1',F'1'", "A(A)", "A(A+A)", "A(A-A)", "AL1(A)", "A(A,A)"],
};

export function preparedModule(): string {
  const entries = Object.entries(EXAMPLES).flatMap(([start, texts]) =>
    texts.map((text) => {
      const shape = PARSERS[start as Start].shapeOf(text);
      return [`${start} ${shape}`, JSON.stringify(parseShape(start as Start, shape))];
    }),
  );
  const table = JSON.stringify(Object.fromEntries(entries));
  return `export const PREPARED: Record<string, string | undefined> = ${table};\n`;
}
