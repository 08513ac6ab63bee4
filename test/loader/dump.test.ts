import { expect, test } from "vitest";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { MODELS } from "../../src/isa/models.js";
import { formatDump } from "../../src/loader/dump.js";

function memoryOf(size: number) {
  const memory = new Uint8Array(size);
  memory.set(toEbcdic("JOHNSMITH123ANYSTREET"));
  memory.set(toEbcdic("BILL"), 48);
  memory.set(toEbcdic("11/02/65"), 185);
  return memory;
}

test("48 bytes make a line of graphics over a line of hexadecimal, starred after the fourth and eighth sets", () => {
  const dots = ". . . .  ";
  const zeros = "00000000 ";
  expect(
    formatDump(memoryOf(4096), 0, 50, { model: MODELS[15], name: "ONE", returnAddress: 0x60a }).split("\n"),
  ).toEqual([
    "ONE  RTN:060A RCA 70/15 MEMORY DUMP HSM 0000/0032 11/02/65",
    `0000 J O H N  S M I T  H 1 2 3  A N Y S  * T R E E  T . . .  ${dots}${dots}* ${dots.repeat(4)}`.trimEnd(),
    `     D1D6C8D5 E2D4C9E3 C8F1F2F3 C1D5E8E2   E3D9C5C5 E3000000 ${zeros}${zeros}  ${zeros.repeat(4)}`.trimEnd(),
    "0030 B I L",
    "     C2C9D3",
    "",
  ]);
});

test("addresses have six digits in a memory above 64K", () => {
  expect(formatDump(memoryOf(0x20000), 1, 1, { model: MODELS[45] })).toContain(
    "000001/000001 11/02/65\n000001 O\n       D6\n",
  );
});
