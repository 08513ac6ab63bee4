import fc from "fast-check";
import { expect, test } from "vitest";
import { PREPARED } from "../../src/assembler/generated/prepared.js";
import { parseOperands } from "../../src/assembler/syntax/outlines.js";
import { PARSERS } from "../../src/assembler/syntax/parser.js";
import { parseShape, type Start } from "../../src/assembler/syntax/shapes.js";

function outcome(parse: typeof parseOperands, operand: string) {
  const file = { name: "test.asm", lines: [` X ${operand}`] };
  const statement = { file, line: 0, ordinal: 0, name: "", operation: "X", operand, operandAt: 3 };
  try {
    return parse(operand, { ...statement, joints: undefined, hasVariables: false, origin: undefined });
  } catch (fault) {
    return fault.diagnostic;
  }
}

test("the short cut by outline agrees with the lexer", () => {
  const piece = fc.constantFrom(..."AXL1$,,(()+-*/='.é", "R12");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 7 }), (text) => {
      expect(outcome(parseOperands, text)).toEqual(outcome((...given) => PARSERS.operands.parse(...given), text));
    }),
    { numRuns: 3000 },
  );
});

test("the prepared trees are those of the grammar", () => {
  expect(Object.keys(PREPARED).length).toBeGreaterThan(50);
  for (const [key, tree] of Object.entries(PREPARED)) {
    const [start, ...kinds] = key.split(" ");
    expect(parseShape(start as Start, kinds.join(" "))).toEqual({ tree: JSON.parse(tree as string).tree });
  }
});
