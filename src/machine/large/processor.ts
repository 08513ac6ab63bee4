// The 70/35, 70/45 and 70/55: runs instructions, and between them sees to the clock, the channels and interrupts.
import { instructionLength } from "../../isa/formats.js";
import { END_OF_JOB, SAVE_AREA } from "../../isa/memory-map.js";
import type { Model } from "../../isa/models.js";
import type { Processor, ProcessorState, Register, Stop, StoreObserver } from "../processor.js";
import type { ChannelHost, ChannelLink } from "./channel-link.js";
import { CLOCK_ADDRESS, Clock } from "./clock.js";
import { Cpu } from "./cpu.js";
import { HotCode } from "./hot-code.js";
import { EXECUTE, interpret } from "./interpreter.js";
import { flagOf, INTERRUPT, interruptingChannel, interruptName, mostUrgent, weightOf } from "./interrupts.js";
import { registersOf } from "./registers.js";
import { ADDRESS_FIELD, IFR, ISR, STATES } from "./scratch-pad.js";

type Connect = (host: ChannelHost) => ChannelLink;

/** Interpreting this many instructions takes about as long as translating a region. */
const WARM_UP = 40_000;
/** A channel program may loop for ever. No straight one that fits in memory has more steps than this. */
const SETTLE_LIMIT = 65_536;
/** Supervisor call, the program errors and program test. */
const PROGRAM_INTERRUPTS = -flagOf(INTERRUPT.supervisorCall);

export function createLargeProcessor(model: Model, memory: Uint8Array, connect: Connect): Processor {
  return new LargeProcessor(model, memory, connect, WARM_UP);
}

export class LargeProcessor implements Processor {
  readonly model: Model;
  readonly memory: Uint8Array;
  /** How many of the instructions executed ran as translated code. */
  translated = 0;
  readonly lastBranch = { from: 0, to: 0 };

  private readonly cpu: Cpu;
  private readonly clock: Clock;
  private readonly hotCode: HotCode;
  private readonly stops: Uint8Array;
  private stopAddresses: readonly number[] = [];
  private observer: StoreObserver | undefined;
  private entered = false;

  /** The counter has moved since it was last compared with the stop addresses. */
  private moved = false;
  private stop: Stop | undefined;
  /** By priority: the instruction that raised a flag which is still pending. */
  private readonly origins: ({ address: number; detail?: string } | undefined)[] = new Array(33).fill(undefined);

  constructor(model: Model, memory: Uint8Array, connect: Connect, warmUp: number) {
    this.model = model;
    this.memory = memory;
    this.cpu = new Cpu(model, memory, connect, (at, length, byInstruction) => this.storing(at, length, byInstruction));
    this.clock = new Clock(this.cpu);
    this.stops = new Uint8Array(this.cpu.top + 1);
    this.hotCode = new HotCode(this.cpu, this.stops, warmUp);
  }

  get executed(): number {
    return this.cpu.executed;
  }

  get state(): ProcessorState {
    return this.cpu.state.name;
  }

  get counter(): number {
    return this.cpu.counter;
  }

  set counter(address: number) {
    this.cpu.counter = this.cpu.last = address & this.cpu.top;
    this.cpu.idling = this.moved = false;
    this.noteBranch();
  }

  enter(address: number): void {
    this.counter = address;
    if (this.entered) return;
    this.entered = true;
    const { P1, P2 } = STATES;
    this.cpu.scratchPad.set([SAVE_AREA, END_OF_JOB, address], P1.registers + 13);
    this.cpu.scratchPad[P1.imr] = this.cpu.scratchPad[P2.imr] = PROGRAM_INTERRUPTS;
  }

  run(count: number): Stop | undefined {
    const { cpu, clock } = this;
    const end = cpu.executed + count;
    for (;;) {
      const stop = this.betweenInstructions();
      if (stop !== undefined || cpu.executed >= end) return stop;
      const untilEvent = Math.min(clock.nextTick, cpu.channels.nextEvent) - cpu.now;
      this.execute(cpu.testing ? 1 : Math.max(1, Math.min(end - cpu.executed, untilEvent)) | 0);
    }
  }

  settle(): void {
    const { cpu } = this;
    for (let i = 0; i < SETTLE_LIMIT && Number.isFinite(cpu.channels.nextEvent) && !cpu.waiting; i++) {
      cpu.idleTime += Math.max(0, cpu.channels.nextEvent - cpu.now);
      cpu.channels.advance();
    }
    cpu.waiting = false;
    this.stop = undefined;
  }

  registers(state = this.state): Register[] {
    return registersOf(this.cpu, STATES[state]).map(({ name, bits, value }) => ({ name, bits, value }));
  }

  setRegister(name: string, value: bigint, state = this.state): boolean {
    const register = registersOf(this.cpu, STATES[state]).find((one) => one.name === name);
    register?.set(value);
    return register !== undefined;
  }

  setStopAddresses(addresses: Iterable<number>): void {
    for (const address of this.stopAddresses) this.stops[address] = 0;
    const old = this.stopAddresses;
    this.stopAddresses = [...addresses];
    for (const address of this.stopAddresses) this.stops[address] = 1;
    // A stop address is never translated, so that translated code returns on reaching it.
    for (const address of [...old, ...this.stopAddresses]) this.memoryChanged(address, 1);
  }

  observeStores(observer: StoreObserver | undefined): void {
    this.observer = observer;
  }

  memoryChanged(address: number, length: number): void {
    this.hotCode.changing(address, length, false);
  }

  private storing(address: number, length: number, byInstruction: boolean): void {
    this.hotCode.changing(address, length, byInstruction);
    if (this.observer?.(address, length)) {
      this.stop ??= { kind: "stored", address: this.cpu.last };
      this.cpu.attention = true;
    }
  }

