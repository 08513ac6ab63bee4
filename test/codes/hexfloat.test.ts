import fc from "fast-check";
import { expect, test } from "vitest";
import { toHexFloat } from "../../src/codes/hexfloat.js";

const ratio = (numerator: bigint, denominator = 1n) => ({ negative: false, numerator, denominator });

test("the ends of the range", () => {
  expect(toHexFloat(ratio(16n ** 63n - 16n ** 57n), 4)).toBe(0x7fffffffn);
  expect(toHexFloat(ratio(16n ** 63n), 4)).toBeUndefined();
  expect(toHexFloat(ratio(1n, 16n ** 65n), 4)).toBe(0x00100000n);
  expect(toHexFloat(ratio(1n, 16n ** 66n), 4)).toBeUndefined();
});

test("the result is normalized, and within half a unit of the number", () => {
  const whole = fc.bigInt({ min: 1n, max: 10n ** 40n });
  fc.assert(
    fc.property(whole, whole, fc.integer({ min: 2, max: 8 }), (numerator, denominator, length) => {
      const bits = BigInt(8 * (length - 1));
      const word = toHexFloat(ratio(numerator, denominator), length) as bigint;
      const fraction = word % 2n ** bits;
      expect(fraction >> (bits - 4n)).toBeGreaterThan(0n);
      // Both sides are multiplied by the denominator, by 16 to the 64th, and by 2 to the bits.
      const unit = denominator * 16n ** (word >> bits);
      const error = fraction * unit - numerator * 16n ** 64n * 2n ** bits;
      expect(2n * (error < 0n ? -error : error)).toBeLessThanOrEqual(unit);
    }),
  );
});
