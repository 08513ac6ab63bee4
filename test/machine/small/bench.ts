import { hexBytes, parseHexBytes } from "../../../src/codes/hex.js";
import { MODELS } from "../../../src/isa/models.js";
import { SET_15, SET_25 } from "../../../src/isa/small-set.js";
import type { Device } from "../../../src/machine/device.js";
import { createSmallProcessor } from "../../../src/machine/small/processor.js";

export const START = 0x200;

export const opCode = (mnemonic: string) =>
  [...SET_15, ...SET_25].find((instruction) => instruction.mnemonic === mnemonic)?.opCode ?? Number.NaN;

/** Hexadecimal bytes in which `<AP>` stands for an op code, so that a corrected table breaks no test. */
const coded = (text: string) =>
  parseHexBytes(text.replace(/<(\w+)>/g, (_, mnemonic) => opCode(mnemonic).toString(16).padStart(2, "0")));

interface Setting {
  model?: 15 | 25;
  size?: number;
  memory?: Record<number, string>;
  registers?: Record<string, number>;
  /** By trunk and unit, as one byte. */
  devices?: Record<number, Device>;
  compatibility?: boolean;
}

/** A machine about to run `program` from START. As in the Training Manual's examples, R1 is 0 and R2 is 4,096. */
export function bench(program: string, setting: Setting = {}) {
  const { model = 25, size = model === 25 ? 65536 : 8192, devices = {}, compatibility = false } = setting;
  const memory = new Uint8Array(size);
  const complaints: string[] = [];
  const processor = createSmallProcessor(MODELS[model], memory, (trunk, unit) => devices[trunk * 16 + unit], {
    compatibility,
    complain: (message) => complaints.push(message),
  });
  memory.set(coded(program), START);
  for (const [address, bytes] of Object.entries(setting.memory ?? {})) memory.set(coded(bytes), Number(address));
  processor.enter(START);
  const registers = { ...(compatibility ? {} : { R2: 4096 }), ...setting.registers };
  for (const [name, value] of Object.entries(registers)) processor.setRegister(name, BigInt(value));
  const register = (name: string) => Number(processor.registers().find((each) => each.name === name)?.value);
  return {
    processor,
    complaints,
    register,
    cc: () => register("CC"),
    at: (address: number, length = 1) => hexBytes(memory.subarray(address, address + length), 1),
  };
}

/** The machine after the first `count` instructions of `program`. */
export function after(program: string, setting: Setting = {}, count = 1) {
  const machine = bench(program, setting);
  return { ...machine, stop: machine.processor.run(count) };
}

/** A device that answers every read with `block`, and notes what it is told. */
export function recorder(block = "", overrides: Partial<Device> = {}): Device & { log: string[] } {
  const log: string[] = [];
  return {
    log,
    name: "recorder",
    operable: true,
    sense: 0,
    latency: 3,
    ready: () => true,
    read(reverse) {
      log.push(reverse ? "read reverse" : "read");
      return parseHexBytes(block);
    },
    write: (bytes) => log.push(`write ${hexBytes(bytes)}`),
    erase: (count) => log.push(`erase ${count}`),
    control: (order) => log.push(`control ${order}`),
    ...overrides,
  };
}
