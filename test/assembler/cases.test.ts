// Each file under cases/ is a program that says what should become of it:
//
//            L     1,WORD        -> 5810F010       the bytes of this line
//   WORD     DS    F             -> @10            its address; bytes may follow
//            DR    5,6
//   *              ^ error: must be even           a message for the line above, in the caret's column
//
// A first line of "* model 15" chooses the machine.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { AssembledProgram } from "../../src/assembler/assemble.js";
import { hexBytes } from "../../src/codes/hex.js";
import { MODELS } from "../../src/isa/models.js";
import { ROOT } from "../support/command.js";
import { assembled } from "./support.js";

const CASES = join(ROOT, "test/assembler/cases");

function expectedMessages(lines: string[]) {
  let line = 0;
  return lines.flatMap((text, i) => {
    const [, indent, severity, message] = /^(\* *(?=\^)|\*(?=<)).\s(error|warning): (.*)/.exec(text) ?? [];
    if (severity === undefined) line = i + 1;
    // "*<" points at column 1.
    const column = text[1] === "<" ? 1 : indent?.length + 1;
    return severity ? { line, column, severity, message: expect.stringContaining(message) } : [];
  });
}

/** The storage of a line. Its literals come later, and are left out. */
function storageOf(programs: AssembledProgram[], line: number) {
  const { module, lines } = programs.find(({ lines }) => lines().some(({ at }) => at.line === line)) ?? programs[0];
  const all = lines();
  const from = all.findIndex(({ at }) => at.line === line);
  const to = all.findIndex(({ at }, i) => i > from && at.line !== line);
  const own = from < 0 ? [] : all.slice(from, to < 0 ? undefined : to);
  const runs = module.segments.flatMap(({ text }) => text);
  const bytes = own.map(({ section, address, length }) => {
    const run = runs.findLast(
      (r) => r.section === section && r.address <= address && address < r.address + r.bytes.length,
    );
    return run ? hexBytes(run.bytes.subarray(address - run.address, address - run.address + length)) : "";
  });
  return { line, address: own[0]?.address, bytes: bytes.join("") };
}

const names = readdirSync(CASES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".asm"));

test.each(names.sort())("%s", (name) => {
  const source = readFileSync(join(CASES, name), "utf8");
  const lines = source.split(/\r?\n/);
  const { programs, diagnostics } = assembled(source, { model: MODELS[/^\* model (\d+)/.exec(source)?.[1] ?? 45] });
  const messages = expectedMessages(lines);
  const told = diagnostics.map(({ at, severity, message }) => ({
    line: at?.line,
    column: at?.column,
    severity,
    message,
  }));
  const byPlace = (a, b) => a.line - b.line || a.column - b.column;
  expect(told.sort(byPlace)).toEqual(messages);
  const claims = lines.flatMap((text, i) => {
    const [claim, address, bytes = ""] = / -> (?:@([\dA-F]+) ?)?([\dA-F ]+)?/.exec(text) ?? [];
    if (claim === undefined) return [];
    const located = address ? { address: Number.parseInt(address, 16) } : {};
    return { line: i + 1, ...located, bytes: bytes.replaceAll(" ", "") };
  });
  expect(claims.map(({ line }) => storageOf(programs, line))).toMatchObject(claims);
  expect(claims.length + messages.length).toBeGreaterThan(0);
});
