import { expect, test } from "vitest";
import { parseHexBytes } from "../../src/codes/hex.js";
import { disassemble } from "../../src/isa/disassemble.js";
import { MODELS, type ModelNumber } from "../../src/isa/models.js";

test.each([
  [15, 26],
  [25, 31],
  [45, 144],
])("the 70/%i has %i instructions, each with an op code of its own", (model, count) => {
  expect(new Set(MODELS[model as ModelNumber].instructions.map(({ opCode }) => opCode)).size).toBe(count);
});

test.each([
  [45, "1812", "LR 1,2", true],
  [45, "5810F010", "L 1,16(,15)", true],
  [45, "58120010", "L 1,16(2)", true],
  [45, "4780C004", "BE 4(,12)", true],
  [45, "07FE", "BR 14", true],
  [45, "92C11000", "MVI 0(1),X'C1'", true],
  [45, "FA2410002000", "AP 0(3,1),0(5,2)", true],
  [45, "1D56", "DR 5,6", false],
  [45, "88210004", "SRL 2,4", false],
  [25, "FA22238F241E", "AP 911(3,2),1054(3,2)", true],
  [15, "D209008207D0", "MVC X'0082'(10),X'07D0'", true],
  [15, "E33104B004FF", "WR 3(1),X'04B0',X'04FF'", true],
])("70/%i: %s is %s", (model, bytes, text, exact) => {
  const found = disassemble(MODELS[model as ModelNumber], parseHexBytes(bytes), 0);
  expect([`${found?.instruction.mnemonic} ${found?.operands}`, found?.exact]).toEqual([text, exact]);
});

test("an op code that the model lacks, or a cut instruction, is nothing", () => {
  expect(disassemble(MODELS[15], parseHexBytes("1812"), 0)).toBeUndefined();
  expect(disassemble(MODELS[45], parseHexBytes("5810"), 0)).toBeUndefined();
});