  /** Executes up to `count` instructions, and ends early when there is something to see to. */
  private execute(count: number): void {
    const { cpu, hotCode, stops } = this;
    // In P3 and P4 any instruction may change a control register, and an observer must hear of every store.
    const fast = cpu.state.general.length === 16 && this.observer === undefined;
    cpu.attention = cpu.testing = cpu.idling = false;
    this.moved = true;
    let left = count;
    do {
      if (fast) hotCode.notice(cpu.counter);
      const entry = fast ? hotCode.entries[cpu.counter] : 0;
      // The last instruction before an event is left to the interpreter, so that its address and length are on record.
      const done = entry !== 0 && left > 1 ? this.runTranslated(entry, left - 1) : 0;
      if (done === 0) this.step();
      left -= done || 1;
    } while (left > 0 && !cpu.attention && stops[cpu.counter] === 0 && cpu.dueInterrupts() === 0);
    if (cpu.raised !== 0) this.origins[cpu.raised] = { address: cpu.last, detail: cpu.detail };
    cpu.raised = 0;
  }

  private runTranslated(entry: number, count: number): number {
    const { cpu } = this;
    let done = this.hotCode.run(entry, count);
    cpu.ilc = instructionLength(this.memory[cpu.last]) >> 1;
    if (cpu.raised !== 0) {
      // The instruction at the counter has been carried out, and has raised an interrupt.
      cpu.counter += 2 * cpu.ilc;
      done++;
    } else if (cpu.counter !== cpu.last && cpu.counter !== cpu.last + 2 * cpu.ilc) this.noteBranch();
    cpu.executed += done;
    this.translated += done;
    return done;
  }

  private step(): void {
    const { cpu } = this;
    const at = cpu.counter;
    const before = cpu.last;
    cpu.last = at;
    if (!interpret(cpu)) this.fetchFailed(before);
    else if (cpu.counter !== at + 2 * cpu.ilc) {
      this.hotCode.branched(at, cpu.counter);
      this.noteBranch();
    } else if (this.memory[at] === EXECUTE) this.hotCode.executed(at, cpu.subject);
    cpu.executed++;
  }

  private noteBranch(): void {
    this.lastBranch.from = this.cpu.last;
    this.lastBranch.to = this.cpu.counter;
  }

  /** The blame goes to the instruction that led here. With the interrupt masked there is no way to go on. */
  private fetchFailed(address: number): void {
    this.cpu.last = address;
    if (this.cpu.permits(INTERRUPT.addressError)) return;
    this.stop = { kind: "interrupt", address, cause: interruptName(INTERRUPT.addressError), detail: this.cpu.detail };
  }

  private betweenInstructions(): Stop | undefined {
    const { cpu } = this;
    if (cpu.idling && cpu.dueInterrupts() === 0) this.idle();
    this.keepTime();
    while (this.stop === undefined && !cpu.testing && cpu.dueInterrupts() !== 0) {
      this.interrupt(mostUrgent(cpu.dueInterrupts()));
    }
    const stop = this.stop;
    this.stop = undefined;
    if (stop !== undefined) return stop;
    if (cpu.waiting) {
      cpu.waiting = false;
      return { kind: "waiting", address: cpu.last };
    }
    const arrived = this.moved && this.stops[cpu.counter] !== 0;
    this.moved = false;
    return arrived ? { kind: "arrived", address: cpu.counter } : undefined;
  }

  /** Moves time on to the next event, if there is to be one. */
  private idle(): void {
    const { cpu } = this;
    const expiry = cpu.permits(INTERRUPT.clock) ? this.clock.expiry : Number.POSITIVE_INFINITY;
    const next = Math.min(expiry, cpu.channels.nextEvent);
    const flags = cpu.scratchPad[IFR] & ~flagOf(INTERRUPT.clock);
    if (Number.isFinite(next)) cpu.idleTime += Math.max(0, next - cpu.now);
    else
      this.stop ??= { kind: "idle", address: cpu.last, masked: flags ? interruptName(mostUrgent(flags)) : undefined };
    cpu.idling = false;
  }

  private keepTime(): void {
    const { cpu, clock } = this;
    if (cpu.now >= clock.nextTick) {
      this.memoryChanged(CLOCK_ADDRESS, 4);
      clock.catchUp();
    }
    if (cpu.now >= cpu.channels.nextEvent) cpu.channels.advance();
  }

  /** There is no vector: the interrupt state goes on from its own P counter, and has no program while that is 0. */
  private interrupt(priority: number): void {
    const { cpu } = this;
    const pad = cpu.scratchPad;
    const state = priority <= INTERRUPT.machineCheck ? STATES.P4 : STATES.P3;
    const origin = this.origins[priority] ?? { address: cpu.last };
    this.origins[priority] = undefined;
    pad[IFR] &= ~flagOf(priority);
    const channel = interruptingChannel(priority);
    if (channel !== undefined && channel <= this.model.highestTrunk) cpu.channels.interruptTaken(channel);
    if (state !== cpu.state && (pad[state.counter] & ADDRESS_FIELD) === 0) {
      this.stop = { kind: "interrupt", cause: interruptName(priority), ...origin };
      return;
    }
    pad[state.isr] =
      (pad[state.isr] & ~(-1 << ISR.interruptedStateShift)) | (cpu.state.code << ISR.interruptedStateShift);
    pad[state.registers + 15] = (pad[state.registers + 15] & ~0xffff) | weightOf(priority);
    cpu.changeState(state);
    this.noteBranch();
    cpu.idling = false;
    this.moved = true;
  }
}
