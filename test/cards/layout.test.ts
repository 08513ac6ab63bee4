import { expect, test } from "vitest";
import { digits, Layout } from "../../src/cards/layout.js";
import { fromEbcdic } from "../../src/codes/ebcdic.js";

const layout = new Layout("test card", "", { count: digits(1, 3, "count") }, 3);

test("digits are punched with leading zeros", () => {
  expect(fromEbcdic(layout.punch({ count: 42 }))).toBe("042");
});

test.each([-1, 1000])("%i does not fit three digits", (count) => {
  expect(() => layout.punch({ count })).toThrow(/does not fit columns 1-3/);
});
