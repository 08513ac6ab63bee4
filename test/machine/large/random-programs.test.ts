// Whole random programs: translated code must leave just what the interpreter does, however the run is cut up.
import { expect, test } from "vitest";
import { parseHexBytes } from "../../../src/codes/hex.js";
import { type Instruction, writeField } from "../../../src/isa/formats.js";
import { MODELS } from "../../../src/isa/models.js";
import { connectChannels } from "../../../src/machine/large/channels/channels.js";
import type { LargeProcessor } from "../../../src/machine/large/processor.js";
import { UNPRIVILEGED } from "./support/cases.js";
import { bareProcessor, NEVER } from "./support/machine.js";
import { type Random, seeded } from "./support/random.js";
import { fixedWord, packedField } from "./support/values.js";

const PROGRAMS = Number(process.env.SPECTRA70_PROGRAMS ?? 120);
const CODE = 0x800;
const DATA = 0x400;
const HANDLER = 0x200;
const BRANCHES = UNPRIVILEGED.filter(({ mnemonic }) => mnemonic.startsWith("B"));

// The handler folds the weight and P1's P counter into R7, so that every interrupt leaves its trace, and resets the
// clock. If P1 has strayed from the program, it is sent back to the start.
//   AR 7,7; AR 7,15; XR 7,2; MVC 80(4),X'F0'; LA 11,0(2); S 11,X'F4'; CL 11,X'F8'; BL *+8; L 2,X'F4'; PC HANDLER,1
const SUPERVISOR = "1A77 1A7F 1772 D203005000F0 41B20000 5BB000F4 55B000F8 47400220 582000F4 82010200";

function randomInstruction(random: Random, instruction: Instruction, starts: number[], patching: number): Uint8Array {
  const bytes = new Uint8Array(instruction.length);
  bytes[0] = instruction.opCode;
  for (const operand of instruction.operands) {
    if (operand.kind === "device") continue;
    if (operand.kind !== "address") {
      const legal = { pair: 14, float: 6, register: 15, mask: 15, byte: 255 }[operand.kind];
      writeField(bytes, 0, operand.field, random.below(1 << operand.field.bits) & legal);
      continue;
    }
    const decimal = operand.length?.bits === 4;
    if (operand.length) writeField(bytes, 0, operand.length, decimal ? random.pick([7, 7, 7, 1]) : random.below(12));
    let address = DATA + 8 * random.below(64);
    if (/^(B|EX)/.test(instruction.mnemonic)) address = random.pick(starts);
    else if (random.chance(patching)) address = (random.pick(starts) + random.pick([1, 1, 3])) & -instruction.boundary;
    writeField(bytes, 0, operand.field, random.chance(3) ? random.below(0x10000) : address);
  }
  return bytes;
}

/** Any instructions at all, with branches among them, stores into them, and a branch back to the start at the end. */
function loadProgram(processor: LargeProcessor, seed: number): void {
  const random = seeded(seed);
  const { memory } = processor;
  const instructions = Array.from({ length: random.pick([8, 30, 100, 400]) }, () =>
    random.pick(random.chance(10) ? BRANCHES : UNPRIVILEGED),
  );
  const starts = [CODE];
  for (const { length } of instructions) starts.push(starts[starts.length - 1] + length);
  const end = starts[instructions.length];
  const patching = random.pick([0, 3, 20]);
  for (const [i, one] of instructions.entries())
    memory.set(randomInstruction(random, one, starts, patching), starts[i]);
  memory.set(parseHexBytes("47F00800"), end);
  for (let at = DATA; at < DATA + 512; at += 8) memory.set(packedField(random, 8), at);
  memory.set(parseHexBytes(SUPERVISOR), HANDLER);
  memory.set([0, 0, 5, 0, 0, 0, CODE >> 8, 0, 0, 0, (end + 4 - CODE) >> 8, end + 4 - CODE], 0xf0);

  processor.enter(CODE);
  for (let r = 0; r < 16; r++)
    processor.setRegister(`R${r}`, BigInt(random.chance(40) ? random.pick(starts) : fixedWord(random)));
  processor.setRegister("PM", BigInt(random.below(16)));
  processor.setRegister("IMR", 0xffffffffn);
  processor.setRegister("P", BigInt(HANDLER), "P3");
  processor.setStopAddresses(random.chance(30) ? [random.pick(starts)] : []);
}

/** Every stop on the way, and the state at the end. */
function history(processor: LargeProcessor, count: number, slice: () => number) {
  const stops = [];
  while (processor.executed < count) {
    const stop = processor.run(Math.min(slice(), count - processor.executed));
    if (stop) stops.push(`${processor.executed} ${JSON.stringify(stop)}`);
  }
  const registers = (["P1", "P2", "P3", "P4"] as const).map((state) => processor.registers(state));
  const { state, counter } = processor;
  return { stops: stops.join("\n"), state, counter, registers, memory: Buffer.from(processor.memory).toString("hex") };
}

test("translated code agrees with the interpreter on random programs", () => {
  const count = 12_000;
  let translated = 0;
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const random = seeded(-2 - seed);
    const setting = random.pick([
      { model: 35, size: 65536 },
      { model: 45, size: 16384 },
    ] as const);
    const [slow, fast] = [NEVER, random.pick([40, 300, 1000])].map((warmUp) => bareProcessor({ ...setting, warmUp }));
    loadProgram(slow, seed);
    loadProgram(fast, seed);
    const expected = history(slow, count, () => count);
    expect(
      history(fast, count, () => 1 + random.below(random.pick([5, 3000]))),
      `seed ${seed}`,
    ).toEqual(expected);
    translated += fast.translated;
  }
  expect(translated).toBeGreaterThan(0.25 * PROGRAMS * count);
});

test.each([35, 45, 55] as const)("random bytes run on the 70/%i, and come to the same by either path", (model) => {
  const printer = { name: "printer", operable: true, sense: 0, latency: 9, ready: () => true };
  const device = { ...printer, read: () => new Uint8Array(80).fill(0x47), write() {}, erase() {}, control() {} };
  for (let seed = 0; seed < PROGRAMS / 6; seed++) {
    const [slow, fast] = [NEVER, 30].map((warmUp) => {
      const random = seeded(model * 1000 + seed);
      const size = random.pick(MODELS[model].memorySizes.slice(0, 3));
      const connect = (host) => connectChannels(MODELS[model], host, () => device);
      const processor = bareProcessor({ model, size, warmUp, connect });
      processor.memory.set(random.bytes(size));
      processor.enter(0x1000);
      const rounds = Array.from({ length: 10 }, (_, round) => {
        processor.counter = random.pick([random.below(size) & ~1, size - 4]);
        return history(processor, 300 * (round + 1), () => 300).stops;
      });
      processor.settle();
      return [rounds, history(processor, 0, () => 0)];
    });
    expect(fast, `seed ${seed}`).toEqual(slow);
  }
});
