import fc from "fast-check";
import { expect, test } from "vitest";
import { hexBytes, parseHexBytes } from "../../src/codes/hex.js";
import { readPacked, writePacked } from "../../src/codes/packed.js";

test("A, C, E and F are plus; B and D are minus", () => {
  const signs = [..."ABCDEF"].map((sign) => readPacked(parseHexBytes(`012${sign}`)));
  expect(signs).toEqual([false, true, false, true, false, false].map((minus) => ({ magnitude: 12n, minus })));
});

test.each(["1234", "A23C", "12AC", ""])("X'%s' is not packed", (text) => {
  expect(readPacked(parseHexBytes(text))).toBeUndefined();
});

test("a number that is too long keeps its low digits", () => {
  const field = new Uint8Array(2);
  expect([writePacked(field, 1234n, 0xd), hexBytes(field)]).toEqual([false, "234D"]);
});

test("what fits is read back", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 31n - 1n), fc.boolean(), (magnitude, minus) => {
      const field = new Uint8Array(16);
      expect(writePacked(field, magnitude, minus ? 0xd : 0xc)).toBe(true);
      expect(readPacked(field)).toEqual({ magnitude, minus });
    }),
  );
});
