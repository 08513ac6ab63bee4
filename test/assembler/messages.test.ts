import { expect, test } from "vitest";
import { assembled, cards } from "./support.js";

const told = (source: string, options = {}) => assembled(cards(source), options).told;

test("an address out of reach shows the nearest USING", () => {
  expect(told("P START 0 /  USING P,15 /  L 3,P+4107")).toBe(`\
test.asm:3:6: error: no base register reaches P+4107, at X'00100B'
    3 |  L 3,P+4107
      |      ^^^^^^
test.asm:2:2: note: the nearest USING ends 12 bytes short
    2 |  USING P,15
      |  ^^^^^
`);
});

const INNER = " MACRO\n INNER &R\n LR &R,1\n MEND";
const NESTED = " MACRO /  OUTER /  INNER 16 /  MEND /  OUTER";

test("an error in an expansion shows the model, what it became, and the calls", () => {
  expect(told(`${INNER} / ${NESTED}`)).toBe(`\
test.asm:3:5: error: a register must be from 0 to 15, not 16
    3 |  LR &R,1
      |     ^^^^
note: the statement became: LR 16,1
test.asm:7:2: note: in this call of INNER
    7 |  INNER 16
      |  ^^^^^
test.asm:9:2: note: in this call of OUTER
    9 |  OUTER
      |  ^^^^^
`);
});

test("an error in a library macro is told at the user's own line", () => {
  expect(told(NESTED, { members: { INNER } }).match(/^\S.*/gm)).toEqual([
    "test.asm:5:2: error: a register must be from 0 to 15, not 16",
    "INNER.mac:3:5: note: it comes from this model statement",
    "note: the statement became: LR 16,1",
    "test.asm:3:2: note: in this call of INNER",
  ]);
});

test.each([
  ["A DS F / A DS F", "test.asm:1:1: note: it was first defined here"],
  ["TOTAL DS F /  DC A(TOTLA)", "did you mean TOTAL?"],
  [" MCV 0(1,1),0(1)", "did you mean MVC?"],
  ["LR 1,2", "put a blank before it"],
  [" LR R1,2", "R1 EQU 1"],
  [" DC A($P)", "--model 15"],
  [" L 1,F'1'", "a literal begins with an equals sign"],
  [" DC C“A”", "plain apostrophes"],
  [" EXTRN X /  L 1,X", "load its address from an address constant"],
  [" CXD", "external dummy sections"],
  ["//STEP EXEC ASMFC", "job control"],
])("%j is told: %s", (source, advice) => {
  expect(told(source)).toContain(advice);
});

test("errors come in the order of the source, whichever pass finds them", () => {
  const { diagnostics } = assembled(cards(" L 1,NONE /  DC Q'1' /  LR 1 /  OOPS"));
  expect(diagnostics.map(({ at }) => at?.line)).toEqual([1, 2, 3, 4]);
});

test.each([
  "P START 0 /  USING P,R12 /  B P /  B P",
  "BAD DC F'1 /  DC A(BAD) /  DS (BAD)C / SAME EQU BAD",
  ".L ANOP / &I SETA &I+1 /  OOPS /  AIF (&I LT 9).L",
])("one fault is one message in %j", (source) => {
  expect(assembled(cards(source)).diagnostics).toHaveLength(1);
});
