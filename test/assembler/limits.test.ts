import { expect, test } from "vitest";
import { assembled, cards } from "./support.js";

/** Spreads a long statement over continuation cards. */
const continued = (statement: string) =>
  [statement.slice(0, 71), ...(statement.slice(71).match(/.{1,56}/g) ?? [])].join(`X\n${" ".repeat(15)}`);

const DOUBLING =
  " MACRO /  TWICE &N /  AIF (&N EQ 0).END / &M SETA &N-1 /  TWICE &M /  TWICE &M / .END MEND /  TWICE 40";

test.each([
  ["recursion", " MACRO /  AGAIN /  AGAIN /  AGAIN /  MEND /  AGAIN", "nested deeper than the limit of 1,000"],
  ["a loop in a macro", " MACRO /  SPIN / .L AGO .L /  MEND /  SPIN", "the ACTR count has run out"],
  ["a loop in open code", ".L AGO .L", "the ACTR count has run out"],
  ["a loop that renews its count", ".L ACTR 5 /  AGO .L", "the limit of 3,000,000 steps"],
  [
    "a loop over long values",
    "&C SETC (4000)'A' / .L ACTR 5 /  AIF ('&C.X' LT '&C.Y').L",
    "the limit of 3,000,000 steps",
  ],
  ["output", " ACTR 999999999 / .L DS 0C /  AGO .L", "the limit of 250,000 cards"],
  ["a tree of calls", DOUBLING, "the limit of 250,000 cards"],
  [
    "a string",
    "&C SETC 'A' / .L ANOP / &C SETC '&C&C' / &I SETA &I+1 /  AIF (&I LT 99).L",
    "the limit of 4,096 characters",
  ],
  ["an operand", " MACRO /  GROW &X /  GROW &X&X /  MEND /  GROW A", "the limit of 16,384 characters"],
  ["a subscript", "&A(1000001) SETA 1", "from 1 to 1,000,000"],
  ["text", `P START${" /  DC 60000XL256'0' /  ORG P".repeat(5)}`, "the limit of 64 MiB"],
  ["a literal", " L 1,=8388608XL256'0,0'", "the location counter would pass"],
  ["nesting", continued(` DC A(${"(".repeat(3000)}1${")".repeat(3000)})`), "the limit of 2,000 terms and signs"],
  ["a sum", continued(` LA 1,0${"+1".repeat(1000)}`), "the limit of 2,000 terms and signs"],
  ["continuation", continued(` DC C'${"A".repeat(20_000)}'`), "the limit of 16,384 characters"],
  ["a symbol", `${"A".repeat(64)} DS F`, "at most 63 characters"],
])("%s meets a limit", (_, source, message) => {
  const { diagnostics, told } = assembled(cards(source));
  expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining(message) }]);
  expect(told.length).toBeLessThan(2000);
});

test("a flood of errors is cut off", () => {
  const { diagnostics } = assembled(" LR 1\n".repeat(10_100));
  expect(diagnostics).toHaveLength(10_001);
  expect(diagnostics.at(-1)?.message).toContain("gave up");
});

test("the deepest expression and the longest chain of EQUs do not overflow the stack", () => {
  expect(assembled(cards(continued(` DC AL1(${"(".repeat(990)}1${")".repeat(990)})`))).text).toBe("01");
  const chain = Array.from({ length: 20_000 }, (_, i) => `S${i} EQU S${i + 1}+1`).join(" / ");
  expect(assembled(cards(`${chain} / S20000 EQU 0 /  DC H'0',Y(S0)`)).text).toBe("00004E20");
});
