// ISEQ. It looks at the cards as they were read, so it is checked before anything is assembled.
import { compareEbcdic } from "../../codes/ebcdic.js";
import type { Problems } from "../problems.js";
import { placeAt, placeOf, type Statement } from "../source/statement.js";

export function checkSequence(statements: readonly Statement[], problems: Problems): void {
  let checking: { from: number; to: number; file: Statement["file"] } | undefined;
  let last: string | undefined;
  for (const statement of statements) {
    const { file, line, joints, operation, operand } = statement;
    if (operation === "ISEQ") {
      const [, from, to] = (/^(\d+),(\d+)$/.exec(operand) ?? []).map(Number);
      checking = from >= 1 && from <= to && to <= 80 ? { from, to, file } : undefined;
      last = undefined;
      if (checking || /^,?$/.test(operand)) continue;
      problems.warn(
        statement,
        placeOf(statement, "operand"),
        "ISEQ takes the first and last columns to check, or nothing",
      );
    }
    if (checking?.file !== file) continue;
    const { from, to } = checking;
    for (const index of [line, ...(joints ?? []).map((joint) => joint.line)]) {
      const number = file.lines[index].slice(from - 1, to).padEnd(to - from + 1);
      if (number.trim() === "") continue;
      if (last !== undefined && compareEbcdic(number, last) <= 0) {
        const at = placeAt(file, index, from - 1, number.length);
        problems.warn(statement, at, `this card is out of sequence: it follows ${last.trim()}`);
      }
      last = number;
    }
  }
}
