// The arithmetic that is done with doubles, against BigInt. Quotients are aimed at whole numbers, where rounding tells.
import { expect, test } from "vitest";
import { MODELS } from "../../../src/isa/models.js";
import { Cpu } from "../../../src/machine/large/cpu.js";
import * as big from "../../../src/machine/large/units/big-decimal.js";
import * as decimal from "../../../src/machine/large/units/decimal.js";
import { productHigh, quotient } from "../../../src/machine/large/units/fixed.js";
import { divideLong, multiplyFloat } from "../../../src/machine/large/units/float-multiply.js";
import { NO_CHANNELS } from "./support/machine.js";
import { seeded } from "./support/random.js";
import { fixedWord, packedField } from "./support/values.js";

const CASES = Number(process.env.SPECTRA70_CASES ?? 20_000);
const cpu = new Cpu(
  MODELS[45],
  new Uint8Array(16384),
  () => NO_CHANNELS,
  () => {},
);
const random = seeded(70);
const word = (value: bigint) => Number(BigInt.asIntN(32, value));
const wrong = (check: () => unknown) => Array.from({ length: CASES }, check).filter(Boolean).slice(0, 5);

test("64-bit products and quotients are exact", () => {
  const faults = wrong(() => {
    const [a, divisor] = [BigInt(fixedWord(random)), BigInt(fixedWord(random) || 1)];
    const dividend = a * divisor + random.pick([0n, 1n, -1n, divisor - 1n, divisor, -divisor]);
    const expected = dividend / divisor;
    cpu.raised = 0;
    const found = quotient(cpu, word(dividend >> 32n), word(dividend), Number(divisor));
    const divided = BigInt(word(expected)) === expected ? BigInt(found) === expected && !cpu.raised : cpu.raised;
    return (!divided || productHigh(Number(a), Number(divisor)) !== word((a * divisor) >> 32n)) && [dividend, divisor];
  });
  expect(faults).toEqual([]);
});

test("long products and quotients are the exact ones, cut to 14 digits", () => {
  const fraction = () => BigInt.asUintN(56, (BigInt(fixedWord(random)) << 32n) + BigInt(fixedWord(random))) || 1n;
  const leading = (value: bigint) => value.toString(16).padEnd(14, "0").slice(0, 14);
  const result = (operate: typeof divideLong, a: bigint, b: bigint) => {
    const high = (value: bigint) => 0x40000000 | word(value >> 32n);
    cpu.scratchPad[0] = high(a);
    operate(cpu, 0, high(a), word(a), high(b), word(b), 0);
    return leading((BigInt(cpu.scratchPad[0] & 0xffffff) << 32n) | BigInt(cpu.scratchPad[1] >>> 0));
  };
  const faults = wrong(() => {
    const [a, b] = [fraction(), fraction()];
    const product = leading(a * b);
    const dividend = random.chance(50) ? BigInt(`0x${product}`) : a;
    const divided = result(divideLong, dividend, b) === leading((dividend << 120n) / b);
    return (!divided || result(multiplyFloat, a, b) !== product) && [a, b];
  });
  expect(faults).toEqual([]);
});

test("decimal arithmetic in doubles agrees with its full definition", () => {
  const faults = wrong(() => {
    const pair = random.pick([
      [decimal.addDecimal, big.addBig],
      [decimal.compareDecimal, big.compareBig],
      [decimal.multiplyDecimal, big.multiplyBig],
      [decimal.divideDecimal, big.divideBig],
    ]);
    const [a, b] = [16, random.pick([4, 16])].map((most) => packedField(random, 1 + random.below(most)));
    const factor = random.below(3) - 1;
    const [quick, full] = pair.map((operate) => {
      cpu.memory.set([...a, ...b]);
      cpu.raised = 0;
      return `${operate(cpu, 0, a.length, a.length, b.length, factor)} ${cpu.raised} ${cpu.memory.subarray(0, 32)}`;
    });
    return quick !== full && [pair[0].name, a, b];
  });
  expect(faults).toEqual([]);
});
