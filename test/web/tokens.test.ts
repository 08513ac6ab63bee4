import fc from "fast-check";
import { expect, test } from "vitest";
import { tokensOf } from "../../src/web/editor/tokens.js";

const pieces = (line: string, previous = "") =>
  tokensOf(line, previous).map(({ kind, from, to }) => `${kind} ${line.slice(from, to).trim()}`);

test.for([
  ["LOOP1    LA    R1,4(R2) Add 4", ["name LOOP1", "operation LA", "number 4", "remark Add 4"]],
  ["* LA 1,2", ["remark * LA 1,2"]],
  ["\tDC\tCL8'A B',X'00'\tit's so", ["operation DC", "string CL8'A B'", "string X'00'", "remark it's so"]],
  [" MVC A(L'B),C it's so", ["operation MVC", "remark it's so"]],
  [" AIF (&N EQ 1).END", ["operation AIF", "variable &N", "number 1"]],
] as const)("%s", ([line, expected]) => {
  expect(pieces(line)).toEqual(expected);
});

test("a continued string goes on in column 16", () => {
  const first = `${"         DC    C'ONE ".padEnd(71, "E")}XSEQ00010`;
  expect(pieces(first).slice(-2)).toEqual(["mark X", "sequence SEQ00010"]);
  expect(pieces("               TWO 2' remark", first)).toEqual(["string TWO 2'", "remark remark"]);
});

test("the pieces of any line lie within it, in order", () => {
  const line = fc.string({ unit: fc.constantFrom(..."AL1 '&*,(\t"), maxLength: 90, size: "max" });
  fc.assert(
    fc.property(line, line, (text, previous) => {
      const edges = [0, ...tokensOf(text, previous).flatMap(({ from, to }) => [from, to]), text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    }),
    { numRuns: 2000 },
  );
});
