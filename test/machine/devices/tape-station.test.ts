import { expect, test } from "vitest";
import { fromEbcdic, toEbcdic } from "../../../src/codes/ebcdic.js";
import { TAPE_ORDER as ORDER, SENSE } from "../../../src/machine/device.js";
import { TapeStation } from "../../../src/machine/devices/tape-station.js";
import { TAPE_MARK } from "../../../src/tape/tape.js";

/** A character for each block, and `|` for a mark. */
function mounted(layout = "", extras = {}) {
  const records = [...layout].map((name) => (name === "|" ? TAPE_MARK : toEbcdic(name)));
  return new TapeStation("tape 01", { name: "t.tap", format: "simh", records, badBlocks: new Set(), ...extras });
}
const layoutOf = (station: TapeStation) =>
  station.tape?.records.map((record) => (record === TAPE_MARK ? "|" : fromEbcdic(record))).join("");
const read = (station: TapeStation, reverse = false) => [fromEbcdic(station.read(reverse)), station.sense];

test("write A, mark; rewind; space past the mark; write B, mark", () => {
  const station = mounted();
  station.write(toEbcdic("A"));
  for (const order of [ORDER.writeTapeMark, ORDER.rewind, ORDER.spaceFile]) station.control(order);
  expect(station.sense).toBe(0);
  station.write(toEbcdic("B"));
  station.control(ORDER.writeTapeMark);
  expect(layoutOf(station)).toBe("A|B|");
});

test("reading passes over a mark, and stops at either end", () => {
  const station = mounted("A|B");
  const [mark, end] = [SENSE.endOfFile, SENSE.endOfTape];
  expect([1, 2, 3, 4].flatMap(() => read(station))).toEqual(["A", 0, "", mark, "B", 0, "", end]);
  expect([1, 2, 3, 4].flatMap(() => read(station, true))).toEqual(["B", 0, "", mark, "A", 0, "", end]);
  expect(station.changed).toBe(false);
});

test("backspacing a file stops just before its mark", () => {
  const station = mounted("A|BC");
  for (const order of [ORDER.spaceFile, ORDER.spaceBlock, ORDER.spaceBlock, ORDER.backspaceFile])
    station.control(order);
  expect(read(station)).toEqual(["", SENSE.endOfFile]);
  station.control(ORDER.spaceFile);
  expect(station.sense).toBe(SENSE.endOfTape);
});

test("writing and erasing drop all that followed", () => {
  const [written, erased] = [mounted("ABC|"), mounted("ABC|")];
  for (const station of [written, erased]) station.control(ORDER.spaceBlock);
  written.write(toEbcdic("X"));
  erased.erase(80);
  expect([layoutOf(written), layoutOf(erased)]).toEqual(["AX", "A"]);
});

test("a protected reel takes no block, mark or erasure", () => {
  const station = mounted("A|", { protection: "for the test" });
  for (const act of [() => station.write(toEbcdic("X")), () => station.control(0x13), () => station.erase(1)]) {
    act();
    expect(station.sense).toBe(SENSE.writeProtected);
  }
  expect([layoutOf(station), station.changed]).toEqual(["A|", false]);
});

test("a station that has been disconnected is inoperable", () => {
  const station = mounted("A");
  station.control(ORDER.rewindAndDisconnect);
  expect(station.operable).toBe(false);
});

test("a mode byte is accepted, and an unknown order is not", () => {
  const station = mounted();
  station.control(0xf0);
  expect(station.sense).toBe(0);
  station.control(0x3f);
  expect(station.sense).toBe(SENSE.illegalOperation);
});

test("a parity fault spoils so many tries, and orders do not use it up", () => {
  const station = mounted("AB");
  station.faults.push({ kind: "parity", at: 2, tries: 2 });
  expect(read(station)).toEqual(["A", 0]);
  for (const _ of [1, 2]) {
    expect([station.read(false)[0], station.sense]).toEqual([0xc2 ^ 0xff, SENSE.parityError]);
    station.control(ORDER.backspaceBlock);
  }
  expect(read(station)).toEqual(["B", 0]);
});

test("a block written with an error reads with one", () => {
  const station = mounted();
  station.faults.push({ kind: "parity", at: 1, tries: 1 });
  station.write(toEbcdic("A"));
  expect(station.sense).toBe(SENSE.parityError);
  expect(read(station, true)[1]).toBe(SENSE.parityError);
});

test("runaway writing is warned at the marker, and held soon after", () => {
  const station = mounted();
  const block = new Uint8Array(1024 * 1024 - 256);
  const senses = [];
  while (station.ready("write")) {
    station.write(block);
    senses.push(station.sense);
  }
  expect([senses.indexOf(SENSE.endOfTape) + 1, senses.length]).toEqual([200, 201]);
  expect(station.need?.kind).toBe("limit");
});
