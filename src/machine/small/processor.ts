// The 70/15 and 70/25 processors, by the 70/25 Training Manual (70-25-801, December 1964) and the 70/15 Programming
// System Information Manual (70-15-501, November 1965). The 70/15 is taken to be the 70/25 without its registers,
// its timer, six of its instructions, and its interrupts on termination and overflow.
import { hexTerm } from "../../codes/hex.js";
import { instructionLength } from "../../isa/formats.js";
import type { Model } from "../../isa/models.js";
import { SET_15 } from "../../isa/small-set.js";
import type { Devices } from "../device.js";
import type { Processor, ProcessorState, Register, Stop, StoreObserver } from "../processor.js";
import { CONTROL } from "./control.js";
import { Core, type Handler, PERMIT, RESERVED } from "./core.js";
import { DECIMAL } from "./decimal.js";
import { LOGICAL } from "./logical.js";
import { namedRegisters } from "./registers.js";
import { Trunks } from "./trunks.js";

/** The condition code with which P2 is entered. */
const CAUSE = { inputOutput: 0, opCodeTrap: 1, arithmetic: 2, timer: 3 } as const;

/** A sixtieth of a second, at some 33 microseconds an instruction. */
const INSTRUCTIONS_PER_TICK = 500;
const TIMER_BITS = 0xffffff;

export interface SmallProcessor extends Processor {
  /** The interrupt button of a typewriter. The request waits until its trunk is permitted. */
  pressInterrupt(trunk: number, unit: number): void;
}

interface Options {
  /** A 70/25 is set up for a 70/15 program. */
  readonly compatibility: boolean;
  /** Told of what the hardware would pass over in silence, but is hardly what the program meant. */
  readonly complain?: (message: string) => void;
}

export function createSmallProcessor(
  model: Model,
  memory: Uint8Array,
  devices: Devices,
  options: Options,
): SmallProcessor {
  return new Machine(model, memory, devices, options);
}

class Machine implements SmallProcessor {
  readonly lastBranch = { from: 0, to: 0 };
  private readonly core: Core;
  private readonly trunks: Trunks;
  private readonly handlers = new Array<Handler | undefined>(256).fill(undefined);
  private stopAddresses = new Set<number>();
  private timerPending = false;

  constructor(
    readonly model: Model,
    readonly memory: Uint8Array,
    devices: Devices,
    private readonly options: Options,
  ) {
    this.core = new Core(memory);
    this.trunks = new Trunks(this.core, model, devices);
    const byMnemonic = { ...LOGICAL, ...DECIMAL, ...CONTROL, ...this.trunks.handlers() };
    // The 70/25 runs all of the 70/15's instructions, even the auxiliary ones, which its assembler lacks.
    for (const { opCode, mnemonic } of [...SET_15, ...model.instructions]) this.handlers[opCode] = byMnemonic[mnemonic];
  }

  get executed(): number {
    return this.core.executed;
  }

  get state(): ProcessorState {
    return this.core.state;
  }

  get counter(): number {
    return this.core.counter;
  }

  set counter(address: number) {
    this.core.counter = this.lastBranch.from = this.lastBranch.to = address;
  }

  enter(address: number): void {
    const { core } = this;
    this.counter = address;
    if (!this.model.baseRegisters) return;
    // With these bases, a base and displacement mean what the same sixteen bits do on the 70/15.
    if (this.options.compatibility)
      for (let register = 1; register < 16; register++) core.registers[register] = register << 12;
    else core.registers[15] = address;
  }

  run(count: number): Stop | undefined {
    for (let done = 0; done < count; done++) {
      const stop = this.step();
      if (stop !== undefined) return stop;
    }
    return undefined;
  }

  settle(): void {
    this.trunks.settle();
  }

  pressInterrupt(trunk: number, unit: number): void {
    this.trunks.request((trunk << 4) | unit);
  }

  registers(state: ProcessorState = this.state): Register[] {
    return namedRegisters(this.core, this.model, state).map(({ name, bits, get }) => ({
      name,
      bits,
      value: BigInt(get()),
    }));
  }

  setRegister(name: string, value: bigint, state: ProcessorState = this.state): boolean {
    const register = namedRegisters(this.core, this.model, state).find((each) => each.name === name);
    register?.set(Number(BigInt.asUintN(register.bits, value)));
    return register !== undefined;
  }

  setStopAddresses(addresses: Iterable<number>): void {
    this.stopAddresses = new Set(addresses);
  }

  observeStores(observer: StoreObserver | undefined): void {
    this.core.observer = observer;
  }

