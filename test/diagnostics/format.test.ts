import { expect, test } from "vitest";
import { formatDiagnostic, formatPlace } from "../../src/diagnostics/format.js";
import { nearSpelling } from "../../src/diagnostics/spelling.js";

test("an error shows its line, a caret and its notes", () => {
  const at = { file: "pay.asm", line: 41, column: 6, width: 5, text: " L 3,RATES" };
  const notes = [{ message: "look here", at: { file: "pay.asm", line: 3 } }];
  expect(formatDiagnostic({ severity: "error", message: "too far", at, notes }).split("\n")).toEqual([
    "pay.asm:41:6: error: too far",
    "   41 |  L 3,RATES",
    "      |      ^^^^^",
    "pay.asm:3: note: look here",
    "",
  ]);
});

test("decks go by card and tapes by block", () => {
  expect(formatPlace({ file: "a.obj", card: 3, column: 9 })).toBe("a.obj: card 3");
  expect(formatPlace({ file: "a.tap", block: 2, card: 7 })).toBe("a.tap: block 2, card 7");
});

test("a file cannot steer the terminal", () => {
  const at = { file: "\x1b[2J", line: 1, column: 1, text: "\x9b31m\u202e" };
  const text = formatDiagnostic({ severity: "error", message: "\x07", at, notes: [] });
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});

test("a near spelling is one slip in a short name, and two in a long one", () => {
  expect(nearSpelling("RAETS", ["RATIO", "RATES"])).toBe("RATES");
  expect(nearSpelling("BALANSES", ["BALANCE"])).toBe("BALANCE");
  expect(nearSpelling("TAX", ["PAY"])).toBeUndefined();
  expect(nearSpelling("X", ["Y"])).toBeUndefined();
});
