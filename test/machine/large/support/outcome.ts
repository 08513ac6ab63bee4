// What a case comes to, as a line of text; and the running of a case on the Spectra.
import { hex, hexBytes, parseHexBytes } from "../../../../src/codes/hex.js";
import { type Case, CODE, DATA, DATA_LENGTH, LANDING, SUBJECT } from "./cases.js";
import { bareProcessor, NEVER } from "./machine.js";

export interface Outcome {
  registers: Int32Array;
  floats: Uint8Array;
  data: Uint8Array;
  cc: number;
  programMask: number;
  next: number;
  cause?: string;
}

/** Names the instruction, and all that it changed. */
export function describeOutcome(before: Case, after: Outcome): string {
  const registers = [...after.registers].flatMap((value, r) =>
    value === before.registers[r] ? [] : `R${r}=${hex(value, 8)}`,
  );
  const floats = [0, 2, 4, 6].flatMap((f) => {
    const [old, now] = [before, after].map(({ floats }) => hexBytes(floats.subarray(4 * f, 4 * f + 8)));
    return old === now ? [] : `F${f}=${now}`;
  });
  const first = after.data.findIndex((byte, i) => byte !== before.data[i]);
  const last = after.data.findLastIndex((byte, i) => byte !== before.data[i]);
  return [
    `${before.mnemonic} ${hexBytes(before.code)}: CC=${after.cc} PM=${hex(after.programMask)} next=${hex(after.next)}`,
    ...registers,
    ...floats,
    ...(first < 0 ? [] : [`${hex(DATA + first)}=${hexBytes(after.data.subarray(first, last + 1))}`]),
    ...(after.cause ? [after.cause] : []),
  ].join(" ");
}

/** One 70/55 that runs case after case, by the interpreter alone or translating each instruction when first met. */
export function caseRunner(path: "interpreted" | "translated") {
  const processor = bareProcessor({ model: 55, size: 256 * 1024, warmUp: path === "translated" ? 1 : NEVER });
  const { memory } = processor;
  const set = (name: string, value: number) => processor.setRegister(name, BigInt(value));
  const place = (address: number, bytes: Uint8Array) => {
    memory.set(bytes, address);
    processor.memoryChanged(address, bytes.length);
  };
  // SSK 1,2 and SSK 3,4; then, for each case, PC to CODE in P1, which takes the key from the ISR.
  place(0x400, parseHexBytes("0812 0834 82060A00"));
  processor.enter(0x400);
  for (const [i, value] of [0x10, 0, 0x20, 0x800].entries()) set(`R${i + 1}`, value);
  processor.run(2);

  function run(given: Case): string {
    set("ISR", given.key << 20);
    processor.counter = 0x404;
    processor.run(1);
    place(DATA, given.data);
    place(CODE, given.code);
    place(SUBJECT, given.subject);
    for (const [r, value] of given.registers.entries()) set(`R${r}`, value);
    const floats = new DataView(given.floats.slice().buffer);
    for (const f of [0, 2, 4, 6]) processor.setRegister(`F${f}`, floats.getBigUint64(4 * f));
    set("CC", given.cc);
    set("PM", given.programMask);
    processor.setStopAddresses([CODE + given.code.length, LANDING]);

    const stop = processor.run(2);
    const after = new Map(processor.registers().map(({ name, value }) => [name, value]));
    for (const f of [0, 2, 4, 6]) floats.setBigUint64(4 * f, after.get(`F${f}`) ?? 0n);
    return describeOutcome(given, {
      registers: given.registers.map((_, r) => Number(after.get(`R${r}`))),
      floats: new Uint8Array(floats.buffer),
      data: memory.subarray(DATA, DATA + DATA_LENGTH),
      cc: Number(after.get("CC")),
      programMask: Number(after.get("PM")),
      next: processor.counter,
      cause: stop?.kind === "interrupt" ? stop.cause : undefined,
    });
  }
  return { run, processor };
}