  memoryChanged(): void {
    // Nothing is decoded ahead of its execution.
  }

  private step(): Stop | undefined {
    const { core } = this;
    const address = core.counter;
    const next = address + instructionLength(core.byte(address));
    core.watched = false;
    const stop = this.execute(address);
    if (stop !== undefined) return stop;
    this.takePendingInterrupt();
    if (core.counter !== next) {
      this.lastBranch.from = address;
      this.lastBranch.to = core.counter;
    }
    if (core.watched) return { kind: "stored", address };
    return this.stopAddresses.has(core.counter) ? { kind: "arrived", address: core.counter } : undefined;
  }

  private execute(address: number): Stop | undefined {
    const { core } = this;
    const opCode = core.byte(address);
    const second = core.byte(address + 1);
    const [s1, s2] = [this.operandAddress(address + 2), this.operandAddress(address + 4)];
    const handler = this.handlers[opCode];
    core.counter = address + instructionLength(opCode);
    const outcome = handler === undefined ? "op code trap" : handler(core, second, s1, s2);
    if (outcome === "waiting") {
      core.counter = address;
      return { kind: "waiting", address };
    }
    this.countInstruction();
    if (outcome === "trunk busy") this.complainUnlessTested(address, second >> 4);
    if (outcome === undefined || outcome === "trunk busy") return undefined;
    if (outcome === "halt") return { kind: "halt", address, code: second };
    if (outcome !== "overflow" && !this.interruptible()) return this.unattended(outcome, address);
    if (outcome === "op code trap") {
      core.store(RESERVED.trappedOpCode, [opCode]);
      this.interrupt(CAUSE.opCodeTrap);
    } else if (this.permits(PERMIT.arithmetic)) {
      this.interrupt(CAUSE.arithmetic);
    }
    return undefined;
  }

  /** A program that is ready for a busy trunk branches at once, in a way that tells code 2 from code 0. */
  private complainUnlessTested(address: number, trunk: number): void {
    const { core } = this;
    const mask = core.byte(core.counter + 1) & 0xa0;
    if (this.handlers[core.byte(core.counter)] === CONTROL.BC && (mask === 0x80 || mask === 0x20)) return;
    this.options.complain?.(
      `the instruction at ${hexTerm(address, 4)} did nothing: on the 70/25, trunk ${trunk} stays busy after ` +
        "each operation until a PS, an IOS or its interrupt",
    );
  }

  private operandAddress(at: number): number {
    const { core } = this;
    const field = core.halfword(at);
    if (!this.model.baseRegisters || field < 0x1000) return field & core.top;
    return ((field & 0xfff) + core.registers[field >> 12]) & core.top;
  }

  /** Time is counted in instructions, so that a run repeats exactly. The timer is the low 24 bits of register 0. */
  private countInstruction(): void {
    const { core } = this;
    if (++core.executed % INSTRUCTIONS_PER_TICK !== 0 || !this.model.baseRegisters) return;
    const time = (core.registers[0] + 1) & TIMER_BITS;
    core.registers[0] = (core.registers[0] & ~TIMER_BITS) | time;
    if (time === 0) this.timerPending = true;
  }

  private takePendingInterrupt(): void {
    if (this.core.interruptMask === 0 || !this.interruptible()) return;
    if (this.trunks.takeInterrupt()) {
      this.interrupt(CAUSE.inputOutput);
    } else if (this.timerPending && this.permits(PERMIT.timer)) {
      this.timerPending = false;
      this.interrupt(CAUSE.timer);
    }
  }

  /** A P2 counter of zero means that the program has no interrupt routine. */
  private interruptible(): boolean {
    return this.core.state === "P1" && this.core.halfword(RESERVED.p2Counter) !== 0;
  }

  private permits(bit: number): boolean {
    return this.model.number === 25 && (this.core.interruptMask & bit) !== 0 && this.interruptible();
  }

  private interrupt(cause: number): void {
    const { core } = this;
    core.store(RESERVED.savedConditionCode, [core.conditionCode]);
    core.conditionCode = cause;
    core.state = "P2";
  }

  private unattended(cause: "op code trap" | "divide exception", address: number): Stop {
    const { core, model } = this;
    core.counter = address;
    const reason =
      cause === "op code trap"
        ? `${hexTerm(core.byte(address), 2)} is no instruction of the ${model.name}`
        : "the divisor is zero, or the quotient does not fit";
    const detail = core.state === "P2" ? `${reason}, and P2 cannot be interrupted` : reason;
    return { kind: "interrupt", address, cause, detail };
  }
}
