// Executes one instruction at a time, and tells what each one changed.
import { hexBytes } from "../codes/hex.js";
import { printable } from "../diagnostics/words.js";
import type { Processor, Register, StoreObserver } from "../machine/processor.js";
import { instructionLine, showAddress, showRegister } from "./display.js";
import type { Job } from "./job.js";
import type { Pause } from "./stops.js";

const MOST_BYTES_SHOWN = 32;
const PLACE_WIDTH = 16;
const CHANGES_COLUMN = 66;

interface Store {
  readonly address: number;
  readonly before: number[];
}

/** Like `job.run`, with a line to `sink` for each instruction. `observer` is the one to keep in force. */
export function runTraced(
  job: Job,
  count: number,
  sink: (line: string) => void,
  observer?: StoreObserver,
): Pause | undefined {
  const stores: Store[] = [];
  job.processor.observeStores((address, length) => {
    const last = stores.at(-1);
    const store = last && last.address + last.before.length === address ? last : { address, before: [] as number[] };
    if (store !== last) stores.push(store);
    for (const byte of job.processor.memory.subarray(address, address + length)) store.before.push(byte);
    return observer?.(address, length) ?? false;
  });
  let pause: Pause | undefined;
  for (let done = 0; done < count && pause === undefined; done++) {
    stores.length = 0;
    pause = job.atInstruction ? traceInstruction(job, stores, sink) : job.run(1);
  }
  job.processor.observeStores(observer);
  return pause;
}

function traceInstruction(job: Job, stores: readonly Store[], sink: (line: string) => void): Pause | undefined {
  const { processor } = job;
  const { counter, state, executed } = processor;
  const place = job.symbols.sectionAt(counter) ? printable(job.symbols.describe(counter)) : "";
  // Taken first, since an instruction may change itself.
  const instruction = `${place.padEnd(PLACE_WIDTH)} ${instructionLine(processor, counter)}`;
  const before = processor.registers();
  const pause = job.run(1);
  if (processor.executed === executed && processor.state === state && stores.length === 0) return pause;

  const changes = [
    ...changedRegisters(before, processor.registers(state)),
    ...stores.flatMap((store) => changedBytes(processor, store)),
    ...(processor.state === state ? [] : [`${state}->${processor.state}`]),
  ];
  sink(`${`${instruction.padEnd(CHANGES_COLUMN)} ${changes.join(" ")}`.trimEnd()}\n`);
  return pause;
}

/** The program counters are left out: the next line shows where the program went. */
function changedRegisters(before: readonly Register[], after: readonly Register[]): string[] {
  const old = new Map(before.map(({ name, value }) => [name, value]));
  return after
    .filter(({ name, value }) => !/^P\d?$/.test(name) && old.get(name) !== value)
    .map((register) => `${register.name}=${showRegister(register)}`);
}

function changedBytes(processor: Processor, { address, before }: Store): string[] {
  const after = processor.memory.subarray(address, address + before.length);
  if (after.every((byte, i) => byte === before[i])) return [];
  const rest = after.length > MOST_BYTES_SHOWN ? `...(${after.length})` : "";
  return [`[${showAddress(processor, address)}]=${hexBytes(after.subarray(0, MOST_BYTES_SHOWN))}${rest}`];
}
