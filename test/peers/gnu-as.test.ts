// GNU as knows the System/360's encodings independently of our tables.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hexBytes } from "../../src/codes/hex.js";
import type { Instruction, Operand } from "../../src/isa/formats.js";
import { MODELS } from "../../src/isa/models.js";
import { assembled } from "../assembler/support.js";
import { workspace } from "../support/command.js";

const upTo = (max: number, min = 0) => fc.noBias(fc.integer({ min, max }));

function operand(format: Operand) {
  if (format.kind === "pair") return upTo(7).map((n) => 2 * n);
  if (format.kind === "float") return upTo(3).map((n) => 2 * n);
  if (format.kind !== "address") return upTo(format.kind === "byte" ? 255 : 15);
  const inner = format.index ? [upTo(15)] : format.length ? [upTo(2 ** format.length.bits, 1)] : [];
  return fc.tuple(upTo(4095), ...inner, upTo(15)).map(([displacement, ...rest]) => `${displacement}(${rest})`);
}

function expectAgreement(instructions: readonly Instruction[]) {
  const statements = instructions.flatMap(({ mnemonic, operands, length }) =>
    fc.sample(fc.tuple(...operands.map(operand)), 20).map((values) => ({ text: ` ${mnemonic} ${values}`, length })),
  );
  const source = statements.map(({ text }) => `${text}\n`).join("");
  const folder = workspace({ "all.s": source.toLowerCase() });
  execFileSync("s390x-linux-gnu-as", ["-m31", "all.s", "-o", "all.o"], { cwd: folder.folder });
  execFileSync("s390x-linux-gnu-objcopy", ["-O", "binary", "all.o", "all.bin"], { cwd: folder.folder });
  const paired = (digits: string) => {
    let end = 0;
    return statements.map(({ text, length }) => {
      end += 2 * length;
      return `${text} ${digits.slice(end - 2 * length, end)}`;
    });
  };
  expect(paired(assembled(`${source} END`).text)).toEqual(paired(hexBytes(folder.bytes("all.bin"))));
}

test("the 131 non-privileged instructions", () => {
  const instructions = MODELS[45].instructions.filter(({ privileged }) => !privileged);
  expect(instructions).toHaveLength(131);
  expectAgreement(instructions);
});

test("the extended branches", () => expectAgreement(MODELS[45].extendedBranches));
